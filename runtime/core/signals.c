/* The signals that end a program. It flushes its ports first, and then dies by the same signal, so
 * that a shell or Make sees what happened. After SIGINT it also says where it was.
 *
 * A signal may come when a frame is half made, so its handler only asks for a collection. Every
 * procedure and every loop tests for that, and the program ends at that safe point. A timer deals
 * with whatever reaches none in good time, such as a huge multiplication. It also sets a deadline,
 * for a port whose reader has stopped reading.
 */
#include <signal.h>
#include <stdio.h>
#include <sys/time.h>

#include "core.h"
#include "rebound/io.h"

enum { TICK_MICROSECONDS = 100000, TICKS_TO_DEADLINE = 30 };

volatile bool rb_ports_are_busy;

static volatile sig_atomic_t received, is_ending;

/* Without SA_RESTART, so that a wait for input is broken too. With SA_NODEFER, since the timer must
 * go on ticking, and the signal must get through, while a handler ends the program. */
static void handle(int number, void (*handler)(int)) {
  sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = SA_NODEFER}, NULL);
}

static void die(int unused) {
  (void)unused;
  handle(received, SIG_DFL);
  raise(received);
}

/* `top` is rb_sp, or NULL if the frames cannot be found. */
static void end_program(rb_value *top) {
  if (is_ending || rb_ports_are_busy) return;
  is_ending = true;
  rb_flush_all_ports();
  if (received == SIGINT) {
    bool has_frames = rb_is_in_stack(top);
    if (has_frames) rb_sp = top;
    uint32_t site = has_frames ? rb_nearest_place((uint32_t)rb.place) : (uint32_t)rb.place;
    rb_print_place(site);
    fputs("interrupted\n", stderr);
    if (has_frames) rb_print_backtrace(site);
  }
  die(0);
}

void rb_end_if_signalled(void) {
  if (received) end_program(rb.sp_in_c ? rb.sp_in_c : rb_sp);
}

/* A primitive that has run for a whole tick has left the frames alone. But the program may have
 * been kept from the processor instead, with a frame half made. Then the backtrace is lost. */
static void tick(int unused) {
  static int ticks;
  if (++ticks >= TICKS_TO_DEADLINE) die(unused);
  if (rb_is_collecting && ticks < TICKS_TO_DEADLINE / 2) return;
  handle(SIGSEGV, die);
  if (rb_is_collecting) end_program(NULL);
  rb_end_if_signalled();
}

/* A C function gets no chance to go on, since one such as `sleep` would return early. */
static void request_end(int number) {
  if (received) return;
  received = number;
  rb_interrupt_hook = rb_end_if_signalled;
  rb_request_collection();
  handle(SIGALRM, tick);
  struct timeval period = {0, TICK_MICROSECONDS};
  setitimer(ITIMER_REAL, &(struct itimerval){period, period}, NULL);
  if (rb.sp_in_c) rb_end_if_signalled();
}

static void do_nothing(int unused) { (void)unused; }

void rb_handle_signals(void) {
  /* A signal that the parent ignores, as nohup does, stays ignored. */
  static const int endings[] = {SIGINT, SIGTERM, SIGHUP, SIGXCPU};
  for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
    struct sigaction inherited;
    if (sigaction(endings[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
      handle(endings[i], request_end);
  }
  /* These would end the process where a write should fail and raise a condition. To ignore them
   * would do, but a child process would inherit that. It does not inherit a handler. */
  handle(SIGPIPE, do_nothing);
  handle(SIGXFSZ, do_nothing);
}
