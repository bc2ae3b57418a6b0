/* Generic + - * and /: each finds the level of its operands and computes there.
 *
 * An inexact operand always gives an inexact result, even in (* 0 1.5). So the compiler can know
 * the type of a result from the types of the operands.
 */
#include "wide.h"

#include <math.h>

RB_GENERAL_CASE rb_value add(rb_value a, rb_value b) {
  switch (rb_common_level(a, b)) {
  case RB_LEVEL_INTEGER: return rb_integer_add(a, b);
  case RB_LEVEL_RATIONAL: return rb_rational_add(a, b);
  case RB_LEVEL_FLONUM: return rb_make_flonum(rb_to_double(a) + rb_to_double(b));
  case RB_LEVEL_COMPLEX: return rb_complex_add(a, b);
  }
  __builtin_unreachable();
}

RB_GENERAL_CASE rb_value subtract(rb_value a, rb_value b) {
  switch (rb_common_level(a, b)) {
  case RB_LEVEL_INTEGER: return rb_integer_subtract(a, b);
  case RB_LEVEL_RATIONAL: return rb_rational_subtract(a, b);
  case RB_LEVEL_FLONUM: return rb_make_flonum(rb_to_double(a) - rb_to_double(b));
  case RB_LEVEL_COMPLEX: return rb_complex_subtract(a, b);
  }
  __builtin_unreachable();
}

RB_GENERAL_CASE rb_value multiply(rb_value a, rb_value b) {
  switch (rb_common_level(a, b)) {
  case RB_LEVEL_INTEGER: return rb_integer_multiply(a, b);
  case RB_LEVEL_RATIONAL: return rb_rational_multiply(a, b);
  case RB_LEVEL_FLONUM: return rb_make_flonum(rb_to_double(a) * rb_to_double(b));
  case RB_LEVEL_COMPLEX: return rb_complex_multiply(a, b);
  }
  __builtin_unreachable();
}

RB_GENERAL_CASE rb_value divide(rb_value a, rb_value b) {
  rb_level level = rb_common_level(a, b);
  if (b == RB_ZERO) rb_fail_division_by_zero();
  switch (level) {
  case RB_LEVEL_INTEGER:
  case RB_LEVEL_RATIONAL: return rb_rational_divide(a, b);
  case RB_LEVEL_FLONUM: return rb_make_flonum(rb_to_double(a) / rb_to_double(b));
  case RB_LEVEL_COMPLEX: return rb_complex_divide(a, b);
  }
  __builtin_unreachable();
}

/* The quick cases are two flonums, two wide integers, and an inexact complex number with another or
 * with a real. A real has no imaginary part, not even 0.0 (complex.c says why). A plain number is
 * one with no bignum, ratio or boxed flonum in it. */

RB_INLINE bool is_plain_real(rb_value value) {
  return rb_is_self_tagged(value) || rb_is_fixnum(value);
}

RB_INLINE double real_value(rb_value plain) {
  return rb_is_fixnum(plain) ? (double)rb_fixnum_value(plain) : rb_self_tagged_value(plain);
}

RB_INLINE double complex complex_value(rb_value plain) {
  const rb_value *parts = rb_slots(plain);
  return rb_complex(rb_self_tagged_value(parts[0]), rb_self_tagged_value(parts[1]));
}

RB_INLINE rb_value add_real(double complex z, double real) {
  return rb_complex_from_doubles(creal(z) + real, cimag(z));
}

RB_INLINE rb_value multiply_by_real(double complex z, double real) {
  return rb_complex_from_doubles(creal(z) * real, cimag(z) * real);
}

rb_value rb_add_slow(rb_value a, rb_value b) {
  if (rb_are_self_tagged(a, b))
    return rb_make_flonum(rb_self_tagged_value(a) + rb_self_tagged_value(b));
  if (rb_is_plain_complex(a) && rb_is_plain_complex(b))
    return rb_make_inexact_complex(complex_value(a) + complex_value(b));
  rb_wide x, y;
  if (rb_to_wides(a, b, &x, &y) && x + y >= x) return rb_from_wide(x + y);
  if (rb_is_plain_complex(a) && is_plain_real(b)) return add_real(complex_value(a), real_value(b));
  if (rb_is_plain_complex(b) && is_plain_real(a)) return add_real(complex_value(b), real_value(a));
  return add(a, b);
}

rb_value rb_subtract_slow(rb_value a, rb_value b) {
  if (rb_are_self_tagged(a, b))
    return rb_make_flonum(rb_self_tagged_value(a) - rb_self_tagged_value(b));
  if (rb_is_plain_complex(a) && rb_is_plain_complex(b))
    return rb_make_inexact_complex(complex_value(a) - complex_value(b));
  rb_wide x, y;
  if (rb_to_wides(a, b, &x, &y) && x >= y) return rb_from_wide(x - y);
  if (rb_is_plain_complex(a) && is_plain_real(b)) return add_real(complex_value(a), -real_value(b));
  if (rb_is_plain_complex(b) && is_plain_real(a)) return add_real(-complex_value(b), real_value(a));
  return subtract(a, b);
}

rb_value rb_multiply_slow(rb_value a, rb_value b) {
  if (rb_are_self_tagged(a, b))
    return rb_make_flonum(rb_self_tagged_value(a) * rb_self_tagged_value(b));
  if (rb_is_plain_complex(a) && rb_is_plain_complex(b))
    return rb_multiply_inexact_complex(complex_value(a), complex_value(b));
  rb_wide x, y;
  if (rb_to_wides(a, b, &x, &y) && rb_high_limb(x | y) == 0)
    return rb_from_wide((rb_wide)(uint64_t)x * (uint64_t)y);
  if (rb_is_plain_complex(a) && is_plain_real(b))
    return multiply_by_real(complex_value(a), real_value(b));
  if (rb_is_plain_complex(b) && is_plain_real(a))
    return multiply_by_real(complex_value(b), real_value(a));
  return multiply(a, b);
}

rb_value rb_divide_slow(rb_value a, rb_value b) {
  if (rb_are_self_tagged(a, b))
    return rb_make_flonum(rb_self_tagged_value(a) / rb_self_tagged_value(b));
  if (rb_are_fixnums(a, b) && b != RB_ZERO) return rb_rational_divide(a, b);
  if (rb_is_plain_complex(a) && rb_is_plain_complex(b))
    return rb_divide_inexact_complex(complex_value(a), complex_value(b));
  if (rb_is_plain_complex(a) && is_plain_real(b) && b != RB_ZERO)
    return rb_divide_inexact_complex(complex_value(a), rb_complex(real_value(b), 0));
  return divide(a, b);
}

/* Not a subtraction from zero, which would give 0.0 for 0.0 in place of -0.0. */
rb_value rb_negate_slow(rb_value a, rb_value unused) {
  switch (rb_level_of(a)) {
  case RB_LEVEL_INTEGER: return rb_integer_subtract(RB_ZERO, a);
  case RB_LEVEL_RATIONAL:
    return rb_make_rational(rb_negate_slow(rb_exact_numerator(a), unused), rb_exact_denominator(a));
  case RB_LEVEL_FLONUM: return rb_make_flonum(-rb_flonum_value(a));
  case RB_LEVEL_COMPLEX:
    return rb_make_rectangular(rb_negate_slow(rb_real_part(a), unused),
                               rb_negate_slow(rb_imaginary_part(a), unused));
  }
  __builtin_unreachable();
}

rb_value rb_abs_slow(rb_value a, rb_value unused) {
  if (rb_is_flonum(a)) return rb_make_flonum(fabs(rb_flonum_value(a)));
  rb_check_real(a);
  return rb_exact_is_negative(a) ? rb_negate_slow(a, unused) : a;
}
