/* Arithmetic on exact integers of any size.
 *
 * Sums and products are computed straight into a new object. For a bignum of a few limbs, the
 * detour through a GMP variable would cost more than the arithmetic.
 *
 * The mpn functions check nothing. Each operand must have a limb, the longer must come first, and a
 * product must not overlap an operand.
 */
#include "tower.h"

#include <stdlib.h>

static rb_value add_magnitudes(rb_limbs longer, rb_limbs shorter) {
  mp_limb_t *sum = rb_start_bignum(longer.count + 1);
  sum[longer.count] = mpn_add(sum, longer.limbs, longer.count, shorter.limbs, shorter.count);
  return rb_finish_bignum(sum, longer.count + 1, longer.is_negative);
}

static rb_value subtract_magnitudes(rb_limbs larger, rb_limbs smaller) {
  mp_limb_t *difference = rb_start_bignum(larger.count);
  mpn_sub(difference, larger.limbs, larger.count, smaller.limbs, smaller.count);
  return rb_finish_bignum(difference, larger.count, larger.is_negative);
}

/* Adds two integers given by sign and magnitude. If the signs differ, the smaller magnitude is
 * taken from the larger, whose sign the result has. */
static rb_value add_limbs(rb_limbs a, rb_limbs b) {
  if (a.is_negative == b.is_negative)
    return a.count >= b.count ? add_magnitudes(a, b) : add_magnitudes(b, a);
  bool a_is_larger =
      a.count != b.count ? a.count > b.count : mpn_cmp(a.limbs, b.limbs, a.count) > 0;
  return a_is_larger ? subtract_magnitudes(a, b) : subtract_magnitudes(b, a);
}

rb_value rb_integer_add(rb_value a, rb_value b) {
  if (rb_are_fixnums(a, b)) return rb_make_integer(rb_fixnum_value(a) + rb_fixnum_value(b));
  mp_limb_t spare[2];
  return add_limbs(rb_limbs_of(a, &spare[0]), rb_limbs_of(b, &spare[1]));
}

rb_value rb_integer_subtract(rb_value a, rb_value b) {
  if (rb_are_fixnums(a, b)) return rb_make_integer(rb_fixnum_value(a) - rb_fixnum_value(b));
  mp_limb_t spare[2];
  rb_limbs negated = rb_limbs_of(b, &spare[1]);
  negated.is_negative = !negated.is_negative;
  return add_limbs(rb_limbs_of(a, &spare[0]), negated);
}

static rb_value multiply_limbs(rb_limbs longer, rb_limbs shorter) {
  mp_size_t count = longer.count + shorter.count;
  mp_limb_t *product = rb_start_bignum(count);
  if (shorter.count == 1) {
    product[longer.count] = mpn_mul_1(product, longer.limbs, longer.count, shorter.limbs[0]);
  } else if (longer.limbs == shorter.limbs) {
    mpn_sqr(product, longer.limbs, longer.count);
  } else {
    mpn_mul(product, longer.limbs, longer.count, shorter.limbs, shorter.count);
  }
  return rb_finish_bignum(product, count, longer.is_negative != shorter.is_negative);
}

rb_value rb_integer_multiply(rb_value a, rb_value b) {
  int64_t product;
  if (rb_are_fixnums(a, b) && rb_try_multiply(rb_fixnum_value(a), rb_fixnum_value(b), &product))
    return rb_make_integer(product);
  mp_limb_t spare[2];
  rb_limbs first = rb_limbs_of(a, &spare[0]), second = rb_limbs_of(b, &spare[1]);
  return first.count >= second.count ? multiply_limbs(first, second)
                                     : multiply_limbs(second, first);
}

rb_value rb_integer_quotient(rb_value a, rb_value b) {
  if (!rb_are_fixnums(a, b)) return rb_apply_gmp(mpz_tdiv_q, a, b);
  return rb_make_integer(rb_fixnum_value(a) / rb_fixnum_value(b));
}

rb_value rb_integer_remainder(rb_value a, rb_value b) {
  if (!rb_is_fixnum(b)) return rb_apply_gmp(mpz_tdiv_r, a, b);
  if (rb_is_fixnum(a)) return RB_FIXNUM(rb_fixnum_value(a) % rb_fixnum_value(b));
  mp_limb_t spare;
  rb_limbs dividend = rb_limbs_of(a, &spare);
  mp_limb_t rest = mpn_mod_1(dividend.limbs, dividend.count, (mp_limb_t)labs(rb_fixnum_value(b)));
  return RB_FIXNUM(dividend.is_negative ? -rest : rest);
}

/* Whether truncating division gave one more than flooring division would, given its remainder.
 * That happens when the true quotient is negative and not whole: -7 / 2 truncates to -3 and
 * leaves -1, whose sign is not the divisor's. */
static bool was_rounded_up(rb_value rest, rb_value divisor) {
  return rest != RB_ZERO && rb_exact_is_negative(rest) != rb_exact_is_negative(divisor);
}

rb_value rb_integer_floor_quotient(rb_value a, rb_value b) {
  if (!rb_are_fixnums(a, b)) return rb_apply_gmp(mpz_fdiv_q, a, b);
  int64_t dividend = rb_fixnum_value(a), divisor = rb_fixnum_value(b);
  return rb_make_integer(dividend / divisor - was_rounded_up(RB_FIXNUM(dividend % divisor), b));
}

rb_value rb_integer_modulo(rb_value a, rb_value b) {
  rb_value rest = rb_integer_remainder(a, b);
  return was_rounded_up(rest, b) ? rb_integer_add(rest, b) : rest;
}

rb_value rb_integer_gcd(rb_value a, rb_value b) {
  if (!rb_are_fixnums(a, b)) return rb_apply_gmp(mpz_gcd, a, b);
  uint64_t first = (uint64_t)labs(rb_fixnum_value(a)), second = (uint64_t)labs(rb_fixnum_value(b));
  return rb_make_integer((int64_t)rb_word_gcd(first, second));
}

rb_value rb_integer_lcm(rb_value a, rb_value b) {
  if (a == RB_ZERO || b == RB_ZERO) return RB_ZERO;
  rb_value multiple = rb_integer_multiply(a, rb_integer_quotient(b, rb_integer_gcd(a, b)));
  return rb_exact_is_negative(multiple) ? rb_integer_subtract(RB_ZERO, multiple) : multiple;
}

bool rb_integer_is_even(rb_value integer) {
  mp_limb_t spare;
  return rb_limbs_of(integer, &spare).limbs[0] % 2 == 0;
}

long rb_integer_bits(rb_value integer) {
  if (integer == RB_ZERO) return 0;
  mp_limb_t spare;
  rb_limbs parts = rb_limbs_of(integer, &spare);
  return parts.count * GMP_NUMB_BITS - __builtin_clzl(parts.limbs[parts.count - 1]);
}
