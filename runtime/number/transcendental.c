/* Exponentials, logarithms and trigonometry, from the C library.
 *
 * The results are always inexact. A real argument gives a real result if there is one.
 */
#include "tower.h"

#include <math.h>

typedef double real_function(double);
typedef double complex complex_function(double complex);

static rb_value apply(real_function *on_real, complex_function *on_complex, rb_value number) {
  if (rb_is_nonreal(number)) return rb_make_inexact_complex(on_complex(rb_to_complex(number)));
  return rb_make_flonum(on_real(rb_to_double(number)));
}

rb_value rb_exp(rb_value number) { return apply(exp, cexp, number); }
rb_value rb_sin(rb_value number) { return apply(sin, csin, number); }
rb_value rb_cos(rb_value number) { return apply(cos, ccos, number); }
rb_value rb_tan(rb_value number) { return apply(tan, ctan, number); }

/* On a branch cut, C picks a side by the sign of a zero part. An exact zero has no sign, so the
 * next two functions give it the one that agrees with R7RS's formulas. */

/* For asin and acos, whose cuts are the real numbers beyond -1 and 1. */
static rb_value apply_inverse(real_function *on_real, complex_function *on_complex,
                              rb_value number) {
  double x = rb_to_double(rb_real_part(number));
  if (rb_is_nonreal(number) || !(fabs(x) > 1)) return apply(on_real, on_complex, number);
  return rb_make_inexact_complex(on_complex(rb_complex(x, copysign(0, -x))));
}

/* The cuts of atan are the imaginary numbers beyond -i and +i. */
rb_value rb_atan(rb_value number) {
  if (!rb_is_nonreal(number) || rb_real_part(number) != RB_ZERO) return apply(atan, catan, number);
  double y = rb_to_double(rb_imaginary_part(number));
  return rb_make_inexact_complex(catan(rb_complex(y < -1 ? -0.0 : 0.0, y)));
}

rb_value rb_asin(rb_value number) { return apply_inverse(asin, casin, number); }
rb_value rb_acos(rb_value number) { return apply_inverse(acos, cacos, number); }

rb_value rb_atan2(rb_value y, rb_value x) {
  return rb_make_flonum(carg(rb_to_scaled(x, y).fraction));
}

/* A negative zero counts as negative: R7RS gives it an imaginary part of pi. */
static bool has_real_logarithm(rb_value number) {
  if (!rb_is_flonum(number)) return !rb_is_nonreal(number) && !rb_exact_is_negative(number);
  return !signbit(rb_flonum_value(number)) || isnan(rb_flonum_value(number));
}

static rb_value real_logarithm(real_function *logarithm, rb_value real) {
  rb_scaled scaled = rb_number_to_scaled(real);
  double result = logarithm(creal(scaled.fraction));
  if (scaled.exponent != 0) result += (double)scaled.exponent * logarithm(2);
  return rb_make_flonum(result);
}

rb_value rb_log(rb_value number) {
  if (has_real_logarithm(number)) return real_logarithm(log, number);
  rb_scaled scaled = rb_number_to_scaled(number);
  return rb_make_inexact_complex(clog(scaled.fraction) + (double)scaled.exponent * M_LN2);
}

/* The usual bases avoid the division, which would put (log 1000 10) just below 3. */
rb_value rb_log_in_base(rb_value number, rb_value base) {
  if (has_real_logarithm(number)) {
    if (base == RB_FIXNUM(2)) return real_logarithm(log2, number);
    if (base == RB_FIXNUM(10)) return real_logarithm(log10, number);
  }
  return rb_divide_slow(rb_log(number), rb_log(base));
}
