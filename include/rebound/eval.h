/* The primitives of primitives/eval.def. A program that calls one of the first three links the
 * evaluator, which defines them. */
#ifndef REBOUND_EVAL_H
#define REBOUND_EVAL_H

#include "rebound/data.h"

rb_value rb_share_libraries(rb_value description, rb_value variable_names);
rb_value rb_share_variable(rb_value index, rb_value accessor);
rb_value rb_settle_library(rb_value address, rb_value has_run);

RB_INLINE rb_value rb_frame_ref(rb_value frame, rb_value index) {
  return rb_vector_ref(frame, index);
}

/* Every evaluated procedure is one of a few lambdas in the evaluator. A label is an
 * rb_procedure_info that gives a new closure the name and arity of the lambda that it stands for.
 */
RB_INLINE rb_value rb_label_procedure(rb_value procedure, rb_value label) {
  rb_procedure_info *info = (rb_procedure_info *)label;
  info->entry = rb_info(procedure)->entry;
  info->captured_count = rb_info(procedure)->captured_count;
  RB_WORDS(procedure, RB_TAG_PROCEDURE)[0] = label;
  return procedure;
}

#endif
