/* The procedures that a library's body has exported, by their names in C. */
#include <string.h>

#include "guest.h"

static rb_value exports = RB_NULL; /* an association list */

rb_value rb_export_procedure(rb_value name, rb_value procedure) {
  rb_store(&exports, rb_make_pair(rb_make_pair(name, procedure), exports));
  return RB_UNSPECIFIED;
}

rb_value rb_exported_procedure(const char *name) {
  rb_value key = rb_intern(name, strlen(name));
  for (rb_value rest = exports; rest != RB_NULL; rest = rb_cdr(rest))
    if (rb_car(rb_car(rest)) == key) return rb_cdr(rb_car(rest));
  return RB_FALSE;
}
