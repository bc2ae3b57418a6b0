/* Starts Boehm GC and makes it collect, in the unusual way that the old space needs.
 *
 * Boehm cannot see into the nursery, so it must not collect while a young object might hold the
 * only pointer to an old one. It stays disabled but for the calls of rb_run_boehm.
 * Its parallel marker is never started: on Scheme's long chains of pairs it measured slower.
 * docs/runtime.md lists what this file assumes beyond Boehm's manual.
 */
#define GC_THREADS             /* for the functions that choose its signals */
#define GC_NO_THREAD_REDIRECTS /* no thread of ours is started through it */
#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <link.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "core.h"

enum { STACK_TO_CLEAR = 8 << 10 };

static char *segment_start(const struct dl_phdr_info *object, size_t index) {
  return (char *)(object->dlpi_addr + object->dlpi_phdr[index].p_vaddr);
}

static bool is_data(const ElfW(Phdr) * segment) {
  return segment->p_type == PT_LOAD && segment->p_flags & PF_W;
}

static bool holds_machine(const struct dl_phdr_info *object) {
  for (size_t i = 0; i < object->dlpi_phnum; i++)
    if (is_data(&object->dlpi_phdr[i]) &&
        (uintptr_t)&rb - (uintptr_t)segment_start(object, i) < object->dlpi_phdr[i].p_memsz)
      return true;
  return false;
}

/* Only the data of the executable or shared library that the runtime is part of holds values.
 * Boehm's data would pin the first object of a heap section, whose address it keeps as a hint. */
static int visit_segments(struct dl_phdr_info *object, size_t size, void *visit) {
  (void)size;
  if (!holds_machine(object)) return 0;
  for (size_t i = 0; i < object->dlpi_phnum; i++) {
    char *start = segment_start(object, i);
    if (is_data(&object->dlpi_phdr[i]))
      (*(rb_range_visitor **)visit)(start, start + object->dlpi_phdr[i].p_memsz);
  }
  return 1;
}

void rb_visit_static_data(rb_range_visitor *visit) { dl_iterate_phdr(visit_segments, &visit); }

/* Boehm would otherwise go on without what it asked for, such as the record of a finalizer. */
static void *refuse(size_t bytes) {
  if (bytes < RB_LEAST_REFUSABLE_BYTES) rb_library_out_of_memory();
  return NULL;
}

static void *end_c_stack_at(void *address) {
  GC_set_stackbottom(NULL, &(struct GC_stack_base){.mem_base = address});
  return NULL;
}

/* Boehm obeys variables such as GC_ALL_INTERIOR_POINTERS, which would hide each cdr from it. */
static void start_without_environment(void) {
  char **environment = environ;
  environ = (char *[]){NULL};
  GC_INIT();
  environ = environment;
}

void rb_start_boehm(void) {
  /* With interior pointers on, every object would grow by a byte, and a pair to 32. */
  GC_set_all_interior_pointers(0);
  GC_set_finalize_on_demand(1);
  GC_set_java_finalization(1); /* whatever an object points to lasts until its finalizer has run */
  GC_set_dont_precollect(1);
  GC_set_no_dls(1);
  GC_set_warn_proc(GC_ignore_warn_proc);
  GC_set_abort_func(rb_collector_failed);
  GC_set_suspend_signal(RB_BOEHM_STOP_SIGNAL);
  GC_set_thr_restart_signal(RB_BOEHM_RESTART_SIGNAL);
  end_c_stack_at(__builtin_frame_address(0)); /* this saves Boehm a slow search */
  start_without_environment();
  GC_disable();
  GC_set_oom_fn(refuse);
  rb_visit_static_data(GC_add_roots);
  for (size_t tag = 1; tag <= RB_TAG_MASK; tag += 2) GC_register_displacement(tag);
}

/* No value waits on the C stack at a safe point, and a stale word there that pointed into a stream
 * would keep all the rest of it. So Boehm is shown only its own frames, on stack that is clean. */

__attribute__((noinline, no_sanitize_address)) static void clear_unused_c_stack(void) {
  char unused[STACK_TO_CLEAR];
  explicit_bzero(unused, sizeof unused);
}

__attribute__((noinline)) static void collect_on_empty_c_stack(void) {
  GC_call_with_alloc_lock(end_c_stack_at, __builtin_frame_address(0));
  GC_enable();
  GC_gcollect();
  GC_disable();
}

void rb_run_boehm(rb_value *roots, rb_value *roots_end) {
  rb_c_library_starts();
  GC_add_roots(roots, roots_end);
  clear_unused_c_stack();
  if (rb_guest) {
    rb_guest->collect(collect_on_empty_c_stack);
  } else {
    collect_on_empty_c_stack();
  }
  GC_remove_roots(roots, roots_end);
  GC_invoke_finalizers();
  rb_c_library_ends();
}
