/* Conversions between exact and inexact numbers. One way is exact, and the other rounds once. */
#include "tower.h"

#include "runtime/shared/lexical/numeral_rounding.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>

/* A number within 2 to plus or minus this power is safely inside the range of normal doubles. */
enum { ORDINARY_EXPONENT_MAX = 1000 };

rb_value rb_box_flonum(rb_value bits, rb_value unused) {
  (void)unused;
  rb_value *box = rb_allocate_raw(2);
  box[0] = RB_HEADER(RB_KIND_FLONUM, 1);
  box[1] = bits;
  return RB_TAGGED(box, RB_TAG_OBJECT);
}

rb_value rb_store_boxed_flonum(rb_value slot, rb_value bits) {
  rb_store((rb_value *)slot, rb_box_flonum(bits, 0));
  return RB_UNSPECIFIED;
}

/* To inexact. */

static bool converts_exactly(rb_value integer) {
  return rb_is_fixnum(integer) && labs(rb_fixnum_value(integer)) <= 1L << DBL_MANT_DIG;
}

/* The double nearest to an exact real number. If both parts are doubles exactly, the machine's
 * division rounds correctly. Otherwise converting them first would round twice. */
double rb_exact_to_double(rb_value exact) {
  rb_value above = rb_exact_numerator(exact), below = rb_exact_denominator(exact);
  if (converts_exactly(above) && converts_exactly(below))
    return (double)rb_fixnum_value(above) / (double)rb_fixnum_value(below);
  return rb_nearest_double(RB_MPQ(exact), 0);
}

rb_value rb_inexact_slow(rb_value a, rb_value unused) {
  (void)unused;
  if (rb_level_of(a) != RB_LEVEL_COMPLEX) return rb_make_flonum(rb_to_double(a));
  return rb_is_inexact(a) ? a : rb_make_inexact_complex(rb_to_complex(a));
}

/* The binary logarithm of the magnitude, give or take one. */
static long binary_exponent(rb_value exact) {
  if (exact == RB_ZERO) return LONG_MIN;
  return rb_integer_bits(rb_exact_numerator(exact)) - rb_integer_bits(rb_exact_denominator(exact));
}

/* The exponent for an rb_scaled (tower.h): zero if no scaling is needed, and otherwise an even
 * number close to the binary logarithm of the larger part. */
static long scale_for(rb_value real, rb_value imaginary) {
  if (rb_is_flonum(real) || rb_is_flonum(imaginary) || rb_are_fixnums(real, imaginary)) return 0;
  long first = binary_exponent(real), second = binary_exponent(imaginary);
  long larger = first > second ? first : second;
  return labs(larger) <= ORDINARY_EXPONENT_MAX ? 0 : larger - larger % 2;
}

rb_scaled rb_to_scaled(rb_value real, rb_value imaginary) {
  long exponent = scale_for(real, imaginary);
  if (exponent == 0) return (rb_scaled){rb_complex(rb_to_double(real), rb_to_double(imaginary)), 0};
  return (rb_scaled){rb_complex(rb_nearest_double(RB_MPQ(real), -exponent),
                                rb_nearest_double(RB_MPQ(imaginary), -exponent)),
                     exponent};
}

/* To exact. */

static rb_value flonum_to_exact(rb_value flonum) {
  double real = rb_flonum_value(flonum);
  if (fabs(real) < 0x1p63 && (double)(int64_t)real == real) return rb_make_integer((int64_t)real);
  if (!isfinite(real)) rb_fail_expected("a finite number", flonum);
  mpq_set_d(rb_scratch_rational(), real);
  return rb_take_scratch_rational();
}

RB_GENERAL_CASE rb_value to_exact(rb_value a) {
  if (rb_level_of(a) == RB_LEVEL_FLONUM) return flonum_to_exact(a);
  if (rb_is_exact(a)) return a;
  rb_value real = flonum_to_exact(rb_real_part(a));
  return rb_make_rectangular(real, flonum_to_exact(rb_imaginary_part(a)));
}

/* The quick case is a flonum that has just been rounded. */
rb_value rb_exact_slow(rb_value a, rb_value unused) {
  (void)unused;
  double real = rb_self_tagged_value(a);
  if (rb_is_self_tagged(a) && fabs(real) < 0x1p60 && (double)(int64_t)real == real)
    return RB_FIXNUM((int64_t)real);
  return to_exact(a);
}
