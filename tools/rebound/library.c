/* --library: the names of a library for C, and its header. */
#include <ctype.h>
#include <dlfcn.h>
#include <string.h>
#include <sys/stat.h>

#include "command.h"

/* The length of the path up to its last part. */
static size_t folder_length(const char *path) { return (size_t)(basename(path) - path); }

const char *library_path(const Options *options) {
  if (options->output) return options->output;
  size_t start = folder_length(options->input), end = length_without_ending(options->input);
  return formatted("%.*slib%.*s%s", (int)start, options->input, (int)(end - start),
                   options->input + start, options->links_statically ? ".a" : ".so");
}

/* The NAME of libNAME.so.1, or of NAME.so. */
static const char *stem(const Options *options) {
  const char *name = basename(library_path(options));
  if (starts_with(name, "lib") && name[3] && name[3] != '.') name += 3;
  return formatted("%.*s", (int)strcspn(name, "."), name);
}

const char *library_c_name(const Options *options) {
  const char *letters = stem(options);
  Text name = {0};
  if (!isalpha((uint8_t)*letters)) text_add(&name, "lib");
  for (; *letters; letters++) text_append(&name, isalnum((uint8_t)*letters) ? letters : "_", 1);
  return name.bytes;
}

static bool is_word_of_c(const char *name) {
  static const char words[] =
      " asm auto bool break case char const continue default do double else enum extern false float"
      " for goto if inline int linux long NULL offsetof register restrict return short signed"
      " sizeof static struct switch true typedef typeof union unix unsigned void volatile while ";
  size_t length = strlen(name);
  return strstr(words, formatted(" %s ", name)) || name[0] == '_' ||
         (length > 2 && strcmp(name + length - 2, "_t") == 0);
}

/* The runtime's own calls of a function would come to an export of the same name. This command has
 * the same C libraries loaded, so it can ask them. */
static const char *objection(const Program *program, const char *name) {
  if (strcmp(name, formatted("%s_error", program->c_library_name)) == 0)
    return "the library has that function for its error messages";
  if (strncasecmp(name, "rb_", 3) == 0 || starts_with(name, "GC_") || strcmp(name, "main") == 0)
    return "Rebound's runtime needs that name";
  if (is_word_of_c(name)) return "C keeps that name for itself";
  return dlsym(RTLD_DEFAULT, name) ? "a library of the system's already has that name" : NULL;
}

void check_exports(const Program *program) {
  if (program->exports.count == 0)
    diagnostic_help(report_error((Span){.source = program->source}, "nothing is exported to C"),
                    "import (rebound foreign), and add a form such as "
                    "(foreign-export area \"shape_area\" (double) double)");
  Map seen = {0};
  EACH (export, program->exports) {
    const char *reason = objection(program, export->c_name);
    if (map_get(&seen, symbol(export->c_name))) reason = "it is exported once already";
    map_put(&seen, symbol(export->c_name), &seen);
    if (reason) report_error(export->span, "cannot export `%s`: %s", export->c_name, reason);
  }
}

void write_library_header(const Options *options, const Program *program) {
  const char *library = library_path(options);
  const char *path = formatted("%.*s%s.h", (int)folder_length(library), library, stem(options));
  struct stat status;
  if (stat(library, &status) == 0 && !S_ISREG(status.st_mode)) return; /* such as /dev/null */
  Text old = {0};
  if (text_add_file(&old, path) && !starts_with(text_string(&old), C_HEADER_OPENING))
    fail(EXIT_USAGE, "the library's header would overwrite %s; name the library otherwise with -o",
         path);
  write_file(path, program->c_header.bytes, program->c_header.length, false);
}
