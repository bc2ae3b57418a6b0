/* Minor collections, and the write barrier's log that they start from.
 *
 * A minor collection copies out of the nursery whatever is still reachable. Its roots are exact:
 * the frames, the registers and the logged slots. So its cost depends on what survives, which is
 * usually next to nothing.
 *
 * A new object is first copied to one of two small spaces for survivors, where it is still young
 * (Ungar, "Generation Scavenging"). The next collection fills the other space, and promotes what
 * is left alive in this one to Boehm's heap. What does not fit is promoted at once.
 */
#include <stdlib.h>
#include <string.h>

#include "nursery.h"

enum { FIRST_LOG_ENTRIES = 1 << 12 };

/* Marks an object that has moved. Its second word is then its new value. */
#define MOVED RB_IMMEDIATE(RB_CLASS_CONSTANT, 0xdead)

typedef struct {
  range *items;
  size_t count, capacity;
} ranges;

static const rb_value *first_new_word;
static range survivors;                /* of the last collection */
static range next_survivors;           /* empty but during a collection */
static volatile bool must_promote_all; /* a signal handler may set it */
static size_t copied_words;            /* by this collection */
static rb_value **log_start;

/* Slots that may point at objects that have yet to move, and that the log need not hold. Between
 * collections they are the old slots that point at survivors, and those that a primitive has filled
 * all at once. During a collection, the slots of the copies join them. */
static ranges unscanned;
static size_t inherited_ranges; /* how many of them the last collection left */
/* During a collection, the old slots that point at survivors. The next one must scan them. */
static ranges still_young;

static void *resize(void *memory, size_t bytes) {
  void *resized = realloc(memory, bytes);
  if (!resized) rb_out_of_memory();
  return resized;
}

void rb_initialize_promotion(rb_value *span) {
  survivors = (range){span, span};
  next_survivors = (range){span + SURVIVOR_WORDS, span + SURVIVOR_WORDS};
  first_new_word = span + 2 * SURVIVOR_WORDS;
  rb.remembered = log_start = resize(NULL, FIRST_LOG_ENTRIES * sizeof *log_start);
  rb.remembered_limit = log_start + FIRST_LOG_ENTRIES;
}

void rb_promote_all_next_time(void) { must_promote_all = true; }

bool rb_has_young_survivors(void) { return survivors.end > survivors.start; }

/* The log. */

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

static __attribute__((noinline)) void make_room(ranges *list) {
  list->capacity = 2 * list->capacity + 256;
  list->items = resize(list->items, list->capacity * sizeof(range));
}

static inline void add_range(ranges *list, rb_value *start, size_t words) {
  if (RB_UNLIKELY(list->count == list->capacity)) make_room(list);
  list->items[list->count++] = (range){start, start + words};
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
  add_range(&unscanned, start, count);
  if (unscanned.count > inherited_ranges + MOST_RANGES) rb_trip_guards();
}

void rb_remember_object(rb_value *object, size_t words) { add_range(&unscanned, object, words); }

/* Copying. */

static inline size_t words_of(rb_value value, bool *is_raw) {
  if (rb_is_vector(value)) return 1 + rb_vector_size(value);
  if (rb_is_procedure(value)) return 1 + rb_info(value)->captured_count;
  if (rb_is_any_record(value)) return 1 + rb_record_type_size(rb_header(value));
  rb_kind kind = (uint8_t)rb_header(value);
  *is_raw = rb_kind_is_raw(kind);
  return rb_words_for(kind, rb_object_length(value));
}

static inline bool is_next_survivor(rb_value value) {
  return value - (rb_value)next_survivors.start < SURVIVOR_BYTES;
}

static inline bool must_move(rb_value value) {
  return rb_is_young(value) && rb_is_pointer(value) && !is_next_survivor(value);
}

/* A new object stays young if there is room for it, and any other goes to the old space. */
static inline rb_value *allocate_copy(const rb_value *original, size_t words, bool is_raw) {
  if (words < RB_MINIMUM_WORDS) words = RB_MINIMUM_WORDS;
  copied_words += words;
  rb_value *copy = next_survivors.end;
  if (copy + words <= next_survivors.start + SURVIVOR_WORDS && original >= first_new_word &&
      !must_promote_all) {
    next_survivors.end += words;
    return copy;
  }
  copy = rb_try_allocate_old(words, is_raw);
  if (RB_UNLIKELY(!copy)) rb_out_of_memory();
  return copy;
}

/* Copies words that may be values. Those that must move in their turn are left for later, and the
 * processor starts to fetch what they point at. */
static inline void copy_slots(rb_value *copy, const rb_value *original, size_t words) {
  size_t first = words, last = 0;
  for (size_t i = 0; i < words; i++) {
    rb_value value = copy[i] = original[i];
    if (!rb_is_young(value)) continue;
    __builtin_prefetch((const void *)value);
    if (first == words) first = i;
    last = i;
  }
  if (first < words) add_range(&unscanned, copy + first, last + 1 - first);
}

/* Moves the object that a slot points at, unless it has moved already, and updates the slot. For a
 * pair that moves, the result is the slot of its cdr, which is still to be done. Otherwise it is
 * NULL. */
RB_INLINE rb_value *move_object(rb_value *slot) {
  rb_value value = *slot, tag = value & RB_TAG_MASK;
  rb_value *original = RB_WORDS(value, tag), *copy;
  if (original[0] == MOVED) {
    *slot = original[1];
    return NULL;
  }
  if (tag == RB_TAG_PAIR) {
    copy = allocate_copy(original, 2, false);
    copy_slots(copy, original, 1);
    copy[1] = original[1];
  } else {
    bool is_raw = false;
    size_t words = words_of(value, &is_raw);
    copy = allocate_copy(original, words, is_raw);
    if (is_raw) {
      memcpy(copy, original, words * sizeof(rb_value));
    } else {
      copy[0] = original[0];
      copy_slots(copy + 1, original + 1, words - 1);
    }
  }
  original[0] = MOVED;
  *slot = original[1] = RB_TAGGED(copy, tag);
  return tag == RB_TAG_PAIR ? copy + 1 : NULL;
}

/* Neighbours share a range, since all of a large vector may point at one survivor. */
static void note_still_young(rb_value *slot) {
  range *last = still_young.count > 0 ? &still_young.items[still_young.count - 1] : NULL;
  if (last && last->end == slot) {
    last->end++;
  } else {
    add_range(&still_young, slot, 1);
  }
}

/* The first slot from `slot` on that may point into the nursery, or else `end`. */
static inline rb_value *skip_old(rb_value *slot, const rb_value *end) {
  while (slot < end && !rb_is_young(*slot)) slot++;
  return slot;
}

/* Following the cdr at once keeps a list's pairs side by side. */
RB_INLINE void move_list(rb_value *slot) {
  while (slot && must_move(*slot)) {
    rb_value *cdr = move_object(slot);
    if (is_next_survivor(*slot) && !rb_is_young((rb_value)slot)) note_still_young(slot);
    slot = cdr;
  }
}

/* Returns false if neither the unscanned slots nor the log has any left. */
static inline bool take_unscanned(range *next) {
  if (unscanned.count > 0) {
    *next = unscanned.items[--unscanned.count];
    return true;
  }
  if (rb.remembered == log_start) return false;
  rb_value *slot = *--rb.remembered;
  *next = (range){slot, slot + 1};
  return true;
}

/* Moves everything that the unscanned and the logged slots lead to. A word that is not a value (a
 * header, a return point) is even, so this can ignore layouts. */
static void scan(void) {
  for (range next; take_unscanned(&next);)
    for (rb_value *slot = next.start; (slot = skip_old(slot, next.end)) < next.end; slot++)
      move_list(slot);
}

rb_value rb_after_promotion(rb_value object) {
  return rb_header(object) == MOVED ? rb_slots(object)[0] : object;
}

void rb_promote_roots(rb_value *roots, size_t count) {
  for (rb_value *root = roots; root < roots + count; root++) {
    rb_value *cdr = must_move(*root) ? move_object(root) : NULL;
    if (cdr) add_range(&unscanned, cdr, 1);
  }
}

/* What this collection has filled, the next one will empty. */
static void exchange_spaces(void) {
  range emptied = {survivors.start, survivors.start};
  survivors = next_survivors;
  next_survivors = emptied;
  inherited_ranges = still_young.count;
  while (still_young.count > 0) {
    range slots = still_young.items[--still_young.count];
    add_range(&unscanned, slots.start, (size_t)(slots.end - slots.start));
  }
}

void rb_finish_promotion(void) {
  scan();
  rb_restart_nursery(copied_words, survivors);
  exchange_spaces();
  must_promote_all = false;
  copied_words = 0;
}
