/* Runs Scheme code in the middle of other Scheme code: signal handlers, and finalizers.
 *
 * A request asks for a collection, so every procedure and every loop soon comes to a safe point.
 * There all the live values are in slots and registers. They are put in a vector, the procedures
 * run as callbacks do, and the values are put back. A procedure may also jump out, and then the
 * code that it interrupted is abandoned.
 *
 * Only the libraries that make requests refer to this file, so no other program has it.
 */
#include <string.h>

#include "nursery.h"

rb_value (*rb_next_signal_handler)(void), (*rb_next_finalizer)(void);

static volatile bool is_requested;
static volatile bool is_running; /* interruptions do not nest */

/* The old space is held while a macro's transformer runs, which is no part of the program. */
bool rb_is_interruption_due(void) { return is_requested && !is_running && !rb_is_old_space_held; }

static rb_value next_procedure(bool takes_finalizers) {
  rb_value next = rb_next_signal_handler ? rb_next_signal_handler() : RB_FALSE;
  return next == RB_FALSE && takes_finalizers && rb_next_finalizer ? rb_next_finalizer() : next;
}

/* Runs procedures until there are no more, or one jumps out. The result is as for rb_call_thunk. */
static rb_value run_procedures(bool takes_finalizers, rb_value *kept) {
  int c_errno = rb_c_errno;
  rb_value escape = RB_FALSE;
  is_requested = false;
  for (rb_value next; escape == RB_FALSE && (next = next_procedure(takes_finalizers)) != RB_FALSE;)
    escape = rb_call_thunk(next, kept);
  rb_c_errno = c_errno;
  if (escape != RB_FALSE) is_requested = true; /* for those that have not had their turn */
  is_running = false;
  if (is_requested) rb_trip_guards();
  return escape;
}

static void interrupt_at_safe_point(size_t slot_count) {
  if (!rb_is_interruption_due()) return;
  rb_place place = rb.place;
  uint64_t pending_call = rb_pending_call;
  size_t slot_bytes = slot_count * sizeof(rb_value);
  rb_value live = rb_allocate_vector(RB_DIRECT_REGISTERS + slot_count);
  memcpy(rb_vector_elements(live), rb.arguments, sizeof rb.arguments);
  memcpy(rb_vector_elements(live) + RB_DIRECT_REGISTERS, rb_sp, slot_bytes);

  is_running = true;
  rb_value escape = run_procedures(true, &live);
  if (escape != RB_FALSE) rb_abandon_for(escape, RB_UNSPECIFIED);

  rb_reserve_slots(slot_count);
  memcpy(rb.arguments, rb_vector_elements(live), sizeof rb.arguments);
  memcpy(rb_sp, rb_vector_elements(live) + RB_DIRECT_REGISTERS, slot_bytes);
  rb_pending_call = pending_call;
  rb.place = place;
}

void rb_request_interruption(void) {
  rb_after_collection = interrupt_at_safe_point;
  is_requested = true;
  if (!is_running) rb_trip_guards();
}

/* A port may wait for input for ever, and a handler must not. But a primitive is no safe point: its
 * caller has values in C variables, and in an unknown number of slots. So the handlers get a stack
 * of frames to themselves, and the collector is asked to wait. If it cannot, because they allocate
 * tens of megabytes or ask for a collection, those values are lost. */
bool rb_interrupt_primitive(void) {
  rb_place place = rb.place;
  size_t collections = rb_collection_count;
  rb_value nothing = RB_FALSE;
  rb_frame_stack aside = rb_set_frames_aside();

  is_running = rb_is_old_space_held = true;
  rb_postpone_collection();
  rb_value escape = run_procedures(false, &nothing);
  rb_is_old_space_held = false;
  rb_trip_guards();

  bool can_go_on = escape == RB_FALSE && rb_collection_count == collections;
  (can_go_on ? rb_take_frames_back : rb_free_frames)(aside);
  if (escape != RB_FALSE) rb_abandon_for(escape, RB_UNSPECIFIED);
  rb.place = place;
  return can_go_on;
}
