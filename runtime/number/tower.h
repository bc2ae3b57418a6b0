/* What the files of the numeric tower share.
 *
 *   arithmetic.c, compare.c, division.c, ...   check types and choose a level of the tower
 *   integer.c, rational.c, complex.c           compute at one level, and trust their arguments
 *   bignum.c                                   passes exact numbers to GMP and back
 *   wide.h                                     computes with integers of two limbs, without GMP
 *
 * No object moves while a primitive runs (heap.h), so these functions hold values in C variables
 * and point GMP straight at the limbs in the Scheme heap.
 */
#ifndef REBOUND_TOWER_H
#define REBOUND_TOWER_H

#include "rebound/failure.h"
#include "rebound/heap.h"
#include "rebound/number.h"

#include <complex.h>
#include <gmp.h>

_Static_assert(GMP_NUMB_BITS == 64 && sizeof(long) == 8, "a limb and a long are each one word");
_Static_assert(_Generic((mp_limb_t)0, rb_value
                        : true, default
                        : false),
               "a slot may be read as a limb");

#define RB_ZERO RB_FIXNUM(0)
#define RB_ONE RB_FIXNUM(1)

/* The levels. An operation on two numbers works at the higher of their levels. */

typedef enum { RB_LEVEL_INTEGER, RB_LEVEL_RATIONAL, RB_LEVEL_FLONUM, RB_LEVEL_COMPLEX } rb_level;

/* Fails unless the value is a number. */
static inline rb_level rb_level_of(rb_value value) {
  if (rb_is_flonum(value)) return RB_LEVEL_FLONUM;
  if (rb_is_exact_integer(value)) return RB_LEVEL_INTEGER;
  if (rb_is_nonreal(value)) return RB_LEVEL_COMPLEX;
  if (rb_is_ratio(value)) return RB_LEVEL_RATIONAL;
  rb_fail_expected("a number", value);
}

static inline rb_level rb_common_level(rb_value a, rb_value b) {
  rb_level first = rb_level_of(a), second = rb_level_of(b);
  return first > second ? first : second;
}

/* A slow path tries its quick cases, which call nothing, and then jumps to a general case. That is
 * kept out of line, since the quick cases would otherwise pay for its stack frame. */
#define RB_GENERAL_CASE static __attribute__((noinline))

rb_slow_path rb_allocate_number_slow;

/* rb_allocate or rb_allocate_raw for a number of a few words, without the call. */
RB_INLINE rb_value *rb_allocate_number(size_t words, bool is_raw) {
  if (RB_LIKELY(rb_hp < rb.heap_limit)) return rb_bump(words);
  return (rb_value *)rb_call_slow(rb_allocate_number_slow, words, is_raw, rb.place);
}

/* A ratio or a complex number. */
RB_INLINE rb_value rb_join_parts(rb_kind kind, rb_value first, rb_value second) {
  rb_value *object = rb_allocate_number(3, false);
  object[0] = RB_HEADER(kind, 2);
  object[1] = first;
  object[2] = second;
  return RB_TAGGED(object, RB_TAG_OBJECT);
}

static inline void rb_check_real(rb_value value) {
  if (!rb_is_real(value)) rb_fail_expected("a real number", value);
}

static inline _Noreturn void rb_fail_division_by_zero(void) {
  rb_fail(RB_ERROR_GENERAL, RB_NULL, "division by zero");
}

/* The parts of an exact real number. */

static inline rb_value rb_exact_numerator(rb_value exact) {
  return rb_is_ratio(exact) ? rb_slots(exact)[0] : exact;
}

static inline rb_value rb_exact_denominator(rb_value exact) {
  return rb_is_ratio(exact) ? rb_slots(exact)[1] : RB_ONE;
}

static inline bool rb_exact_is_negative(rb_value exact) {
  rb_value integer = rb_exact_numerator(exact);
  return (int64_t)(rb_is_fixnum(integer) ? integer : rb_slots(integer)[0]) < 0;
}

/* bignum.c */

/* An exact integer as GMP's low level wants it. There is at least one limb. */
typedef struct {
  const mp_limb_t *limbs;
  mp_size_t count;
  bool is_negative;
} rb_limbs;

/* The sign and magnitude of an exact integer. A limb is one 64-bit digit. A bignum's limbs are
 * used in place, and a fixnum's one limb is put in `spare`, which must outlive the result. */
static inline rb_limbs rb_limbs_of(rb_value integer, mp_limb_t *spare) {
  if (rb_is_fixnum(integer)) {
    int64_t value = rb_fixnum_value(integer);
    *spare = (mp_limb_t)(value < 0 ? -value : value);
    return (rb_limbs){spare, 1, value < 0};
  }
  mp_size_t count = (mp_size_t)rb_object_length(integer) - 1;
  return (rb_limbs){rb_slots(integer) + 1, count, (int64_t)rb_slots(integer)[0] < 0};
}

/* Fails unless the memory limit leaves GMP room to compute a result of that many limbs. */
void rb_check_working_room(size_t limbs);
/* Fails if an integer of that many bits is more than an exact integer may have, or if there is
 * no room to compute it. The count is a double so that a caller's estimate cannot overflow. */
void rb_check_integer_size(double bits);

/* A result is built in two steps. rb_start_bignum allocates `count` limbs for the caller to
 * fill. rb_finish_bignum drops the high limbs that are zero, and returns a fixnum if the result
 * fits one. */
mp_limb_t *rb_start_bignum(mp_size_t count);
rb_value rb_finish_bignum(mp_limb_t *limbs, mp_size_t count, bool is_negative);

/* A view lets GMP read an exact number in place, with no copy. RB_MPZ and RB_MPQ make one that
 * lasts until the end of the enclosing C block, as in mpz_cmp(RB_MPZ(a), RB_MPZ(b)). */
typedef struct {
  mpq_t rational;
  mp_limb_t spare[2];
} rb_view;

mpz_srcptr rb_view_integer(rb_value integer, rb_view *view);
mpq_srcptr rb_view_rational(rb_value exact, rb_view *view);
#define RB_MPZ(integer) rb_view_integer(integer, &(rb_view){.spare = {0}})
#define RB_MPQ(exact) rb_view_rational(exact, &(rb_view){.spare = {0}})

/* GMP's results go to one variable that is always reused, so a failure has nothing to free. The
 * rb_take functions copy its value into the Scheme heap. The scratch integer is the numerator of
 * the scratch rational, so only one of the two can be in use at a time. */
mpz_ptr rb_scratch_integer(void);
mpq_ptr rb_scratch_rational(void);
rb_value rb_take_scratch_integer(void);
rb_value rb_take_scratch_rational(void);

rb_value rb_integer_from_gmp(mpz_srcptr integer);
rb_value rb_rational_from_gmp(mpq_srcptr rational);

typedef void rb_gmp_operation(mpz_ptr result, mpz_srcptr a, mpz_srcptr b);
rb_value rb_apply_gmp(rb_gmp_operation *operation, rb_value a, rb_value b);

/* integer.c: exact integers. No divisor is zero. */

rb_value rb_integer_add(rb_value a, rb_value b);
rb_value rb_integer_subtract(rb_value a, rb_value b);
rb_value rb_integer_multiply(rb_value a, rb_value b);
rb_value rb_integer_quotient(rb_value a, rb_value b);
rb_value rb_integer_remainder(rb_value a, rb_value b);
rb_value rb_integer_floor_quotient(rb_value a, rb_value b);
rb_value rb_integer_modulo(rb_value a, rb_value b);
rb_value rb_integer_gcd(rb_value a, rb_value b);
rb_value rb_integer_lcm(rb_value a, rb_value b);
bool rb_integer_is_even(rb_value integer);
long rb_integer_bits(rb_value integer); /* of its magnitude */

/* The greatest common divisor of two words. One step of Euclid's algorithm brings them to the same
 * size. The rest is Stein's, which needs no division: once the common factors of two are set aside,
 * an odd number and its difference from another, less that one's twos, have the same divisors. */
RB_INLINE uint64_t rb_word_gcd(uint64_t a, uint64_t b) {
  uint64_t smaller = a < b ? a : b, larger = a < b ? b : a;
  if (smaller == 0) return larger;
  a = smaller;
  b = larger % smaller;
  if (b == 0) return a;
  int common_twos = __builtin_ctzl(a | b);
  a >>= __builtin_ctzl(a);
  b >>= __builtin_ctzl(b);
  while (a != b) {
    int twos = __builtin_ctzl(a - b);
    smaller = a < b ? a : b;
    b = (a < b ? b - a : a - b) >> twos;
    a = smaller;
  }
  return a << common_twos;
}

/* rational.c: exact real numbers. No divisor is zero. */

/* The parts are in lowest terms, and the denominator is positive. */
RB_INLINE rb_value rb_make_rational(rb_value numerator, rb_value denominator) {
  return denominator == RB_ONE ? numerator : rb_join_parts(RB_KIND_RATIO, numerator, denominator);
}

rb_value rb_rational_add(rb_value a, rb_value b);
rb_value rb_rational_subtract(rb_value a, rb_value b);
rb_value rb_rational_multiply(rb_value a, rb_value b);
rb_value rb_rational_divide(rb_value a, rb_value b);
int rb_rational_compare(rb_value a, rb_value b); /* a number with the sign of a - b */

/* complex.c: two numbers of which at least one is not real. No divisor is an exact zero. */

rb_value rb_complex_add(rb_value a, rb_value b);
rb_value rb_complex_subtract(rb_value a, rb_value b);
rb_value rb_complex_multiply(rb_value a, rb_value b);
rb_value rb_complex_divide(rb_value a, rb_value b);

rb_value rb_divide_inexact_complex(double complex a, double complex b);
rb_value rb_squared_magnitude(rb_value number);

/* Unlike x + y * I, this keeps infinities and the signs of zeros. */
static inline double complex rb_complex(double real, double imaginary) {
  return __builtin_complex(real, imaginary);
}

RB_INLINE rb_value rb_complex_from_doubles(double real, double imaginary) {
  return rb_join_parts(RB_KIND_COMPLEX, rb_make_flonum(real), rb_make_flonum(imaginary));
}

RB_INLINE rb_value rb_make_inexact_complex(double complex number) {
  return rb_complex_from_doubles(creal(number), cimag(number));
}

/* C's own complex * and / call helpers that not every C compiler links. */
RB_INLINE rb_value rb_multiply_inexact_complex(double complex a, double complex b) {
  double x = creal(a), y = cimag(a), u = creal(b), v = cimag(b);
  return rb_complex_from_doubles(x * u - y * v, x * v + y * u);
}

/* exactness.c */

double rb_exact_to_double(rb_value exact);

static inline double rb_to_double(rb_value real) {
  if (rb_is_fixnum(real)) return (double)rb_fixnum_value(real);
  return rb_is_flonum(real) ? rb_flonum_value(real) : rb_exact_to_double(real);
}

static inline double complex rb_to_complex(rb_value number) {
  return rb_complex(rb_to_double(rb_real_part(number)), rb_to_double(rb_imaginary_part(number)));
}

/* A number as fraction * 2^exponent. This lets sqrt, log and expt work on exact numbers beyond
 * the range of doubles: 2^2000 is 1.0 with the exponent 2000. The exponent is even, so that sqrt
 * can halve it, and it is zero for a number that a double can hold with room to spare. */
typedef struct {
  double complex fraction;
  long exponent;
} rb_scaled;

rb_scaled rb_to_scaled(rb_value real, rb_value imaginary);

static inline rb_scaled rb_number_to_scaled(rb_value number) {
  return rb_to_scaled(rb_real_part(number), rb_imaginary_part(number));
}

/* root.c */

/* The exact root of an exact real number that is not negative, or RB_FALSE if it has none. */
rb_value rb_exact_root(rb_value exact, unsigned long degree);

#endif
