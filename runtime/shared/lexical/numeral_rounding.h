/* Correct rounding from exact numbers to doubles, for numerals and for `inexact` alike. */
#ifndef REBOUND_NUMERAL_ROUNDING_H
#define REBOUND_NUMERAL_ROUNDING_H

#include <gmp.h>

/* The double nearest to exact * 2^scale. A tie goes to the even one. */
double rb_nearest_double(mpq_srcptr exact, long scale);

#endif
