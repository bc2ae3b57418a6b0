/* The list operations that call no procedure and gain from a loop in C. */
#include <stdio.h>
#include <stdlib.h>

#include "rebound/data.h"
#include "rebound/failure.h"
#include "rebound/io.h"

/* Fails for an accessor such as cadr that met `part`, which is no pair, inside its argument
 * `whole`. The description is copied and freed first, because rb_fail does not return. */
rb_code rb_wrong_part(rb_value part, rb_value whole, rb_place place) {
  enum { LONGEST_PART = 40 };
  char *description = rb_describe(part, true, LONGEST_PART);
  char text[LONGEST_PART + sizeof "..."];
  (void)snprintf(text, sizeof text, "%s", description);
  free(description);
  rb.place = place;
  rb_fail(RB_ERROR_GENERAL, rb_make_pair(whole, RB_NULL), "expected a pair, but found %s inside",
          text);
}

enum { DOTTED = -1, CIRCULAR = -2 };

/* The length of a proper list, or why it has none. A cycle is found by Brent's method: it must come
 * back to a landmark that is moved each time the count doubles. */
static inline int64_t proper_length(rb_value list) {
  int64_t count = 0, next_landmark = 64;
  rb_value landmark = RB_NULL;
  while (rb_is_pair(list)) {
    if (RB_UNLIKELY(list == landmark)) return CIRCULAR;
    if (RB_UNLIKELY(++count == next_landmark)) {
      landmark = list;
      next_landmark *= 2;
    }
    list = rb_cdr(list);
  }
  return list == RB_NULL ? count : DOTTED;
}

bool rb_is_list(rb_value value) { return proper_length(value) >= 0; }
bool rb_is_circular(rb_value value) { return proper_length(value) == CIRCULAR; }

rb_value rb_check_either_ends(rb_value a, rb_value b) {
  if (rb_is_circular(a) && rb_is_circular(b)) rb_fail_expected("a list that is not circular", a);
  return RB_UNSPECIFIED;
}

rb_value rb_length(rb_value list) {
  int64_t length = proper_length(list);
  if (length < 0) rb_fail_expected("a list", list);
  return RB_FIXNUM(length);
}

/* reverse and append must reject a circular list, but checking first would walk every list twice.
 * So they copy unchecked for as long as the nursery has room, which a circular list soon uses up.
 * Only the part that is left then is checked, before it is copied too. */

static inline bool has_room_for_pair(rb_value rest) {
  return rb_is_pair(rest) && RB_LIKELY(rb_hp < rb.heap_limit);
}

static void check_rest(rb_value rest, rb_value list) {
  if (RB_UNLIKELY(rest != RB_NULL) && !rb_is_list(rest)) rb_fail_expected("a list", list);
}

rb_value rb_reverse(rb_value list) {
  rb_value reversed = RB_NULL, rest = list;
  for (; has_room_for_pair(rest); rest = rb_cdr(rest)) reversed = rb_cons(rb_car(rest), reversed);
  check_rest(rest, list);
  for (; rest != RB_NULL; rest = rb_cdr(rest)) reversed = rb_make_pair(rb_car(rest), reversed);
  return reversed;
}

/* Copies `list` from front to back. Each new pair starts with `tail` for its cdr, and `link`
 * points at that cdr, where the next pair will be stored. */
rb_value rb_append(rb_value list, rb_value tail) {
  rb_value result = tail, rest = list;
  rb_value *link = &result;
  for (; has_room_for_pair(rest); rest = rb_cdr(rest))
    link = RB_WORDS(*link = rb_cons(rb_car(rest), tail), RB_TAG_PAIR) + 1;
  check_rest(rest, list);
  for (; rest != RB_NULL; rest = rb_cdr(rest))
    link = RB_WORDS(*link = rb_make_pair(rb_car(rest), tail), RB_TAG_PAIR) + 1;
  return result;
}
