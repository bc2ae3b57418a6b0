/* Stops a computation, for Ctrl-C or for want of memory.
 *
 * A signal may come when an object is half made, so its handler only asks for a collection. Every
 * procedure and every loop tests for that, and a collection ends with all data whole. A primitive
 * runs to its end, unless it has to fill or empty a port, as any that could go on for ever must.
 *
 * That leaves GMP, whose huge multiplications take minutes. A timer's handler abandons those where
 * they stand. GMP changes nothing but a new number, which is then unreachable, and scratch space.
 */
#include <dlfcn.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/time.h>

#include "rebound/number.h"
#include "repl.h"
#include "runtime/core/core.h"

enum { PATIENCE_MICROSECONDS = 100000 };

static volatile sig_atomic_t is_requested;
static void (*abandon)(void (*explain)(void));

static void set_timer(suseconds_t microseconds) {
  struct timeval period = {0, microseconds};
  setitimer(ITIMER_VIRTUAL, &(struct itimerval){period, period}, NULL);
}

void interrupts_forget(void) {
  is_requested = false;
  set_timer(0);
}

static void say_interrupted(void) { fputs("interrupted\n", stderr); }

static void interrupt(void) {
  interrupts_forget();
  abandon(say_interrupted);
}

static void request(int signal_number) {
  (void)signal_number;
  is_requested = true;
  rb_request_collection();
  set_timer(PATIENCE_MICROSECONDS);
}

static const void *instruction_at(const ucontext_t *context) {
#if defined(__x86_64__)
  return (const void *)context->uc_mcontext.gregs[REG_RIP];
#elif defined(__aarch64__)
  return (const void *)context->uc_mcontext.pc;
#else
  (void)context;
  return NULL;
#endif
}

/* The compiler has state of its own that must stay whole, and it uses GMP to read numbers. */
static bool can_be_abandoned(const void *instruction) {
  Dl_info running;
  return !is_compiler_running && dladdr(instruction, &running) &&
         strstr(running.dli_fname, "libgmp");
}

static void insist(int signal_number, siginfo_t *information, void *context) {
  (void)signal_number, (void)information;
  if (!is_requested || !can_be_abandoned(instruction_at(context))) return;
  rb_abandon_arithmetic();
  rb_abandon_numeral();
  interrupt();
}

static void interrupt_if_requested(void) {
  if (is_requested) interrupt();
}

static void give_up_for_memory(void) { abandon(rb_print_lack_of_memory); }

void interrupts_begin(bool catches_signal, void (*abandon_it)(void (*explain)(void))) {
  abandon = abandon_it;
  rb_interrupt_hook = interrupt_if_requested;
  rb_on_too_much_data = give_up_for_memory;
  if (!catches_signal) return;
  /* Without SA_RESTART, so that a wait for input is broken too. */
  sigaction(SIGINT, &(struct sigaction){.sa_handler = request}, NULL);
  /* With SA_NODEFER, since this handler may never return to unblock its signal. */
  struct sigaction on_timer = {.sa_sigaction = insist,
                               .sa_flags = SA_SIGINFO | SA_NODEFER | SA_RESTART};
  sigaction(SIGVTALRM, &on_timer, NULL);
}
