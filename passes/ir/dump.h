/* What the printers of core, CPS and flat share, in order to write programs that can be run. */
#ifndef PASSES_IR_DUMP_H
#define PASSES_IR_DUMP_H

#include "passes/ir/program.h"

/* dump.c */

/* Returns the forms that every dump opens with. The printer adds its own, and then ends it. */
Sexp *dump_begin(const Program *program);
Sexp *dump_end(Sexp *forms);

Sexp *dump_library_procedure(const LibraryProcedure *procedure);
Sexp *dump_primitive(const Primitive *primitive);
Sexp *dump_constant(const Syntax *constant);
/* Records that `form` is all or part of the definition of `name`, and returns it. */
Sexp *dump_definition(const Symbol *name, Sexp *form);
/* (named "name"), or NULL if a procedure that is bound to `holder` gets that name anyway. Both
 * arguments may be NULL. */
Sexp *dump_procedure_name(const Symbol *name, const Variable *holder);
/* f.1/code, for the code of the function whose closure is f.1. */
Sexp *dump_code_name(const Variable *function);
/* (self f.1), with the procedure's name too if that is not f. */
Sexp *dump_self(const Variable *self, const Symbol *name);
/* (within name form): an error in `form` is reported as one of the procedure with that name. */
Sexp *dump_within(const Symbol *name, Sexp *form);

/* distinct_names.c */

/* Before `rename`: gives a provisional number to each variable that its spelling does not identify.
 */
void make_names_distinct(Expr *core);

/* cps_print.c */

Sexp *atom_to_sexp(Atom atom);
Sexp *sexp_add_atoms(Sexp *list, Atoms atoms);
/* Adds the step (doubles x ...), if any of the parameters is passed unpacked. */
Sexp *add_doubles(Sexp *body, Variables parameters);
Sexp *operation_to_sexp(const Operation *operation, const Site *site);
/* Says whose errors those of a call are, if it was inlined from the library. */
Sexp *call_with_blame(Sexp *call, const Site *site);

#endif
