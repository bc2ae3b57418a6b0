/* Exact integers from 0 to 2^128 - 1, which the machine can compute with in two registers.
 *
 * A 64-bit hash or random number generator makes bignums at every step, but never of more than two
 * limbs: a product of two words, which is then cut back to one. For those, the way to GMP and back
 * would cost several times the arithmetic. So each slow path first tries its operands as wide
 * integers, and leaves a negative or larger one to the general case.
 */
#ifndef REBOUND_WIDE_H
#define REBOUND_WIDE_H

#include "tower.h"

__extension__ typedef unsigned __int128 rb_wide;

enum { RB_WIDE_BITS = 128 };

RB_INLINE uint64_t rb_high_limb(rb_wide wide) { return (uint64_t)(wide >> GMP_NUMB_BITS); }
RB_INLINE rb_wide rb_join_limbs(uint64_t high, uint64_t low) {
  return (rb_wide)high << GMP_NUMB_BITS | low;
}

/* Returns false for any value that is not such an integer. */
RB_INLINE bool rb_to_wide(rb_value value, rb_wide *wide) {
  if (rb_is_fixnum(value)) {
    *wide = value >> RB_TAG_BITS;
    return (int64_t)value >= 0;
  }
  if (!rb_is_bignum(value)) return false;
  const rb_value signed_count = rb_slots(value)[0], *limbs = rb_slots(value) + 1;
  *wide = rb_join_limbs(signed_count == 2 ? limbs[1] : 0, limbs[0]);
  return signed_count <= 2;
}

RB_INLINE bool rb_to_wides(rb_value a, rb_value b, rb_wide *first, rb_wide *second) {
  return rb_to_wide(a, first) && rb_to_wide(b, second);
}

/* There is always room for two limbs, which saves a test that the processor cannot predict. */
RB_INLINE rb_value rb_from_wide(rb_wide wide) {
  if (wide <= RB_FIXNUM_MAX) return RB_FIXNUM((uint64_t)wide);
  size_t count = rb_high_limb(wide) ? 2 : 1;
  rb_value *object = rb_allocate_number(4, true);
  object[0] = RB_HEADER(RB_KIND_BIGNUM, 1 + count);
  object[1] = count;
  object[2] = (uint64_t)wide;
  object[3] = rb_high_limb(wide);
  return RB_TAGGED(object, RB_TAG_OBJECT);
}

#endif
