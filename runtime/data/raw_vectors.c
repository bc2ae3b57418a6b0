/* The operations of vectors.c, for raw vectors. Each fails exactly as its counterpart does. */
#include <string.h>

#include "rebound/data.h"
#include "rebound/raw_vector.h"
#include "runtime/text/range.h"

static rb_value allocate(size_t length) {
  rb_value *words = rb_allocate_raw(1 + length);
  words[0] = RB_HEADER(RB_KIND_RAW_VECTOR, length);
  return RB_TAGGED(words, RB_TAG_OBJECT);
}

rb_value rb_raw_vector_fill(rb_value vector, double fill, rb_value start, rb_value end) {
  size_t count = range_of(vector, start, end).count;
  double *elements = rb_raw_element(vector, start);
  for (size_t i = 0; i < count; i++) elements[i] = fill;
  return RB_UNSPECIFIED;
}

rb_value rb_raw_make_vector(rb_value length, double fill) {
  rb_value vector = allocate((size_t)rb_fixnum_value(length));
  rb_raw_vector_fill(vector, fill, RB_FIXNUM(0), length);
  return vector;
}

rb_value rb_raw_list_to_vector(rb_value list) {
  rb_value vector = allocate((size_t)rb_fixnum_value(rb_length(list)));
  for (double *element = rb_raw_element(vector, 0); list != RB_NULL; list = rb_cdr(list))
    *element++ = rb_flonum_value(rb_car(list));
  return vector;
}

rb_value rb_raw_vector_to_list(rb_value vector, rb_value start, rb_value end) {
  size_t count = range_of(vector, start, end).count;
  rb_check_list_room(RB_FIXNUM(count));
  rb_value list = RB_NULL;
  for (size_t i = count; i > 0; i--)
    list = rb_make_pair(rb_make_flonum(rb_raw_element(vector, start)[i - 1]), list);
  return list;
}

rb_value rb_raw_vector_copy(rb_value vector, rb_value start, rb_value end) {
  size_t count = range_of(vector, start, end).count;
  rb_value copy = allocate(count);
  memcpy(rb_raw_element(copy, 0), rb_raw_element(vector, start), count * sizeof(double));
  return copy;
}

rb_value rb_raw_vector_move(rb_value to, rb_value at, rb_value from, rb_value start, rb_value end) {
  size_t count = range_of(from, start, end).count;
  checked_destination("vector", rb_object_length(to), at, count);
  memmove(rb_raw_element(to, at), rb_raw_element(from, start), count * sizeof(double));
  return RB_UNSPECIFIED;
}
