/* The primitives behind `eval` (primitives/eval.def). A program that calls one of these functions
 * links the compiler's front passes. */
#ifndef REBOUND_EVAL_H
#define REBOUND_EVAL_H

#include "rebound/data.h"

/* The first must be true before the others are called. `procedures` is (%library-procedures). */
bool rb_is_evaluator_ready(void);
rb_value rb_prepare_evaluator(rb_value procedures);
rb_value rb_new_environment(void);
rb_value rb_interaction_environment(void);

rb_value rb_translate(rb_value datum, rb_value environment);
rb_value rb_translate_imports(rb_value import_sets, rb_value new_environment);
rb_value rb_open_source(rb_value path);
rb_value rb_translate_next(rb_value source, rb_value environment); /* #f after the last form */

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

rb_value rb_list_to_record(rb_value type, rb_value fields);

rb_value rb_require_ready(rb_value ready, rb_value variable);
rb_value rb_require_type(rb_value value, rb_value variable, rb_value primitive_id);
rb_value rb_require_sequence(rb_value value, rb_value count, rb_value allows_more,
                             rb_value pattern);
rb_value rb_reject_unbound(rb_value variable);
rb_value rb_reject_callee(rb_value value);
rb_value rb_reject_count(rb_value label, rb_value count);
rb_value rb_reject_record(rb_value value, rb_value type, rb_value accessor);

/* Tracing. runtime/eval/trace.h says what sites, environments and frames are. */
rb_value rb_translate_traced(rb_value source, rb_value library_folders);
rb_value rb_trace_begin(rb_value most_steps, rb_value draws_data);
rb_value rb_trace_at(rb_value site, rb_value environment);
rb_value rb_trace_announce(rb_value site);
bool rb_is_traced_closure(rb_value value);
rb_value rb_trace_mark(rb_value procedure, rb_value closure);
rb_value rb_trace_new_frame(rb_value site, rb_value environment, rb_value outer);
rb_value rb_note_closure(rb_value site, rb_value environment, rb_value frame);
rb_value rb_note_environment(rb_value site, rb_value parent, rb_value frame, rb_value values);
rb_value rb_note_entry(rb_value site, rb_value closure, rb_value frame, rb_value values);
rb_value rb_note_binding(rb_value site, rb_value owner, rb_value frame, rb_value value);
rb_value rb_note_return(rb_value frame, rb_value value);
rb_value rb_note_error(rb_value frame, rb_value condition);

/* The REPL (primitives/repl.def). `restart` is called to abandon a computation. */
rb_value rb_repl_begin(rb_value restart);
rb_value rb_repl_next(void); /* code for the next form; exits at the end of the input */
rb_value rb_repl_fresh_line(void);
rb_value rb_repl_report(rb_value condition);

#endif
