/* Expands the bodies of library procedures, which is put off until one is needed.
 *
 * That is when its own file is being compiled, or when a program mentions one that may be inlined.
 * The body then goes through the passes beside the program, as a template for `inline` to copy.
 */
#include <string.h>

#include "expander.h"

static void add_to_program(LibraryProcedure *procedure, bool is_template) {
  procedure->in_program = NEW(Definition, .library = procedure, .is_template = is_template);
  PUSH(current_program->definitions, procedure->in_program);
}

void request_template(LibraryProcedure *procedure) {
  if (procedure->is_inline && current_program->optimizes && !procedure->in_program)
    add_to_program(procedure, true);
}

void expand_library_unit(void) {
  const char *path = current_program->source->path;
  if (strcmp(strrchr(path, '.'), ".sld") == 0) {
    current_program->prebuilt = shipped_in_file(path + strlen(LIBRARY_FOLDER));
    EACH (procedure, current_program->prebuilt->procedures) {
      procedure->lends_its_name = !symbol_is_private(procedure->name) &&
                                  !procedure->is_assignable && !procedure->ends_in_tail_call &&
                                  calls_helpers(procedure);
      if (!procedure->is_native) add_to_program(procedure, false);
    }
    return;
  }
  LibraryProcedures all = kernel_procedures();
  EACH (procedure, all)
    if (procedure->definition && !procedure->is_native &&
        strcmp(span_outermost(procedure->definition->span).source->path, path) == 0)
      add_to_program(procedure, false);
}

static Expr *lambda_of(const LibraryProcedure *procedure) {
  if (procedure->expanded) return procedure->expanded;
  return named_after(procedure->name, expand(procedure->definition, procedure->scope));
}

/* Expanding one may ask for more. */
void expand_requested_templates(void) {
  for (size_t i = 0; i < current_program->definitions.count; i++) {
    Definition *definition = current_program->definitions.items[i];
    if (!definition->core) definition->core = lambda_of(definition->library);
  }
}

/* The libraries outlive a program, since `eval` expands one after another. */
void forget_templates(void) {
  if (!current_program) return;
  EACH (definition, current_program->definitions)
    if (definition->library) definition->library->in_program = NULL;
}
