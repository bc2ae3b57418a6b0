/* expt. An exact base gives an exact result for an integer power, and for a fractional power if the
 * base is not negative and the root comes out even. The size of an exact result is checked first.
 */
#include "tower.h"

#include <math.h>

/* Square and multiply, for any kind of number. */
static rb_value repeated_product(rb_value base, unsigned long count) {
  if (count == 0) return rb_is_inexact(base) ? rb_make_flonum(1) : RB_ONE;
  if (count == 1) return base;
  rb_value half = repeated_product(base, count / 2);
  rb_value square = rb_multiply_slow(half, half);
  return count % 2 == 1 ? rb_multiply_slow(square, base) : square;
}

static double binary_logarithm(rb_value integer) {
  if (integer == RB_ZERO) return 0;
  long exponent;
  double fraction = mpz_get_d_2exp(&exponent, RB_MPZ(integer));
  return (double)exponent + log2(fabs(fraction));
}

static void check_power_size(rb_value integer, unsigned long count) {
  rb_check_integer_size(binary_logarithm(integer) * (double)count);
}

/* An exact integer to the power `count`. A result that fits a word is quicker without GMP. The
 * bases 0, 1 and -1 avoid GMP too: they pass the size check with any count, and GMP may reserve
 * memory in proportion to the count. */
static rb_value integer_power(rb_value base, unsigned long count) {
  long bits = rb_integer_bits(base);
  if (bits <= 1 || (double)bits * (double)count < GMP_NUMB_BITS)
    return repeated_product(base, count);
  check_power_size(base, count);
  mpz_pow_ui(rb_scratch_integer(), RB_MPZ(base), count);
  return rb_take_scratch_integer();
}

/* Puts the base over a common denominator, so that the products are of integers and the result
 * is reduced only once: (1/2+1/3i)^n is (3+2i)^n / 6^n. */
static rb_value exact_complex_power(rb_value base, unsigned long count) {
  rb_value below = rb_integer_lcm(rb_exact_denominator(rb_real_part(base)),
                                  rb_exact_denominator(rb_imaginary_part(base)));
  rb_value above = rb_multiply_slow(base, below);
  rb_check_integer_size(binary_logarithm(rb_squared_magnitude(above)) / 2 * (double)count);
  rb_value divisor = integer_power(below, count);
  return rb_divide_slow(repeated_product(above, count), divisor);
}

/* Turns a power that is not negative into a C integer with the same effect. A bignum power is
 * too large for any base but 0, 1, -1, +i and -i. Their powers repeat in fours, so 4 + power mod
 * 4 will do, where the 4 keeps a power of 0 from becoming 0^0. */
static unsigned long equivalent_count(rb_value base, rb_value power) {
  if (rb_is_fixnum(power)) return (unsigned long)rb_fixnum_value(power);
  bool is_unit = rb_are_fixnums(rb_real_part(base), rb_imaginary_part(base)) &&
                 rb_squared_magnitude(base) == RB_ONE;
  if (base != RB_ZERO && !is_unit) rb_check_integer_size(INFINITY);
  return 4 + (unsigned long)rb_fixnum_value(rb_integer_modulo(power, RB_FIXNUM(4)));
}

static rb_value exact_power(rb_value base, rb_value power) {
  if (rb_exact_is_negative(power))
    return exact_power(rb_divide_slow(RB_ONE, base), rb_negate_slow(power, 0));
  unsigned long count = equivalent_count(base, power);
  if (rb_is_nonreal(base)) return exact_complex_power(base, count);
  if (!rb_is_ratio(base)) return integer_power(base, count);
  check_power_size(rb_exact_denominator(base), count); /* before any time goes on the numerator */
  rb_value above = integer_power(rb_exact_numerator(base), count);
  return rb_make_rational(above, integer_power(rb_exact_denominator(base), count));
}

/* An exact base to the power of a ratio, or RB_FALSE if the result is not known to be exact.
 * (expt 8 2/3) takes the cube root of 8, which is exactly 2, and squares it. */
static rb_value exact_fractional_power(rb_value base, rb_value ratio) {
  if (rb_is_nonreal(base) || rb_exact_is_negative(base)) return RB_FALSE;
  /* Only 0 and 1 have exact roots of so high a degree, so one such degree is as good as another. */
  rb_value degree = rb_exact_denominator(ratio);
  if (rb_is_bignum(degree)) degree = RB_FIXNUM(RB_FIXNUM_MAX);
  rb_value root = rb_exact_root(base, (unsigned long)rb_fixnum_value(degree));
  return root == RB_FALSE ? RB_FALSE : exact_power(root, rb_exact_numerator(ratio));
}

/* Whether base^power is real. With real operands it is, but for a negative base to a fraction. */
static bool has_real_power(rb_value base, rb_value power) {
  if (rb_is_nonreal(base) || rb_is_nonreal(power)) return false;
  bool is_fractional = rb_is_rational(power) && !rb_is_integer(power);
  return !is_fractional || rb_is_less_slow(base, RB_ZERO) == RB_FALSE;
}

/* |base|^y, by (x * 2^e)^y = x^y * 2^(e * y). The whole part of e * y goes straight into the
 * result's exponent. If e is not zero, even the square of the base is beyond the range of
 * doubles, so y is clamped to keep e * y small. */
static double power_of_magnitude(rb_scaled base, double y) {
  double x = fabs(creal(base.fraction));
  if (base.exponent == 0 || isnan(y)) return pow(x, y);
  y = fmax(-2, fmin(y, 2));
  double whole, fraction = modf(y * (double)base.exponent, &whole);
  return scalbln(pow(x, y) * exp2(fraction), (long)whole);
}

/* The sign of the result is decided from the power as it was given. As a double, an odd power
 * beyond 2^53 would have been rounded to an even one. */
static double real_power(rb_value base, rb_value power) {
  rb_scaled scaled = rb_number_to_scaled(base);
  double y = rb_to_double(power);
  /* A tiny ratio must not round to zero, which would give 1 even for a zero or infinite base. */
  if (y == 0 && rb_is_ratio(power)) y = copysign(0x1p-1074, y);
  double size = power_of_magnitude(scaled, y);
  bool is_odd = rb_is_integer(power) && rb_is_even_slow(power, 0) == RB_FALSE;
  return is_odd ? copysign(size, creal(scaled.fraction)) : size;
}

static bool is_zero(rb_value number) { return rb_is_equal_number_slow(number, RB_ZERO) == RB_TRUE; }

/* Zero has no logarithm, so R7RS gives it rules of its own. */
static rb_value power_of_zero(rb_value zero, rb_value power) {
  if (is_zero(power)) return rb_make_flonum(1);
  if (rb_is_less_slow(RB_ZERO, rb_real_part(power)) == RB_FALSE) rb_fail_division_by_zero();
  return rb_is_exact(zero) && rb_is_exact(power) ? RB_ZERO : rb_make_flonum(0);
}

/* The general case: repeated multiplication for a fixnum power, and else e^(power * log base). */
static rb_value complex_power(rb_value base, rb_value power) {
  if (rb_is_fixnum(power)) {
    int64_t count = rb_fixnum_value(power);
    if (count >= 0) return repeated_product(base, (unsigned long)count);
    return repeated_product(rb_divide_slow(RB_ONE, base), (unsigned long)-count);
  }
  if (is_zero(base)) return power_of_zero(base, power);
  return rb_exp(rb_multiply_slow(power, rb_log(base)));
}

RB_GENERAL_CASE rb_value any_power(rb_value base, rb_value power) {
  if (rb_is_exact(base) && rb_is_exact_integer(power)) return exact_power(base, power);
  if (rb_is_exact(base) && rb_is_ratio(power)) {
    rb_value exact = exact_fractional_power(base, power);
    if (exact != RB_FALSE) return exact;
  }
  /* The optimizer makes this a product too, and pow might round it differently. */
  if (rb_is_flonum(base) && power == RB_FIXNUM(2)) return rb_multiply_slow(base, base);
  if (has_real_power(base, power)) return rb_make_flonum(real_power(base, power));
  return complex_power(base, power);
}

/* Square and multiply, in words. Returns false if a step overflows. */
static bool try_word_power(int64_t base, int64_t count, int64_t *result) {
  for (*result = 1;; count /= 2) {
    if (count % 2 == 1 && !rb_try_multiply(*result, base, result)) return false;
    if (count <= 1) return true;
    if (!rb_try_multiply(base, base, &base)) return false;
  }
}

/* The quick cases are a small exact result, the square of a flonum, and a positive flonum to the
 * power of a fixnum or a flonum. */
rb_value rb_expt(rb_value base, rb_value power) {
  int64_t word;
  if (rb_is_fixnum(base) && rb_is_count(power) &&
      try_word_power(rb_fixnum_value(base), rb_fixnum_value(power), &word))
    return rb_make_integer(word);
  if (rb_is_self_tagged(base)) {
    double x = rb_self_tagged_value(base);
    if (power == RB_FIXNUM(2) && !isnan(x)) return rb_make_flonum(x * x);
    if (x > 0 && (rb_is_fixnum(power) || rb_is_self_tagged(power)))
      return rb_make_flonum(pow(x, rb_to_double(power)));
  }
  return any_power(base, power);
}
