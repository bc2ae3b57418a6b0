/* Making a string without a call, which matters when it is short. */
#ifndef REBOUND_NEW_STRING_H
#define REBOUND_NEW_STRING_H

#include "rebound/heap.h"

/* The same as rb_allocate_string. */
RB_INLINE rb_value new_string(size_t length) {
  enum { SHORT = 256 };
  if (RB_UNLIKELY(length == 0 || length > SHORT || rb_hp >= rb.heap_limit))
    return rb_allocate_string(length);
  *rb_hp = RB_HEADER(RB_KIND_STRING, length);
  return rb_take(rb_words_for(RB_KIND_STRING, length), RB_TAG_OBJECT);
}

#endif
