/* Lays out S-expressions: each list on one line if it fits, and indented as Scheme is if not. */
#include "passes/support/sexp.h"

#include <string.h>

enum {
  PAGE_WIDTH = 90,
  LONGEST_ALIGNED_OPERATOR = 14,
  DEEPEST_INDENT = 160, /* so that the size of a dump stays linear however deeply it nests */
};

Sexp *sexp_atom(const char *text) { return NEW(Sexp, .atom = text); }

Sexp *sexp_from(Span span, Sexp *sexp) {
  sexp->span = span;
  return sexp;
}

Sexp *sexp_add(Sexp *list, Sexp *item) {
  PUSH(list->items, item);
  return list;
}

static Sexp *list_from(Sexp *first, va_list rest) {
  Sexp *list = allocate(sizeof(Sexp));
  for (Sexp *item = first; item; item = va_arg(rest, Sexp *)) sexp_add(list, item);
  return list;
}

Sexp *sexp_list(Sexp *first, ...) {
  va_list rest;
  va_start(rest, first);
  Sexp *list = list_from(first, rest);
  va_end(rest);
  return list;
}

Sexp *sexp_call(const char *name, ...) {
  va_list rest;
  va_start(rest, name);
  Sexp *call = list_from(sexp_atom(name), rest);
  va_end(rest);
  return call;
}

Sexp *sexp_form(const char *keyword, ...) {
  va_list rest;
  va_start(rest, keyword);
  Sexp *form = list_from(sexp_atom(keyword), rest);
  va_end(rest);
  form->head_count = form->items.count;
  return form;
}

/* Sets the width that `sexp` and each of its parts would have on one line, and returns it. A form
 * that must break, such as one with several items in its body, is given an extra PAGE_WIDTH. Then
 * neither it nor any list around it can seem to fit. */
static size_t measure(Sexp *sexp) {
  if (sexp->atom) return sexp->width = strlen(sexp->atom);
  size_t width = (sexp->items.count ? 1 : 2) + (sexp->prefix ? strlen(sexp->prefix) : 0);
  EACH (item, sexp->items) width += measure(item) + 1;
  bool has_long_body = sexp->head_count && sexp->items.count > sexp->head_count + 1;
  return sexp->width = sexp->always_breaks || has_long_body ? width + PAGE_WIDTH : width;
}

typedef struct {
  Text *out;
  size_t column, width;
  size_t least_room; /* a list this short stays whole, however far to the right it starts */
  bool is_one_line;
} Page;

static void put(Page *page, const char *text) {
  text_add(page->out, text);
  page->column += strlen(text);
}

static void new_line(Page *page, size_t indent) {
  page->column = indent < DEEPEST_INDENT ? indent : DEEPEST_INDENT;
  text_add(page->out, "\n");
  text_repeat(page->out, ' ', page->column);
}

static bool is_all_atoms(const Sexp *list) {
  EACH (item, list->items)
    if (!item->atom) return false;
  return true;
}

static void lay_out(Page *page, Sexp *sexp);

/* Writes a list on one line if it fits. Otherwise a form keeps its head on the first line and
 * indents its body, a call with a short operator aligns its operands, and any other list aligns all
 * its items. Unless it is a form, a list of nothing but atoms fills each line.
 *
 *   (let ((x 1))      (cons (f x)      ((a 1)
 *     (display x)           (g x))      (b 2))
 *     x)
 */
static void lay_out_list(Page *page, Sexp *sexp) {
  bool fits = page->is_one_line || sexp->width <= page->least_room ||
              page->column + sexp->width <= page->width;
  if (sexp->prefix) put(page, sexp->prefix);
  bool fills = !sexp->head_count && is_all_atoms(sexp);
  size_t on_first_line = sexp->head_count ? sexp->head_count : 1;
  size_t indent = page->column + (sexp->head_count ? 2 : 1);
  const Sexp *first = sexp->items.count ? sexp->items.items[0] : NULL;
  if (!sexp->head_count && first && first->atom && first->width <= LONGEST_ALIGNED_OPERATOR) {
    on_first_line = 2;
    indent += first->width + 1;
  }
  put(page, sexp->is_bracketed ? "[" : "(");
  for (size_t i = 0; i < sexp->items.count; i++) {
    Sexp *item = sexp->items.items[i];
    if (fits || i < on_first_line || (fills && page->column + item->width < page->width)) {
      if (i > 0) put(page, " ");
    } else {
      new_line(page, indent);
    }
    lay_out(page, item);
  }
  put(page, sexp->is_bracketed ? "]" : ")");
}

static void lay_out(Page *page, Sexp *sexp) {
  sexp->start = page->out->length;
  if (sexp->atom) {
    put(page, sexp->atom);
  } else {
    lay_out_list(page, sexp);
  }
  sexp->end = page->out->length;
}

const char *sexp_on_one_line(Sexp *sexp) {
  Text text = {0};
  lay_out(&(Page){.out = &text, .is_one_line = true}, sexp);
  return text.bytes;
}

static void print_on(Page page, Sexp *sexp) {
  measure(sexp);
  lay_out(&page, sexp);
  text_add(page.out, "\n");
}

void sexp_print(Text *out, Sexp *sexp) { print_on((Page){out, .width = PAGE_WIDTH}, sexp); }

void sexp_print_narrow(Text *out, Sexp *sexp, size_t width) {
  print_on((Page){out, .width = width, .least_room = width / 2}, sexp);
}

void sexp_print_each(Text *out, Sexp *list) {
  EACH (item, list->items) sexp_print(out, item);
}
