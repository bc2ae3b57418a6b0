/* Keeps a guest from disturbing its host's signals and threads.
 *
 * Each guest has a copy of Boehm GC to itself, which no other library can see. Only one thread is
 * ever inside a guest, so that Boehm knows of no other, and never has to stop one.
 * docs/runtime.md lists what this file assumes beyond Boehm's manual.
 */
#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <errno.h>
#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <signal.h>
#include <unistd.h>

#include "guest.h"

/* Boehm. */

rb_code rb_prepare_guest(void) {
  static char *no_command[] = {"", NULL};
  const int taken[] = {RB_BOEHM_STOP_SIGNAL, RB_BOEHM_RESTART_SIGNAL};
  struct sigaction hosts[2];
  sigset_t mask;
  for (size_t i = 0; i < 2; i++) sigaction(taken[i], NULL, &hosts[i]);
  pthread_sigmask(SIG_SETMASK, NULL, &mask);

  GC_set_markers_count(1);
  rb_code start = rb_prepare_program(&rb_guest_program, 1, no_command);
  GC_allow_register_threads();
  GC_unregister_my_thread();

  for (size_t i = 0; i < 2; i++) sigaction(taken[i], &hosts[i], NULL);
  pthread_sigmask(SIG_SETMASK, &mask, NULL);
  return start;
}

void rb_collect_on_this_thread(void (*boehm)(void)) {
  GC_register_my_thread(&(struct GC_stack_base){.mem_base = __builtin_frame_address(0)});
  boehm();
  GC_unregister_my_thread();
}

/* Boehm's archive has one member that cannot go into a shared library: the one that gives each
 * thread free lists of its own. A guest has no use for those, and these take its place. */

__thread void *GC_thread_key;

void *GC_malloc_kind(size_t bytes, int kind) { return GC_malloc_kind_global(bytes, kind); }
void GC_init_thread_local(void *lists) { (void)lists; }
void GC_destroy_thread_local(void *lists) { (void)lists; }
void GC_mark_thread_local_fls_for(void *lists) { (void)lists; }

/* Nothing calls this, but another member refers to it. */
void *GC_gcj_malloc(size_t bytes, void *type) {
  (void)bytes, (void)type;
  return NULL;
}

/* Writing. */

ssize_t rb_write_quietly(int descriptor, const void *bytes, size_t count) {
  sigset_t endings, mask;
  sigemptyset(&endings);
  sigaddset(&endings, SIGPIPE);
  sigaddset(&endings, SIGXFSZ);
  pthread_sigmask(SIG_BLOCK, &endings, &mask);
  ssize_t written = write(descriptor, bytes, count);
  int error = errno;
  /* A pipe that breaks halfway gives a short count, and sends the signal all the same. */
  if (written < 0 ? error == EPIPE || error == EFBIG : (size_t)written < count)
    sigtimedwait(&endings, NULL, &(struct timespec){0});
  pthread_sigmask(SIG_SETMASK, &mask, NULL);
  errno = error;
  return written;
}
