/* Integer division and divisibility, for exact and inexact integers.
 *
 * An inexact integer takes part by its exact value, and only the result is rounded.
 */
#include "wide.h"

#include <math.h>

typedef rb_value integer_operation(rb_value, rb_value);

static void check_integer(rb_value value) {
  if (!rb_is_integer(value)) rb_fail_expected("an integer", value);
}

static rb_value exact_integer(rb_value value) {
  check_integer(value);
  return rb_exact_slow(value, 0);
}

static rb_value apply(integer_operation *operation, rb_value a, rb_value b) {
  if (rb_is_exact_integer(a) && rb_is_exact_integer(b)) return operation(a, b);
  rb_value first = exact_integer(a), second = exact_integer(b);
  return rb_make_flonum(rb_to_double(operation(first, second)));
}

RB_GENERAL_CASE rb_value divide(integer_operation *operation, rb_value a, rb_value b) {
  if (b == RB_ZERO || (rb_is_flonum(b) && rb_flonum_value(b) == 0)) rb_fail_division_by_zero();
  return apply(operation, a, b);
}

typedef struct {
  rb_wide quotient, remainder;
} division;

/* Divides two limbs by one that is greater than `high`, so that the quotient is one limb. C's own
 * division of wide integers calls a helper that not every C compiler links. */
RB_INLINE division divide_limbs(uint64_t high, uint64_t low, uint64_t divisor) {
#ifdef __x86_64__
  __asm__("divq %2" : "+a"(low), "+d"(high) : "r"(divisor) : "cc");
  return (division){low, high};
#else
  mp_limb_t limbs[] = {low, high}, rest = mpn_divrem_1(limbs, 0, limbs, 2, divisor);
  return (division){limbs[0], rest};
#endif
}

/* Divides wide integers, if the divisor is one limb or is 2^64. Otherwise it returns false. Neither
 * is negative, so truncating and flooring come to the same. */
RB_INLINE bool divide_wides(rb_value a, rb_value b, division *result) {
  rb_wide x, y;
  if (!rb_to_wides(a, b, &x, &y)) return false;
  uint64_t high = rb_high_limb(x), low = (uint64_t)x, divisor = (uint64_t)y;
  if (y == rb_join_limbs(1, 0)) {
    *result = (division){high, low};
    return true;
  }
  if (y == 0 || rb_high_limb(y) != 0) return false;
  uint64_t high_quotient = high < divisor ? 0 : high / divisor;
  *result = divide_limbs(high - high_quotient * divisor, low, divisor);
  result->quotient += rb_join_limbs(high_quotient, 0);
  return true;
}

RB_INLINE rb_value quotient_by(integer_operation *general, rb_value a, rb_value b) {
  division result;
  return divide_wides(a, b, &result) ? rb_from_wide(result.quotient) : divide(general, a, b);
}

RB_INLINE rb_value remainder_by(integer_operation *general, rb_value a, rb_value b) {
  division result;
  return divide_wides(a, b, &result) ? rb_from_wide(result.remainder) : divide(general, a, b);
}

rb_value rb_quotient_slow(rb_value a, rb_value b) { return quotient_by(rb_integer_quotient, a, b); }
rb_value rb_floor_quotient(rb_value a, rb_value b) {
  return quotient_by(rb_integer_floor_quotient, a, b);
}
rb_value rb_remainder_slow(rb_value a, rb_value b) {
  return remainder_by(rb_integer_remainder, a, b);
}
rb_value rb_modulo_slow(rb_value a, rb_value b) { return remainder_by(rb_integer_modulo, a, b); }

rb_value rb_gcd(rb_value a, rb_value b) {
  return rb_are_fixnums(a, b) ? rb_integer_gcd(a, b) : apply(rb_integer_gcd, a, b);
}

rb_value rb_lcm(rb_value a, rb_value b) { return apply(rb_integer_lcm, a, b); }

rb_value rb_is_even_slow(rb_value a, rb_value unused) {
  (void)unused;
  check_integer(a);
  return RB_BOOLEAN(rb_is_flonum(a) ? fmod(rb_flonum_value(a), 2) == 0 : rb_integer_is_even(a));
}
