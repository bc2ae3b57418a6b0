/* Compiles the units of C that the cache lacks, and links them all.
 *
 * An object's key in the cache is the text of its unit, the command that compiles it and a
 * description of the tools. The linker gets copies in the scratch folder, which no other build can
 * remove. Those have the same names and order whether or not they came from the cache, so the
 * executable is the same too.
 */
#include "toolchain.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
  const CUnit *unit;
  Text key;           /* empty if the object may not be cached */
  const char *object; /* its path */
} Compilation;

static bool has_warned;

bool c_compiler_has_warned(void) { return has_warned; }

/* glibc warns of each function that may load a module, such as getaddrinfo, in any object of a
 * static executable, even if nothing calls it. A line before the warning says where it is. */
static const char *without_static_warnings(const char *printed) {
  Text kept = {0};
  size_t last_length = 0;
  for (const char *end; *printed; printed = end) {
    end = strchrnul(printed, '\n');
    end += *end != '\0';
    const char *line = formatted("%.*s", (int)(end - printed), printed);
    if (strstr(line, "in statically linked applications requires at runtime")) {
      kept.length -= last_length;
      last_length = 0;
    } else {
      text_add(&kept, line);
      last_length = strstr(line, ": in function `") ? strlen(line) : 0;
    }
  }
  return formatted("%.*s", (int)kept.length, text_string(&kept));
}

static void pass_on_warnings(const Job *job) {
  const char *warnings = without_static_warnings(text_string(&job->printed));
  if (!*warnings) return;
  has_warned = true;
  end_progress();
  fputs(warnings, stderr);
}

static Job *job_for(Strings command, const char *output) {
  PUSH(command, "-o");
  PUSH(command, output);
  return NEW(Job, command, .on_success = pass_on_warnings);
}

/* ccache knows a file only if it has the same path as before, which no scratch file has. */
static const char *write_source(const Toolchain *toolchain, Text text) {
  const char *path = toolchain->is_from_user && !toolchain->is_tcc ? cache_path(text, ".c") : NULL;
  if (path && replace_file(path, text.bytes, text.length, false)) return path;
  path = scratch_path(cache_name(text, ".c"));
  write_file(path, text.bytes, text.length, false);
  return path;
}

/* The cache. */

/* The user's headers can change unseen. */
static Text key_for(const CUnit *unit, Strings command, Text tools) {
  Text key = {0};
  if (unit->calls_c || !may_cache_objects()) return key;
  text_append(&key, tools.bytes, tools.length);
  EACH (word, command) text_printf(&key, "%s\n", word);
  text_append(&key, unit->text.bytes, unit->text.length);
  return key;
}

static bool copy_from_cache(const Compilation *compilation) {
  size_t length;
  int descriptor = compilation->key.length ? cache_open(compilation->key, ".o", &length) : -1;
  if (descriptor < 0) return false;
  char *bytes = allocate(length);
  bool is_read = pread(descriptor, bytes, length, 0) == (ssize_t)length;
  close(descriptor);
  if (is_read) write_file(compilation->object, bytes, length, false);
  return is_read;
}

/* Each object is kept as soon as it is made, so a build that is stopped is not wasted. One that
 * came with a warning is not, since the cache could not repeat that. */
static void keep_object(const Job *job) {
  const Compilation *compilation = job->context;
  Text object = {0};
  if (compilation->key.length && job->printed.length == 0 &&
      text_add_file(&object, compilation->object))
    cache_store(compilation->key, ".o", object, false);
  pass_on_warnings(job);
}

/* Compiling. */

static size_t likely_cost(const Job *job) {
  static const size_t weights[] = {[EFFORT_LEAST] = 1, [EFFORT_MODEST] = 8, [EFFORT_FULL] = 20};
  const CUnit *unit = ((const Compilation *)job->context)->unit;
  return weights[unit->effort] * unit->text.length;
}

/* The long jobs start first, so that none is left to run alone at the end. */
static int compare_costliest_first(const void *a, const void *b) {
  size_t first = likely_cost(*(const Job *const *)a), second = likely_cost(*(const Job *const *)b);
  return (first < second) - (first > second);
}

/* Returns the paths of the objects. */
static Strings compile_units(const Toolchain *toolchain, const Program *program) {
  Text tools = {0};
  describe_toolchain(&tools, toolchain->options);
  Strings objects = {0};
  Jobs jobs = {0};
  EACH (unit, program->c_units) {
    Strings command = compile_command(toolchain, &unit);
    PUSH(objects, scratch_path(formatted("unit%zu.o", objects.count)));
    Compilation *compilation =
        NEW(Compilation, &ITS_PLACE(unit), key_for(&unit, command, tools), LAST(objects));
    if (copy_from_cache(compilation)) continue;
    PUSH(command, "-c");
    PUSH(command, write_source(toolchain, unit.text));
    PUSH(jobs, job_for(command, compilation->object));
    LAST(jobs)->on_success = keep_object;
    LAST(jobs)->context = compilation;
  }
  if (jobs.count > 1) qsort(jobs.items, jobs.count, sizeof(Job *), compare_costliest_first);
  run_jobs(jobs, toolchain->options, "compiling C");
  if (jobs.count > 0) cache_trim();
  return objects;
}

/* Hides all of the object but its exports, and gives the path of an archive that holds it. */
static const char *as_archive(const char *object, const Options *options, const Program *program) {
  Strings hiding = {0}, names = exported_names(program);
  PUSH(hiding, "objcopy");
  EACH (name, names) PUSH(hiding, formatted("--keep-global-symbol=%s", name));
  PUSH(hiding, object);
  PUSH(hiding, scratch_path(formatted("%s.o", program->c_library_name)));
  run_job(NEW(Job, hiding, .on_success = pass_on_warnings), options, "linking");
  const char *words[] = {"ar", "rcsD", scratch_path("archive"), LAST(hiding)};
  Strings archiving = {words, COUNT_OF(words), COUNT_OF(words)};
  run_job(NEW(Job, archiving, .on_success = pass_on_warnings), options, "linking");
  return scratch_path("archive");
}

const char *build_program(const Options *options, const Program *program) {
  Toolchain toolchain = choose_toolchain(options, program->optimizes);
  Strings inputs = {0};
  /* tcc compiles and links in one run, in about the time that the cache would take. */
  if (toolchain.is_tcc) {
    EACH (unit, program->c_units) PUSH(inputs, write_source(&toolchain, unit.text));
  } else {
    inputs = compile_units(&toolchain, program);
  }
  const char *linked = scratch_path("program");
  Strings command =
      (options->builds_library ? library_link_command : link_command)(&toolchain, program, inputs);
  run_job(job_for(command, linked), options, "linking");
  if (options->builds_library && options->links_statically)
    linked = as_archive(linked, options, program);
  end_progress();
  return linked;
}
