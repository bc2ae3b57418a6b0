/* Comparing and classifying numbers.
 *
 * A flonum is compared with an exact number by its exact value. Rounding the exact number instead
 * would make two different integers equal to one flonum, and = would not be transitive.
 * Comparisons take nothing from the Scheme heap, so they need no safe point.
 */
#include "tower.h"

#include <math.h>
#include <stdlib.h>

typedef enum { LESS, EQUAL, GREATER, UNORDERED } order;

static order order_of_sign(int64_t sign) { return sign < 0 ? LESS : sign > 0 ? GREATER : EQUAL; }

static order reversed(order forward) {
  return forward == LESS ? GREATER : forward == GREATER ? LESS : forward;
}

static order compare_doubles(double a, double b) {
  return a < b ? LESS : a > b ? GREATER : a == b ? EQUAL : UNORDERED;
}

/* Rounding the integer to a double can make it equal to `real`, but cannot carry it past. So
 * only a tie needs a closer look, and `real` is then a whole number that fits 64 bits. */
static order compare_fixnum_with_double(int64_t integer, double real) {
  order rounded = compare_doubles((double)integer, real);
  return rounded == EQUAL ? order_of_sign(integer - (int64_t)real) : rounded;
}

RB_GENERAL_CASE order compare_exact_with_double(rb_value exact, double real) {
  if (rb_is_fixnum(exact)) return compare_fixnum_with_double(rb_fixnum_value(exact), real);
  if (!isfinite(real)) return compare_doubles(0, real);
  mpq_set_d(rb_scratch_rational(), real);
  return order_of_sign(mpq_cmp(RB_MPQ(exact), rb_scratch_rational()));
}

/* The signed counts of limbs decide, unless they are the same. */
static order compare_bignums(rb_value a, rb_value b) {
  int64_t count = (int64_t)rb_slots(a)[0], other_count = (int64_t)rb_slots(b)[0];
  if (count != other_count) return order_of_sign(count - other_count);
  order of_magnitudes = order_of_sign(mpn_cmp(rb_slots(a) + 1, rb_slots(b) + 1, labs(count)));
  return count < 0 ? reversed(of_magnitudes) : of_magnitudes;
}

static order compare_exact(rb_value a, rb_value b) {
  if (rb_are_fixnums(a, b)) return order_of_sign(rb_fixnum_value(a) - rb_fixnum_value(b));
  if (rb_is_ratio(a) || rb_is_ratio(b)) return order_of_sign(rb_rational_compare(a, b));
  /* A bignum lies beyond every fixnum, on one side or the other. */
  if (rb_is_fixnum(a)) return rb_exact_is_negative(b) ? GREATER : LESS;
  if (rb_is_fixnum(b)) return rb_exact_is_negative(a) ? LESS : GREATER;
  return compare_bignums(a, b);
}

static order compare(rb_value a, rb_value b) {
  rb_check_real(a);
  rb_check_real(b);
  if (rb_is_flonum(a) && rb_is_flonum(b))
    return compare_doubles(rb_flonum_value(a), rb_flonum_value(b));
  if (rb_is_flonum(b)) return compare_exact_with_double(a, rb_flonum_value(b));
  if (rb_is_flonum(a)) return reversed(compare_exact_with_double(b, rb_flonum_value(a)));
  return compare_exact(a, b);
}

rb_value rb_is_equal_number_slow(rb_value a, rb_value b) {
  if (rb_are_self_tagged(a, b))
    return RB_BOOLEAN(rb_self_tagged_value(a) == rb_self_tagged_value(b));
  if (rb_common_level(a, b) != RB_LEVEL_COMPLEX) return RB_BOOLEAN(compare(a, b) == EQUAL);
  return RB_BOOLEAN(compare(rb_real_part(a), rb_real_part(b)) == EQUAL &&
                    compare(rb_imaginary_part(a), rb_imaginary_part(b)) == EQUAL);
}

rb_value rb_is_less_slow(rb_value a, rb_value b) {
  if (rb_are_self_tagged(a, b))
    return RB_BOOLEAN(rb_self_tagged_value(a) < rb_self_tagged_value(b));
  return RB_BOOLEAN(compare(a, b) == LESS);
}

rb_value rb_is_less_or_equal_slow(rb_value a, rb_value b) {
  if (rb_are_self_tagged(a, b))
    return RB_BOOLEAN(rb_self_tagged_value(a) <= rb_self_tagged_value(b));
  return RB_BOOLEAN(compare(a, b) <= EQUAL);
}

/* Does the work of min and max: the result is b if comparing a with b gives `losing`, and
 * otherwise a. If either is a NaN the result is a NaN, and if either is inexact so is the
 * result: (max 2 1.0) is 2.0. */
static rb_value extreme(rb_value a, rb_value b, order losing) {
  rb_check_real(a);
  rb_check_real(b);
  rb_value winner = rb_is_nan(b) || compare(a, b) == losing ? b : a;
  return rb_is_flonum(a) || rb_is_flonum(b) ? rb_make_flonum(rb_to_double(winner)) : winner;
}

rb_value rb_min(rb_value a, rb_value b) { return extreme(a, b, GREATER); }
rb_value rb_max(rb_value a, rb_value b) { return extreme(a, b, LESS); }

static bool doubles_eqv(double a, double b) {
  return (a == b && !signbit(a) == !signbit(b)) || (isnan(a) && isnan(b));
}

bool rb_numbers_eqv(rb_value a, rb_value b) {
  if (!rb_is_number(a) || !rb_is_number(b) || rb_level_of(a) != rb_level_of(b)) return false;
  if (rb_is_flonum(a)) return doubles_eqv(rb_flonum_value(a), rb_flonum_value(b));
  if (!rb_is_nonreal(a)) return compare_exact(a, b) == EQUAL;
  return rb_numbers_eqv(rb_real_part(a), rb_real_part(b)) &&
         rb_numbers_eqv(rb_imaginary_part(a), rb_imaginary_part(b));
}

/* Classification. */

bool rb_is_rational(rb_value value) {
  return rb_is_flonum(value) ? isfinite(rb_flonum_value(value)) : rb_is_real(value);
}

bool rb_is_integer(rb_value value) {
  if (!rb_is_flonum(value)) return rb_is_exact_integer(value);
  double real = rb_flonum_value(value);
  return isfinite(real) && real == floor(real);
}

static bool has_part_of_class(rb_value number, int class) {
  if (rb_is_exact(number)) return false;
  double complex parts = rb_to_complex(number);
  return fpclassify(creal(parts)) == class || fpclassify(cimag(parts)) == class;
}

bool rb_is_infinite(rb_value number) { return has_part_of_class(number, FP_INFINITE); }
bool rb_is_nan(rb_value number) { return has_part_of_class(number, FP_NAN); }
