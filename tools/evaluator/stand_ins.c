/* What the compiler would write in place, as functions for the evaluator.
 *
 * Each sets rb.place before it can fail, so that the message is the one that compiled code gives,
 * and does not name the evaluator. The error is placed at the innermost frame that has a site.
 */
#include "eval.h"

static rb_place place_of(rb_value name) { return RB_PLACE(0, rb_symbol_number(name)); }

static const rb_place nowhere = RB_PLACE(0, RB_NO_OPERATION);

rb_value rb_list_to_record(rb_value type, rb_value fields) {
  rb_value *words = rb_allocate(1 + rb_record_type_size(type));
  words[0] = type;
  for (rb_value *slot = words + 1; fields != RB_NULL; fields = rb_cdr(fields))
    *slot++ = rb_car(fields);
  return RB_TAGGED(words, RB_TAG_OBJECT);
}

rb_value rb_require_ready(rb_value ready, rb_value variable) {
  return rb_check_ready(ready, variable, nowhere);
}

#define rb_is_any(value) true

static bool has_type(rb_value value, rb_type type) {
  switch (type) {
#define RB_TYPE(name, predicate, description) \
  case RB_TYPE_##name:                        \
    return predicate(value);
#include "rebound/types.def"
#undef RB_TYPE
  }
  return false;
}

/* Does the work of one of the %as- primitives. */
rb_value rb_require_type(rb_value value, rb_value variable, rb_value primitive_id) {
  const Primitive *check = &primitives[rb_fixnum_value(primitive_id)];
  rb_type type = (rb_type)check->arguments[0];
  if (!has_type(value, type)) rb_wrong_type(value, type, place_of(variable));
  return check == PRIMITIVE(as_double) ? rb_as_double(value, variable) : value;
}

rb_value rb_require_sequence(rb_value value, rb_value count, rb_value allows_more,
                             rb_value pattern) {
  rb.place = place_of(pattern);
  return rb_check_sequence(value, count, allows_more, pattern);
}

rb_value rb_reject_unbound(rb_value variable) {
  rb.place = nowhere;
  return rb_fail_unbound(variable);
}

rb_value rb_reject_callee(rb_value value) {
  rb_wrong_type(value, RB_TYPE_PROCEDURE, nowhere);
  return RB_UNSPECIFIED;
}

/* A label is all of a procedure that the message needs. */
rb_value rb_reject_count(rb_value label, rb_value count) {
  rb_wrong_count(0, 0, 0, 0, RB_TAGGED(&label, RB_TAG_PROCEDURE),
                 RB_CALL(rb_fixnum_value(count), 0));
  return RB_UNSPECIFIED;
}

rb_value rb_reject_record(rb_value value, rb_value type, rb_value accessor) {
  rb_wrong_record(value, type, place_of(accessor));
  return RB_UNSPECIFIED;
}
