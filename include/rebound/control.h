/* The primitives behind variables, multiple values and errors (primitives/control.def). */
#ifndef REBOUND_CONTROL_H
#define REBOUND_CONTROL_H

#include "rebound/heap.h"

/* Assigned variables: a box for a local one, a C variable for one at the top level. */

RB_INLINE rb_value rb_box(rb_value value) {
  rb_hp[0] = RB_HEADER(RB_KIND_BOX, 1);
  rb_hp[1] = value;
  return rb_take(2, RB_TAG_OBJECT);
}

RB_INLINE rb_value rb_unbox(rb_value box) { return rb_slots(box)[0]; }

RB_INLINE rb_value *rb_set_box_slot(rb_value box) { return rb_slots(box); }

RB_INLINE rb_value rb_set_box(rb_value box, rb_value value) {
  rb_store(rb_slots(box), value);
  return RB_UNSPECIFIED;
}

RB_INLINE rb_value rb_global_ref(const rb_value *global) { return *global; }

RB_INLINE rb_value *rb_global_set_slot(rb_value *global) { return global; }

RB_INLINE rb_value rb_global_set(rb_value *global, rb_value value) {
  rb_store(global, value);
  return RB_UNSPECIFIED;
}

rb_slow_path rb_fail_not_ready;
rb_value rb_fail_unbound(rb_value name);

RB_INLINE rb_value rb_check_ready(rb_value ready, rb_value name, rb_place place) {
  if (RB_UNLIKELY(ready == RB_FALSE)) rb_call_slow(rb_fail_not_ready, name, 0, place);
  return RB_UNSPECIFIED;
}

/* The compiler's check of the argument is all there is to it. */
RB_INLINE rb_value rb_check_procedure(rb_value procedure) { return procedure; }

/* Multiple values travel as one object, so a return point only ever takes one result. */

rb_slow_path rb_fail_value_count;
rb_value rb_list_to_values(rb_value list);
rb_value rb_values_to_list(rb_value result);

RB_INLINE bool rb_is_values(rb_value result) { return rb_has_kind(result, RB_KIND_VALUES); }

/* Stands for the check of the argument count in a consumer that has been inlined. */
RB_INLINE rb_value rb_check_values(rb_value result, rb_value count, rb_value consumer,
                                   rb_place place) {
  (void)consumer;
  rb_value header = RB_HEADER(RB_KIND_VALUES, count >> RB_TAG_BITS);
  if (count == RB_FIXNUM(1)
          ? RB_UNLIKELY(rb_is_values(result))
          : RB_UNLIKELY(!rb_is_object(result)) || RB_UNLIKELY(rb_header(result) != header))
    rb_call_slow(rb_fail_value_count, result, count, place);
  return RB_UNSPECIFIED;
}

RB_INLINE rb_value rb_values_ref(rb_value values, rb_value index) {
  return rb_slots(values)[index >> RB_TAG_BITS];
}

/* The dynamic environment. These registers are roots, so they need no barrier. */

RB_INLINE rb_value rb_winders(void) { return rb.winders; }
RB_INLINE rb_value rb_handlers(void) { return rb.handlers; }
RB_INLINE rb_value rb_parameters(void) { return rb.parameters; }
RB_INLINE rb_value rb_set_winders(rb_value list) { return rb.winders = list; }
RB_INLINE rb_value rb_set_handlers(rb_value list) { return rb.handlers = list; }
RB_INLINE rb_value rb_set_parameters(rb_value list) { return rb.parameters = list; }

rb_value rb_find_parameter(rb_value key, rb_value otherwise);

/* Every `display` does this, and a loop at each would cost the C compiler much time. */
RB_INLINE rb_value rb_parameter_ref(rb_value key, rb_value otherwise) {
  return rb.parameters == RB_NULL ? otherwise : rb_find_parameter(key, otherwise);
}

/* Errors. */

rb_value rb_make_error(rb_value message, rb_value irritants);
rb_value rb_reject(rb_value expected, rb_value value);
rb_value rb_report_uncaught(rb_value condition);

#endif
