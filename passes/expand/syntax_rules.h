/* The two halves of a rule of syntax-rules. Each is checked and compiled once, when the macro is
 * defined, and then used for every expansion. */
#ifndef PASSES_EXPAND_SYNTAX_RULES_H
#define PASSES_EXPAND_SYNTAX_RULES_H

#include "expander.h"

typedef struct Pattern Pattern;
typedef struct Template Template;

typedef struct {
  Syntax *name;
  size_t index;
  size_t depth;              /* the ellipses that follow it in the pattern */
  const Pattern *repetition; /* the list with the outermost of them */
} PatternVariable;

typedef struct {
  Syntax *whole;  /* the rule as written */
  Syntax *source; /* its pattern */
  Pattern *pattern;
  Template *template;
  Map variables;                /* PatternVariable by Name */
  ARRAY(size_t) slot_variables; /* the index of each variable that the template uses, in order */
} Rule;

struct Macro {
  Symbol *name;
  Scope *scope;
  Syntax *transformer;
  Syntax *ellipsis; /* NULL for the usual one */
  Map literals;     /* Syntax by Name */
  ARRAY(Rule *) rules;
  bool is_broken;
};

bool macro_is_literal(const Macro *macro, const Syntax *syntax);
bool macro_is_ellipsis(const Macro *macro, Syntax *syntax);

/* What a variable matched: a piece of syntax, or under an ellipsis one match for each repeat. */
typedef struct Match {
  union {
    Syntax *syntax;
    struct Match *repeats;
  };
  size_t count;
} Match;

Pattern *pattern_compile(const Macro *macro, Rule *rule, Syntax *syntax);
/* Fills in `matches`, which has a place for each of the rule's variables. */
bool pattern_match(const Macro *macro, const Pattern *pattern, Syntax *input, const Scope *scope,
                   Match *matches);

Template *template_compile(const Macro *macro, Rule *rule, Syntax *syntax);
/* NULL after an error. */
Syntax *template_fill(const Macro *macro, const Rule *rule, const Match *matches, Syntax *use);

#endif
