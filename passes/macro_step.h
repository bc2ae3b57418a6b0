/* A way to watch `expand` rewrite the uses of syntax-rules macros. */
#ifndef PASSES_MACRO_STEP_H
#define PASSES_MACRO_STEP_H

#include "passes/ir/syntax.h"

typedef struct {
  const Symbol *macro;
  const Syntax *rule; /* that matched: its pattern and its template */
  const Syntax *use, *result;
} MacroStep;

/* From now on `observer` is called after each rewrite. */
void macro_steps_observe(void (*observer)(MacroStep));

#endif
