/* Roots. The square root of an exact number is exact whenever it can be. */
#include "tower.h"

#include <math.h>

rb_value rb_integer_sqrt(rb_value integer) {
  if (rb_exact_is_negative(integer))
    rb_fail_expected("an exact integer that is not negative", integer);
  if (rb_is_fixnum(integer)) {
    /* Rounding can carry the estimate up to the next integer, but never down past one. */
    int64_t square = rb_fixnum_value(integer), root = (int64_t)sqrt((double)square);
    return RB_FIXNUM(root * root > square ? root - 1 : root);
  }
  mpz_sqrt(rb_scratch_integer(), RB_MPZ(integer));
  return rb_take_scratch_integer();
}

/* The root of an integer that is not negative, or RB_FALSE if it is not whole. A root of 2 or
 * more needs an integer of more than `degree` bits, which settles huge degrees at once. */
static rb_value exact_integer_root(rb_value integer, unsigned long degree) {
  if (integer == RB_ZERO || integer == RB_ONE) return integer;
  if (degree == 2 && rb_is_fixnum(integer)) {
    rb_value root = rb_integer_sqrt(integer);
    return rb_integer_multiply(root, root) == integer ? root : RB_FALSE;
  }
  if (degree >= (unsigned long)rb_integer_bits(integer)) return RB_FALSE;
  bool is_exact = mpz_root(rb_scratch_integer(), RB_MPZ(integer), degree);
  return is_exact ? rb_take_scratch_integer() : RB_FALSE;
}

rb_value rb_exact_root(rb_value exact, unsigned long degree) {
  rb_value above = exact_integer_root(rb_exact_numerator(exact), degree);
  if (above == RB_FALSE) return RB_FALSE;
  rb_value below = exact_integer_root(rb_exact_denominator(exact), degree);
  return below == RB_FALSE ? RB_FALSE : rb_make_rational(above, below);
}

/* If (x + yi)^2 = z, then x^2 is the mean of z's magnitude and its real part, and 2xy is its
 * imaginary part. */
static rb_value exact_complex_sqrt(rb_value number) {
  rb_value magnitude = rb_exact_root(rb_squared_magnitude(number), 2);
  if (magnitude == RB_FALSE) return RB_FALSE;
  rb_value sum = rb_rational_add(magnitude, rb_real_part(number));
  rb_value x = rb_exact_root(rb_rational_divide(sum, RB_FIXNUM(2)), 2);
  if (x == RB_FALSE) return RB_FALSE;
  rb_value y = rb_rational_divide(rb_imaginary_part(number), rb_rational_add(x, x));
  return rb_make_rectangular(x, y);
}

/* RB_FALSE if the root is not exact. */
static rb_value exact_sqrt(rb_value exact) {
  if (rb_is_nonreal(exact)) return exact_complex_sqrt(exact);
  if (!rb_exact_is_negative(exact)) return rb_exact_root(exact, 2);
  rb_value root = rb_exact_root(rb_negate_slow(exact, 0), 2);
  return root == RB_FALSE ? RB_FALSE : rb_make_rectangular(RB_ZERO, root);
}

/* The root of x * 2^e is sqrt(x) * 2^(e/2), which serves exact numbers beyond a double's range. */
static rb_value inexact_sqrt(rb_value number) {
  rb_scaled scaled = rb_number_to_scaled(number);
  long half = scaled.exponent / 2;
  if (!rb_is_nonreal(number) && !(creal(scaled.fraction) < 0))
    return rb_make_flonum(scalbln(sqrt(creal(scaled.fraction)), half));
  double complex root = csqrt(scaled.fraction);
  /* R7RS wants the upper root on the negative real axis, where C goes by the sign of the zero. */
  double imaginary = rb_is_inexact(number) && creal(root) == 0 ? fabs(cimag(root)) : cimag(root);
  return rb_make_inexact_complex(rb_complex(scalbln(creal(root), half), scalbln(imaginary, half)));
}

rb_value rb_sqrt_slow(rb_value a, rb_value unused) {
  (void)unused;
  if (rb_level_of(a) == RB_LEVEL_FLONUM && rb_flonum_value(a) >= 0)
    return rb_make_flonum(sqrt(rb_flonum_value(a)));
  rb_value root = rb_is_exact(a) ? exact_sqrt(a) : RB_FALSE;
  return root != RB_FALSE ? root : inexact_sqrt(a);
}
