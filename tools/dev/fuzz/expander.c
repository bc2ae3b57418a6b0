/* The fuzz target for the expander. What it accepts goes on through every pass to C, with the
 * checkers on. The input's length chooses between -O0 and -O2, and whether the dumps are made.
 *
 * Whatever follows a form feed becomes the file part.sld, for the program to include or import.
 * tools/dev/fuzz/run starts this in a scratch folder, and no file outside that can be read.
 */
#include <errno.h>
#include <string.h>

#include "fuzz.h"
#include "passes/expand/expander.h"
#include "passes/pipeline.h"

/* The linker sends the compiler's reading of files here (fuzz.mk). */
bool add_any_file(Text *text, const char *path) __asm__("__real_text_add_file");
bool add_local_file(Text *text, const char *path) __asm__("__wrap_text_add_file");

bool add_local_file(Text *text, const char *path) {
  errno = ENOENT;
  return path[0] != '/' && !strstr(path, "..") && add_any_file(text, path);
}

static void write_part(const uint8_t *start, const uint8_t *end) {
  remove("part.sld");
  if (!start) return;
  FILE *file = fopen("part.sld", "wb");
  REQUIRE(file, "cannot write part.sld: %s", strerror(errno));
  fwrite(start, 1, (size_t)(end - start), file);
  fclose(file);
}

static void dump(const Pass *pass, Program *program, double seconds, void *context) {
  (void)seconds, (void)context;
  pass_dump(pass, program);
}

int LLVMFuzzerInitialize(int *argc, char ***argv) {
  (void)argc, (void)argv;
  unsetenv("REBOUND_PATH");
  checkpoint_prepare();
  begin_expansion(NEW(Program, .source = source_from_text("", "", 0)), NEW(Inits, 0));
  import_standard_libraries(allocate(sizeof(Environment)));
  work_for_any_program /= 200; /* so that an endless macro does not hold up the search */
  checkpoint_save();
  return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  checkpoint_restore();
  const uint8_t *part = memchr(bytes, '\f', length);
  write_part(part, bytes + length);
  Program *program = NEW(Program, .optimizes = length % 4 != 0, .marks_source_lines = length % 2);
  program->source =
      source_from_text("input.scm", (const char *)bytes, part ? (size_t)(part - bytes) : length);
  pipeline_run(program, &(PipelineOptions){.checks = true, .observe = length % 7 ? NULL : dump});
  check_messages();
  return 0;
}
