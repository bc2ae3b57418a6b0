/* What the files of the `frames` pass share. */
#ifndef PASSES_FRAMES_FRAMES_H
#define PASSES_FRAMES_FRAMES_H

#include "passes/ir/program.h"

typedef struct {
  /* For a continuation. */
  Variables live;  /* the values that it takes to go on there, besides its parameters */
  Lambda *home;    /* the function or continuation whose routine has it as a label */
  bool is_routine; /* a return point, or a join that several routines reach */
  bool is_loop;
  size_t walked_in_round;
  Block *label;
  Variables carried; /* what its routine is given besides its parameters, in order */

  /* For a function, or a continuation that is a routine. */
  Routine *routine;
  bool has_loop;

  /* For a value. */
  Variable *keeps_alive;     /* the closure that it was loaded from, if it holds that in turn */
  const Term *live_at;       /* the latest group of continuations to have counted it */
  const Routine *loaded_in;  /* where it is in a C variable */
  const Routine *slotted_in; /* where it was given in a slot */
  size_t slot;
  bool is_captured; /* so that it can be had from the function's closure */
  size_t position;  /* in that closure */
} Notes;

static inline Notes *notes(Variable *variable) { return notes_on(variable, sizeof(Notes)); }

/* (let x (%captured self position)) */
static inline bool is_load_from_closure(const Term *term) {
  return term->kind == TERM_LET && term->let.operation.primitive == PRIMITIVE(captured);
}
static inline size_t position_loaded_by(const Term *load) {
  return (size_t)load->let.operation.arguments.items[1].constant->fixnum;
}

/* A routine that is to be written. */
typedef struct {
  Routine *routine;
  Lambda *head; /* the clause or continuation that it starts with */
  Variables slots;
  Variable *self; /* the closure of the function that it is part of, or NULL */
  Routine *entry; /* the first routine of that function */
} Task;

/* frames.c */

extern const Task *current; /* the routine being written */

/* Adds a statement to the current block. */
void append(Statement statement);
/* Each of these makes the routine for a continuation, and leaves a task to write it. */
void add_join(Lambda *join);
void add_return_point(Lambda *point);
void add_label(Lambda *label);

/* exits.c */

void write_call(const Term *call, bool is_in_library);
void write_jump(const Term *jump);

/* slots.c */

/* Starts the current routine. A load that has to come before all else will go in `prologue`. */
void slots_begin(Statement **prologue);
/* Ends it, with `body` after those loads. */
void slots_end(Statement *body);
/* Makes sure that the value is in a C variable. `variable` may be NULL. */
void load(Variable *variable);
Atoms load_atoms(Atoms atoms);
/* A load in one branch does not serve another, so each block forgets those made since it began. */
size_t loads_so_far(void);
void forget_loads_after(size_t count);
Variables values_to_carry(Variable *continuation);
Variables arrange_in_slots(Variables values);
/* Filling slots takes two steps, since every load must come before the first store. */
void load_for_slots(Atoms values, size_t first_slot);
void store_in_slots(Atoms values, size_t first_slot, const Site *site);

/* The analyses, in the order that they run. The first two also rewrite the program a little. */

void pack_crowded_variables(Lambda *root); /* crowding.c */
void prepare_continuations(Lambda *root);  /* routines.c */
void find_live_values(Lambda *root);       /* liveness.c */
void find_routines(Lambda *root);          /* routines.c */

#endif
