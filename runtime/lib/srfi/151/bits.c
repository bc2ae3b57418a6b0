/* Looking at some bits of a large integer, in a time that does not depend on the rest of it. */
#include "runtime/number/tower.h"

static mpz_srcptr checked_view(rb_value integer, rb_view *view) {
  if (!rb_is_exact_integer(integer)) rb_fail_expected("an exact integer", integer);
  return rb_view_integer(integer, view);
}

bool rb_is_bit_set(rb_value index, rb_value integer) {
  rb_view view;
  return mpz_tstbit(checked_view(integer, &view), (mp_bitcnt_t)rb_fixnum_value(index));
}

/* The integer must not be zero. */
rb_value rb_first_set_bit(rb_value integer) {
  rb_view view;
  return RB_FIXNUM(mpz_scan1(checked_view(integer, &view), 0));
}

static size_t limb_within(size_t limb, mpz_srcptr integer) {
  return limb < mpz_size(integer) ? limb : mpz_size(integer);
}

/* An integer whose low bits are those of `integer` from `start` up to `end`. Its other bits may be
 * anything. It is made from just the limbs that hold the field.
 *
 * The limbs are those of the magnitude. In two's complement a negative integer has their negation,
 * less a borrow of one if any lower limb is not zero. */
rb_value rb_bits_from(rb_value integer, rb_value start, rb_value end) {
  rb_view view;
  mpz_srcptr whole = checked_view(integer, &view);
  size_t first = limb_within((size_t)rb_fixnum_value(start) / GMP_NUMB_BITS, whole);
  size_t last = limb_within((size_t)rb_fixnum_value(end) / GMP_NUMB_BITS + 1, whole);
  mpz_t limbs;
  mpz_ptr bits = rb_scratch_integer();
  mpz_set(bits, mpz_roinit_n(limbs, mpz_limbs_read(whole) + first, (mp_size_t)(last - first)));
  if (mpz_sgn(whole) < 0) {
    mpz_neg(bits, bits);
    mpz_sub_ui(bits, bits, mpz_scan1(whole, 0) < first * GMP_NUMB_BITS);
  }
  mpz_fdiv_q_2exp(bits, bits, (size_t)rb_fixnum_value(start) - first * GMP_NUMB_BITS);
  return rb_take_scratch_integer();
}
