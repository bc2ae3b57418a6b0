/* The old space: Boehm GC's heap, which owns every object that lasts.
 *
 * This file allocates from it, decides when it is collected, and holds it to the limit on live
 * data.
 */
#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gmp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "core.h"

enum {
  LEAST_BUDGET = 16 << 20,
  MOST_WHILE_HELD = 1 << 30,
  MOST_PROMOTED = 32 << 20, /* by one minor collection, in front of a small heap */
};

_Static_assert(RB_GRANULE_WORDS * sizeof(rb_value) == GC_GRANULE_BYTES, "Boehm's unit of size");

void *rb_free_lists[2][RB_SMALL_GRANULES + 1];
size_t rb_heap_limit;
bool rb_collects_regularly;
size_t (*rb_collect_outside)(rb_value *roots, rb_value *roots_end, size_t live_bytes);

static size_t budget = LEAST_BUDGET; /* the bytes to allocate between collections */
static size_t allocated;             /* since the last collection, roughly */
static size_t allocated_young;       /* likewise in the nursery, if rb_collects_regularly */
static size_t live;                  /* after it */
static size_t outside;               /* counted as live, but not in Boehm's heap */
bool rb_is_old_space_held;

/* GMP's own scratch memory, which it would abort for lack of. */
static void *resize_for_gmp(void *memory, size_t old_bytes, size_t bytes) {
  (void)old_bytes;
  void *resized = realloc(memory, bytes);
  if (!resized) rb_library_out_of_memory();
  return resized;
}

static void *allocate_for_gmp(size_t bytes) { return resize_for_gmp(NULL, 0, bytes); }

void rb_initialize_old_space(void) {
  rb_heap_limit = rb_choose_heap_limit();
  rb_start_boehm();
  /* A guest shares GMP with its host, which may have chosen for itself. */
  if (!rb_guest) mp_set_memory_functions(allocate_for_gmp, resize_for_gmp, NULL);
}

void *rb_map_memory(size_t bytes) {
  void *memory =
      mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (memory == MAP_FAILED) rb_out_of_memory();
  return memory;
}

void rb_count_allocation(size_t bytes) {
  allocated += bytes;
  if (rb_old_space_is_due()) rb_request_collection();
}

void rb_count_outside_bytes(size_t bytes) {
  outside += bytes;
  rb_count_allocation(bytes);
}

/* Waiting for a multiple of the live data keeps these collections a small share of the time. */
void rb_count_young_bytes(size_t bytes) {
  enum { MULTIPLE = 32 };
  allocated_young += bytes;
  if (allocated_young > LEAST_BUDGET && allocated_young / MULTIPLE > live)
    rb_request_major_collection();
}

static size_t bytes_in_use(void) { return GC_get_heap_size() - GC_get_free_bytes() + outside; }

/* Only a collection can tell what is live, and one primitive may allocate without end and never
 * reach one. So what is taken after a collection has fallen due has a limit as well. */
static bool has_room_for(size_t bytes) {
  if (bytes > rb_heap_limit) return false;
  size_t wanted = bytes_in_use() + bytes, expected = live + budget + MOST_PROMOTED;
  return wanted <= expected || wanted - expected <= rb_heap_limit;
}

/* Most requests are small and within the budget, and need no closer look. */
static bool may_allocate(size_t bytes) {
  return (bytes < RB_LEAST_REFUSABLE_BYTES && !rb_old_space_is_due()) || has_room_for(bytes);
}

static void *allocate_one(size_t bytes, bool is_raw) {
  if (!may_allocate(bytes)) return NULL;
  rb_count_allocation(bytes);
  return is_raw ? GC_malloc_atomic_ignore_off_page(bytes) : GC_malloc_ignore_off_page(bytes);
}

rb_value *rb_refill_and_allocate(size_t words, bool is_raw) {
  enum { TYPICAL_REFILL = 4096 };
  if (words > SIZE_MAX / sizeof(rb_value)) return NULL;
  size_t granules = (words + RB_GRANULE_WORDS - 1) / RB_GRANULE_WORDS;
  if (granules > RB_SMALL_GRANULES) return allocate_one(words * sizeof(rb_value), is_raw);

  if (!may_allocate(TYPICAL_REFILL)) return NULL;
  void **list = &rb_free_lists[is_raw][granules];
  GC_generic_malloc_many(granules * GC_GRANULE_BYTES, is_raw ? GC_I_PTRFREE : GC_I_NORMAL, list);
  rb_count_allocation(TYPICAL_REFILL);
  void **object = *list;
  if (object) *list = GC_NEXT(object);
  return (rb_value *)object;
}

void *rb_allocate_old(size_t bytes) {
  void *object = allocate_one(bytes, false);
  if (!object) rb_fail_no_memory(bytes / sizeof(rb_value));
  return object;
}

/* The spare byte keeps a pointer to the end of a buffer from pinning whatever comes next. */
void *rb_allocate_old_raw(size_t bytes) {
  void *object = allocate_one(bytes + 1, true);
  if (!object) rb_fail_no_memory(bytes / sizeof(rb_value));
  return object;
}

size_t rb_old_space_live_bytes(void) { return live; }

bool rb_old_space_is_due(void) {
  if (!rb_is_old_space_held) return allocated > budget;
  return allocated >
         budget + (rb_heap_limit / 2 < MOST_WHILE_HELD ? rb_heap_limit / 2 : MOST_WHILE_HELD);
}

/* Letting the heap double keeps the cost of marking in proportion to allocation. Memory that the
 * heap already has costs nothing more to use, so most of that may be filled as well. */
static size_t next_budget(void) {
  size_t spare = GC_get_free_bytes() / 4 * 3;
  size_t bytes = live > spare ? live : spare;
  /* Aiming a little past the limit spares a program near it one collection after another. */
  size_t room = live < rb_heap_limit ? rb_heap_limit - live : 0;
  if (bytes > room && bytes - room > rb_heap_limit / 8) bytes = room + rb_heap_limit / 8;
  return bytes < LEAST_BUDGET ? LEAST_BUDGET : bytes;
}

bool rb_collect_old_space(rb_value *roots, rb_value *roots_end) {
  if (rb_is_old_space_held) return !rb_old_space_is_due();
  /* Boehm does not follow a list of raw objects, so none may be kept. The sweep finds them again.
   */
  memset(rb_free_lists, 0, sizeof rb_free_lists);
  rb_run_boehm(roots, roots_end);
  if (rb_collect_outside) outside -= rb_collect_outside(roots, roots_end, bytes_in_use());
  live = bytes_in_use();
  budget = next_budget();
  allocated = allocated_young = 0;
  return live <= rb_heap_limit;
}
