/* Raw vectors: vectors whose elements are C doubles (primitives/specialized.def).
 *
 * The compiler makes one only where it can see everything that is done with the vector, and that
 * it only ever holds flonums. So nothing meets one but these primitives and the printer.
 */
#ifndef REBOUND_RAW_VECTOR_H
#define REBOUND_RAW_VECTOR_H

#include "rebound/object.h"

RB_INLINE bool rb_raw_is_vector(rb_value value) { return rb_has_kind(value, RB_KIND_RAW_VECTOR); }

/* A fixnum is eight times its value, which is also the offset of that element. */
RB_INLINE double *rb_raw_element(rb_value vector, rb_value index) {
  return (double *)((char *)rb_slots(vector) + index);
}

RB_INLINE rb_value rb_raw_vector_length(rb_value vector) {
  return RB_FIXNUM(rb_object_length(vector));
}

RB_INLINE double rb_raw_vector_ref(rb_value vector, rb_value index) {
  return *rb_raw_element(vector, index);
}

RB_INLINE rb_value rb_raw_vector_set(rb_value vector, rb_value index, double element) {
  *rb_raw_element(vector, index) = element;
  return RB_UNSPECIFIED;
}

rb_value rb_raw_make_vector(rb_value length, double fill);
rb_value rb_raw_list_to_vector(rb_value list);
rb_value rb_raw_vector_to_list(rb_value vector, rb_value start, rb_value end);
rb_value rb_raw_vector_copy(rb_value vector, rb_value start, rb_value end);
rb_value rb_raw_vector_move(rb_value to, rb_value at, rb_value from, rb_value start, rb_value end);
rb_value rb_raw_vector_fill(rb_value vector, double fill, rb_value start, rb_value end);

#endif
