/* Operations on flonums as C doubles, for the optimizer and for SRFI 144.
 *
 * They have the property DOUBLES, so the compiler checks and unpacks their operands.
 */
#ifndef REBOUND_NUMBER_FLONUM_H
#define REBOUND_NUMBER_FLONUM_H

#include "rebound/number/representation.h"

/* Functions of the C library, none of whose headers emitted C includes. Those that are not exact go
 * by other names, or the C compiler would work out (sin 1.5) itself, and might round differently.
 */
#ifdef RB_GNU_C
#define RB_MATH(name) __builtin_##name
#else
double fabs(double), sqrt(double), floor(double), ceil(double), trunc(double), rint(double);
#define RB_MATH(name) name
#endif
#define RB_FABS RB_MATH(fabs)
#define RB_SQRT RB_MATH(sqrt)
#define RB_FROM_C(name, ...) double rb_c_##name(__VA_ARGS__) __asm__(#name) __attribute__((const))

RB_FROM_C(exp, double);
RB_FROM_C(log, double);
RB_FROM_C(sin, double);
RB_FROM_C(cos, double);
RB_FROM_C(tan, double);
RB_FROM_C(atan, double);
RB_FROM_C(atan2, double, double);

RB_INLINE double rb_flonum_add(double a, double b) { return a + b; }
RB_INLINE double rb_flonum_subtract(double a, double b) { return a - b; }
RB_INLINE double rb_flonum_multiply(double a, double b) { return a * b; }
RB_INLINE double rb_flonum_divide(double a, double b) { return a / b; }
RB_INLINE double rb_flonum_negate(double a) { return -a; }
RB_INLINE double rb_flonum_abs(double a) { return RB_FABS(a); }
RB_INLINE double rb_flonum_sqrt(double a) { return RB_SQRT(a); }
RB_INLINE double rb_flonum_exp(double a) { return rb_c_exp(a); }
RB_INLINE double rb_flonum_log(double a) { return rb_c_log(a); }
RB_INLINE double rb_flonum_sin(double a) { return rb_c_sin(a); }
RB_INLINE double rb_flonum_cos(double a) { return rb_c_cos(a); }
RB_INLINE double rb_flonum_tan(double a) { return rb_c_tan(a); }
RB_INLINE double rb_flonum_atan(double a) { return rb_c_atan(a); }
RB_INLINE double rb_flonum_atan2(double y, double x) { return rb_c_atan2(y, x); }
RB_INLINE double rb_flonum_floor(double a) { return RB_MATH(floor)(a); }
RB_INLINE double rb_flonum_ceiling(double a) { return RB_MATH(ceil)(a); }
RB_INLINE double rb_flonum_truncate(double a) { return RB_MATH(trunc)(a); }
RB_INLINE double rb_flonum_round(double a) { return RB_MATH(rint)(a); }

RB_INLINE bool rb_flonum_equal(double a, double b) { return a == b; }
RB_INLINE bool rb_flonum_less(double a, double b) { return a < b; }
RB_INLINE bool rb_flonum_greater(double a, double b) { return a > b; }
RB_INLINE bool rb_flonum_at_most(double a, double b) { return a <= b; }
RB_INLINE bool rb_flonum_at_least(double a, double b) { return a >= b; }
RB_INLINE bool rb_flonum_is_nan(double a) { return a != a; }

/* In min and max, a NaN wins. */
RB_INLINE double rb_flonum_minimum(double a, double b) {
  if (RB_UNLIKELY(rb_flonum_is_nan(b))) return b;
  return b < a ? b : a;
}

RB_INLINE double rb_flonum_maximum(double a, double b) {
  if (RB_UNLIKELY(rb_flonum_is_nan(b))) return b;
  return b > a ? b : a;
}

/* In flmin and flmax it loses, as in C's fmin and fmax, which would cost a call. */
RB_INLINE double rb_flonum_min(double a, double b) {
  if (RB_UNLIKELY(rb_flonum_is_nan(a))) return b;
  return b < a ? b : a;
}

RB_INLINE double rb_flonum_max(double a, double b) {
  if (RB_UNLIKELY(rb_flonum_is_nan(a))) return b;
  return b > a ? b : a;
}

RB_INLINE double rb_flonum_copy_sign(double a, double b) {
  const uint64_t sign = (uint64_t)1 << 63;
  rb_double_bits magnitude = {.real = a}, donor = {.real = b};
  return (rb_double_bits){.bits = (magnitude.bits & ~sign) | (donor.bits & sign)}.real;
}

/* Conversions. */

RB_INLINE double rb_flonum_itself(double a) { return a; }
RB_INLINE double rb_fixnum_to_flonum(rb_value a) { return (double)rb_fixnum_value(a); }

RB_INLINE bool rb_flonum_fits_fixnum(double a) {
  return RB_FABS(a) < 0x1p60 && (double)(int64_t)a == a;
}
RB_INLINE rb_value rb_flonum_to_fixnum(double a) { return RB_FIXNUM((int64_t)a); }

/* Whether it is a flonum, or a fixnum that a flonum can hold exactly. */
RB_INLINE bool rb_fits_flonum(rb_value a) {
  const rb_value most = RB_FIXNUM((int64_t)1 << 53);
  return rb_is_fixnum(a) ? a + most <= 2 * most : rb_is_flonum(a);
}
RB_INLINE double rb_fitting_to_flonum(rb_value a) {
  return rb_is_fixnum(a) ? rb_fixnum_to_flonum(a) : rb_flonum_value(a);
}

#endif
