/* How numbers are told apart, and how a flonum is packed and unpacked.
 *
 * Each number has exactly one form: an integer that fits a fixnum is never a bignum, a double that
 * can tag itself is never boxed, and a complex number never has an exact zero imaginary part.
 */
#ifndef REBOUND_NUMBER_REPRESENTATION_H
#define REBOUND_NUMBER_REPRESENTATION_H

#include "rebound/machine.h"

RB_INLINE bool rb_are_fixnums(rb_value a, rb_value b) { return rb_is_fixnum(a | b); }
RB_INLINE bool rb_is_bignum(rb_value value) { return rb_has_kind(value, RB_KIND_BIGNUM); }
RB_INLINE bool rb_is_ratio(rb_value value) { return rb_has_kind(value, RB_KIND_RATIO); }
RB_INLINE bool rb_is_nonreal(rb_value value) { return rb_has_kind(value, RB_KIND_COMPLEX); }

RB_INLINE bool rb_is_flonum(rb_value value) {
  return RB_LIKELY(!rb_is_pointer(value)) ? value & 2 : rb_has_kind(value, RB_KIND_FLONUM);
}

RB_INLINE bool rb_is_exact_integer(rb_value value) {
  return rb_is_fixnum(value) || rb_is_bignum(value);
}

RB_INLINE bool rb_is_real(rb_value value) {
  return rb_is_fixnum(value) || rb_is_flonum(value) || rb_is_bignum(value) || rb_is_ratio(value);
}

RB_INLINE bool rb_is_number(rb_value value) { return rb_is_real(value) || rb_is_nonreal(value); }

RB_INLINE rb_value rb_real_part(rb_value number) {
  return rb_is_nonreal(number) ? rb_slots(number)[0] : number;
}

RB_INLINE rb_value rb_imaginary_part(rb_value number) {
  return rb_is_nonreal(number) ? rb_slots(number)[1] : RB_FIXNUM(0);
}

RB_INLINE bool rb_is_inexact(rb_value number) { return rb_is_flonum(rb_real_part(number)); }
RB_INLINE bool rb_is_exact(rb_value number) { return !rb_is_inexact(number); }

RB_INLINE double rb_boxed_flonum_value(rb_value flonum) {
  return (rb_double_bits){.bits = rb_slots(flonum)[0]}.real;
}

RB_INLINE double rb_flonum_value(rb_value flonum) {
  if (RB_LIKELY(!rb_is_pointer(flonum))) return rb_self_tagged_value(flonum);
  return rb_boxed_flonum_value(flonum);
}

rb_value rb_box_flonum(rb_value bits, rb_value unused);
rb_value rb_store_boxed_flonum(rb_value slot, rb_value bits);

/* A call of a slow path sets rb.place, the source position that an error reports. This passes
 * the current one along, because a primitive may make a flonum and fail afterwards. */
RB_INLINE rb_value rb_make_flonum(double real) {
  rb_value tagged = rb_self_tag(real);
  if (RB_LIKELY(rb_is_self_tagged(tagged))) return tagged;
  return rb_call_slow(rb_box_flonum, (rb_double_bits){.real = real}.bits, 0, rb.place);
}

rb_value rb_make_integer(int64_t integer);

#endif
