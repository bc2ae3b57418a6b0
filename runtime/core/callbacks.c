/* Calls of C functions that call Scheme back.
 *
 * A callback may collect, so such a call is no primitive: it is a call of %call-foreign, for which
 * the caller puts its live values in a frame. The callback then runs on the same stack of frames,
 * under a trampoline of its own.
 *
 *   C stack:   trampoline | %call-foreign | wrapper | qsort | rb_call_back | trampoline | ...
 *   frames:    ... | the caller's | back_to_c | the callback's ...
 *
 * C's own frames are never skipped. A jump out of a callback stops at the boundary, where
 * runtime/lib/scheme/foreign.scm hands the rest of it to %abandon-callback. It goes on once C has
 * returned.
 */
#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "core.h"
#include "native.h"
#include "rebound/foreign.h"
#include "rebound/io.h"

struct rb_c_call {
  const rb_foreign_function *function;
  rb_value arguments; /* a vector. It and all that it holds are old, so they do not move. */
  rb_place place;
  rb_c_call *outer;
  uintptr_t c_stack_start; /* of the outermost call */
  pthread_t thread;
  /* While C runs it has the machine's registers for its own ends, and ours wait here. */
  bool is_in_c;
  rb_registers registers;
  /* The rest of a jump out of a callback, or #f. Nothing collects while it waits. */
  rb_value escape;

  struct {
    rb_value ticket; /* a fixnum that no other run has, or #f once it has its result */
    const rb_callback *callback;
    const void *const *arguments;
    void *result;
  } running;
};

static rb_c_call *innermost;

RB_DECLARE_LIBRARY(private_run_callback);

static rb_c_call new_call(const rb_foreign_function *function, rb_value arguments, rb_place place) {
  return (rb_c_call){.function = function,
                     .arguments = arguments,
                     .place = place,
                     .outer = innermost,
                     .c_stack_start = innermost ? innermost->c_stack_start : rb_c_stack,
                     .thread = pthread_self(),
                     .escape = RB_FALSE};
}

/* From Scheme to C. */

/* Each level takes C stack. Half of it is left for the C functions themselves. */
static void check_nesting(const rb_c_call *call) {
  enum { MOST_C_STACK = 64 << 20 };
  size_t size = rb_c_stack_bytes();
  if (size > MOST_C_STACK) size = MOST_C_STACK;
  if (call->c_stack_start - rb_c_stack > size / 2)
    rb_fail(RB_ERROR_GENERAL, RB_NULL, "callbacks are nested too deeply for the C stack");
}

/* (%call-foreign function arguments). The vector is new. It and all that it holds are old, and so
 * stay put, only after a collection that leaves nothing young. */
RB_NATIVE(private_call_foreign, "%call-foreign", 2, "2 arguments") {
  if (rb_is_young(b) || rb_has_young_survivors()) {
    rb_request_collection();
    return rb_yield_call(a, b, c, d, RB_LIBRARY(private_call_foreign), call);
  }
  const rb_foreign_function *function = (const rb_foreign_function *)a;
  rb_c_call foreign = new_call(function, b, RB_PLACE(RB_CALL_SITE(call), function->name));
  rb.place = foreign.place;
  if (innermost) check_nesting(&foreign);
  rb_value result = function->wrapper(&foreign, rb_vector_elements(b));
  if (foreign.escape == RB_FALSE) return rb_yield_return(result);
  return rb_yield_call(RB_UNSPECIFIED, 0, 0, 0, foreign.escape, RB_CALL(1, 0));
}

void *rb_to_c_lasting_string(rb_value *argument) {
  const char *text = rb_to_c_string(*argument);
  if (!text) return NULL;
  size_t size = strlen(text) + 1;
  void *copy = memcpy(rb_allocate_old_raw(size), text, size);
  *argument = (rb_value)copy;
  return copy;
}

void *rb_to_c_callback(rb_value value, void *code) {
  if (value == RB_FALSE || rb_is_c_pointer(value)) return rb_to_c_pointer(value);
  if (!rb_is_procedure(value)) rb_fail_expected("a procedure or #f", value);
  return code;
}

static void lend_registers(rb_c_call *call) {
  call->is_in_c = true;
  call->registers = rb_current_registers();
  rb_c_library_starts();
}

/* Returns what C had in them. */
static rb_registers reclaim_registers(rb_c_call *call) {
  call->is_in_c = false;
  rb_c_library_ends();
  return rb_exchange_registers(call->registers);
}

void rb_enter_c(rb_c_call *call) {
  innermost = call;
  lend_registers(call);
}

void rb_leave_c(rb_c_call *call) {
  reclaim_registers(call);
  innermost = call->outer;
  rb.place = call->place;
}

/* From C to Scheme. */

/* The machine is in no known state, so no condition can be raised. A guest cannot even unwind, as
 * this may be another thread, so there the callback does nothing. */
void rb_reject_callback(const char *name, const char *reason) {
  if (!rb_guest) rb_flush_all_ports();
  fprintf(stderr, "error: %s: %s\n", name, reason);
  if (!rb_guest) _exit(RB_EXIT_ERROR);
}

bool rb_is_in_callback(void) { return innermost; }

/* Its frame holds the call's arguments, so that nothing frees what C is working on. */
static rb_code return_to_c(rb_value result) {
  (void)result;
  rb_sp -= 2;
  return NULL;
}

static void run(rb_c_call *call, rb_value procedure, const rb_callback *callback,
                const void *const *arguments, void *result) {
  static const rb_return_point back_to_c = {return_to_c, 2, 0};
  static size_t runs;
  call->running.ticket = RB_FIXNUM(++runs);
  call->running.callback = callback;
  call->running.arguments = arguments;
  call->running.result = result;
  rb_sp[0] = call->arguments;
  rb_push_frame(&back_to_c, 2);
  rb_run_trampoline(rb_yield_call(procedure, call->running.ticket, 0, 0,
                                  RB_LIBRARY(private_run_callback), RB_CALL(2, 0)));
}

static bool may_call_back(void) {
  return innermost && pthread_equal(innermost->thread, pthread_self()) && innermost->is_in_c;
}

bool rb_run_callback(rb_value procedure, const rb_callback *callback, const void *const *arguments,
                     void *result) {
  if (!may_call_back()) return false;
  rb_c_call *call = innermost;
  if (call->escape != RB_FALSE) return true;
  int errno_in_c = errno;
  rb_registers callers = reclaim_registers(call);
  run(call, procedure, callback, arguments, result);
  lend_registers(call);
  rb_exchange_registers(callers);
  errno = errno_in_c;
  return true;
}

void rb_call_back(const rb_callback *callback, const void *const *arguments, void *result) {
  rb_value procedure = may_call_back() && innermost->function == callback->function
                           ? rb_vector_elements(innermost->arguments)[callback->position]
                           : RB_FALSE;
  if (!rb_is_procedure(procedure) || !rb_run_callback(procedure, callback, arguments, result))
    rb_reject_callback(rb_name_of_symbol(RB_SYMBOL(callback->function->name)).bytes,
                       "C used a callback outside the call that it was passed to");
}

rb_value rb_call_thunk(rb_value thunk, rb_value *kept) {
  static const rb_callback takes_and_gives_nothing = {.result = RB_C_void};
  rb_c_call call = new_call(NULL, *kept, rb.place);
  innermost = &call;
  run(&call, thunk, &takes_and_gives_nothing, NULL, NULL);
  innermost = call.outer;
  if (call.escape == RB_FALSE) *kept = rb_sp[0]; /* the frame that has just been popped */
  return call.escape;
}

rb_value rb_callback_arguments(void) {
  const rb_callback *callback = innermost->running.callback;
  rb_value list = RB_NULL;
  for (size_t i = callback->parameter_count; i-- > 0;)
    list = rb_make_pair(rb_read_c_value(callback->parameters[i], innermost->running.arguments[i]),
                        list);
  return list;
}

bool rb_is_callback_running(rb_value ticket) {
  return innermost && innermost->running.ticket == ticket;
}

rb_value rb_finish_callback(rb_value ticket, rb_value result) {
  if (!rb_is_callback_running(ticket)) {
    rb.place = RB_PLACE(0, RB_NO_OPERATION);
    rb_fail(RB_ERROR_GENERAL, RB_NULL, "a callback cannot return to C after it has been left");
  }
  rb.place = innermost->place;
  rb_c_type type = innermost->running.callback->result;
  if (type != RB_C_void) rb_write_c_value(type, innermost->running.result, result);
  innermost->running.ticket = RB_FALSE;
  return RB_UNSPECIFIED;
}

/* (%abandon-callback continuation) */
RB_NATIVE(private_abandon_callback, "%abandon-callback", 1, "1 argument") {
  (void)b, (void)c, (void)d, (void)call;
  innermost->escape = a;
  return NULL;
}
