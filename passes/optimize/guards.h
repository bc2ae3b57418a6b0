/* Writing guards: the tests by which the fast copy of a loop makes sure of what it assumes. */
#ifndef PASSES_OPTIMIZE_GUARDS_H
#define PASSES_OPTIMIZE_GUARDS_H

#include "passes/ir/cps.h"

/* A point in the program at which steps are being added. A copy of a cursor goes its own way, so
 * each branch of an `if` can have one. */
typedef struct {
  Term **place;                /* each new step goes just before the term that is here */
  Variable *leave;             /* the continuation that a guard jumps to if it fails */
  const struct Passed *passed; /* the tests that are known to hold there */
} Cursor;

/* Makes the guards from here on fail to (jump block argument ...). */
void leave_for(Cursor *cursor, Variable *block, Atoms arguments);
/* Adds a `let` whose operands need no checks, and returns its variable. */
Atom add_step(Cursor *cursor, const Primitive *primitive, Atoms arguments);

/* Records that a test holds, without making it. */
void take_as_passed(Cursor *cursor, const Primitive *test, Atoms arguments);
bool has_passed(const Cursor *cursor, const Primitive *test, Atoms arguments);
/* Adds a guard, unless the same one has been passed already. */
void guard(Cursor *cursor, const Primitive *test, Atoms arguments);
bool is_known_as(const Cursor *cursor, Atom atom, Type type);
/* The type must have a predicate. No guard is added where the type is known already. */
void guard_type(Cursor *cursor, Atom atom, Type type);
void guard_index(Cursor *cursor, Atom object, Type type_of_object, Atom index);

/* Adds the guards that make an operator's version for fixnums or flonums safe, and right. */
void guard_operator(Cursor *cursor, const Operation *operation);

#endif
