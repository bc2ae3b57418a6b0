/* Allocation and the write barrier.
 *
 * New objects go in a nursery. At safe points those that survive move, at most twice, and end in
 * Boehm GC's heap, where they stay put. Nothing moves and nothing is freed between safe points, so
 * a primitive written in C may hold values anywhere, and compare their addresses, until it returns.
 */
#ifndef REBOUND_HEAP_H
#define REBOUND_HEAP_H

#include "rebound/machine.h"

/* The address space set aside for the nursery. Only the part in use takes memory. */
#define RB_NURSERY_SPAN ((uintptr_t)80 << 20)

/* Also true of the rare number whose bits look like such an address. */
RB_INLINE bool rb_is_young(rb_value value) { return value - rb.nursery < RB_NURSERY_SPAN; }

/* For compiled code only: its safe points guarantee the room. */
RB_INLINE rb_value *rb_bump(size_t words) {
  rb_value *object = rb_hp;
  RB_MOVE_HP(words);
  return object;
}

/* The same, for an object whose words have already been written at rb_hp. */
RB_INLINE rb_value rb_take(size_t words, rb_value tag) { return RB_TAGGED(rb_bump(words), tag); }

/* For primitives written in C. Any size will do: a request that cannot be met raises a condition.
 * The caller fills every word before it returns to Scheme, and needs no barrier to do so. */
rb_value *rb_allocate(size_t words);
rb_value *rb_allocate_raw(size_t words); /* for data with no pointers, and for scratch space */

/* For a result that is made a piece at a time: raises a condition now if the whole cannot fit. */
void rb_check_large_room(size_t words);

RB_INLINE void rb_check_room(size_t words) {
  enum { ALWAYS_FITS = 1 << 17 };
  if (RB_UNLIKELY(words > ALWAYS_FITS)) rb_check_large_room(words);
}

/* Zeroed memory that never moves and that Boehm GC scans. Values go in through the barrier. */
void *rb_allocate_old(size_t bytes);
void *rb_allocate_old_raw(size_t bytes); /* neither zeroed nor scanned */

rb_value rb_make_pair(rb_value car, rb_value cdr);
/* These leave the contents to the caller. */
rb_value rb_allocate_vector(size_t length);
rb_value rb_allocate_string(size_t length);
rb_value rb_allocate_bytevector(size_t length);
rb_value rb_allocate_numeric_vector(rb_element element, size_t length);
rb_value rb_allocate_object(rb_kind kind, size_t slot_count);

/* The write barrier logs each slot outside the nursery that comes to point into it. */

rb_value rb_grow_log(rb_value unused, rb_value also_unused);

RB_INLINE void rb_store(rb_value *slot, rb_value value) {
  /* A slot that already points into the nursery is already known to the collector. */
  if (rb_is_pointer(value) && rb_is_young(value) && !rb_is_young((rb_value)slot) &&
      !(rb_is_young(*slot) && rb_is_pointer(*slot))) {
    if (RB_UNLIKELY(rb.remembered == rb.remembered_limit)) rb_call_slow(rb_grow_log, 0, 0, 0);
    *rb.remembered++ = slot;
  }
  *slot = value;
}

#endif
