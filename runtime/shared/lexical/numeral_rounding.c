/* Rounds an exact number to the nearest double. GMP's own conversions truncate.
 *
 * One division gives a few more bits than a double holds. Setting the lowest of them if there was a
 * remainder keeps all that rounding needs to know, so the number is rounded only once.
 */
#include "numeral_rounding.h"

#include <float.h>
#include <math.h>
#include <stdint.h>

enum {
  QUOTIENT_BITS = DBL_MANT_DIG + 3,          /* or one more */
  LOWEST_PLACE = DBL_MIN_EXP - DBL_MANT_DIG, /* no double has a bit below 2 to this power */
};

/* The whole part of |exact| / 2^shift, made odd if a fraction was lost. */
static uint64_t leading_bits(mpq_srcptr exact, long shift) {
  mpz_t dividend, divisor;
  mpz_inits(dividend, divisor, NULL);
  mpz_mul_2exp(dividend, mpq_numref(exact), shift < 0 ? (mp_bitcnt_t)-shift : 0);
  mpz_mul_2exp(divisor, mpq_denref(exact), shift > 0 ? (mp_bitcnt_t)shift : 0);
  mpz_tdiv_qr(dividend, divisor, dividend, divisor);
  uint64_t bits = mpz_get_ui(dividend) | (mpz_sgn(divisor) != 0);
  mpz_clears(dividend, divisor, NULL);
  return bits;
}

/* The double nearest to bits * 2^exponent, where `bits` has at least QUOTIENT_BITS. `excess`
 * counts the low bits that do not fit: those beyond a double's 53, or more if the result is
 * subnormal. */
static double round_bits(uint64_t bits, long exponent) {
  long excess = 64 - __builtin_clzll(bits) - DBL_MANT_DIG;
  if (exponent + excess < LOWEST_PLACE) excess = LOWEST_PLACE - exponent;
  if (excess >= 64) return 0;
  if (exponent > DBL_MAX_EXP) return INFINITY;
  uint64_t kept = bits >> excess;
  uint64_t lost = bits - (kept << excess);
  uint64_t half = (uint64_t)1 << (excess - 1);
  if (lost > half || (lost == half && kept % 2 == 1)) kept++;
  return ldexp((double)kept, (int)(exponent + excess));
}

double rb_nearest_double(mpq_srcptr exact, long scale) {
  if (mpq_sgn(exact) == 0) return 0;
  long shift = (long)mpz_sizeinbase(mpq_numref(exact), 2) -
               (long)mpz_sizeinbase(mpq_denref(exact), 2) - QUOTIENT_BITS;
  return mpq_sgn(exact) * round_bits(leading_bits(exact, shift), shift + scale);
}
