/* Bignums in the Scheme heap, and the way to GMP and back.
 *
 *   header | count of limbs, negative for a negative number | limbs, least significant first
 *
 * The collector owns every bignum. GMP owns only the scratch variable and its own temporaries.
 *
 * GMP cannot recover when it runs out of memory, and its manual forbids a jump out of an allocation
 * function. So no condition is ever raised from inside GMP: a large operation is refused before it
 * starts, unless there is ample room for it.
 */
#include "tower.h"

/* Over 300 million decimal digits, and far below the size at which GMP's own counts overflow. */
enum { INTEGER_BITS_MAX = 1 << 30 };

/* How much memory an operation is assumed to need, as a multiple of the size of its result. GMP
 * promises no bound on its temporaries, so this is an estimate. If it proves short, the program
 * ends as out of memory. */
enum { WORKING_ROOM = 10 };

/* The scratch variable gives back its memory after a result of more limbs than this. */
enum { SCRATCH_LIMBS_KEPT = 1 << 16 };

enum { WORDS_BEFORE_LIMBS = 2 };

static _Noreturn void fail_too_large(void) {
  rb_fail(RB_ERROR_GENERAL, RB_NULL,
          "the result is too large: an exact integer has at most %d bits", INTEGER_BITS_MAX);
}

void rb_check_working_room(size_t limbs) { rb_check_room(WORKING_ROOM * limbs); }

void rb_check_integer_size(double bits) {
  if (bits > INTEGER_BITS_MAX) fail_too_large();
  rb_check_working_room((size_t)(bits / GMP_NUMB_BITS));
}

rb_value rb_allocate_number_slow(rb_value words, rb_value is_raw) {
  return (rb_value)(is_raw ? rb_allocate_raw(words) : rb_allocate(words));
}

/* A caller may ask for one limb more than it turns out to need, for a carry. */
mp_limb_t *rb_start_bignum(mp_size_t count) {
  if (count > INTEGER_BITS_MAX / GMP_NUMB_BITS + 1) fail_too_large();
  rb_check_working_room((size_t)count);
  return rb_allocate_raw(WORDS_BEFORE_LIMBS + (size_t)count) + WORDS_BEFORE_LIMBS;
}

static bool fits_fixnum(mp_limb_t magnitude, bool is_negative) {
  return magnitude <= (mp_limb_t)RB_FIXNUM_MAX + is_negative;
}

rb_value rb_finish_bignum(mp_limb_t *limbs, mp_size_t count, bool is_negative) {
  while (count > 1 && limbs[count - 1] == 0) count--;
  if (count > INTEGER_BITS_MAX / GMP_NUMB_BITS) fail_too_large();
  rb_value *object = limbs - WORDS_BEFORE_LIMBS;
  object[0] = RB_HEADER(RB_KIND_BIGNUM, 1 + count);
  object[1] = (rb_value)(is_negative ? -count : count);
  if (count == 1 && fits_fixnum(limbs[0], is_negative))
    return RB_FIXNUM(is_negative ? -limbs[0] : limbs[0]);
  return RB_TAGGED(object, RB_TAG_OBJECT);
}

rb_value rb_make_integer(int64_t integer) {
  if (rb_fits_fixnum(integer)) return RB_FIXNUM(integer);
  mp_limb_t *limbs = rb_start_bignum(1);
  limbs[0] = integer < 0 ? -(mp_limb_t)integer : (mp_limb_t)integer;
  return rb_finish_bignum(limbs, 1, integer < 0);
}

/* To GMP. */

/* The fixnum 0 has one limb, but GMP's zero must have none. mpz_roinit_n sees to that, because
 * it drops high limbs that are zero. */
static mpz_srcptr view_limbs(rb_value integer, mpz_ptr view, mp_limb_t *spare) {
  rb_limbs parts = rb_limbs_of(integer, spare);
  return mpz_roinit_n(view, parts.limbs, parts.is_negative ? -parts.count : parts.count);
}

mpz_srcptr rb_view_integer(rb_value integer, rb_view *view) {
  return view_limbs(integer, mpq_numref(view->rational), &view->spare[0]);
}

/* The manual offers read-only views only as inputs to the mpz functions. This trusts the mpq ones
 * not to write to their inputs either, as their prototypes say. The parts are in lowest terms. */
mpq_srcptr rb_view_rational(rb_value exact, rb_view *view) {
  rb_view_integer(rb_exact_numerator(exact), view);
  view_limbs(rb_exact_denominator(exact), mpq_denref(view->rational), &view->spare[1]);
  return view->rational;
}

/* From GMP. */

rb_value rb_integer_from_gmp(mpz_srcptr integer) {
  mp_size_t count = (mp_size_t)mpz_size(integer);
  if (count <= 1 && mpz_fits_slong_p(integer)) return rb_make_integer(mpz_get_si(integer));
  mp_limb_t *limbs = rb_start_bignum(count);
  mpn_copyi(limbs, mpz_limbs_read(integer), count);
  return rb_finish_bignum(limbs, count, mpz_sgn(integer) < 0);
}

rb_value rb_rational_from_gmp(mpq_srcptr rational) {
  return rb_make_rational(rb_integer_from_gmp(mpq_numref(rational)),
                          rb_integer_from_gmp(mpq_denref(rational)));
}

/* The scratch variable. */

static bool is_scratch_ready;

void rb_abandon_arithmetic(void) { is_scratch_ready = false; }

mpq_ptr rb_scratch_rational(void) {
  static mpq_t scratch;
  if (!is_scratch_ready) mpq_init(scratch);
  is_scratch_ready = true;
  return scratch;
}

mpz_ptr rb_scratch_integer(void) { return mpq_numref(rb_scratch_rational()); }

/* Copies one part of the scratch variable into the Scheme heap, and shrinks it if it is large. */
static rb_value take(mpz_ptr scratch) {
  rb_value integer = rb_integer_from_gmp(scratch);
  if (mpz_size(scratch) > SCRATCH_LIMBS_KEPT) {
    mpz_set_ui(scratch, 1);
    mpz_realloc2(scratch, GMP_NUMB_BITS);
  }
  return integer;
}

rb_value rb_take_scratch_integer(void) { return take(rb_scratch_integer()); }

rb_value rb_take_scratch_rational(void) {
  mpq_ptr scratch = rb_scratch_rational();
  return rb_make_rational(take(mpq_numref(scratch)), take(mpq_denref(scratch)));
}

rb_value rb_apply_gmp(rb_gmp_operation *operation, rb_value a, rb_value b) {
  operation(rb_scratch_integer(), RB_MPZ(a), RB_MPZ(b));
  return rb_take_scratch_integer();
}
