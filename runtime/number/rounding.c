/* The integers that belong to a real number: its numerator and denominator, and its neighbours. */
#include "tower.h"

#include <math.h>

/* A flonum's parts are those of its exact value, made inexact: (denominator 0.75) is 4.0. */
static rb_value part_of_fraction(rb_value part(rb_value), rb_value real) {
  if (!rb_is_flonum(real)) return part(real);
  return rb_make_flonum(rb_to_double(part(rb_exact_slow(real, 0))));
}

rb_value rb_numerator(rb_value real) { return part_of_fraction(rb_exact_numerator, real); }
rb_value rb_denominator(rb_value real) { return part_of_fraction(rb_exact_denominator, real); }

rb_value rb_floor(rb_value real) {
  if (rb_is_flonum(real)) return rb_make_flonum(floor(rb_flonum_value(real)));
  if (!rb_is_ratio(real)) return real;
  return rb_integer_floor_quotient(rb_exact_numerator(real), rb_exact_denominator(real));
}

rb_value rb_ceiling(rb_value real) {
  if (rb_is_flonum(real)) return rb_make_flonum(ceil(rb_flonum_value(real)));
  return rb_is_ratio(real) ? rb_integer_add(rb_floor(real), RB_ONE) : real;
}

rb_value rb_truncate(rb_value real) {
  if (rb_is_flonum(real)) return rb_make_flonum(trunc(rb_flonum_value(real)));
  return rb_exact_is_negative(real) ? rb_ceiling(real) : rb_floor(real);
}

/* A tie goes to the even integer. That is what rint does, whereas C's round goes away from zero. */
rb_value rb_round(rb_value real) {
  if (rb_is_flonum(real)) return rb_make_flonum(rint(rb_flonum_value(real)));
  if (!rb_is_ratio(real)) return real;
  rb_value nearest = rb_floor(rb_rational_add(real, rb_make_rational(RB_ONE, RB_FIXNUM(2))));
  bool is_tie = rb_exact_denominator(real) == RB_FIXNUM(2);
  return is_tie && !rb_integer_is_even(nearest) ? rb_integer_subtract(nearest, RB_ONE) : nearest;
}
