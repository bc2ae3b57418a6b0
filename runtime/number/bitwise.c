/* Bitwise operations on exact integers of any size, with the meanings of SRFI 151.
 *
 * A bignum holds a sign and a magnitude, but GMP makes it behave as two's complement.
 */
#include "wide.h"

static void check_exact_integer(rb_value value) {
  if (!rb_is_exact_integer(value)) rb_fail_expected("an exact integer", value);
}

RB_GENERAL_CASE rb_value combine(rb_gmp_operation *operation, rb_value a, rb_value b) {
  check_exact_integer(a);
  check_exact_integer(b);
  return rb_apply_gmp(operation, a, b);
}

rb_value rb_bitwise_and_slow(rb_value a, rb_value b) {
  rb_wide x, y;
  return rb_to_wides(a, b, &x, &y) ? rb_from_wide(x & y) : combine(mpz_and, a, b);
}

rb_value rb_bitwise_ior_slow(rb_value a, rb_value b) {
  rb_wide x, y;
  return rb_to_wides(a, b, &x, &y) ? rb_from_wide(x | y) : combine(mpz_ior, a, b);
}

rb_value rb_bitwise_xor_slow(rb_value a, rb_value b) {
  rb_wide x, y;
  return rb_to_wides(a, b, &x, &y) ? rb_from_wide(x ^ y) : combine(mpz_xor, a, b);
}

RB_GENERAL_CASE rb_value shift(rb_value a, rb_value count) {
  check_exact_integer(a);
  check_exact_integer(count);
  double left = rb_to_double(count), bits = (double)rb_integer_bits(a) + left;
  if (a == RB_ZERO || bits <= 0) return rb_exact_is_negative(a) ? RB_FIXNUM(-1) : RB_ZERO;
  rb_check_integer_size(bits);
  if (left >= 0) {
    mpz_mul_2exp(rb_scratch_integer(), RB_MPZ(a), (mp_bitcnt_t)left);
  } else {
    mpz_fdiv_q_2exp(rb_scratch_integer(), RB_MPZ(a), (mp_bitcnt_t)-left);
  }
  return rb_take_scratch_integer();
}

rb_value rb_arithmetic_shift_slow(rb_value a, rb_value count) {
  rb_wide x;
  int64_t left = rb_fixnum_value(count);
  if (rb_is_fixnum(count) && rb_to_wide(a, &x)) {
    if (left <= 0 && left > -RB_WIDE_BITS) return rb_from_wide(x >> -left);
    if (left > 0 && left <= GMP_NUMB_BITS && rb_high_limb(x) == 0) return rb_from_wide(x << left);
  }
  return shift(a, count);
}

/* The integer itself, or its complement if it is negative. */
static mpz_srcptr bits_unlike_sign(rb_value integer, rb_view *view) {
  check_exact_integer(integer);
  mpz_srcptr bits = rb_view_integer(integer, view);
  if (mpz_sgn(bits) >= 0) return bits;
  mpz_com(rb_scratch_integer(), bits);
  return rb_scratch_integer();
}

rb_value rb_bit_count_slow(rb_value a, rb_value unused) {
  (void)unused;
  rb_view view;
  return RB_FIXNUM(mpz_popcount(bits_unlike_sign(a, &view)));
}

rb_value rb_integer_length_slow(rb_value a, rb_value unused) {
  (void)unused;
  rb_view view;
  mpz_srcptr bits = bits_unlike_sign(a, &view);
  return RB_FIXNUM(mpz_sgn(bits) == 0 ? 0 : mpz_sizeinbase(bits, 2));
}
