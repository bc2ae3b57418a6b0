/* Complex numbers: their construction, their polar form and their arithmetic.
 *
 * Inexact ones are computed in doubles, and exact ones part by part with generic arithmetic. A real
 * operand has an exact zero for its imaginary part, and sums and products leave that zero out. If
 * it were made 0.0, (+ 1 1.0-0.0i) would lose the sign of its zero, and (* 2 +inf.0+1.0i) would
 * compute 0.0 times infinity, which is a NaN.
 */
#include "tower.h"

#include <math.h>

rb_value rb_make_rectangular(rb_value real, rb_value imaginary) {
  if (imaginary == RB_ZERO) return real;
  if (rb_is_flonum(real) == rb_is_flonum(imaginary))
    return rb_join_parts(RB_KIND_COMPLEX, real, imaginary);
  return rb_complex_from_doubles(rb_to_double(real), rb_to_double(imaginary));
}

/* The polar form. */

rb_value rb_make_polar(rb_value magnitude, rb_value angle) {
  if (magnitude == RB_ZERO || angle == RB_ZERO) return magnitude;
  double length = rb_to_double(magnitude), radians = rb_to_double(angle);
  return rb_complex_from_doubles(length * cos(radians), length * sin(radians));
}

rb_value rb_squared_magnitude(rb_value number) {
  rb_value x = rb_real_part(number), y = rb_imaginary_part(number);
  return rb_add_slow(rb_multiply_slow(x, x), rb_multiply_slow(y, y));
}

rb_value rb_magnitude(rb_value number) {
  if (!rb_is_nonreal(number)) return rb_abs_slow(number, 0);
  if (rb_is_inexact(number)) return rb_make_flonum(cabs(rb_to_complex(number)));
  return rb_sqrt_slow(rb_squared_magnitude(number), 0);
}

rb_value rb_angle(rb_value number) {
  if (rb_level_of(number) <= RB_LEVEL_RATIONAL && !rb_exact_is_negative(number)) return RB_ZERO;
  return rb_atan2(rb_imaginary_part(number), rb_real_part(number));
}

/* Arithmetic. */

/* Whether neither operand is real and the result is inexact, so that doubles can do all the
 * work. */
static bool are_inexact_complex(rb_value a, rb_value b) {
  return rb_is_nonreal(a) && rb_is_nonreal(b) && (rb_is_inexact(a) || rb_is_inexact(b));
}

/* Applies a generic operation to each part of a number and a real number. */
static inline rb_value scale(rb_slow_path *operation, rb_value number, rb_value real) {
  return rb_make_rectangular(operation(rb_real_part(number), real),
                             operation(rb_imaginary_part(number), real));
}

rb_value rb_complex_add(rb_value a, rb_value b) {
  if (are_inexact_complex(a, b))
    return rb_make_inexact_complex(rb_to_complex(a) + rb_to_complex(b));
  rb_value y = rb_imaginary_part(a), v = rb_imaginary_part(b);
  rb_value imaginary = y == RB_ZERO ? v : v == RB_ZERO ? y : rb_add_slow(y, v);
  return rb_make_rectangular(rb_add_slow(rb_real_part(a), rb_real_part(b)), imaginary);
}

rb_value rb_complex_subtract(rb_value a, rb_value b) {
  if (are_inexact_complex(a, b))
    return rb_make_inexact_complex(rb_to_complex(a) - rb_to_complex(b));
  rb_value y = rb_imaginary_part(a), v = rb_imaginary_part(b);
  rb_value imaginary = y == RB_ZERO ? rb_negate_slow(v, 0) : rb_subtract_slow(y, v);
  return rb_make_rectangular(rb_subtract_slow(rb_real_part(a), rb_real_part(b)), imaginary);
}

/* Halves both parts of a number if their sum might overflow. Returns the factor taken out. */
static double shrink(double *real, double *imaginary) {
  if (fabs(*real) < 0x1p1023 && fabs(*imaginary) < 0x1p1023) return 1;
  *real /= 2;
  *imaginary /= 2;
  return 2;
}

/* (x + yi) / (u + vi). The textbook formula divides by u^2 + v^2, which may overflow when the
 * quotient does not. Dividing through by the larger of u and v first avoids the squares (Smith,
 * "Algorithm 116: Complex Division"). */
rb_value rb_divide_inexact_complex(double complex a, double complex b) {
  double x = creal(a), y = cimag(a), u = creal(b), v = cimag(b);
  if (v == 0) return rb_complex_from_doubles(x / u, y / u);
  double factor = shrink(&x, &y) / shrink(&u, &v);
  if (fabs(u) >= fabs(v)) {
    double slope = v / u, divisor = u + v * slope;
    return rb_complex_from_doubles((x + y * slope) / divisor * factor,
                                   (y - x * slope) / divisor * factor);
  }
  double slope = u / v, divisor = u * slope + v;
  return rb_complex_from_doubles((x * slope + y) / divisor * factor,
                                 (y * slope - x) / divisor * factor);
}

rb_value rb_complex_multiply(rb_value a, rb_value b) {
  if (are_inexact_complex(a, b))
    return rb_multiply_inexact_complex(rb_to_complex(a), rb_to_complex(b));
  if (!rb_is_nonreal(a)) return scale(rb_multiply_slow, b, a);
  if (!rb_is_nonreal(b)) return scale(rb_multiply_slow, a, b);
  rb_value x = rb_real_part(a), y = rb_imaginary_part(a);
  rb_value u = rb_real_part(b), v = rb_imaginary_part(b);
  return rb_make_rectangular(rb_subtract_slow(rb_multiply_slow(x, u), rb_multiply_slow(y, v)),
                             rb_add_slow(rb_multiply_slow(x, v), rb_multiply_slow(y, u)));
}

rb_value rb_complex_divide(rb_value a, rb_value b) {
  if (!rb_is_nonreal(b)) return scale(rb_divide_slow, a, b);
  if (rb_is_inexact(a) || rb_is_inexact(b))
    return rb_divide_inexact_complex(rb_to_complex(a), rb_to_complex(b));
  rb_value conjugate =
      rb_join_parts(RB_KIND_COMPLEX, rb_real_part(b), rb_negate_slow(rb_imaginary_part(b), 0));
  return rb_divide_slow(rb_complex_multiply(a, conjugate), rb_squared_magnitude(b));
}
