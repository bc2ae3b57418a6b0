/* Writes a double as the shortest decimal that reads back as the same double.
 *
 * Every number in some interval around a double reads back as it. Take the largest power of ten
 * that is no wider than the interval. At least one multiple of that power lies inside, and at most
 * one multiple of the next power up. The answer is the latter if it exists, and otherwise the
 * nearest of the former (Giulietti, "The Schubfach way to render doubles"). Here the scaling is
 * done exactly, which needs no table of powers.
 */
#include "runtime/shared/numeral.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
  LOWEST_PLACE = DBL_MIN_EXP - DBL_MANT_DIG, /* no double has a bit below 2 to this power */
  FIVES_IN_A_WORD = 27,                      /* 5^27 < 2^64 */
  PLAIN_EXPONENT_MIN = -6,                   /* 0.000001, but 1e-7 */
  PLAIN_EXPONENT_MAX = 20,                   /* 100000000000000000000.0, but 1e21 */
};

/* digits * 10^exponent */
typedef struct {
  uint64_t digits;
  int exponent;
} decimal;

/* Scaling gives the whole part of n * 2^twos * 5^fives, with its lowest bit set if a fraction was
 * lost. So 6 stays 6, but 6.2 and 7.9 both become 7. The result compares with any even number just
 * as the true product does, and even numbers are all that it is compared with. */

static uint64_t scale_in_two_words(uint64_t n, int twos, int fives) {
  uint64_t power = 1;
  for (int i = 0; i < fives; i++) power *= 5;
  unsigned __int128 product = (unsigned __int128)n * power;
  unsigned __int128 whole = product >> -twos;
  return (uint64_t)whole | (whole << -twos != product);
}

static uint64_t scale_with_gmp(uint64_t n, int twos, int fives) {
  mpz_t above, below;
  mpz_init_set_ui(above, 1);
  mpz_init_set_ui(below, 1);
  mpz_ui_pow_ui(fives < 0 ? below : above, 5, (unsigned long)abs(fives));
  mpz_ptr doubled = twos < 0 ? below : above;
  mpz_mul_2exp(doubled, doubled, (mp_bitcnt_t)abs(twos));
  mpz_mul_ui(above, above, n);
  mpz_tdiv_qr(above, below, above, below);
  uint64_t whole = mpz_get_ui(above) | (mpz_sgn(below) != 0);
  mpz_clears(above, below, NULL);
  return whole;
}

static uint64_t scale(uint64_t n, int twos, int fives) {
  bool is_ordinary = twos <= 0 && fives >= 0 && fives <= FIVES_IN_A_WORD;
  return is_ordinary ? scale_in_two_words(n, twos, fives) : scale_with_gmp(n, twos, fives);
}

/* Chooses the digits: an integer from low to high, where all three arguments are scaled by four.
 * A multiple of ten is best, since its last digit can be dropped. Failing that, it is the
 * integer nearest to `middle`. For the interval 27.5 to 31 it is 30, and for 32.5 to 34.5 around
 * 33.75 it is 34. */
static uint64_t shortest_between(uint64_t low, uint64_t middle, uint64_t high) {
  uint64_t below = middle / 4, round_below = below - below % 10;
  if (4 * round_below >= low) return round_below;
  if (4 * (round_below + 10) <= high) return round_below + 10;
  if (4 * below < low) return below + 1;
  if (4 * (below + 1) > high) return below;
  uint64_t halfway = 4 * below + 2;
  return below + (middle > halfway || (middle == halfway && below % 2 == 1));
}

/* The shortest decimal for a finite double above zero: 0.25 gives the digits 25 and the exponent
 * -2. The double is significand * 2^twos, and its interval reaches halfway to each neighbour.
 * The interval's ends are counted in quarters of 2^twos, so that they are integers, and are then
 * divided by 10^tens. */
static decimal shortest_decimal(double positive) {
  int twos;
  frexp(positive, &twos);
  twos = twos < DBL_MIN_EXP ? LOWEST_PLACE : twos - DBL_MANT_DIG;
  uint64_t significand = (uint64_t)ldexp(positive, -twos);

  /* Below a power of two the doubles are twice as dense, so the interval is narrower. */
  bool is_narrow = significand == (uint64_t)1 << (DBL_MANT_DIG - 1) && twos > LOWEST_PLACE;
  int tens = (int)floor(twos * log10(2) + (is_narrow ? log10(0.75) : 0));

  /* A tie reads back as the even double, so the ends of an odd one's interval are left out. */
  uint64_t is_odd = significand % 2, quarters = 4 * significand;
  uint64_t low = scale(quarters - (is_narrow ? 1 : 2), twos - tens, -tens) + is_odd;
  uint64_t middle = scale(quarters, twos - tens, -tens);
  uint64_t high = scale(quarters + 2, twos - tens, -tens) - is_odd;

  decimal result = {shortest_between(low, middle, high), tens};
  for (; result.digits % 10 == 0; result.digits /= 10) result.exponent++;
  return result;
}

/* Each writer returns the end of what it wrote, where it has put a NUL. */

static char *write_unsigned(char *out, uint64_t n) {
  char *end = out + 1;
  for (uint64_t rest = n; rest >= 10; rest /= 10) end++;
  *end = '\0';
  for (char *digit = end; digit > out; n /= 10) *--digit = (char)('0' + n % 10);
  return end;
}

/* Writes `count` digits, of which the first stands for 10^exponent, with no exponent part. Zeros
 * fill in up to the point and one place past it: "25" is 2500.0 with the exponent 3, and 0.025
 * with -2. */
static char *write_plain(char *out, const char *digits, int count, int exponent) {
  int last = exponent - count + 1;
  for (int place = exponent > 0 ? exponent : 0; place >= last || place >= -1; place--) {
    *out++ = (char)(place <= exponent && place >= last ? digits[exponent - place] : '0');
    if (place == 0) *out++ = '.';
  }
  *out = '\0';
  return out;
}

/* Writes digits with an exponent, as in 1e21 or 1.5e-7. At the ends of the range of doubles it
 * always writes a point and the exponent's sign, because portable tests expect the limits as
 * 5.0e-324 and 1.7976931348623157e+308. */
static char *write_scientific(char *out, const char *digits, int count, int exponent) {
  bool is_extreme = abs(exponent) >= DBL_MAX_10_EXP;
  out = count > 1 || is_extreme ? write_plain(out, digits, count, 0) : stpcpy(out, digits);
  *out++ = 'e';
  if (exponent < 0 || is_extreme) *out++ = exponent < 0 ? '-' : '+';
  return write_unsigned(out, (uint64_t)abs(exponent));
}

static char *write_double(char *out, double real) {
  if (isnan(real)) return stpcpy(out, "+nan.0");
  if (isinf(real)) return stpcpy(out, real < 0 ? "-inf.0" : "+inf.0");
  if (signbit(real)) *out++ = '-';
  if (real == 0) return stpcpy(out, "0.0");

  decimal shortest = shortest_decimal(fabs(real));
  char digits[RB_DOUBLE_TEXT_MAX] = "";
  int count = (int)(write_unsigned(digits, shortest.digits) - digits);
  int exponent = shortest.exponent + count - 1;
  if (exponent < PLAIN_EXPONENT_MIN || exponent > PLAIN_EXPONENT_MAX)
    return write_scientific(out, digits, count, exponent);
  return write_plain(out, digits, count, exponent);
}

size_t rb_format_double(double real, char text[RB_DOUBLE_TEXT_MAX]) {
  return (size_t)(write_double(text, real) - text);
}
