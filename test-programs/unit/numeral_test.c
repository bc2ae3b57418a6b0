/* The written form of numbers: the grammar, the values, and the shortest text of a double. */
#include "runtime/shared/numeral.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "rebound/value.h"

enum { TRIALS = 50000, TEXT_MAX = 2000 };

#define COUNT(array) (sizeof(array) / sizeof *(array))

static unsigned short seed[3] = {1, 2, 3};

static uint64_t random_bits(void) {
  return (uint64_t)jrand48(seed) << 32 | (uint32_t)jrand48(seed);
}

static uint64_t bits_of(double real) { return (rb_double_bits){.real = real}.bits; }

static rb_numeral_status status_of(const char *text) {
  rb_numeral numeral;
  rb_numeral_status status = rb_numeral_parse(text, strlen(text), 10, &numeral);
  if (status == RB_NUMERAL_VALID) rb_numeral_release(&numeral);
  return status;
}

static int describe_real(char *out, const rb_real_numeral *real) {
  if (real->kind == RB_REAL_SMALL) return gmp_sprintf(out, "small %ld", (long)real->small);
  if (real->kind == RB_REAL_EXACT) return gmp_sprintf(out, "exact %Qd", real->exact);
  return gmp_sprintf(out, "inexact %g", real->inexact);
}

static void expect_value(const char *text, int radix, const char *expected) {
  rb_numeral numeral;
  cr_assert_eq(rb_numeral_parse(text, strlen(text), radix, &numeral), RB_NUMERAL_VALID, "%s", text);
  char actual[TEXT_MAX];
  char *end = actual + describe_real(actual, &numeral.real);
  if (numeral.is_complex) describe_real(stpcpy(end, ", "), &numeral.imaginary);
  cr_expect_str_eq(actual, expected, "%s gave %s", text, actual);
  rb_numeral_release(&numeral);
}

static double read_double(const char *text) {
  rb_numeral numeral;
  if (rb_numeral_parse(text, strlen(text), 10, &numeral) != RB_NUMERAL_VALID ||
      numeral.real.kind != RB_REAL_INEXACT)
    cr_assert_fail("%s is not an inexact number", text);
  return numeral.real.inexact;
}

Test(numeral, integers_are_small_exactly_in_the_fixnum_range) {
  expect_value("+007", 10, "small 7");
  expect_value("1152921504606846975", 10, "small 1152921504606846975");
  expect_value("1152921504606846976", 10, "exact 1152921504606846976");
  expect_value("-1152921504606846976", 10, "small -1152921504606846976");
  expect_value("-1152921504606846977", 10, "exact -1152921504606846977");
  expect_value("9223372036854775809", 10, "exact 9223372036854775809");
  expect_value("#x10000000000000000", 10, "exact 18446744073709551616");
}

Test(numeral, ratios_come_in_lowest_terms) {
  expect_value("-6/4", 10, "exact -3/2");
  expect_value("10/2", 10, "small 5");
  expect_value("0/7", 10, "small 0");
  expect_value("11/10", 2, "exact 3/2");
}

Test(numeral, prefixes_come_in_either_order_and_case) {
  expect_value("#X#Iff", 10, "inexact 255");
  expect_value("#i#xFF", 10, "inexact 255");
  expect_value("#d10", 16, "small 10");
  expect_value("1e2", 16, "small 482");
  expect_value("#e1.25e1", 10, "exact 25/2");
  expect_value("#e.1", 10, "exact 1/10");
  expect_value("#e1e20", 10, "exact 100000000000000000000");
  expect_value("#i-0", 10, "inexact -0");
  expect_value("#i-1/4", 10, "inexact -0.25");
}

Test(numeral, decimals_take_every_exponent_marker) {
  const char *hundreds[] = {"1e2", "1S2", "1f+2", "1D2", "1l2", "100.", ".1E3", "1000e-1"};
  for (size_t i = 0; i < COUNT(hundreds); i++) expect_value(hundreds[i], 10, "inexact 100");
  expect_value("-.0", 10, "inexact -0");
  expect_value("1e99999999999999999999999", 10, "inexact inf");
  expect_value("-1e-99999999999999999999999", 10, "inexact -0");
  expect_value("-InF.0", 10, "inexact -inf");
  expect_value("+NAN.0", 10, "inexact nan");
}

Test(numeral, complex_parts_agree_in_exactness) {
  expect_value("+i", 10, "small 0, small 1");
  expect_value("1/2-I", 10, "exact 1/2, small -1");
  expect_value("-2.5i", 10, "inexact 0, inexact -2.5");
  expect_value("1e2+1/4i", 10, "inexact 100, inexact 0.25");
  expect_value("2.5+0i", 10, "inexact 2.5");
  expect_value("2+0.0i", 10, "inexact 2, inexact 0");
  expect_value("#e2.0+0.0i", 10, "small 2");
  expect_value("+inf.0i", 10, "inexact 0, inexact inf");
  expect_value("3@0", 10, "small 3");
  expect_value("2@-1", 10, "inexact 1.0806, inexact -1.68294");
}

Test(numeral, symbols_and_near_misses_are_not_numbers) {
  const char *texts[] = {"",      "+",      "-",   ".",      "...",   "+.",    "i",     "1i",
                         "e2",    "+e2",    "1e",  "1e+",    "1/",    "/2",    "1/2.0", "1/-2",
                         "1.2.3", "1+",     "1+2", "+i+i",   "+i@1",  "1@+i",  "1@",    "inf.0",
                         "+inf",  "+nan.1", "#",   "#x",     "#x#x1", "#e#i1", "#b2",   "#x1.8",
                         "1 2",   "1/0x",   "+ii", "+inf.00"};
  for (size_t i = 0; i < COUNT(texts); i++)
    cr_expect_eq(status_of(texts[i]), RB_NUMERAL_NOT_A_NUMBER, "%s", texts[i]);
}

Test(numeral, some_numerals_have_no_value) {
  const char *texts[] = {"1/0",           "#e+inf.0", "#e+nan.0", "#e1e9999999999",
                         "#e1e-99999999", "1/2+1/0i", "#e1e400@1"};
  for (size_t i = 0; i < COUNT(texts); i++)
    cr_expect_eq(status_of(texts[i]), RB_NUMERAL_NO_VALUE, "%s", texts[i]);
}

Test(numeral, a_digit_far_to_the_right_breaks_a_tie) {
  char text[TEXT_MAX];
  snprintf(text, sizeof text, "9007199254740993.%01500d", 0);
  cr_expect_eq(read_double(text), 0x1p53);
  snprintf(text, sizeof text, "9007199254740993.%01500d", 1);
  cr_expect_eq(read_double(text), 0x1p53 + 2);
}

/* The C library rounds correctly, so it can judge both ways of reading one number. */
Test(numeral, decimals_and_ratios_round_as_strtod_does) {
  for (int trial = 0; trial < TRIALS; trial++) {
    unsigned long digits = random_bits() >> random_bits() % 64;
    int exponent = trial % 2 ? (int)(random_bits() % 50) - 25 : (int)(random_bits() % 660) - 345;
    char decimal[TEXT_MAX], ratio[TEXT_MAX];
    snprintf(decimal, sizeof decimal, "%lue%d", digits, exponent);
    snprintf(ratio, sizeof ratio, "#i%lu%0*d/1%0*d", digits, exponent > 0 ? exponent + 1 : 1, 0,
             exponent < 0 ? 1 - exponent : 1, 0);
    double expected = strtod(decimal, NULL);
    if (read_double(decimal) != expected || read_double(ratio) != expected)
      cr_assert_fail("%s", decimal);
  }
}

Test(numeral, doubles_have_these_forms) {
  const struct {
    double real;
    const char *text;
  } cases[] = {{100, "100.0"},
               {-0.0, "-0.0"},
               {0.1 + 0.2, "0.30000000000000004"},
               {-123.456, "-123.456"},
               {1e20, "100000000000000000000.0"},
               {1e21, "1e21"},
               {1e23, "1e23"},
               {1e-6, "0.000001"},
               {1.5e-7, "1.5e-7"},
               {0x1p-1074, "5.0e-324"},
               {-0x1.fffffffffffffp1023, "-1.7976931348623157e+308"},
               {INFINITY, "+inf.0"},
               {-INFINITY, "-inf.0"},
               {-NAN, "+nan.0"}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    char text[RB_DOUBLE_TEXT_MAX];
    cr_expect_eq(rb_format_double(cases[i].real, text), strlen(cases[i].text));
    cr_expect_str_eq(text, cases[i].text);
  }
}

static int significant_digits(const char *text) {
  int count = 0, last_nonzero = 0;
  for (text += strspn(text, "-0."); *text && *text != 'e'; text++) {
    if (*text != '.') count++;
    if (*text != '.' && *text != '0') last_nonzero = count;
  }
  return last_nonzero;
}

static void check_shortest(double real) {
  char text[RB_DOUBLE_TEXT_MAX], shorter[TEXT_MAX];
  rb_format_double(real, text);
  if (bits_of(strtod(text, NULL)) != bits_of(real) || bits_of(read_double(text)) != bits_of(real))
    cr_assert_fail("%a was written %s", real, text);
  if (significant_digits(text) < 2) return;
  snprintf(shorter, sizeof shorter, "%.*e", significant_digits(text) - 2, real);
  if (strtod(shorter, NULL) == real) cr_assert_fail("%s is shorter than %s", shorter, text);
}

Test(numeral, doubles_read_back_from_their_shortest_text) {
  for (int trial = 0; trial < TRIALS; trial++) {
    double any = (rb_double_bits){.bits = random_bits()}.real;
    if (isfinite(any)) check_shortest(any);
    check_shortest(ldexp(erand48(seed), (int)(random_bits() % 120) - 50));
    check_shortest((double)(random_bits() % 1000000) / 1000);
  }
  for (int exponent = -1074; exponent <= 1023; exponent++) {
    check_shortest(ldexp(1, exponent));
    check_shortest(nextafter(ldexp(1, exponent), 0));
  }
}
