/* S-expressions for dumps, and their layout. */
#ifndef PASSES_SUPPORT_SEXP_H
#define PASSES_SUPPORT_SEXP_H

#include "passes/support/source.h"

typedef struct Sexp {
  const char *atom; /* NULL for a list */
  ARRAY(struct Sexp *) items;
  const char *prefix; /* before a list: # or a quotation mark; may be NULL */
  bool is_bracketed;
  size_t head_count; /* for a form with a body: the items that stay on its first line */
  bool always_breaks;
  size_t width;                    /* on one line; worked out when it is printed */
  size_t start, end;               /* in the text that it was last printed to */
  Span span;                       /* of the source that it came from, if that is known */
  const struct Variable *variable; /* that an atom names, or NULL */
} Sexp;

Sexp *sexp_atom(const char *text);
/* Each of these takes its items up to a NULL. */
Sexp *sexp_list(Sexp *first, ...);
/* Laid out like a call, with the operands one below another if they do not fit. */
Sexp *sexp_call(const char *name, ...);
/* Laid out like `let`: these items, and then a body indented below them. */
Sexp *sexp_form(const char *keyword, ...);
Sexp *sexp_from(Span span, Sexp *sexp); /* sets its span, and returns it */
Sexp *sexp_add(Sexp *list, Sexp *item); /* returns the list */

const char *sexp_on_one_line(Sexp *sexp);
void sexp_print(Text *out, Sexp *sexp);
void sexp_print_narrow(Text *out, Sexp *sexp, size_t width); /* in fewer columns than a dump */
/* Prints each item of a list as a form of its own. */
void sexp_print_each(Text *out, Sexp *list);

#endif
