/* Scheme handlers for signals. The real handler only notes that its signal has come, and asks for
 * an interruption (runtime/core/interruptions.c). */
#include <signal.h>

#include "runtime/core/core.h"
#include "waiting.h"

static struct {
  volatile sig_atomic_t has_come;
  rb_value thunk; /* or #f or 0 if there is none */
  bool has_changed;
  struct sigaction at_first;
} signals[NSIG];

static void note_signal(int number) {
  signals[number].has_come = true;
  rb_request_interruption();
}

/* The search goes round, so that a signal which keeps coming cannot shut the others out. */
static rb_value next_handler(void) {
  static int number;
  for (int tried = 0; tried < NSIG; tried++) {
    number = (number + 1) % NSIG;
    if (!signals[number].has_come) continue;
    signals[number].has_come = false;
    if (rb_is_procedure(signals[number].thunk)) return signals[number].thunk;
  }
  return RB_FALSE;
}

/* After a fault, the instruction would only be tried again. */
static bool can_be_handled(int64_t number) {
  const int64_t refused[] = {SIGKILL,
                             SIGSTOP,
                             SIGSEGV,
                             SIGBUS,
                             SIGILL,
                             SIGFPE,
                             RB_BOEHM_STOP_SIGNAL,
                             RB_BOEHM_RESTART_SIGNAL,
                             RB_PROFILER_SIGNAL};
  for (size_t i = 0; i < sizeof refused / sizeof *refused; i++)
    if (number == refused[i]) return false;
  return number > 0 && number < NSIG && sigaction((int)number, NULL, NULL) == 0;
}

/* `action` is a thunk, #t to ignore the signal, or #f for what the program did at first. `name` is
 * for messages. There is no SA_RESTART, so that a wait is broken. */
rb_value rb_set_signal_action(rb_value signal_number, rb_value action, rb_value name) {
  if (rb_guest)
    rb_fail(RB_ERROR_GENERAL, RB_NULL, "a library must leave the signals to the program");
  if (!can_be_handled(rb_fixnum_value(signal_number)))
    rb_fail_expected("a signal that a program can handle", name);
  int number = (int)rb_fixnum_value(signal_number);
  if (!signals[number].has_changed) sigaction(number, NULL, &signals[number].at_first);
  signals[number].has_changed = true;
  rb_store(&signals[number].thunk, action);
  rb_next_signal_handler = next_handler;
  rb_watch_waiting_ports();
  struct sigaction chosen = {.sa_handler = action == RB_TRUE ? SIG_IGN : note_signal};
  sigaction(number, action == RB_FALSE ? &signals[number].at_first : &chosen, NULL);
  return RB_UNSPECIFIED;
}
