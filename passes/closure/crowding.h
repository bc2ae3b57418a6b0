/* A step that comes before closure conversion proper, and keeps its own notes. */
#ifndef PASSES_CLOSURE_CROWDING_H
#define PASSES_CLOSURE_CROWDING_H

#include "passes/ir/cps.h"

void pack_crowded_variables(Lambda *root);

#endif
