/* The general case of (modulo (+ (* a b) c) m), for the pass `modular`. */
#include "tower.h"

/* Returns false unless the value is an exact integer from 0 to 2^64 - 1. */
static bool to_word(rb_value value, uint64_t *word) {
  if (!rb_is_exact_integer(value)) return false;
  mp_limb_t spare;
  rb_limbs parts = rb_limbs_of(value, &spare);
  *word = parts.limbs[0];
  return parts.count == 1 && !parts.is_negative;
}

static rb_value from_word(uint64_t word) {
  if (word <= RB_FIXNUM_MAX) return RB_FIXNUM(word);
  mp_limb_t *limbs = rb_start_bignum(1);
  limbs[0] = word;
  return rb_finish_bignum(limbs, 1, false);
}

static bool is_two_to_the_64(rb_value value) {
  if (!rb_is_bignum(value)) return false;
  rb_limbs parts = rb_limbs_of(value, &(mp_limb_t){0});
  return parts.count == 2 && !parts.is_negative && parts.limbs[0] == 0 && parts.limbs[1] == 1;
}

/* Generators and hashes keep to 64 bits, and then the product and the sum fit in 128. */
rb_value rb_fused_slow(rb_slow_path *divide, rb_value a, rb_value b, rb_value c, rb_value m,
                       rb_place place) {
  rb.place = place;
  uint64_t x, y, z, divisor;
  if (to_word(a, &x) && to_word(b, &y) && to_word(c, &z)) {
    if (is_two_to_the_64(m)) return from_word(x * y + z);
    if (to_word(m, &divisor) && divisor != 0) {
      __extension__ unsigned __int128 whole = (unsigned __int128)x * y + z;
      mp_limb_t limbs[] = {(mp_limb_t)whole, (mp_limb_t)(whole >> 64)};
      bool is_power_of_two = (divisor & (divisor - 1)) == 0;
      return from_word(is_power_of_two ? limbs[0] & (divisor - 1) : mpn_mod_1(limbs, 2, divisor));
    }
  }
  return divide(rb_add_slow(rb_multiply_slow(a, b), c), m);
}
