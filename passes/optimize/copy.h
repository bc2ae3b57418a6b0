/* Measuring and copying functions, for `inline`, `unroll` and `version`. */
#ifndef PASSES_OPTIMIZE_COPY_H
#define PASSES_OPTIMIZE_COPY_H

#include "passes/ir/cps.h"

/* What a call, a `fix` and a loop add to the size of a function. A primitive, a branch or a jump
 * adds 1. */
typedef struct {
  size_t call, fix, loop;
} Weights;

/* Whether the body of the clause, with the functions inside it, has a size of at most `limit`.
 * Counting stops at the limit, so it is cheap to ask about a large function. */
bool size_is_within(const Lambda *clause, size_t limit, Weights weights);

/* Copies one clause under a new name. Recursive calls in the copy still go to the original. */
Lambda *copy_function(const Lambda *clause);
/* What stands for the variable in the latest copy. One that was bound outside stands for itself. */
Variable *copy_of_variable(Variable *variable);
/* Binds the copy just before the call, and makes the call use it. The copy then has one use, so
 * `shrink` will move its body into the place of the call. */
void give_call_its_own(Term *call, Lambda *copy);

#endif
