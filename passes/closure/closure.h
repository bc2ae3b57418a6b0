/* What the steps of closure conversion share: their notes on each variable. */
#ifndef PASSES_CLOSURE_CLOSURE_H
#define PASSES_CLOSURE_CLOSURE_H

#include "passes/ir/program.h"

typedef enum { IN_REGISTER, IN_SLOT, IN_CLOSURE } Whereabouts;

typedef struct {
  /* free_variables.c */
  size_t last_seen;
  Variables free; /* of a function or a continuation, the names of others included */
  bool is_closed; /* a function that needs nothing from around it */

  /* needs.c */
  Variables needs; /* the values that it takes to call a function, or to go on to a continuation */
  Layout *layout;  /* of the closure that a function's free variables are in, or NULL */
  size_t set_mark;

  /* routines.c: for a continuation */
  Lambda *home;    /* the function or continuation whose routine has it as a label */
  bool is_routine; /* a return point, or a join that several routines reach */
  bool is_loop;
  size_t walked_in_round;
  bool has_loop; /* for whatever heads a routine */

  /* closure.c */
  Routine *routine;
  Block *label;
  Variables carried; /* what its routine is given besides its parameters, in order */
  /* Where a variable is, in the routine being written. */
  const Routine *located_in;
  Whereabouts whereabouts;
  size_t index;
  bool is_loaded;
} Notes;

static inline Notes *notes(Variable *variable) { return notes_on(variable, sizeof(Notes)); }

/* Whether it must be entered as an rb_entry: by an unknown caller, or to sort out its arguments. */
static inline bool needs_entry(const Lambda *function) {
  return lambda_escapes(function) || !lambda_is_plain(function);
}

void prepare_continuations(Lambda *root);
void find_free_variables(Lambda *root);
void find_needs(Lambda *root);
void find_routines(Lambda *root);

#endif
