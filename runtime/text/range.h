/* The start and end arguments of primitives on vectors, strings and bytevectors, checked. */
#ifndef REBOUND_RANGE_H
#define REBOUND_RANGE_H

#include "rebound/failure.h"
#include "rebound/heap.h"

typedef struct {
  size_t start, count;
} range;

/* Fails unless start and end are fixnums with 0 <= start <= end <= length. The words are
 * compared unsigned, so a negative fixnum counts as too large. rb_check_range is called only to
 * raise the error. */
static inline range checked_range(rb_value start, rb_value end, size_t length) {
  if (!rb_is_fixnum(start | end) || start > end || end > RB_FIXNUM(length))
    rb_check_range(start, end, length);
  return (range){start >> RB_TAG_BITS, (end - start) >> RB_TAG_BITS};
}

static inline range range_of_vector(rb_value vector, rb_value start, rb_value end) {
  return checked_range(start, end, rb_vector_size(vector));
}

static inline range range_of(rb_value object, rb_value start, rb_value end) {
  return checked_range(start, end, rb_object_length(object));
}

/* For copying `count` elements into a `noun`, such as "string", that has the given length. Fails
 * unless they fit from the fixnum `at` onwards, and returns `at` as a C index. */
static inline size_t checked_destination(const char *noun, size_t length, rb_value at,
                                         size_t count) {
  size_t index = at >> RB_TAG_BITS;
  if (index > length || count > length - index)
    rb_fail(RB_ERROR_GENERAL, rb_make_pair(at, RB_NULL),
            "%zu %s not fit in a %s of length %zu at index", count,
            count == 1 ? "element does" : "elements do", noun, length);
  return index;
}

#endif
