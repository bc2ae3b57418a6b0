/* An analysis of the whole program: which code is cold. */
#ifndef PASSES_OPTIMIZE_COLDNESS_H
#define PASSES_OPTIMIZE_COLDNESS_H

#include "passes/ir/cps.h"

/* Sets `is_cold` on every term of a program. This takes a census, and ends the life of any notes on
 * variables. */
void find_cold_code(Lambda *root);

#endif
