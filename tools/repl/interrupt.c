/* Stops a computation, for Ctrl-C or for want of memory.
 *
 * A signal may come when an object is half made, so its handler only asks for a collection. Every
 * procedure and every loop that allocates already tests for that, and a collection ends with the
 * heap in order. So to be interruptible costs running code nothing.
 *
 * That leaves the library's own long operations, such as a walk round a circular list or a huge
 * multiplication. If one goes on using the processor without reaching a safe point, a timer's
 * handler abandons it where it stands. What it was making is unreachable, and so is never scanned.
 */
#include <dlfcn.h>
#include <signal.h>
#include <string.h>
#include <sys/time.h>

#include "../../runtime/core/core.h"
#include "rebound/number.h"
#include "repl.h"

enum { PATIENCE_MICROSECONDS = 100000 };

static volatile sig_atomic_t is_requested;
static void (*abandon_because)(const char *reason);

static void set_timer(suseconds_t microseconds) {
  struct timeval period = {0, microseconds};
  setitimer(ITIMER_VIRTUAL, &(struct itimerval){period, period}, NULL);
}

void interrupts_forget(void) {
  is_requested = false;
  set_timer(0);
}

static void interrupt(void) {
  interrupts_forget();
  abandon_because("interrupted");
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

/* The C library, the collector and the compiler have state of their own that must stay whole. */
static bool can_be_abandoned(const void *instruction) {
  Dl_info running, own;
  if (rb_is_collecting || is_compiler_running || !dladdr(instruction, &running)) return false;
  return strstr(running.dli_fname, "libgmp") ||
         (dladdr(&abandon_because, &own) && running.dli_fbase == own.dli_fbase);
}

static void insist(int signal_number, siginfo_t *information, void *context) {
  (void)signal_number, (void)information;
  if (!is_requested || !can_be_abandoned(instruction_at(context))) return;
  rb_sp = (rb_value *)rb_first_frame().bottom; /* the top frame may be half made */
  rb_abandon_arithmetic();
  interrupt();
}

static void interrupt_if_requested(void) {
  if (is_requested) interrupt();
}

static void give_up_for_memory(void) {
  abandon_because("error: out of memory: this recurses without end, or keeps too much data");
}

void interrupts_begin(bool catches_signal, void (*abandon)(const char *reason)) {
  abandon_because = abandon;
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
