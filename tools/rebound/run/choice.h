/* Which build `rebound run` makes, when no option says. */
#ifndef TOOLS_REBOUND_RUN_CHOICE_H
#define TOOLS_REBOUND_RUN_CHOICE_H

#include "passes/ir/program.h"

/* choice.c */

/* Needs the program as `letrec` leaves it. */
bool deserves_tuned_build(const Program *program, bool has_tcc);
/* Must come just before the program starts. If the next choice could depend on how long this run
 * takes, it has the program leave a note of that. */
void start_timing_if_wanted(bool is_tuned);

/* estimate.c */

typedef struct {
  size_t size;  /* in expressions */
  double steps; /* that it might take; infinite if nothing in its text bounds them */
} Estimate;

Estimate estimate_of(Expr *program);

#endif
