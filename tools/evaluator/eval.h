/* What the files behind `eval` share. They are where the compiler's data meet the program's.
 *
 * The compiler's memory comes from the old space here, so it is collected like any other. Only the
 * address of its start keeps a block alive. Scheme can hold such an address, as it looks like a
 * fixnum.
 */
#ifndef TOOLS_EVALUATOR_EVAL_H
#define TOOLS_EVALUATOR_EVAL_H

#include "passes/evaluation.h"
#include "passes/support/diagnostic.h"
#include "rebound/rebound.h"

static inline rb_value symbol_value(const Symbol *name) {
  return rb_intern(name->text, name->length);
}

/* compiler_call.c */

/* Calls `function` on the compiler's stack, where it may both run passes and make Scheme data. */
void call_compiler(void (*function)(void *), void *argument);
extern volatile bool is_compiler_running; /* for a signal handler */

/* The prebuilt libraries, from a table that is written when Rebound is built. */
typedef struct {
  const char *tag; /* NULL in the last */
  rb_prebuilt_library *library;
  const rb_value *procedures;
} LinkedLibrary;

extern const LinkedLibrary linked_libraries[];

/* stand_ins.c */

rb_value rb_list_to_record(rb_value type, rb_value fields);

/* data.c */

Syntax *datum_to_syntax(rb_value datum, Span span);
/* Each piece that datum_to_syntax made turns back into the very object that it was made from. */
rb_value syntax_to_datum(const Syntax *syntax);

/* cells.c */

/* Also takes over the libraries that the program shares. */
void cells_begin(rb_value procedures);
rb_value cell_of_variable(Variable *variable);
rb_value cell_of_procedure(const LibraryProcedure *procedure);
void link_cell(Link link);
bool cell_has_own_value(rb_value cell);

/* sites.c */

/* What the evaluator makes a call through. `procedure` is the one that the call stands in, and
 * `callee` the name of the library procedure that it is expected to call. Either may be NULL. */
rb_value call_site(Span span, const Symbol *procedure, const char *callee, bool is_tail);
/* One that never shows in a backtrace. */
rb_value silent_site(void);

/* code.c */

rb_value core_to_code(const Expr *core);

/* translate.c */

rb_value rb_interaction_environment(void);
Environment *unwrap_environment(rb_value value);
/* Translates a file from %open-source as a whole program. `folders` lists the strings of the
 * folders that hold libraries, and `rename` stands in for that pass. */
rb_value translate_program(rb_value file, rb_value folders, void (*rename)(Program *));
/* Like rb_translate, for a form that has been read as text. */
rb_value translate_syntax(Syntax *form, rb_value environment);
/* All that the latest translation or reading of a file had to say, warnings too. */
Diagnostics latest_diagnostics(void);
/* Whether the error object was raised for the first error among those, and it has text to show. */
bool is_latest_diagnostic(rb_value error);

#endif
