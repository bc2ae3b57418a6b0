/* The parameters that `parameterize` has bound: a list of pairs, the innermost first. */
#include "rebound/control.h"

rb_value rb_find_parameter(rb_value key, rb_value otherwise) {
  for (rb_value rest = rb.parameters; rest != RB_NULL; rest = rb_cdr(rest))
    if (rb_car(rb_car(rest)) == key) return rb_cdr(rb_car(rest));
  return otherwise;
}
