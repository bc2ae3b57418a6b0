/* The vector operations that work on many elements at once. */
#include <string.h>

#include "rebound/data.h"
#include "runtime/core/core.h"
#include "runtime/text/range.h"

/* For fewer slots than this, the write barrier is quicker one slot at a time. */
enum { MANY_SLOTS = 32 };

/* Blocks of a fixed size are a shape that the C compiler turns into vector instructions. */
static inline void fill_slots(rb_value *slots, size_t count, rb_value fill) {
  enum { BLOCK = 4 };
  for (; count >= BLOCK; count -= BLOCK, slots += BLOCK)
    for (size_t i = 0; i < BLOCK; i++) slots[i] = fill;
  for (size_t i = 0; i < count; i++) slots[i] = fill;
}

rb_value rb_make_vector(rb_value length, rb_value fill) {
  size_t count = (size_t)rb_fixnum_value(length);
  rb_value *words =
      rb_is_young(fill) ? rb_allocate(1 + count) : rb_allocate_for_old_values(1 + count);
  words[0] = length;
  fill_slots(words + 1, count, fill);
  return RB_TAGGED(words, RB_TAG_VECTOR);
}

rb_value rb_list_to_vector(rb_value list) {
  rb_value vector = rb_allocate_vector((size_t)rb_fixnum_value(rb_length(list)));
  for (rb_value *element = rb_vector_elements(vector); list != RB_NULL; list = rb_cdr(list))
    *element++ = rb_car(list);
  return vector;
}

static rb_value *element_at(rb_value vector, rb_value index) {
  return rb_vector_elements(vector) + rb_fixnum_value(index);
}

rb_value rb_vector_to_list(rb_value vector, rb_value start, rb_value end) {
  size_t count = range_of_vector(vector, start, end).count;
  rb_check_list_room(RB_FIXNUM(count));
  rb_value list = RB_NULL;
  for (size_t i = count; i > 0; i--) list = rb_make_pair(element_at(vector, start)[i - 1], list);
  return list;
}

rb_value rb_vector_copy(rb_value vector, rb_value start, rb_value end) {
  size_t count = range_of_vector(vector, start, end).count;
  rb_value copy = rb_allocate_vector(count);
  memcpy(rb_vector_elements(copy), element_at(vector, start), count * sizeof(rb_value));
  return copy;
}

rb_value rb_vector_move(rb_value to, rb_value at, rb_value from, rb_value start, rb_value end) {
  size_t count = range_of_vector(from, start, end).count;
  size_t index = checked_destination("vector", rb_vector_size(to), at, count);
  rb_value *target = rb_vector_elements(to) + index, *source = element_at(from, start);
  if (rb_is_young(to) || count >= MANY_SLOTS) {
    memmove(target, source, count * sizeof(rb_value));
    if (!rb_is_young(to)) rb_remember_range(target, count);
  } else if (to != from || at < start) { /* the direction matters when the two ranges overlap */
    for (size_t i = 0; i < count; i++) rb_store(target + i, source[i]);
  } else {
    for (size_t i = count; i > 0; i--) rb_store(target + i - 1, source[i - 1]);
  }
  return RB_UNSPECIFIED;
}

rb_value rb_vector_fill(rb_value vector, rb_value fill, rb_value start, rb_value end) {
  size_t count = range_of_vector(vector, start, end).count;
  rb_value *elements = element_at(vector, start);
  bool needs_barrier = rb_is_pointer(fill) && rb_is_young(fill) && !rb_is_young(vector);
  if (needs_barrier && count < MANY_SLOTS) {
    for (size_t i = 0; i < count; i++) rb_store(elements + i, fill);
  } else {
    fill_slots(elements, count, fill);
    if (needs_barrier) rb_remember_range(elements, count);
  }
  return RB_UNSPECIFIED;
}
