/* What `hoist` knows of a fast loop: what changes in it, what every turn does, and its counter. */
#ifndef PASSES_OPTIMIZE_COUNTER_H
#define PASSES_OPTIMIZE_COUNTER_H

#include "guards.h"
#include "operators.h"

/* The last is the one on which the test of the counter ends the loop. */
typedef enum { FIRST_TURN, LAST_TURN, AFTER_LAST_TURN, TURN_COUNT } Turn;

/* A parameter that goes up or down by the same stride on each turn, for as long as it has not
 * passed a limit. */
typedef struct {
  const Term *exit; /* the `if` that tests it, or NULL if the loop has no counter */
  size_t index;     /* among the parameters */
  bool goes_up;
  bool stops_short; /* the loop ends when it is at the limit, and not only beyond it */
  Atom stride, limit;
} Counter;

typedef struct {
  Lambda *fast;
  Atoms first_arguments;
  Cursor before; /* where the steps go that are moved out */
  Map inside;    /* by each variable that is bound in the loop: the term that binds it */
  ARRAY(Term *) effects, jumps_back;
  bool allocates; /* or calls C that may take long */
  Counter counter;
  Map values[TURN_COUNT]; /* by Variable: an Atom with its value on that turn */
  Map unpacked;           /* by Variable: the one that has it as a double */
} Loop;

/* `place` has the term that binds the fast loop. */
Loop survey_loop(Term **place);
bool is_invariant(const Loop *loop, Atom atom);
/* The operation in the loop whose result the atom is, or NULL. */
const Operation *definition_in(const Loop *loop, Atom atom);

/* Visits each `let` and `if` that is passed on every way round the loop, in order. `rest` is what
 * comes after the step on that way. If `visit` returns true, `rest` takes the place of the step. */
void visit_every_turn(const Loop *loop, bool (*visit)(Term *step, Term *rest));

/* Takes an exit that every turn passes as the test of the counter, if it is the first that can be.
 */
void note_exit(Loop *loop, const Term *exit, const Term *rest);

/* Whether the atom is a * counter + b, for some a and b that never change. */
bool follows_counter(const Loop *loop, Atom atom);
/* Whether the result of this arithmetic on fixnums would be. */
bool is_linear(const Loop *loop, const Primitive *arithmetic, Atoms operands);
/* Whether a is sure to be 1 or -1. */
bool keeps_pace(const Loop *loop, Atom atom);
/* Works out, before the loop, what such an atom will be on that turn. */
Atom value_on(Loop *loop, Atom atom, Turn turn);

#endif
