/* Arithmetic on exact real numbers.
 *
 * The schoolbook formulas are used as they are, as long as every step stays within a fixnum.
 * Otherwise GMP does the work, and cancels common factors before it multiplies.
 */
#include "tower.h"

#include <stdlib.h>

/* Multiplies two exact integers. Returns false unless they and their product are all fixnums. */
RB_INLINE bool try_product(rb_value a, rb_value b, int64_t *product) {
  return rb_are_fixnums(a, b) && rb_try_multiply((int64_t)a, rb_fixnum_value(b), product);
}

/* The exact number above / below, reduced and with its sign on top: 6 and -4 give -3/2. Both
 * arguments are fixnums, still with their tags, and `below` is not zero. */
static rb_value in_lowest_terms(int64_t above, int64_t below) {
  int64_t top = rb_fixnum_value((rb_value)above), bottom = rb_fixnum_value((rb_value)below);
  int64_t common = (int64_t)rb_word_gcd((uint64_t)labs(top), (uint64_t)labs(bottom));
  if (bottom > 0) return rb_make_rational(RB_FIXNUM(top / common), RB_FIXNUM(bottom / common));
  /* The least fixnum is no longer one when its sign is changed. */
  return rb_make_rational(rb_make_integer(-top / common), rb_make_integer(-bottom / common));
}

static size_t limb_count(mpq_srcptr exact) {
  return mpz_size(mpq_numref(exact)) + mpz_size(mpq_denref(exact));
}

RB_GENERAL_CASE rb_value apply_gmp(void operation(mpq_ptr, mpq_srcptr, mpq_srcptr), rb_value a,
                                   rb_value b) {
  mpq_srcptr x = RB_MPQ(a), y = RB_MPQ(b);
  rb_check_working_room(limb_count(x) + limb_count(y));
  operation(rb_scratch_rational(), x, y);
  return rb_take_scratch_rational();
}

/* The numerators of two numbers over the product of their denominators: 3 and 2 for 1/2 and 1/3. */
RB_INLINE bool try_cross_products(rb_value a, rb_value b, int64_t *left, int64_t *right) {
  return try_product(rb_exact_numerator(a), rb_exact_denominator(b), left) &&
         try_product(rb_exact_numerator(b), rb_exact_denominator(a), right);
}

RB_INLINE bool try_denominators(rb_value a, rb_value b, int64_t *product) {
  return try_product(rb_exact_denominator(a), rb_exact_denominator(b), product);
}

/* A ratio in lowest terms stays so when an integer is added to it or taken from it. */
RB_INLINE rb_value finish_sum(rb_value a, rb_value b, int64_t above, int64_t below) {
  if (rb_is_fixnum(a) || rb_is_fixnum(b)) return rb_make_rational((rb_value)above, (rb_value)below);
  return in_lowest_terms(above, below);
}

rb_value rb_rational_add(rb_value a, rb_value b) {
  int64_t left, right, above, below;
  if (try_cross_products(a, b, &left, &right) && rb_try_add(left, right, &above) &&
      try_denominators(a, b, &below))
    return finish_sum(a, b, above, below);
  return apply_gmp(mpq_add, a, b);
}

rb_value rb_rational_subtract(rb_value a, rb_value b) {
  int64_t left, right, above, below;
  if (try_cross_products(a, b, &left, &right) && rb_try_subtract(left, right, &above) &&
      try_denominators(a, b, &below))
    return finish_sum(a, b, above, below);
  return apply_gmp(mpq_sub, a, b);
}

rb_value rb_rational_multiply(rb_value a, rb_value b) {
  int64_t above, below;
  if (try_product(rb_exact_numerator(a), rb_exact_numerator(b), &above) &&
      try_denominators(a, b, &below))
    return in_lowest_terms(above, below);
  return apply_gmp(mpq_mul, a, b);
}

rb_value rb_rational_divide(rb_value a, rb_value b) {
  int64_t above, below;
  if (try_cross_products(a, b, &above, &below)) return in_lowest_terms(above, below);
  return apply_gmp(mpq_div, a, b);
}

RB_GENERAL_CASE int compare_by_gmp(rb_value a, rb_value b) { return mpq_cmp(RB_MPQ(a), RB_MPQ(b)); }

int rb_rational_compare(rb_value a, rb_value b) {
  int64_t left, right;
  if (try_cross_products(a, b, &left, &right)) return (left > right) - (left < right);
  return compare_by_gmp(a, b);
}
