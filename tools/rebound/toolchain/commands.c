/* Chooses the C compiler, the linker and the build of the runtime, and spells out their commands.
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "toolchain.h"

/* What gcc can leave out of -O1 at modest effort. These redo what Rebound's passes have done, or
 * look for what emitted C does not have. Jump threading must stay: without it, the tests in the
 * runtime's inline functions take up to half as many instructions again. So must reassociation,
 * which makes one test of those in a `case`. */
static const char modest_gcc_flags[] =
    "-fno-tree-fre -fno-tree-pta -fno-tree-loop-optimize -fno-move-loop-invariants "
    "-fno-ipa-pure-const -fno-ipa-reference -fno-ipa-profile -fno-tree-dse -fno-dse "
    "-fno-tree-bit-ccp -fno-tree-sink -fno-tree-slsr -fno-tree-ch -fno-if-conversion "
    "-fno-if-conversion2 -fno-ssa-phiopt -fno-tree-phiprop -fno-ssa-backprop "
    "-fno-forward-propagate -fno-cprop-registers -fno-compare-elim -fno-tree-copy-prop "
    "-fno-tree-loop-vectorize -fira-region=one -freorder-blocks-algorithm=stc";

/* Splits at white space. Quotes keep a word together, and are all of the shell that there is. */
static void add_words(Strings *words, const char *text) {
  while (text && *text) {
    Text word = {0};
    for (char quote = 0; *text && (quote || !isspace((uint8_t)*text)); text++) {
      if (quote ? *text == quote : *text == '"' || *text == '\'') {
        quote = (char)(quote ? 0 : *text);
      } else {
        text_append(&word, text, 1);
      }
    }
    if (word.length) PUSH(*words, word.bytes);
    text += *text != '\0';
  }
}

static Strings words_of(const char *variable) {
  Strings words = {0};
  add_words(&words, getenv(variable));
  return words;
}

/* Choosing. */

/* A name such as `cc` or `ccache` does not say what it is, or which machine it compiles for, but
 * its predefined macros do. */
static void identify(Toolchain *toolchain) {
  static const char probe[] =
      "#if defined(__TINYC__)\nis_tcc\n"
      "#elif defined(__GNUC__) && !defined(__clang__) && defined(__x86_64__)\nis_tuned\n#endif\n";
  write_file(scratch_path("probe.c"), probe, strlen(probe), false);
  Job *job = allocate(sizeof(Job));
  EACH (word, toolchain->compiler) PUSH(job->arguments, word);
  PUSH(job->arguments, "-E");
  PUSH(job->arguments, scratch_path("probe.c"));
  run_job(job, toolchain->options, "starting the C compiler");
  toolchain->is_tcc = strstr(text_string(&job->printed), "is_tcc");
  toolchain->is_tuned = strstr(text_string(&job->printed), "is_tuned");
}

/* Whether the user has left the tools to Rebound, which is then free to take the quickest. */
static bool has_free_hand(const Options *options) {
  return words_of("CC").count == 0 && words_of("CFLAGS").count == 0 && !options->is_for_debugger &&
         !options->links_statically && !options->builds_library &&
         options->command != COMMAND_PROFILE;
}

bool may_use_tcc(const Options *options) { return has_free_hand(options) && find_program("tcc"); }

static const char *system_compiler(void) { return find_program("gcc") ? "gcc" : "cc"; }

bool has_optimizing_compiler(void) {
  return words_of("CC").count > 0 || find_program(system_compiler());
}

Toolchain choose_toolchain(const Options *options, bool optimizes) {
  Toolchain toolchain = {options, words_of("CC"), .optimizes = optimizes};
  toolchain.is_from_user = toolchain.compiler.count > 0;
  if (!toolchain.is_from_user) {
    toolchain.is_tcc = !optimizes && may_use_tcc(options);
    PUSH(toolchain.compiler, toolchain.is_tcc ? "tcc" : system_compiler());
#ifdef __x86_64__
    toolchain.is_tuned = strcmp(toolchain.compiler.items[0], "gcc") == 0;
#endif
  }
  if (!toolchain.is_tcc && !toolchain.is_tuned) identify(&toolchain);
  if (toolchain.is_tcc && (options->builds_library || options->command == COMMAND_PROFILE))
    fail(EXIT_FAILURE, "%s needs gcc or clang, but CC names tcc",
         options->builds_library ? "--library" : "`profile`");
  /* Only the portable runtime is position-independent, and leaves a host's registers alone. */
  if (options->builds_library) toolchain.is_tuned = false;
  return toolchain;
}

/* Describing. */

static void describe_file(Text *out, const char *path) {
  struct stat status;
  if (!path || stat(path, &status) != 0) return;
  text_printf(out, "%s %jd %jd.%ld\n", path, (intmax_t)status.st_size,
              (intmax_t)status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
}

void describe_toolchain(Text *out, const Options *options) {
  describe_file(out, "/proc/self/exe");
  describe_file(out, installed("include/rebound"));
  describe_file(out, installed("lib/rebound/librebound.a"));
  describe_file(out, formatted("%s/librebound-tuned.a", installed("lib/rebound")));
  describe_file(out, find_program(system_compiler()));
  describe_file(out, find_program("tcc"));
  Strings compiler = words_of("CC");
  EACH (word, compiler) {
    text_printf(out, "CC %s\n", word);
    describe_file(out, find_program(word));
  }
  const char *flags = getenv("CFLAGS");
  if (flags) text_printf(out, "CFLAGS %s\n", flags);
  /* Flags may hold relative paths, and debugging information names the current folder. */
  if (flags || compiler.count > 1 || options->is_for_debugger) {
    char *folder = getcwd(NULL, 0);
    text_printf(out, "in %s\n", folder ? folder : "");
    free(folder);
  }
}

static bool may_name_file(const char *flag) {
  static const char *const harmless[] = {
      "-O",    "-D",          "-U",      "-m",    "-std=",   "-pipe",
      "-fno-", "-fsanitize=", "-Werror", "-Wall", "-Wextra", "-Wno-"};
  for (size_t i = 0; i < COUNT_OF(harmless); i++)
    if (starts_with(flag, harmless[i])) return false;
  return flag[0] == '-' || flag[0] == '@';
}

/* With ccache or sccache, a second cache would only hold everything twice. */
bool may_cache_objects(void) {
  Strings words = words_of("CC");
  if (words.count > 1 && strstr(basename(words.items[0]), "ccache")) return false;
  add_words(&words, getenv("CFLAGS"));
  EACH (word, words)
    if (may_name_file(word)) return false;
  return true;
}

/* Commands. */

static bool user_has_chosen_level(void) {
  Strings flags = words_of("CFLAGS");
  EACH (flag, flags)
    if (starts_with(flag, "-O")) return true;
  return false;
}

static void add_level(Strings *arguments, const Toolchain *toolchain, Effort effort) {
  if (!toolchain->optimizes || effort == EFFORT_FULL || user_has_chosen_level()) {
    PUSH(*arguments, toolchain->optimizes ? "-O2" : "-O0");
    return;
  }
  add_words(arguments, "-O1 -foptimize-sibling-calls");
  if (toolchain->is_tuned) add_words(arguments, modest_gcc_flags);
}

static Strings compiler_with_flags(const Toolchain *toolchain, Effort effort) {
  Strings arguments = {0};
  EACH (word, toolchain->compiler) PUSH(arguments, word);
  if (!toolchain->is_tcc) add_words(&arguments, EMITTED_CFLAGS);
  if (toolchain->is_tuned) add_words(&arguments, TUNED_CFLAGS);
  if (!toolchain->is_tcc) add_level(&arguments, toolchain, effort);
  if (toolchain->options->is_for_debugger) PUSH(arguments, "-g");
  if (toolchain->options->command == COMMAND_PROFILE) PUSH(arguments, "-g1");
  if (toolchain->options->builds_library) PUSH(arguments, "-fPIC");
  PUSH(arguments, formatted("-I%s", installed("include")));
  add_words(&arguments, getenv("CFLAGS"));
  /* gcc cannot optimize at link time where registers are pinned. */
  if (toolchain->is_tuned) PUSH(arguments, "-fno-lto");
  return arguments;
}

/* tcc is some fifty times as quick as gcc, and its code is good enough for what seldom runs. */
Strings compile_command(const Toolchain *toolchain, const CUnit *unit) {
  if (unit->effort != EFFORT_LEAST || !toolchain->is_tuned || !may_use_tcc(toolchain->options))
    return compiler_with_flags(toolchain, unit->effort);
  Strings arguments = {0};
  add_words(&arguments, "tcc -DRB_BESIDE_TUNED");
  PUSH(arguments, formatted("-I%s", installed("include")));
  return arguments;
}

/* It is most of the runtime's size, and of the linker's work. */
static bool needs_debugging_information(const Options *options) {
  return options->is_for_debugger || options->command == COMMAND_PROFILE || getenv("CFLAGS");
}

static void add_linker_flags(Strings *arguments, const Toolchain *toolchain,
                             const Program *program) {
  const Options *options = toolchain->options;
  add_words(arguments, "-Wl,--gc-sections -Wl,--as-needed");
  PUSH(*arguments, options->links_statically ? "-static" : "-no-pie");
  if (!needs_debugging_information(options)) PUSH(*arguments, "-Wl,--strip-debug");
  if (!toolchain->is_tuned || !has_free_hand(options)) return;
  /* tcc's objects do not say that they need no executable stack. */
  if (program->c_units.count > 1) PUSH(*arguments, "-Wl,-z,noexecstack");
  /* gold takes half the time of the usual linker, but may not take all that the user's C needs. */
  if (!program->calls_c && options->link_flags.count == 0 && find_program("ld.gold"))
    PUSH(*arguments, "-fuse-ld=gold");
}

Strings link_command(const Toolchain *toolchain, const Program *program, Strings inputs) {
  Strings arguments = compiler_with_flags(toolchain, EFFORT_FULL);
  EACH (input, inputs) PUSH(arguments, input);
  EACH (flag, program->link_flags) PUSH(arguments, flag);
  const char *flavour = toolchain->is_tuned ? "-tuned" : toolchain->is_tcc ? "-tcc" : "";
  PUSH(arguments, installed(formatted("lib/rebound/librebound%s.a", flavour)));
  if (!toolchain->is_tcc) {
    add_linker_flags(&arguments, toolchain, program);
  } else if (toolchain->options->links_statically) {
    PUSH(arguments, "-static");
  }
  EACH (flag, toolchain->options->link_flags) PUSH(arguments, flag);
  add_words(&arguments, "-lgc -lgmp -lunistring -lm");
  return arguments;
}

/* Libraries for C. Each has its own Boehm GC, and shows nothing but its exports, so that any number
 * of them can be in one process. */

Strings exported_names(const Program *program) {
  Strings names = {0};
  PUSH(names, formatted("%s_error", program->c_library_name));
  EACH (export, program->exports) PUSH(names, export->c_name);
  return names;
}

static void add_shared_library_flags(Strings *arguments, const Options *options, Strings names) {
  Text script = {0};
  text_add(&script, "{ global:");
  EACH (name, names) text_printf(&script, " %s;", name);
  text_add(&script, " local: *; };\n");
  write_file(scratch_path("exports"), script.bytes, script.length, false);
  /* The runtime cannot be shut down, so the library stays loaded. */
  add_words(arguments, "-shared -Wl,-z,nodelete -Wl,--as-needed -Xlinker");
  PUSH(*arguments, formatted("--version-script=%s", scratch_path("exports")));
  EACH (flag, options->link_flags) PUSH(*arguments, flag);
  add_words(arguments, "-lgmp -lunistring -lm");
}

Strings library_link_command(const Toolchain *toolchain, const Program *program, Strings inputs) {
  const Options *options = toolchain->options;
  Strings arguments = compiler_with_flags(toolchain, EFFORT_FULL), names = exported_names(program);
  EACH (input, inputs) PUSH(arguments, input);
  /* Whoever links an archive adds the libraries that it needs. */
  EACH (flag, program->link_flags)
    if (!options->links_statically || !starts_with(flag, "-l")) PUSH(arguments, flag);
  PUSH(arguments, installed("lib/rebound/librebound.a"));
  add_words(&arguments, "-l:libgc.a -Wl,--gc-sections");
  if (!needs_debugging_information(options)) PUSH(arguments, "-Wl,--strip-debug");
  if (options->links_statically) {
    add_words(&arguments, "-r -nostdlib -fno-sanitize=all");
    EACH (name, names) PUSH(arguments, formatted("-Wl,-u,%s", name));
  } else {
    add_shared_library_flags(&arguments, options, names);
  }
  return arguments;
}
