/* Taking a loop apart into blocks that can be entered from outside it, for `version`. */
#ifndef PASSES_OPTIMIZE_BLOCKS_H
#define PASSES_OPTIMIZE_BLOCKS_H

#include "passes/ir/cps.h"

/* Finds the cycle of a continuation: the terms of its body from which it can be reached again. The
 * result lists them, and is empty unless they hold no call, no closure, no box and no other loop.
 * The functions below are about the latest loop that this was given. */
typedef ARRAY(Term *) Terms;
Terms find_cycle(Lambda *loop);

/* Moves each way out of the loop to a continuation around `group`, the term that binds the loop.
 * Only the cycle is then left in its body. */
void move_exits_out(Term **group);

/* Cuts the body into blocks, in each of which any effect comes last. Returns the first, which has
 * the same parameters as the loop. */
Lambda *cut_into_blocks(void);
/* Binds all the blocks at the start of the body, where any code in it can jump to them. Each takes
 * the variables that it had from around it as more parameters. */
void flatten_blocks(void);
/* What a jump to the block must now add to its arguments. */
Variables added_arguments(Variable *block);

#endif
