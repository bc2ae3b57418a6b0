/* Works out the value of a numeral, once numeral_scan.c has taken it apart.
 *
 * Integers that fit a fixnum and decimals of ordinary length need neither GMP nor any allocation.
 */
#include "runtime/shared/numeral.h"

#include "numeral_form.h"
#include "numeral_rounding.h"
#include "rebound/value.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Without a limit, a dozen characters could ask for gigabytes. */
enum { EXACT_EXPONENT_MAX = 1000000 };

/* A halfway point between two doubles has at most 768 significant digits. Of any digits after
 * those, it matters only whether all are zero. */
enum { DECISIVE_DIGITS = 768 };

static rb_real_numeral small_real(int64_t integer) {
  return (rb_real_numeral){.kind = RB_REAL_SMALL, .small = integer};
}

static rb_real_numeral inexact_real(double real) {
  return (rb_real_numeral){.kind = RB_REAL_INEXACT, .inexact = real};
}

static bool is_exact_zero(const rb_real_numeral *real) {
  return real->kind == RB_REAL_SMALL && real->small == 0;
}

static void release_real(rb_real_numeral *real) {
  if (real->kind == RB_REAL_EXACT) mpq_clear(real->exact);
  *real = small_real(0);
}

/* Digits. */

/* The digits of a decimal run on across its point. */
static size_t digit_count(const rb_real_form *form) {
  return form->whole.count + form->fraction.count;
}

static char digit_at(const rb_real_form *form, size_t index) {
  if (index < form->whole.count) return form->whole.start[index];
  return form->fraction.start[index - form->whole.count];
}

/* The power of ten that multiplies those digits. */
static int64_t decimal_scale(const rb_real_form *form) {
  return form->exponent - (int64_t)form->fraction.count;
}

/* Reads the digits as an integer, ignoring any point. Returns false if that is beyond a fixnum. */
static bool read_small(const rb_real_form *form, int radix, int64_t *result) {
  int64_t value = 0;
  for (size_t i = 0; i < digit_count(form); i++) {
    if (__builtin_mul_overflow(value, radix, &value) || value > RB_FIXNUM_MAX) return false;
    value += rb_digit_value(digit_at(form, i));
  }
  *result = value;
  return value <= RB_FIXNUM_MAX;
}

/* Reads the digits as an integer of any size, ignoring any point. GMP wants them in a C string.
 * That comes from GMP's own allocator, so a lack of memory is handled just as it is inside GMP. */
static void read_large(const rb_real_form *form, int radix, mpz_ptr result) {
  void *(*allocate)(size_t);
  void (*release)(void *, size_t);
  mp_get_memory_functions(&allocate, NULL, &release);
  size_t count = digit_count(form);
  char *text = allocate(count + 1);
  for (size_t i = 0; i < count; i++) text[i] = digit_at(form, i);
  text[count] = '\0';
  mpz_set_str(result, text, radix);
  release(text, count + 1);
}

/* Exact values. */

static void demote_if_small(rb_real_numeral *real) {
  mpz_srcptr numerator = mpq_numref(real->exact);
  if (mpz_cmp_ui(mpq_denref(real->exact), 1) != 0 || !mpz_fits_slong_p(numerator)) return;
  int64_t integer = mpz_get_si(numerator);
  if (!rb_fits_fixnum(integer)) return;
  release_real(real);
  *real = small_real(integer);
}

/* Multiplies an integer by 10^scale. The result may not be in lowest terms. */
static void scale_by_power_of_ten(mpq_ptr integer, int64_t scale) {
  mpz_ui_pow_ui(mpq_denref(integer), 10, (unsigned long)llabs(scale));
  if (scale <= 0) return;
  mpz_mul(mpq_numref(integer), mpq_numref(integer), mpq_denref(integer));
  mpz_set_ui(mpq_denref(integer), 1);
}

/* The exact value of an integer, a ratio or a decimal: 1.25 gives 5/4. Returns false for a zero
 * denominator or an exponent beyond the limit, and the caller must release `result` even then. */
static bool evaluate_exact(const rb_real_form *form, int radix, rb_real_numeral *result) {
  int64_t small;
  if (form->kind == RB_FORM_INTEGER && read_small(form, radix, &small)) {
    *result = small_real(form->is_negative ? -small : small);
    return true;
  }
  if (llabs(form->exponent) > EXACT_EXPONENT_MAX) return false;

  result->kind = RB_REAL_EXACT;
  mpq_init(result->exact);
  read_large(form, radix, mpq_numref(result->exact));
  if (form->kind == RB_FORM_DECIMAL) scale_by_power_of_ten(result->exact, decimal_scale(form));
  if (form->kind == RB_FORM_RATIO)
    read_large(&(rb_real_form){.whole = form->denominator}, radix, mpq_denref(result->exact));
  if (mpz_sgn(mpq_denref(result->exact)) == 0) return false;
  mpq_canonicalize(result->exact);
  if (form->is_negative) mpq_neg(result->exact, result->exact);
  demote_if_small(result);
  return true;
}

/* Inexact values. */

/* The double nearest to any decimal, without its sign. strtod rounds correctly, but its decimal
 * point depends on the locale, so it is given only digits and an exponent: 12.5e3 becomes
 * 0125e2. If any digit after the decisive ones is not zero, a single 1 stands for them all. */
static double long_decimal_magnitude(const rb_real_form *form) {
  char text[DECISIVE_DIGITS + sizeof "01e-9223372036854775808"] = "0";
  size_t length = 1, next = 0, count = digit_count(form);
  while (next < count && digit_at(form, next) == '0') next++;
  while (next < count && length <= DECISIVE_DIGITS) text[length++] = digit_at(form, next++);
  int64_t scale = decimal_scale(form) + (int64_t)(count - next);
  while (next < count && digit_at(form, next) == '0') next++;
  if (next < count) {
    text[length++] = '1';
    scale--;
  }
  snprintf(text + length, sizeof text - length, "e%" PRId64, scale);
  return strtod(text, NULL);
}

/* When the digits and the power of ten are both doubles exactly, one operation rounds correctly
 * (Clinger, "How to Read Floating Point Numbers Accurately"). */
static double decimal_magnitude(const rb_real_form *form) {
  static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                  1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  int64_t digits, scale = decimal_scale(form);
  if (!read_small(form, 10, &digits) || digits > (int64_t)1 << DBL_MANT_DIG ||
      (size_t)llabs(scale) >= sizeof powers / sizeof *powers)
    return long_decimal_magnitude(form);
  return scale < 0 ? (double)digits / powers[-scale] : (double)digits * powers[scale];
}

/* Exactness. */

static void make_inexact(rb_real_numeral *real) {
  if (real->kind == RB_REAL_INEXACT) return;
  double nearest =
      real->kind == RB_REAL_SMALL ? (double)real->small : rb_nearest_double(real->exact, 0);
  release_real(real);
  *real = inexact_real(nearest);
}

static bool make_exact(rb_real_numeral *inexact) {
  double real = inexact->inexact;
  if (!isfinite(real)) return false;
  inexact->kind = RB_REAL_EXACT;
  mpq_init(inexact->exact);
  mpq_set_d(inexact->exact, real);
  demote_if_small(inexact);
  return true;
}

/* Whole numerals. Each function returns false if there is no such number. */

static bool evaluate_real(const rb_numeral_form *numeral, const rb_real_form *form,
                          rb_real_numeral *result) {
  bool must_be_exact = numeral->exactness == RB_AS_EXACT;
  double sign = form->is_negative ? -1 : 1;
  if (form->kind == RB_FORM_INFINITY || form->kind == RB_FORM_NAN) {
    *result = inexact_real(form->kind == RB_FORM_NAN ? NAN : sign * INFINITY);
    return !must_be_exact;
  }
  if (form->kind == RB_FORM_DECIMAL && !must_be_exact) {
    *result = inexact_real(sign * decimal_magnitude(form));
    return true;
  }
  if (!evaluate_exact(form, numeral->radix, result)) return false;
  if (numeral->exactness == RB_AS_INEXACT) {
    make_inexact(result);
    result->inexact = copysign(result->inexact, sign); /* #i-0 is a negative zero */
  }
  return true;
}

/* Replaces a magnitude and an angle by a real and an imaginary part. */
static bool convert_polar(rb_numeral *number, bool must_be_exact) {
  if (is_exact_zero(&number->real)) release_real(&number->imaginary);
  if (is_exact_zero(&number->imaginary)) return true;
  make_inexact(&number->real);
  make_inexact(&number->imaginary);
  double magnitude = number->real.inexact, angle = number->imaginary.inexact;
  number->real.inexact = magnitude * cos(angle);
  number->imaginary.inexact = magnitude * sin(angle);
  return !must_be_exact || (make_exact(&number->real) && make_exact(&number->imaginary));
}

static bool evaluate(const rb_numeral_form *form, rb_numeral *result) {
  if (!evaluate_real(form, &form->first, &result->real)) return false;
  if (form->shape == RB_SHAPE_REAL) return true;
  if (!evaluate_real(form, &form->second, &result->imaginary)) return false;
  if (form->shape == RB_SHAPE_POLAR && !convert_polar(result, form->exactness == RB_AS_EXACT))
    return false;
  result->is_complex = !is_exact_zero(&result->imaginary);
  if (result->is_complex && result->real.kind == RB_REAL_INEXACT) make_inexact(&result->imaginary);
  if (result->imaginary.kind == RB_REAL_INEXACT) make_inexact(&result->real);
  return true;
}

rb_numeral_status rb_numeral_parse(const char *text, size_t length, int radix, rb_numeral *result) {
  rb_numeral_form form;
  if (!rb_scan_numeral(text, length, radix, &form)) return RB_NUMERAL_NOT_A_NUMBER;
  *result = (rb_numeral){.real = small_real(0), .imaginary = small_real(0)};
  if (evaluate(&form, result)) return RB_NUMERAL_VALID;
  rb_numeral_release(result);
  return RB_NUMERAL_NO_VALUE;
}

/* Leaves the numeral zero, so releasing it again does no harm. */
void rb_numeral_release(rb_numeral *numeral) {
  release_real(&numeral->real);
  release_real(&numeral->imaginary);
  numeral->is_complex = false;
}
