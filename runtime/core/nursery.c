/* The nursery: where objects are made, by moving a pointer. When it is full, promotion.c copies out
 * what is still reachable, and it starts afresh.
 */
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "nursery.h"

enum {
  /* Small enough to stay in the cache. It grows while much survives. */
  SMALLEST_WORDS = (1 << 20) / sizeof(rb_value),
  MODEST_WORDS = (16 << 20) / sizeof(rb_value),
  LARGEST_WORDS = (64 << 20) / sizeof(rb_value),
  POSTPONED_WORDS = (72 << 20) / sizeof(rb_value),
  LARGE_OBJECT_WORDS = SMALLEST_WORDS / 4,
};

/* The rest of the span is for what compiled code allocates between two safe points. */
_Static_assert((2 * SURVIVOR_WORDS + POSTPONED_WORDS) * sizeof(rb_value) < RB_NURSERY_SPAN,
               "the nursery needs slack");

#define POISON ((rb_value)0xbad0bad0bad0bad1)

void (*rb_on_fresh_nursery)(rb_value *end);
void (*rb_on_large_object)(size_t bytes);

static rb_value *nursery, *nursery_end; /* the part for new objects */
static size_t earlier_words; /* allocated by the program, other than those now in the nursery */

/* REBOUND_GC_STRESS=1 collects at every safe point that follows an allocation. */
static struct {
  bool is_on;
  size_t collections;
  rb_value *clean_end; /* of the part that has been poisoned */
} stress;

void rb_initialize_nursery(void) {
  const char *setting = getenv("REBOUND_GC_STRESS");
  stress.is_on = setting && strcmp(setting, "1") == 0;
  rb_value *span = rb_map_memory(RB_NURSERY_SPAN);
  rb.nursery = (uintptr_t)span;
  rb_initialize_promotion(span);
  rb_hp = stress.clean_end = nursery = span + 2 * SURVIVOR_WORDS;
  nursery_end = nursery + SMALLEST_WORDS;
  rb.heap_limit = stress.is_on ? nursery : nursery_end;
  if (rb_on_fresh_nursery) rb_on_fresh_nursery(nursery_end);
}

/* Code that allocates only through C tests nothing but the depth guard, so trip that too. */
void rb_trip_guards(void) {
  rb.heap_limit = NULL;
  rb.c_stack_limit = UINTPTR_MAX;
}

void rb_request_collection(void) {
  rb_promote_all_next_time();
  rb_trip_guards();
}

/* The next trampoline to start sets the guard on the C stack again. */
void rb_postpone_collection(void) {
  rb.heap_limit = nursery + POSTPONED_WORDS;
  rb.c_stack_limit = 0;
}

/* Allocation for primitives, which may not move anything. */

static rb_value *allocate_old(size_t words, bool is_raw) {
  rb_value *object = rb_try_allocate_old(words, is_raw);
  if (object) earlier_words += words;
  if (object && rb_on_large_object) rb_on_large_object(words * sizeof(rb_value));
  return object;
}

static rb_value *allocate_slowly(size_t words, bool is_raw) {
  if (words < LARGE_OBJECT_WORDS) {
    rb_trip_guards();
    if (rb_hp < nursery_end + LARGE_OBJECT_WORDS) return rb_bump(words);
  }
  rb_value *object = allocate_old(words, is_raw);
  if (object && !is_raw) rb_remember_object(object, words);
  return object;
}

static inline rb_value *try_allocate(size_t words, bool is_raw) {
  if (words < RB_MINIMUM_WORDS) words = RB_MINIMUM_WORDS;
  if (RB_LIKELY(words < LARGE_OBJECT_WORDS && rb_hp < rb.heap_limit)) return rb_bump(words);
  return allocate_slowly(words, is_raw);
}

rb_value *rb_allocate(size_t words) {
  rb_value *object = try_allocate(words, false);
  if (!object) rb_fail_no_memory(words);
  return object;
}

rb_value *rb_allocate_raw(size_t words) {
  rb_value *object = try_allocate(words, true);
  if (!object) rb_fail_no_memory(words);
  return object;
}

rb_value *rb_allocate_for_old_values(size_t words) {
  if (words < LARGE_OBJECT_WORDS) return rb_allocate(words);
  rb_value *object = allocate_old(words, false);
  if (!object) rb_fail_no_memory(words);
  return object;
}

rb_value *rb_allocate_or_exit(size_t words) {
  rb_value *object = try_allocate(words, false);
  if (!object) rb_out_of_memory();
  return object;
}

size_t rb_bytes_allocated(void) {
  return (earlier_words + (size_t)(rb_hp - nursery)) * sizeof(rb_value);
}

/* Starting afresh. */

/* Gives objects longer to die when many survive, and goes back to the cache when few do. */
static void resize_nursery(size_t copied_words) {
  size_t words = (size_t)(nursery_end - nursery);
  /* Beyond a modest size, it grows only in step with the heap that it is in front of. */
  bool may_grow = words < MODEST_WORDS || (words < LARGEST_WORDS && 4 * words * sizeof(rb_value) <=
                                                                        rb_old_space_live_bytes());
  if (copied_words > words / 32 && may_grow) {
    words *= 2;
    madvise(nursery, RB_NURSERY_SPAN - 2 * SURVIVOR_BYTES, MADV_HUGEPAGE);
  } else if (copied_words < words / 1024 && words > SMALLEST_WORDS) {
    words /= 2;
  }
  rb_hp = nursery;
  rb.heap_limit = nursery_end = nursery + words;
}

/* Poisons what was used and carries on after it, so that a stale pointer finds no new object. A
 * long run would never end at this rate, so the gaps grow once it has done very many. */
static void prepare_next_stress_collection(range last_survivors) {
  enum { AT_FULL_RATE = 100000, WORDS_PER_STEP = 16, MAJOR_INTERVAL = 1024 };
  while (stress.clean_end < rb_hp) *stress.clean_end++ = POISON;
  for (rb_value *word = last_survivors.start; word < last_survivors.end; word++) *word = POISON;
  size_t excess = ++stress.collections > AT_FULL_RATE ? stress.collections - AT_FULL_RATE : 0;
  size_t gap =
      excess * WORDS_PER_STEP < SMALLEST_WORDS / 2 ? excess * WORDS_PER_STEP : SMALLEST_WORDS / 2;
  if (rb_hp + gap >= nursery_end) rb_hp = stress.clean_end = nursery;
  if (stress.collections % MAJOR_INTERVAL == 0) rb_request_major_collection();
  rb.heap_limit = rb_hp + gap;
}

void rb_restart_nursery(size_t copied_words, range last_survivors) {
  if (stress.is_on) {
    prepare_next_stress_collection(last_survivors);
    return;
  }
  if (rb_collects_regularly) rb_count_young_bytes((size_t)(rb_hp - nursery) * sizeof(rb_value));
  earlier_words += (size_t)(rb_hp - nursery);
  resize_nursery(copied_words);
  if (rb_on_fresh_nursery) rb_on_fresh_nursery(nursery_end);
}
