/* Calls Scheme from the middle of expansion, and comes back whatever that code does.
 *
 * The call runs under a trampoline of its own, as a callback from C does. The expander's frames
 * wait beneath it on the C stack, where the collector cannot see their pointers, so the old space
 * is not collected meanwhile. A timer stops a call that would not end. transformers.sld has the
 * other half.
 */
#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>

#include "eval.h"
#include "runtime/core/core.h"

enum { USUAL_SECONDS = 4, MICROSECONDS = 1000000, GRACE_MICROSECONDS = 100000 };

/* A transformer that calls `eval` may need another macro, so calls nest. */
static struct Call {
  MacroCall result;
  HeldValue *leave; /* a continuation that ends it */
  struct Call *outer;
} * innermost;

static volatile sig_atomic_t is_overdue;
static void (*outer_interrupt_hook)(void);

double macro_time_limit(void) {
  enum { MOST_SECONDS = 1000000 };
  const char *setting = getenv("REBOUND_MACRO_SECONDS");
  double seconds = setting ? strtod(setting, NULL) : 0;
  if (seconds > MOST_SECONDS) return MOST_SECONDS;
  return seconds * MICROSECONDS >= 1 ? seconds : USUAL_SECONDS;
}

/* Stopping. */

static void stop(void) { rb_abandon_for(innermost->leave->value, RB_FALSE); }

static void stop_for_memory(void) {
  innermost->result.outcome = CALL_TOO_LARGE;
  if (innermost->leave) stop();
}

static void stop_if_overdue(void) {
  if (outer_interrupt_hook) outer_interrupt_hook();
  if (!is_overdue || !innermost->leave) return;
  is_overdue = false;
  innermost->result.outcome = CALL_TOO_LONG;
  stop();
}

/* The timer repeats, since the `after` thunk of a dynamic-wind may not end either. */
static void note_overdue(int signal_number) {
  (void)signal_number;
  is_overdue = true;
  rb_request_collection();
}

/* Calling. */

static rb_code return_to_expander(rb_value result) {
  (void)result;
  rb_sp--;
  return NULL;
}

static rb_value procedure_named(const char *name) {
  const Binding *binding = binding_inside("(rebound private transformers)", name);
  return rb_car(cell_of_procedure(binding->procedure));
}

static void run(const char *procedure, rb_value argument) {
  static const rb_return_point back_to_expander = {return_to_expander, 1, 0};
  bool was_compiler_running = is_compiler_running;
  rb_code start = rb_yield_call(procedure_named(procedure), argument, 0, 0,
                                procedure_named("%call-for-expander"), RB_CALL(2, 0));
  is_compiler_running = false;
  rb_push_frame(&back_to_expander, 1);
  rb_run_trampoline(start);
  is_compiler_running = was_compiler_running;
}

static size_t in_microseconds(struct timeval time) {
  return (size_t)time.tv_sec * MICROSECONDS + (size_t)time.tv_usec;
}

/* Gives the processor time that it took. */
static size_t run_timed(const char *procedure, rb_value argument) {
  struct sigaction usual;
  sigaction(SIGPROF, &(struct sigaction){.sa_handler = note_overdue, .sa_flags = SA_RESTART},
            &usual);
  long allowed = (long)(macro_time_limit() * MICROSECONDS);
  struct itimerval timer = {{0, GRACE_MICROSECONDS},
                            {allowed / MICROSECONDS, allowed % MICROSECONDS}},
                   earlier;
  setitimer(ITIMER_PROF, &timer, &earlier);
  run(procedure, argument);
  setitimer(ITIMER_PROF, &earlier, &timer);
  sigaction(SIGPROF, &usual, NULL);
  size_t left = in_microseconds(timer.it_value);
  return left < (size_t)allowed ? (size_t)allowed - left : 0;
}

/* The result is as for run_timed. A guest has no timer, since the signals are its host's. */
static size_t run_within_limits(const char *procedure, rb_value argument) {
  void (*on_too_much_data)(void) = rb_on_too_much_data;
  outer_interrupt_hook = rb_interrupt_hook;
  rb_interrupt_hook = stop_if_overdue;
  rb_on_too_much_data = stop_for_memory;
  rb_is_old_space_held = true;
  is_overdue = false;

  size_t microseconds = 0;
  if (rb_guest) {
    run(procedure, argument);
  } else {
    microseconds = run_timed(procedure, argument);
  }

  rb_is_old_space_held = false;
  rb_on_too_much_data = on_too_much_data;
  if (rb_interrupt_hook == stop_if_overdue) rb_interrupt_hook = outer_interrupt_hook;
  return microseconds;
}

MacroCall call_for_macro(const char *procedure, rb_value argument) {
  struct Call call = {.outer = innermost};
  innermost = &call;
  if (call.outer) {
    run(procedure, argument);
  } else {
    call.result.microseconds = run_within_limits(procedure, argument);
  }
  innermost = call.outer;
  rb_flush_all_ports();
  return call.result;
}

/* The primitives by which %call-for-expander says how the call goes. The first news stands. */

rb_value rb_macro_call_begins(rb_value leave) {
  innermost->leave = allocate(sizeof(HeldValue));
  rb_store(&innermost->leave->value, leave);
  return RB_UNSPECIFIED;
}

rb_value rb_macro_call_returns(void) {
  if (innermost->result.outcome == CALL_LEFT) innermost->result.outcome = CALL_RETURNED;
  return RB_UNSPECIFIED;
}

rb_value rb_macro_call_raises(rb_value condition) {
  if (innermost->result.outcome != CALL_LEFT) return RB_UNSPECIFIED;
  char *message = rb_describe_condition(condition);
  innermost->result =
      (MacroCall){CALL_RAISED, formatted("%s", message), .site = rb_site_of_condition(condition)};
  free(message);
  return RB_UNSPECIFIED;
}

/* After this, nothing is left to stop. */
rb_value rb_macro_call_ends(void) {
  innermost->leave = NULL;
  return RB_UNSPECIFIED;
}
