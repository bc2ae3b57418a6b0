/* Arithmetic on exact real numbers.
 *
 * When all four parts are so small that the schoolbook formulas stay within a fixnum, those are
 * used as they are. Otherwise GMP does the work, and cancels common factors before it multiplies.
 */
#include "tower.h"

/* With parts below this, a sum of two products of parts is below 2^59, and so is a fixnum. */
enum { SMALL_PART_LIMIT = 1 << 29 };

typedef struct {
  int64_t above, below;
} fraction;

rb_value rb_make_rational(rb_value numerator, rb_value denominator) {
  if (denominator == RB_ONE) return numerator;
  rb_value ratio = rb_allocate_object(RB_KIND_RATIO, 2);
  rb_slots(ratio)[0] = numerator;
  rb_slots(ratio)[1] = denominator;
  return ratio;
}

/* Returns false if a part is not small. */
static bool to_fraction(rb_value exact, fraction *result) {
  rb_value above = rb_exact_numerator(exact), below = rb_exact_denominator(exact);
  *result = (fraction){rb_fixnum_value(above), rb_fixnum_value(below)};
  return rb_are_fixnums(above, below) && result->above > -SMALL_PART_LIMIT &&
         result->above < SMALL_PART_LIMIT && result->below < SMALL_PART_LIMIT;
}

/* The exact number above / below, reduced and with its sign on top: 6 and -4 give -3/2. Both
 * arguments are in the fixnum range, and `below` is not zero. */
static rb_value in_lowest_terms(int64_t above, int64_t below) {
  if (above % below == 0) return rb_make_integer(above / below);
  int64_t common = rb_fixnum_value(rb_integer_gcd(RB_FIXNUM(above), RB_FIXNUM(below)));
  if (below < 0) common = -common;
  return rb_make_rational(rb_make_integer(above / common), rb_make_integer(below / common));
}

static size_t limb_count(mpq_srcptr exact) {
  return mpz_size(mpq_numref(exact)) + mpz_size(mpq_denref(exact));
}

static rb_value apply_gmp(void operation(mpq_ptr, mpq_srcptr, mpq_srcptr), rb_value a, rb_value b) {
  mpq_srcptr x = RB_MPQ(a), y = RB_MPQ(b);
  rb_check_working_room(limb_count(x) + limb_count(y));
  operation(rb_scratch_rational(), x, y);
  return rb_take_scratch_rational();
}

rb_value rb_rational_add(rb_value a, rb_value b) {
  fraction x, y;
  if (!to_fraction(a, &x) || !to_fraction(b, &y)) return apply_gmp(mpq_add, a, b);
  return in_lowest_terms(x.above * y.below + y.above * x.below, x.below * y.below);
}

rb_value rb_rational_subtract(rb_value a, rb_value b) {
  fraction x, y;
  if (!to_fraction(a, &x) || !to_fraction(b, &y)) return apply_gmp(mpq_sub, a, b);
  return in_lowest_terms(x.above * y.below - y.above * x.below, x.below * y.below);
}

rb_value rb_rational_multiply(rb_value a, rb_value b) {
  fraction x, y;
  if (!to_fraction(a, &x) || !to_fraction(b, &y)) return apply_gmp(mpq_mul, a, b);
  return in_lowest_terms(x.above * y.above, x.below * y.below);
}

rb_value rb_rational_divide(rb_value a, rb_value b) {
  if (rb_are_fixnums(a, b)) return in_lowest_terms(rb_fixnum_value(a), rb_fixnum_value(b));
  fraction x, y;
  if (!to_fraction(a, &x) || !to_fraction(b, &y)) return apply_gmp(mpq_div, a, b);
  return in_lowest_terms(x.above * y.below, x.below * y.above);
}
