/* What is known of a number after arithmetic, and after a comparison.
 *
 * The bounds matter because a sum of fixnums is not always a fixnum. But if i < n and n is a
 * fixnum, then i + 1 is, and so a counted loop needs neither type checks nor overflow checks.
 */
#include "operators.h"
#include "rebound/value.h"

static bool is_fixnum(Fact fact) { return fact_is(fact, MAY_BE_FIXNUM); }

/* Does the arithmetic on two bounds. A result outside the range of fixnums is replaced by the
 * nearest integer outside that range, which is enough to show that it overflowed. */
static int64_t clamped(PrimitiveId kind, int64_t a, int64_t b) {
  int64_t result = kind == PRIMITIVE_add ? a + b : a - b;
  if (kind == PRIMITIVE_multiply && __builtin_mul_overflow(a, b, &result))
    result = (a < 0) == (b < 0) ? INT64_MAX : INT64_MIN;
  return result > RB_FIXNUM_MAX   ? RB_FIXNUM_MAX + 1
         : result < RB_FIXNUM_MIN ? RB_FIXNUM_MIN - 1
                                  : result;
}

/* Returns the fact about a sum, difference or product of two fixnums. Its extremes are among the
 * four results of combining their bounds: -2 to 3 times 4 to 5 gives -10 to 15. If an extreme is
 * too large for a fixnum, the result may be a bignum. */
static Fact of_fixnums(PrimitiveId kind, Fact a, Fact b) {
  int64_t corners[] = {clamped(kind, a.low, b.low), clamped(kind, a.low, b.high),
                       clamped(kind, a.high, b.low), clamped(kind, a.high, b.high)};
  Fact exact = {0};
  for (size_t i = 0; i < COUNT_OF(corners); i++)
    exact = fact_join(exact, fact_of_range(corners[i], corners[i]));
  Fact result = fact_meet(exact, fact_of_types(MAY_BE_FIXNUM));
  if (!fact_equal(result, exact)) result.types |= MAY_BE_BIGNUM;
  return result;
}

/* Returns the kinds of number that arithmetic on `a` and `b` can give. `if_exact` is what the
 * operation gives for two exact integers: an integer for +, but an integer or a ratio for /. */
static Fact of_numbers(Fact a, Fact b, TypeSet if_exact) {
  TypeSet either = a.types | b.types;
  if (either & MAY_BE_COMPLEX) return fact_of_types(MAY_BE_NUMBER);
  if (a.types == MAY_BE_FLONUM || b.types == MAY_BE_FLONUM) return fact_of_types(MAY_BE_FLONUM);
  return fact_of_types(if_exact | (either & (MAY_BE_RATIO | MAY_BE_FLONUM)));
}

/* Returns the fact about a quotient, remainder or modulo. Bounds are worked out only for a divisor
 * that is a fixnum and not negative. Any integer's remainder by 10 is from -9 to 9, and its modulo
 * is from 0 to 9. */
static Fact of_division(PrimitiveId id, Fact a, Fact b) {
  if (!fact_is(a, MAY_BE_INTEGER) || !fact_is(b, MAY_BE_INTEGER))
    return of_numbers(a, b, MAY_BE_INTEGER);
  if (!is_fixnum(b) || b.low < 0 || b.high == 0) return fact_of_types(MAY_BE_INTEGER);
  bool is_natural = is_fixnum(a) && a.low >= 0;
  if (id != PRIMITIVE_quotient)
    return fact_of_range(id == PRIMITIVE_modulo || is_natural ? 0 : 1 - b.high, b.high - 1);
  if (!is_fixnum(a)) return fact_of_types(MAY_BE_INTEGER);
  int64_t divisor = b.low > 0 ? b.low : 1;
  return fact_of_range(is_natural ? 0 : a.low / divisor, a.high > 0 ? a.high / divisor : 0);
}

/* Returns the fact about a bitwise operation, or about a shift to the right. */
static Fact of_bits(PrimitiveId id, Fact a, Fact b) {
  bool a_is_natural = is_fixnum(a) && a.low >= 0, b_is_natural = is_fixnum(b) && b.low >= 0;
  if (id == PRIMITIVE_fixnum_shift_right)
    return is_fixnum(a) && b_is_natural && b.high < 64
               ? fact_of_range(a_is_natural ? 0 : a.low >> b.low, a.high < 0 ? -1 : a.high >> b.low)
               : fact_of_types(MAY_BE_FIXNUM);
  if (id == PRIMITIVE_bitwise_and && (a_is_natural || b_is_natural))
    return fact_of_range(0, !b_is_natural || (a_is_natural && a.high < b.high) ? a.high : b.high);
  if (a_is_natural && b_is_natural)
    return fact_of_range(0, INT64_MAX >> (__builtin_clzll((uint64_t)(a.high | b.high | 1)) - 1));
  return fact_of_types(is_fixnum(a) && is_fixnum(b) ? MAY_BE_FIXNUM : MAY_BE_INTEGER);
}

/* Returns the fact about the least or the greatest of two numbers. */
static Fact of_extreme(PrimitiveId id, Fact a, Fact b) {
  if (!is_fixnum(a) || !is_fixnum(b)) return of_numbers(a, b, MAY_BE_INTEGER);
  bool is_least = id == PRIMITIVE_minimum;
  return fact_of_range((a.low < b.low) == is_least ? a.low : b.low,
                       (a.high < b.high) == is_least ? a.high : b.high);
}

/* Returns the fact about the result of any version of the general primitive `id`. For one that
 * takes a single operand, `b` is the same as `a`. */
static Fact of_operator(PrimitiveId id, Fact a, Fact b) {
  bool are_fixnums = is_fixnum(a) && is_fixnum(b), are_real = fact_is(fact_join(a, b), MAY_BE_REAL);
  const Operator *entry = operator_of(&primitives[id]);
  if (entry->fits) return are_fixnums ? of_fixnums(id, a, b) : of_numbers(a, b, MAY_BE_INTEGER);
  if (entry->condition == NEEDS_REAL && !fact_is_unsigned(a)) return fact_of_types(MAY_BE_NUMBER);
  if (entry->is_inexact) return fact_of_types(MAY_BE_FLONUM | (are_real ? 0 : MAY_BE_COMPLEX));
  if (id == PRIMITIVE_negate) return of_operator(PRIMITIVE_subtract, fact_of_range(0, 0), a);
  if (id == PRIMITIVE_abs && are_fixnums)
    return fact_meet(fact_join(a, of_operator(PRIMITIVE_negate, a, a)),
                     fact_join(fact_of_type(TYPE_COUNT), fact_of_types(MAY_BE_BIGNUM)));
  if (id == PRIMITIVE_divide) return of_numbers(a, b, MAY_BE_INTEGER | MAY_BE_RATIO);
  if (id == PRIMITIVE_sqrt) return of_numbers(a, a, MAY_BE_FIXNUM | MAY_BE_FLONUM);
  if (id == PRIMITIVE_exact)
    return fact_of_types(are_real ? MAY_BE_INTEGER | MAY_BE_RATIO : MAY_BE_NUMBER);
  if (id == PRIMITIVE_minimum || id == PRIMITIVE_maximum) return of_extreme(id, a, b);
  if (entry->condition == NEEDS_DIVISOR) return of_division(id, a, b);
  if (entry->general->result == TYPE_INTEGER) return of_bits(id, a, b);
  return of_numbers(a, b, MAY_BE_INTEGER);
}

/* Whether a flonum that results is sure to have no sign. Knowing that of x * x + y * y is what
 * shows that its square root is no complex number. */
static bool gives_unsigned(const Operation *operation, PrimitiveId id, Fact a, Fact b) {
  Variable *first = variable_in(operation->arguments.items[0]);
  bool is_square =
      id == PRIMITIVE_multiply && first && first == variable_in(LAST(operation->arguments));
  bool keeps_sign = id == PRIMITIVE_add || id == PRIMITIVE_multiply || id == PRIMITIVE_divide ||
                    id == PRIMITIVE_sqrt || id == PRIMITIVE_inexact;
  if (!fact_is(fact_join(a, b), MAY_BE_REAL)) return false;
  return id == PRIMITIVE_abs || id == PRIMITIVE_exp || is_square ||
         (keeps_sign && fact_is_unsigned(a) && fact_is_unsigned(b));
}

static Fact of_power(Fact base, Fact power) {
  bool is_real =
      fact_is(power, MAY_BE_INTEGER) || (fact_is_unsigned(base) && fact_is(power, MAY_BE_REAL));
  if (is_real && base.types == MAY_BE_FLONUM) return fact_of_types(MAY_BE_FLONUM);
  bool is_whole = fact_is(base, MAY_BE_INTEGER) && is_fixnum(power) && power.low >= 0;
  return fact_of_types(is_whole ? MAY_BE_INTEGER : MAY_BE_NUMBER);
}

Fact fact_of_result(const Operation *operation, Fact a, Fact b) {
  const Primitive *primitive = operation->primitive;
  PrimitiveId id = primitive->id;
  Fact declared = fact_of_type(primitive->result);
  if (declared.types & ~(TypeSet)MAY_BE_NUMBER) return declared;
  if ((primitive->arity > 0 && !a.types) || (primitive->arity > 1 && !b.types)) return (Fact){0};
  if (primitive->arity == 1) b = a;

  bool is_conversion = id == PRIMITIVE_fixnum_to_flonum || id == PRIMITIVE_fitting_to_flonum;
  const Operator *entry = operator_of(is_conversion ? PRIMITIVE(inexact) : primitive);
  if (entry) {
    Fact result = fact_meet(declared, of_operator(entry->general->id, a, b));
    result.may_have_sign &= !gives_unsigned(operation, entry->general->id, a, b);
    return result;
  }
  if (id == PRIMITIVE_fixnum_shift_right) return of_bits(id, a, b);
  if (id == PRIMITIVE_expt) return of_power(a, b);
  if (id == PRIMITIVE_char_to_integer) return fact_of_range(0, 0x10ffff);
  if (id == PRIMITIVE_length || id == PRIMITIVE_vector_length || id == PRIMITIVE_string_length ||
      id == PRIMITIVE_bytevector_length)
    return fact_of_type(TYPE_INDEX);
  return declared;
}

Fact fact_of_fused(const Primitive *fused, Fact a, Fact b, Fact c, Fact modulus) {
  if (!a.types || !b.types || !c.types || !modulus.types) return (Fact){0};
  Fact real = fact_of_types(MAY_BE_REAL);
  if (!fact_is(fact_join(fact_join(a, b), fact_join(c, modulus)), MAY_BE_REAL)) return real;
  Fact sum = of_operator(PRIMITIVE_add, of_operator(PRIMITIVE_multiply, a, b), c);
  return of_division(fused == PRIMITIVE(fused_modulo) ? PRIMITIVE_modulo : PRIMITIVE_remainder, sum,
                     modulus);
}

/* Comparisons. A fact's bounds say nothing about a flonum or a bignum, so one side of a comparison
 * can bound the other only if it is sure to be a fixnum. */

/* Narrows the bounds that apply if the value is a fixnum. Its other kinds stay possible. */
static Fact within(Fact fact, int64_t low, int64_t high) {
  return fact_meet(fact,
                   fact_join(fact_of_types(~(TypeSet)MAY_BE_FIXNUM), fact_of_range(low, high)));
}

/* Narrows both facts, given that a + gap <= b. The gap is 1 for < and 0 for <=. If both are from 0
 * to 10 and a < b, then a is from 0 to 9 and b is from 1 to 10. */
static void narrow_by_order(Fact *a, Fact *b, int64_t gap) {
  Fact old_a = *a;
  if (is_fixnum(*b)) *a = within(*a, RB_FIXNUM_MIN, b->high - gap);
  if (is_fixnum(old_a)) *b = within(*b, old_a.low + gap, RB_FIXNUM_MAX);
}

/* Narrows `fact`, given that its value differs from that of `other`. This helps only if `other` is
 * one known fixnum at an end of the range: 0 to 10 without 0 is 1 to 10. */
static Fact without(Fact fact, Fact other) {
  if (!is_fixnum(other) || other.low != other.high) return fact;
  return within(fact, fact.low + (fact.low == other.low), fact.high - (fact.high == other.low));
}

/* Every ordering comes down to narrow_by_order. A false one is a true one the other way round with
 * the other gap, since for fixnums "not a < b" means b <= a. A test of one number, such as
 * positive?, is a comparison with zero. */
void narrow_by_comparison(const Primitive *primitive, bool holds, Fact *a, Fact *b) {
  PrimitiveId id = primitive->id;
  Fact zero = fact_of_range(0, 0);
  if (primitive->arity == 1) b = &zero;
  bool is_strict = id == PRIMITIVE_is_less || id == PRIMITIVE_fixnum_less ||
                   id == PRIMITIVE_is_negative || id == PRIMITIVE_is_greater ||
                   id == PRIMITIVE_is_positive;
  bool is_reversed = id == PRIMITIVE_is_greater || id == PRIMITIVE_is_positive ||
                     id == PRIMITIVE_is_greater_or_equal;
  if (is_strict || is_reversed || id == PRIMITIVE_is_less_or_equal ||
      id == PRIMITIVE_fixnum_less_or_equal) {
    bool a_is_lower = holds != is_reversed;
    narrow_by_order(a_is_lower ? a : b, a_is_lower ? b : a, holds == is_strict);
  } else if (id == PRIMITIVE_is_equal_number || id == PRIMITIVE_is_zero || id == PRIMITIVE_is_eq) {
    if (holds) {
      narrow_by_order(a, b, 0);
      narrow_by_order(b, a, 0);
    } else {
      *a = without(*a, *b);
      *b = without(*b, *a);
    }
  }
}

bool is_sure_to_hold(const Operation *test, Fact a, Fact b) {
  PrimitiveId id = test->primitive->id;
  if (!is_fixnum(a) || !is_fixnum(b)) return false;
  if (id == PRIMITIVE_sum_fits) return is_fixnum(of_fixnums(PRIMITIVE_add, a, b));
  if (id == PRIMITIVE_difference_fits) return is_fixnum(of_fixnums(PRIMITIVE_subtract, a, b));
  if (id == PRIMITIVE_product_fits) return is_fixnum(of_fixnums(PRIMITIVE_multiply, a, b));
  if (id == PRIMITIVE_fixnum_less) return a.high < b.low;
  return id == PRIMITIVE_fixnum_less_or_equal && a.high <= b.low;
}
