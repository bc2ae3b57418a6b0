/* The parser, for the files that `expand` and `load` come to ask for. */
#ifndef PASSES_PARSE_H
#define PASSES_PARSE_H

#include "passes/ir/syntax.h"

enum { DEEPEST_NESTING = 200000 };

/* Reports any mistakes. The forms are of no use if there were some. */
Syntaxes syntax_read(Source *source, bool folds_case);

#endif
