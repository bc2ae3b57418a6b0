/* The usual cases of capturing and resuming frames, which continuations.c needs without a call.
 * frames.c has the layout and the general cases. */
#ifndef RUNTIME_FRAMES_H
#define RUNTIME_FRAMES_H

#include "core.h"

enum {
  RB_UNDERFLOW_WORDS = 2,
  /* The most in a segment of a shallow stack, unless one frame is larger. Such a stack is usually
   * being captured for a jump, after which most of it is captured again without having been
   * returned to. */
  RB_SHALLOW_SEGMENT_WORDS = 6,
};

/* Most copies are of a few words, which this does sooner than a call to memcpy. */
RB_INLINE void rb_copy_words(rb_value *to, const rb_value *from, size_t count) {
  for (size_t i = 0; i < count; i++) to[i] = ((const volatile rb_value *)from)[i];
}

/* The same where both ends lie in the stack or the nursery, which have room to spare after any
 * words. A fixed count takes no branch that could be mispredicted. */
RB_INLINE void rb_copy_words_roughly(rb_value *to, const rb_value *from, size_t count) {
  if (RB_UNLIKELY(count > RB_SHALLOW_SEGMENT_WORDS)) {
    rb_copy_words(to, from, count);
    return;
  }
  _Static_assert(RB_SHALLOW_SEGMENT_WORDS == 6, "that many words are copied");
  const volatile rb_value *words = from;
  to[0] = words[0], to[1] = words[1], to[2] = words[2];
  to[3] = words[3], to[4] = words[4], to[5] = words[5];
}

/* Where the first frame begins. */
RB_INLINE rb_value *rb_stack_bottom(void) { return rb_stack + RB_UNDERFLOW_WORDS; }
RB_INLINE size_t rb_words_on_stack(void) { return (size_t)(rb_sp - rb_stack_bottom()); }

/* rb_capture_frames for a stack of a few words, which can go into one segment without being looked
 * at. The caller has just passed a safe point, so there is room. */
RB_INLINE rb_value rb_capture_few_frames(void) {
  rb_value *stack = rb_stack, *bottom = rb_stack_bottom(), next_segment = stack[0];
  size_t size = rb_words_on_stack();
  if (size == 0) return next_segment;
  rb_value *segment = rb_bump(size + 2);
  rb_captured_words += size;
  segment[0] = RB_HEADER(RB_KIND_SEGMENT, size + 1);
  segment[1] = next_segment;
  rb_copy_words_roughly(segment + 2, bottom, size);
  rb_sp = bottom;
  return stack[0] = RB_TAGGED(segment, RB_TAG_OBJECT);
}

/* Drops every frame, and returns `result` to a chain of segments. */
RB_INLINE rb_code rb_resume_frames(rb_value segment, rb_value result) {
  size_t size = rb_object_length(segment) - 1;
  const rb_value *frames = rb_slots(segment) + 1;
  const rb_return_point *point = rb_frame_below(frames + size);
  rb_value *bottom = rb_stack_bottom();
  rb_stack[0] = rb_slots(segment)[0];
  if (rb_is_young(segment)) {
    rb_copy_words_roughly(bottom, frames, size);
  } else {
    rb_copy_words(bottom, frames, size);
  }
  rb_sp = bottom + size;
  if (RB_TOO_DEEP) return rb_yield_return(result);
  return point->code(result);
}

#endif
