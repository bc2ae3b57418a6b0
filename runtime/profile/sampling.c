/* Decides when a profiled program is sampled. Its own code is not changed for that.
 *
 * Time is sampled by a timer. Allocation is sampled by a trap: a page of the nursery, a random
 * distance ahead, is made read-only. The instruction that first writes there faults, and so is
 * caught in the act, with a chance in proportion to the bytes that it allocates.
 */
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/random.h>
#include <time.h>
#include <unistd.h>

#include "profile.h"

enum { MILLISECOND = 1000000 };

static int output;
static size_t page_bytes;

/* Samples. */

static volatile bool is_sampling;
static sigjmp_buf giving_up; /* on a sample, after a fault */

/* A sample that cannot be placed is dropped, and the next one stands for it too. */
static void take_sample(rb_measure measure, uint64_t amount) {
  static rb_whole_sample sample;
  static uint64_t owed[RB_MEASURE_COUNT];
  owed[measure] += amount;
  if (is_sampling) return;
  is_sampling = true;
  int error = errno;
  sample.head = (rb_sample){owed[measure], .measure = measure,
                            .is_in_collector = rb_is_collecting || rb_is_collecting_old_space};
  if (sigsetjmp(giving_up, false) == 0 && (sample.head.is_in_collector || rb_locate(&sample)) &&
      write(output, &sample, sizeof sample.head + sample.head.call_count * sizeof(uint32_t)) > 0)
    owed[sample.head.measure] -= sample.head.amount;
  errno = error;
  is_sampling = false;
}

/* Time. A timer on the processor's time goes off only at the kernel's tick, perhaps 250 times a
 * second. So while a short run is busy, a timer on the wall clock fills in. That one can go off in
 * a system call, which the user's own calls of C might not expect. */

static timer_t quick_timer;
static bool has_quick_timer;
static uint64_t last_tick;

static void tick(int number) {
  static const uint64_t short_run = (uint64_t)4000 * MILLISECOND;
  (void)number;
  uint64_t now = rb_processor_time(), elapsed = now - last_tick;
  last_tick = now;
  take_sample(RB_TIME, elapsed);
  if (has_quick_timer && elapsed > MILLISECOND / 4 && now < short_run)
    timer_settime(quick_timer, 0, &(struct itimerspec){.it_value = {0, MILLISECOND}}, NULL);
}

static void start_timers(bool may_interrupt_waits) {
  sigaction(RB_PROFILER_SIGNAL, &(struct sigaction){.sa_handler = tick, .sa_flags = SA_RESTART},
            NULL);
  struct sigevent event = {.sigev_notify = SIGEV_THREAD_ID, .sigev_signo = RB_PROFILER_SIGNAL};
  event._sigev_un._tid = gettid();
  has_quick_timer = may_interrupt_waits && timer_create(CLOCK_MONOTONIC, &event, &quick_timer) == 0;
  timer_t timer;
  if (timer_create(CLOCK_THREAD_CPUTIME_ID, &event, &timer) != 0)
    rb_give_up("cannot make a timer for the profile");
  last_tick = rb_processor_time();
  timer_settime(timer, 0, &(struct itimerspec){{0, MILLISECOND}, {0, MILLISECOND}}, NULL);
}

/* Allocation. */

static size_t usual_gap; /* the mean of the bytes between two samples */
static char *trap;       /* the page that is read-only, or NULL */
static char *nursery_end;

static unsigned short random_state[3];

/* From 0 up to 1. The program's own `rand` is left alone. */
static double random_fraction(void) { return erand48(random_state); }

/* A fault costs some 15 microseconds, so the gap is kept to about one sample a millisecond. */
static void adjust_gap(void) {
  enum { BATCH = 16 };
  static size_t count;
  static uint64_t batch_start;
  if (++count % BATCH != 0) return;
  uint64_t now = rb_processor_time(), each = (now - batch_start) / BATCH;
  batch_start = now;
  if (each < MILLISECOND) usual_gap *= 2;
  if (each > 4 * (uint64_t)MILLISECOND && usual_gap > page_bytes) usual_gap /= 2;
}

static void remove_trap(void) {
  if (trap) mprotect(trap, page_bytes, PROT_READ | PROT_WRITE);
  trap = NULL;
}

/* Each page from this one on has the same chance to be sampled, whatever has gone before. So a trap
 * that has not been reached can be dropped at any time, and another one set. */
static void set_trap(char *first_page) {
  double chance = (double)page_bytes / (double)usual_gap;
  double pages = chance < 1 ? floor(log1p(-random_fraction()) / log1p(-chance)) : 0;
  if (pages * (double)page_bytes >= (double)(nursery_end - first_page)) return;
  trap = first_page + (size_t)pages * page_bytes;
  mprotect(trap, page_bytes, PROT_READ);
}

/* A loop would otherwise meet every page at the same point in its turn, so it starts from a random
 * place in the first one. */
static void on_fresh_nursery(rb_value *end) {
  remove_trap();
  nursery_end = (char *)end;
  char *start = (char *)rb_hp;
  rb_hp += (size_t)(random_fraction() * (double)page_bytes) / sizeof(rb_value);
  set_trap(start + page_bytes);
}

static void on_large_object(size_t bytes) {
  if (random_fraction() * (double)usual_gap >= (double)bytes) return;
  take_sample(RB_ALLOCATION, bytes > usual_gap ? bytes : usual_gap);
  adjust_gap();
}

/* Any other fault is the program's own, and kills it when the instruction is tried again. */
static void on_fault(int number, siginfo_t *information, void *context) {
  (void)context;
  char *page = trap;
  if (page && (uintptr_t)information->si_addr - (uintptr_t)page < page_bytes) {
    int error = errno;
    remove_trap();
    take_sample(RB_ALLOCATION, usual_gap);
    adjust_gap();
    set_trap(page + page_bytes);
    errno = error;
  } else if (is_sampling) {
    siglongjmp(giving_up, 1);
  } else {
    (void)signal(number, SIG_DFL);
  }
}

static void start_traps(void) {
  page_bytes = usual_gap = (size_t)sysconf(_SC_PAGESIZE);
  if (getrandom(random_state, sizeof random_state, GRND_NONBLOCK) < 0) random_state[0] = 1;
  rb_on_fresh_nursery = on_fresh_nursery;
  rb_on_large_object = on_large_object;
  struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_NODEFER};
  sigaction(SIGSEGV, &action, NULL);
}

/* Neither the program nor its children see the variable or the descriptor. */
void rb_start_sampling(bool may_interrupt_waits) {
  const char *setting = secure_getenv(RB_SAMPLES_VARIABLE);
  if (!setting) return;
  output = (int)strtol(setting, NULL, 10);
  unsetenv(RB_SAMPLES_VARIABLE);
  fcntl(output, F_SETFD, FD_CLOEXEC);
  rb_locate(&(rb_whole_sample){0}); /* so that no handler has to load the unwinder */
  start_traps();
  start_timers(may_interrupt_waits);
}
