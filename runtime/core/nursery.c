/* The nursery: bump allocation, the write barrier's log, and minor collections.
 *
 * A minor collection copies whatever is still reachable into Boehm's heap and starts the nursery
 * afresh. Its roots are exact: the frames, the registers and the logged slots. So its cost depends
 * on what survives, which is usually next to nothing.
 */
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "core.h"

enum {
  /* Small enough to stay in the cache. It grows while much survives. */
  SMALLEST_WORDS = (1 << 20) / sizeof(rb_value),
  MODEST_WORDS = (16 << 20) / sizeof(rb_value),
  LARGEST_WORDS = (64 << 20) / sizeof(rb_value),
  LARGE_OBJECT_WORDS = SMALLEST_WORDS / 4,
  FIRST_LOG_ENTRIES = 1 << 12,
};

/* The rest of the span is for what compiled code allocates between two safe points. */
_Static_assert(LARGEST_WORDS * sizeof(rb_value) < RB_NURSERY_SPAN, "the nursery needs slack");

/* Marks an object that has moved. Its second word is then its new value. */
#define MOVED RB_IMMEDIATE(RB_CLASS_CONSTANT, 0xdead)
#define POISON ((rb_value)0xbad0bad0bad0bad1)

typedef struct {
  rb_value *start, *end;
} range;

static rb_value *nursery, *nursery_end;
static size_t promoted_words;
static size_t earlier_words; /* allocated by the program, other than those now in the nursery */
static rb_value **log_start;

/* Old objects whose slots may point into the nursery: those that a primitive had to allocate there
 * and, during a collection, those just promoted. */
static struct {
  range *items;
  size_t count, capacity;
} unscanned;

/* REBOUND_GC_STRESS=1 collects at every safe point that follows an allocation. */
static struct {
  bool is_on;
  size_t collections;
  rb_value *clean_end; /* of the part that has been poisoned */
} stress;

static void *resize(void *memory, size_t bytes) {
  void *resized = realloc(memory, bytes);
  if (!resized) rb_out_of_memory();
  return resized;
}

void rb_initialize_nursery(void) {
  const char *setting = getenv("REBOUND_GC_STRESS");
  stress.is_on = setting && strcmp(setting, "1") == 0;
  rb_hp = stress.clean_end = nursery = rb_map_memory(RB_NURSERY_SPAN);
  nursery_end = nursery + SMALLEST_WORDS;
  rb.nursery = (uintptr_t)nursery;
  rb.heap_limit = stress.is_on ? nursery : nursery_end;
  rb.remembered = log_start = resize(NULL, FIRST_LOG_ENTRIES * sizeof *log_start);
  rb.remembered_limit = log_start + FIRST_LOG_ENTRIES;
}

/* Code that allocates only through C tests nothing but the depth guard, so trip that too. */
void rb_request_collection(void) {
  rb.heap_limit = NULL;
  rb.c_stack_limit = UINTPTR_MAX;
}

rb_value rb_grow_log(rb_value unused, rb_value also_unused) {
  (void)unused, (void)also_unused;
  size_t count = (size_t)(rb.remembered - log_start);
  /* A slot that flips between young and old values is logged again each time. Such a loop need not
   * allocate, and so need not reach a safe point: the log has to shed its own repeats. */
  size_t kept = 0;
  for (size_t i = 0; i < count; i++) {
    rb_value *slot = log_start[i];
    if (!rb_is_pointer(*slot) || !rb_is_young(*slot)) continue;
    log_start[kept++] = slot;
    *slot -= rb.nursery; /* so that a repeat fails the test above */
  }
  for (size_t i = 0; i < kept; i++) *log_start[i] += rb.nursery;
  size_t capacity = kept > count / 2 ? 4 * count : count;
  log_start = resize(log_start, capacity * sizeof *log_start);
  rb.remembered = log_start + kept;
  rb.remembered_limit = log_start + capacity;
  return RB_UNSPECIFIED;
}

static inline void scan_later(rb_value *start, size_t words) {
  if (RB_UNLIKELY(unscanned.count == unscanned.capacity)) {
    unscanned.capacity = 2 * unscanned.capacity + 256;
    unscanned.items = resize(unscanned.items, unscanned.capacity * sizeof(range));
  }
  unscanned.items[unscanned.count++] = (range){start, start + words};
}

/* A loop that copies again and again mostly does so within the same few ranges, which are joined.
 * One that does not is made to collect before the list grows long. */
void rb_remember_range(rb_value *start, size_t count) {
  enum { RECENT = 8, MOST_RANGES = 4096 };
  for (size_t age = 1; age <= RECENT && age <= unscanned.count; age++) {
    range *known = &unscanned.items[unscanned.count - age];
    if (start >= known->end || start + count <= known->start) continue;
    if (start < known->start) known->start = start;
    if (start + count > known->end) known->end = start + count;
    return;
  }
  scan_later(start, count);
  if (unscanned.count > MOST_RANGES) rb_request_collection();
}

/* Allocation for primitives, which may not move anything. */

static rb_value *allocate_slowly(size_t words, bool is_raw) {
  if (words < LARGE_OBJECT_WORDS) {
    rb_request_collection();
    if (rb_hp < nursery_end + LARGE_OBJECT_WORDS) return rb_bump(words);
  }
  rb_value *object = rb_try_allocate_old(words, is_raw);
  if (object) earlier_words += words;
  if (object && !is_raw) scan_later(object, words);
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

rb_value *rb_allocate_or_exit(size_t words) {
  rb_value *object = try_allocate(words, false);
  if (!object) rb_out_of_memory();
  return object;
}

size_t rb_bytes_allocated(void) {
  return (earlier_words + (size_t)(rb_hp - nursery)) * sizeof(rb_value);
}

/* Minor collection. */

static inline size_t words_of(rb_value value, bool *is_raw) {
  if (rb_is_vector(value)) return 1 + rb_vector_size(value);
  if (rb_is_procedure(value)) return 1 + rb_info(value)->captured_count;
  if (rb_is_any_record(value)) return 1 + rb_record_type_size(rb_header(value));
  rb_kind kind = (uint8_t)rb_header(value);
  *is_raw = rb_kind_is_raw(kind);
  return rb_words_for(kind, rb_object_length(value));
}

static inline rb_value *allocate_copy(size_t words, bool is_raw) {
  rb_value *copy = rb_try_allocate_old(words, is_raw);
  if (RB_UNLIKELY(!copy)) rb_out_of_memory();
  promoted_words += words;
  return copy;
}

static inline bool needs_promotion(rb_value value) {
  return rb_is_pointer(value) && rb_is_young(value);
}

/* A word that is not a value (a header, a return point) is even, so scanning can ignore layouts. */
static inline void promote(rb_value *slot) {
  while (needs_promotion(*slot)) {
    rb_value value = *slot;
    rb_value tag = value & RB_TAG_MASK;
    rb_value *original = RB_WORDS(value, tag);
    if (original[0] == MOVED) {
      *slot = original[1];
      return;
    }
    rb_value *copy;
    if (tag == RB_TAG_PAIR) {
      copy = allocate_copy(2, false);
      copy[0] = original[0];
      copy[1] = original[1];
      if (needs_promotion(copy[0])) scan_later(copy, 1);
    } else {
      bool is_raw = false;
      size_t words = words_of(value, &is_raw);
      copy = allocate_copy(words, is_raw);
      memcpy(copy, original, words * sizeof(rb_value));
      if (!is_raw) scan_later(copy + 1, words - 1);
    }
    original[0] = MOVED;
    *slot = original[1] = RB_TAGGED(copy, tag);
    if (tag != RB_TAG_PAIR) return;
    slot = copy + 1; /* following the cdr keeps a list's pairs side by side */
  }
}

rb_value rb_after_promotion(rb_value object) {
  return rb_header(object) == MOVED ? rb_slots(object)[0] : object;
}

void rb_promote_roots(rb_value *roots, size_t count) {
  for (size_t i = 0; i < count; i++) promote(roots + i);
}

/* Gives objects longer to die when many survive, and goes back to the cache when few do. */
static void resize_nursery(void) {
  size_t words = (size_t)(nursery_end - nursery);
  /* Beyond a modest size, it grows only in step with the heap that it is in front of. */
  bool may_grow = words < MODEST_WORDS || (words < LARGEST_WORDS && 4 * words * sizeof(rb_value) <=
                                                                        rb_old_space_live_bytes());
  if (promoted_words > words / 32 && may_grow) {
    words *= 2;
    madvise(nursery, RB_NURSERY_SPAN, MADV_HUGEPAGE);
  } else if (promoted_words < words / 1024 && words > SMALLEST_WORDS) {
    words /= 2;
  }
  rb_hp = nursery;
  rb.heap_limit = nursery_end = nursery + words;
}

/* Poisons what was used and carries on after it, so that a stale pointer finds no new object. A
 * long run would never end at this rate, so the gaps grow once it has done very many. */
static void prepare_next_stress_collection(void) {
  enum { AT_FULL_RATE = 100000, WORDS_PER_STEP = 16, MAJOR_INTERVAL = 1024 };
  while (stress.clean_end < rb_hp) *stress.clean_end++ = POISON;
  size_t excess = ++stress.collections > AT_FULL_RATE ? stress.collections - AT_FULL_RATE : 0;
  size_t gap =
      excess * WORDS_PER_STEP < SMALLEST_WORDS / 2 ? excess * WORDS_PER_STEP : SMALLEST_WORDS / 2;
  if (rb_hp + gap >= nursery_end) rb_hp = stress.clean_end = nursery;
  if (stress.collections % MAJOR_INTERVAL == 0) rb_request_major_collection();
  rb.heap_limit = rb_hp + gap;
}

void rb_finish_promotion(void) {
  while (rb.remembered > log_start) promote(*--rb.remembered);
  while (unscanned.count > 0) {
    range next = unscanned.items[--unscanned.count];
    for (rb_value *slot = next.start; slot < next.end; slot++) promote(slot);
  }
  if (stress.is_on) {
    prepare_next_stress_collection();
  } else {
    if (rb_collects_regularly) rb_count_young_bytes((size_t)(rb_hp - nursery) * sizeof(rb_value));
    earlier_words += (size_t)(rb_hp - nursery);
    resize_nursery();
  }
  promoted_words = 0;
}
