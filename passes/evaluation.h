/* The expander as `eval` uses it, while a program runs: one form at a time, in a top level that
 * lasts from each form to the next. */
#ifndef PASSES_EVALUATION_H
#define PASSES_EVALUATION_H

#include "passes/ir/program.h"

/* Until it is next given a value of its own, `variable` stands for something imported. */
typedef struct {
  Variable *variable;
  const Binding *target;
} Link;

/* Expansion leaves one definition in the program, for the other front passes to carry on with: a
 * procedure that runs any newly imported libraries and then the form. Every top-level variable in
 * it is global. */
typedef struct {
  Program program;
  Environment *environment;
  ARRAY(Link) links; /* to be made before it runs */
} Evaluation;

/* Comes before everything else here. Takes the compiled program's description of its libraries,
 * and returns their variables in the order that it numbers them. */
Variables evaluation_prepare(Source *description);

/* `source` is where the forms come from. Libraries are looked for beside it first. */
Evaluation *evaluation_new(Source *source, Environment *environment);
void expand_evaluated_form(Evaluation *current, Syntax *form);
/* Takes a whole program, imports and all, in an empty environment. A definition at its top level
 * becomes a set! with an empty span. */
void expand_evaluated_program(Evaluation *current, Syntaxes forms);
/* Says that the forms of a file are about to come, so that its own names hide the textbook's. */
void expect_definitions(Environment *environment, Syntaxes forms);
/* Fills an empty environment from the import sets, and makes it immutable. */
void expand_environment(Evaluation *current, Syntaxes sets);
/* Keeps what the evaluation defined and imported. Without this, the next one undoes it all. */
void evaluation_commit(void);

/* Has the library with that name, or with NULL each of the user's, loaded anew by the next import.
 * So is any that imports it. Gives the environment's import sets that draw on those. */
Syntaxes prepare_to_reload(const Environment *environment, Syntax *name);
/* Adds a folder in which every later evaluation looks for libraries. */
void evaluation_add_folder(const char *folder);
/* Where an interactive top level last mentioned the name while nothing defined it, or NULL. */
const Expr *latest_unbound_use(const Symbol *name);
/* Ends evaluation for good, and makes a program for the whole compiler that sees all that the
 * environment defines. */
Program *program_in_environment(Source *source, const Environment *environment);

/* An environment like that of a file with no imports. */
Environment *interaction_environment_new(void);

/* The further names that such an environment sees. The keys are symbols. */
const Map *textbook_names(void);
/* Every library of Rebound's that a user may import, with the most usual first. */
Libraries public_libraries(void);
/* As the field of Program with this name. */
bool suggest_import(Diagnostic *diagnostic, const Symbol *name, const Environment *top,
                    Map *also_mended);

/* A procedure of the kernel, by its name there. */
LibraryProcedure *standard_procedure(const char *name);
/* The vector (%library-procedures) has those that can be values, in this order. */
LibraryProcedures kernel_procedures(void);
/* One of Rebound's own libraries, such as "(scheme base)", which is read if it has not been yet. */
Library *shipped_library(const char *name);
/* What a name means inside that library, whether it is exported or not. NULL if it is unbound. */
Binding *binding_inside(const char *library, const char *name);

#endif
