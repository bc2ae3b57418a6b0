/* The numeric primitives (primitives/number.def).
 *
 * Those with a fast path are inline, in the headers below. The rest are declared here, and trust
 * that their arguments have the types that the table gives.
 */
#ifndef REBOUND_NUMBER_H
#define REBOUND_NUMBER_H

#include "rebound/number/arithmetic.h"
#include "rebound/number/bitwise.h"
#include "rebound/number/complex.h"
#include "rebound/number/flonum.h"
#include "rebound/number/representation.h"
#include "rebound/number/specialized.h"
#include "rebound/number/unpacked.h"

/* Whether two values are numbers that eqv? does not tell apart. This counts all NaNs as one, but
 * eqv? calls it only for objects in memory. A NaN by itself is an immediate value, which eqv?
 * compares by its bits. */
bool rb_numbers_eqv(rb_value a, rb_value b);

/* A signal handler calls this before it jumps out of a primitive. The jump may leave GMP's
 * scratch variable half updated, so the variable's memory is given up and the next operation
 * starts a fresh one. */
void rb_abandon_arithmetic(void);
/* The same for the variables of string->number. */
void rb_abandon_numeral(void);

bool rb_is_integer(rb_value value);
bool rb_is_rational(rb_value value);
bool rb_is_infinite(rb_value number);
bool rb_is_nan(rb_value number);

rb_value rb_floor_quotient(rb_value a, rb_value b);
rb_value rb_gcd(rb_value a, rb_value b);
rb_value rb_lcm(rb_value a, rb_value b);

rb_value rb_numerator(rb_value real);
rb_value rb_denominator(rb_value real);
rb_value rb_floor(rb_value real);
rb_value rb_ceiling(rb_value real);
rb_value rb_truncate(rb_value real);
rb_value rb_round(rb_value real);

rb_value rb_integer_sqrt(rb_value integer);
rb_value rb_expt(rb_value base, rb_value power);

rb_value rb_exp(rb_value number);
rb_value rb_log(rb_value number);
rb_value rb_log_in_base(rb_value number, rb_value base);
rb_value rb_sin(rb_value number);
rb_value rb_cos(rb_value number);
rb_value rb_tan(rb_value number);
rb_value rb_asin(rb_value number);
rb_value rb_acos(rb_value number);
rb_value rb_atan(rb_value number);
rb_value rb_atan2(rb_value y, rb_value x);

rb_value rb_make_rectangular(rb_value real, rb_value imaginary);
rb_value rb_make_polar(rb_value magnitude, rb_value angle);
rb_value rb_magnitude(rb_value number);
rb_value rb_angle(rb_value number);

rb_value rb_number_to_string(rb_value number, rb_value radix);
rb_value rb_string_to_number(rb_value string, rb_value radix);

#endif
