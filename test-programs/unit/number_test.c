/* The numeric tower against GMP and against its own laws, above all where a number changes form.
 * What needs a handler, such as division by zero, is in test-programs/numbers. */
#include "rebound/number.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "rebound/program.h"
#include "runtime/core/core.h"
#include "runtime/number/number_text.h"
#include "runtime/number/tower.h"

enum { TRIALS = 20000, NO_PLACE = 0 };

#define COUNT(array) (sizeof(array) / sizeof *(array))

static gmp_randstate_t generator;
static mpq_t x, y, expected;

static void set_up(void) {
  rb_initialize();
  gmp_randinit_default(generator);
  gmp_randseed_ui(generator, 1);
  mpq_inits(x, y, expected, NULL);
}

TestSuite(number, .init = set_up);

static unsigned long random_below(unsigned long limit) { return gmp_urandomm_ui(generator, limit); }

/* Mostly within two of a power of two at which some fast path ends. */
static void random_integer(mpz_ptr result) {
  static const unsigned long edges[] = {0, 1, 29, 30, 31, 32, 53, 59, 60, 61, 63, 64, 127, 128};
  if (random_below(4) == 0) {
    mpz_rrandomb(result, generator, random_below(200));
  } else {
    mpz_ui_pow_ui(result, 2, edges[random_below(COUNT(edges))]);
    mpz_add_ui(result, result, random_below(5));
    mpz_sub_ui(result, result, 2);
  }
  if (random_below(2)) mpz_neg(result, result);
}

static rb_value number(const char *text) {
  rb_numeral numeral;
  if (rb_numeral_parse(text, strlen(text), 10, &numeral) != RB_NUMERAL_VALID)
    cr_assert_fail("%s is not a number", text);
  rb_value value = rb_make_number(&numeral);
  rb_numeral_release(&numeral);
  return value;
}

static rb_value from_gmp(mpq_srcptr exact) {
  char text[1000];
  return number(mpq_get_str(text, 10, exact));
}

static rb_value draw_integer(mpq_ptr copy) {
  mpq_set_ui(copy, 0, 1);
  random_integer(mpq_numref(copy));
  return from_gmp(copy);
}

static rb_value draw_rational(mpq_ptr copy) {
  random_integer(mpq_numref(copy));
  random_integer(mpq_denref(copy));
  if (mpz_sgn(mpq_denref(copy)) == 0 || random_below(2)) mpz_set_ui(mpq_denref(copy), 1);
  mpq_canonicalize(copy);
  return from_gmp(copy);
}

static rb_value draw_flonum(void) {
  uint64_t bits = gmp_urandomb_ui(generator, 64);
  return rb_make_flonum((rb_double_bits){.bits = bits}.real);
}

/* eqv? trusts that each number has one form, so the forms are compared too. */
static void check_same(rb_value actual, rb_value wanted, const char *what) {
  if (!rb_is_number(actual))
    cr_assert_fail("%s gave no number for %s", what, rb_number_text(wanted, 10));
  if (rb_is_fixnum(actual) != rb_is_fixnum(wanted) || !rb_numbers_eqv(actual, wanted))
    cr_assert_fail("%s gave %s, not %s", what, rb_number_text(actual, 10),
                   rb_number_text(wanted, 10));
}

#define CHECK_SAME(actual, wanted) check_same(actual, wanted, #actual)
#define CHECK_NUMBER(actual, text) check_same(actual, number(text), #actual)
#define CHECK_TRUE(condition) ((condition) ? (void)0 : fail(#condition))

static void fail(const char *condition) { cr_assert_fail("%s", condition); }

static rb_value by_mpq(void operation(mpq_ptr, mpq_srcptr, mpq_srcptr)) {
  operation(expected, x, y);
  return from_gmp(expected);
}

static rb_value by_mpz(void operation(mpz_ptr, mpz_srcptr, mpz_srcptr)) {
  mpq_set_ui(expected, 0, 1);
  operation(mpq_numref(expected), mpq_numref(x), mpq_numref(y));
  return from_gmp(expected);
}

Test(number, exact_arithmetic_agrees_with_gmp) {
  for (int trial = 0; trial < TRIALS; trial++) {
    rb_value a = draw_rational(x), b = draw_rational(y);
    CHECK_SAME(rb_add(a, b, NO_PLACE), by_mpq(mpq_add));
    CHECK_SAME(rb_subtract(a, b, NO_PLACE), by_mpq(mpq_sub));
    CHECK_SAME(rb_multiply(a, b, NO_PLACE), by_mpq(mpq_mul));
    if (mpq_sgn(y) != 0) CHECK_SAME(rb_divide(a, b, NO_PLACE), by_mpq(mpq_div));
    CHECK_TRUE(rb_is_less(a, b, NO_PLACE) == (mpq_cmp(x, y) < 0));
    CHECK_TRUE(rb_is_greater_or_equal(a, b, NO_PLACE) == (mpq_cmp(x, y) >= 0));
    CHECK_TRUE(rb_is_equal_number(a, b, NO_PLACE) == (mpq_cmp(x, y) == 0));
    mpq_neg(x, x);
    CHECK_SAME(rb_negate(a, NO_PLACE), from_gmp(x));
    mpq_abs(x, x);
    CHECK_SAME(rb_abs(a, NO_PLACE), from_gmp(x));
  }
}

Test(number, integer_division_agrees_with_gmp) {
  for (int trial = 0; trial < TRIALS; trial++) {
    rb_value a = draw_integer(x), b = draw_integer(y);
    CHECK_SAME(rb_gcd(a, b), by_mpz(mpz_gcd));
    CHECK_SAME(rb_lcm(a, b), by_mpz(mpz_lcm));
    CHECK_TRUE(rb_is_odd(a, NO_PLACE) == mpz_tstbit(mpq_numref(x), 0));
    if (mpq_sgn(y) == 0) continue;
    CHECK_SAME(rb_quotient(a, b, NO_PLACE), by_mpz(mpz_tdiv_q));
    CHECK_SAME(rb_remainder(a, b, NO_PLACE), by_mpz(mpz_tdiv_r));
    CHECK_SAME(rb_floor_quotient(a, b), by_mpz(mpz_fdiv_q));
    CHECK_SAME(rb_modulo(a, b, NO_PLACE), by_mpz(mpz_fdiv_r));
    CHECK_SAME(rb_ceiling(rb_divide(a, b, NO_PLACE)), by_mpz(mpz_cdiv_q));
  }
}

Test(number, bitwise_operations_agree_with_gmp) {
  for (int trial = 0; trial < TRIALS; trial++) {
    rb_value a = draw_integer(x), b = draw_integer(y);
    CHECK_SAME(rb_bitwise_and(a, b, NO_PLACE), by_mpz(mpz_and));
    CHECK_SAME(rb_bitwise_ior(a, b, NO_PLACE), by_mpz(mpz_ior));
    CHECK_SAME(rb_bitwise_xor(a, b, NO_PLACE), by_mpz(mpz_xor));

    unsigned long count = random_below(140);
    mpz_ui_pow_ui(mpq_numref(y), 2, count);
    CHECK_SAME(rb_arithmetic_shift(a, RB_FIXNUM(count), NO_PLACE), by_mpz(mpz_mul));
    CHECK_SAME(rb_arithmetic_shift(a, RB_FIXNUM(-count), NO_PLACE), by_mpz(mpz_fdiv_q));

    mpz_ptr bits = mpq_numref(x);
    if (mpz_sgn(bits) < 0) mpz_com(bits, bits);
    CHECK_SAME(rb_bit_count(a, NO_PLACE), RB_FIXNUM(mpz_popcount(bits)));
    CHECK_SAME(rb_integer_length(a, NO_PLACE),
               RB_FIXNUM(mpz_sgn(bits) ? mpz_sizeinbase(bits, 2) : 0));
  }
}

Test(number, arithmetic_on_known_fixnums_agrees_with_gmp) {
  for (int trial = 0; trial < TRIALS; trial++) {
    rb_value a = draw_integer(x), b = draw_integer(y);
    if (!rb_are_fixnums(a, b)) continue;
    CHECK_SAME(rb_widening_add(a, b), by_mpz(mpz_add));
    CHECK_SAME(rb_widening_subtract(a, b), by_mpz(mpz_sub));
    CHECK_SAME(rb_widening_multiply(a, b), by_mpz(mpz_mul));
  }
}

Test(number, powers_agree_with_gmp) {
  for (int trial = 0; trial < TRIALS; trial++) {
    rb_value base = draw_rational(x);
    unsigned long count = random_below(5);
    mpz_pow_ui(mpq_numref(x), mpq_numref(x), count);
    mpz_pow_ui(mpq_denref(x), mpq_denref(x), count);
    CHECK_SAME(rb_expt(base, RB_FIXNUM(count)), from_gmp(x));
    if (mpq_sgn(x) == 0) continue;
    mpq_inv(x, x);
    CHECK_SAME(rb_expt(base, RB_FIXNUM(-count)), from_gmp(x));
  }
  CHECK_NUMBER(rb_expt(RB_FIXNUM(-1), RB_FIXNUM(RB_FIXNUM_MAX)), "-1");
}

Test(number, powers_of_small_integers_cross_the_edge_of_a_word) {
  for (int base = -20; base <= 20; base++) {
    for (unsigned long count = 0; count <= 70; count++) {
      mpq_set_si(x, base, 1);
      mpz_pow_ui(mpq_numref(x), mpq_numref(x), count);
      CHECK_SAME(rb_expt(RB_FIXNUM(base), RB_FIXNUM(count)), from_gmp(x));
    }
  }
}

Test(number, quick_complex_cases_agree_with_the_general_ones) {
  static const char *const parts[] = {"0",   "3",      "-2",     "0.0",  "-0.0",
                                      "1.5", "-inf.0", "+nan.0", "1e300"};
  enum { PARTS = COUNT(parts) };
  for (size_t i = 0; i < (size_t)PARTS * PARTS * PARTS * PARTS; i++) {
    rb_value chosen[4];
    for (size_t j = 0, rest = i; j < 4; j++, rest /= PARTS) chosen[j] = number(parts[rest % PARTS]);
    rb_value a = rb_make_rectangular(chosen[0], chosen[1]),
             b = rb_make_rectangular(chosen[2], chosen[3]);
    if (!rb_is_nonreal(a) && !rb_is_nonreal(b)) continue;
    CHECK_SAME(rb_add(a, b, NO_PLACE), rb_complex_add(a, b));
    CHECK_SAME(rb_subtract(a, b, NO_PLACE), rb_complex_subtract(a, b));
    CHECK_SAME(rb_multiply(a, b, NO_PLACE), rb_complex_multiply(a, b));
    if (b != RB_ZERO) CHECK_SAME(rb_divide(a, b, NO_PLACE), rb_complex_divide(a, b));
  }
}

Test(number, a_bignum_made_in_a_full_nursery_is_not_scanned) {
  rb_value lookalike = rb_make_pair(RB_TRUE, RB_TRUE);
  while (rb_is_young(rb_make_pair(RB_TRUE, RB_TRUE))) continue;
  rb_value bignum = rb_add(number("18446744073709551616"), RB_FIXNUM(lookalike), NO_PLACE);
  rb_finish_promotion();
  cr_expect_eq(rb_slots(bignum)[1], lookalike);
}

Test(number, roots_undo_squares) {
  for (int trial = 0; trial < TRIALS; trial++) {
    rb_value root = rb_add(rb_abs(draw_integer(x), NO_PLACE), RB_FIXNUM(1), NO_PLACE);
    rb_value square = rb_multiply(root, root, NO_PLACE);
    CHECK_SAME(rb_expt(root, RB_FIXNUM(2)), square);
    CHECK_SAME(rb_integer_sqrt(square), root);
    CHECK_SAME(rb_integer_sqrt(rb_subtract(square, RB_FIXNUM(1), NO_PLACE)),
               rb_subtract(root, RB_FIXNUM(1), NO_PLACE));
    rb_value nonreal = rb_make_rectangular(root, draw_rational(y));
    CHECK_SAME(rb_sqrt(rb_multiply(nonreal, nonreal, NO_PLACE), NO_PLACE), nonreal);
  }
}

Test(number, comparison_with_a_flonum_uses_its_exact_value) {
  for (int trial = 0; trial < TRIALS; trial++) {
    rb_value exact = draw_rational(x), nearest = rb_inexact(exact, NO_PLACE);
    mpq_set_d(y, rb_flonum_value(nearest));
    CHECK_SAME(rb_exact(nearest, NO_PLACE), from_gmp(y));
    CHECK_TRUE(rb_is_less(exact, nearest, NO_PLACE) == (mpq_cmp(x, y) < 0));
    CHECK_TRUE(rb_is_less(nearest, exact, NO_PLACE) == (mpq_cmp(x, y) > 0));
    CHECK_TRUE(rb_is_equal_number(nearest, exact, NO_PLACE) == (mpq_cmp(x, y) == 0));
  }
}

static rb_value exact_double(double real) { return rb_exact(rb_make_flonum(real), NO_PLACE); }

Test(number, inexact_rounds_to_nearest_and_ties_to_even) {
  rb_value nudge = rb_expt(RB_FIXNUM(3), RB_FIXNUM(-700));
  for (int trial = 0; trial < TRIALS / 10; trial++) {
    double low = ldexp((double)gmp_urandomb_ui(generator, 53), (int)random_below(2100) - 1130);
    double high = nextafter(low, INFINITY);
    rb_value sum = rb_add(exact_double(low), exact_double(high), NO_PLACE);
    rb_value tie = rb_divide(sum, RB_FIXNUM(2), NO_PLACE);
    double even = (rb_double_bits){.real = low}.bits % 2 == 0 ? low : high;
    CHECK_SAME(rb_inexact(tie, NO_PLACE), rb_make_flonum(even));
    CHECK_SAME(rb_inexact(rb_subtract(tie, nudge, NO_PLACE), NO_PLACE), rb_make_flonum(low));
    CHECK_SAME(rb_inexact(rb_add(tie, nudge, NO_PLACE), NO_PLACE), rb_make_flonum(high));
  }
  CHECK_NUMBER(rb_inexact(number("#e-1e400"), NO_PLACE), "-inf.0");
  CHECK_NUMBER(rb_inexact(number("#e-1e-400"), NO_PLACE), "-0.0");
}

Test(number, text_reads_back_in_every_radix) {
  for (int trial = 0; trial < TRIALS / 4; trial++) {
    rb_value radix = RB_FIXNUM(trial % 4 == 0 ? 10 : 2 + random_below(35));
    rb_value a = draw_rational(x), b = draw_rational(y), c = draw_flonum(), d = draw_flonum();
    rb_value numbers[] = {
        a,
        c,
        rb_make_rectangular(a, b),
        rb_make_rectangular(c, d),
        rb_make_rectangular(RB_FIXNUM(0), b),
        rb_make_rectangular(RB_FIXNUM(random_below(40)), RB_FIXNUM(random_below(40) - 20)),
        number("-0.0"),
        number("-inf.0"),
        number("+nan.0"),
        number("5e-324"),
        number("+inf.0-0.0i"),
        number("-2.2250738585072009e-308+nan.0i")};
    for (size_t i = 0; i < COUNT(numbers); i++)
      if (rb_is_real(numbers[i]) || radix <= RB_FIXNUM(18))
        CHECK_SAME(rb_string_to_number(rb_number_to_string(numbers[i], radix), radix), numbers[i]);
  }
}

Test(number, only_doubles_of_extreme_size_are_boxed) {
  const double tagged[] = {0, -0.0, 1, -1e30, 1e-30, INFINITY}, boxed[] = {1e100, -1e-100};
  for (size_t i = 0; i < COUNT(tagged); i++)
    cr_expect(rb_is_self_tagged(rb_make_flonum(tagged[i])), "%g", tagged[i]);
  for (size_t i = 0; i < COUNT(boxed); i++) {
    rb_value flonum = rb_make_flonum(boxed[i]);
    cr_expect(rb_has_kind(flonum, RB_KIND_FLONUM) && rb_flonum_value(flonum) == boxed[i]);
  }
}

Test(number, eqv_tells_exactness_and_the_signs_of_zeros_apart) {
  cr_expect(rb_numbers_eqv(number("1e100"), number("1e100")));
  cr_expect(rb_numbers_eqv(number("1/2+i"), number("2/4+i")));
  cr_expect_not(rb_numbers_eqv(number("1e22"), number("#e1e22")));
  cr_expect_not(rb_numbers_eqv(number("#e1e22"), number("#e-1e22")));
  cr_expect_not(rb_numbers_eqv(number("1+2i"), number("1.0+2.0i")));
  cr_expect_not(rb_numbers_eqv(number("1.0+0.0i"), number("1.0-0.0i")));
  cr_expect_not(rb_numbers_eqv(number("1/2"), rb_number_to_string(number("1/2"), RB_FIXNUM(10))));
}
