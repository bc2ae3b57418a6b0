/* The stack of continuation frames, and its overflow into the heap.
 *
 * call/cc and deep recursion are one mechanism (Hieb, Dybvig and Bruggeman, "Representing Control
 * in the Presence of First-Class Continuations"). Both move the frames to a chain of immutable
 * segments. The bottom of the stack always holds an underflow frame, which names the chain and,
 * when something returns to it, copies the first segment back.
 *
 *   stack:     segment | underflow | frame | frame | ...
 *                 |
 *   segment:   header | next segment | frame | frame
 *
 * Segments are small, so a return copies little, and a frame that has been returned to is never
 * kept alive by one that is still waiting.
 */
#include "frames.h"

#include <sys/mman.h>

enum {
  SHALLOW_STACK_WORDS = 256,
  DEEP_SEGMENT_WORDS = 30, /* the most in a segment of a deeper stack, unless one frame is larger */
  OVERFLOW_WORDS = 1 << 19, /* the depth at which frames move to the heap */
  /* Compiled code tests the limit and then pushes, so any one frame must fit in here. */
  SPARE_WORDS = 1 << 20,
};

rb_value *rb_stack;
size_t rb_captured_words;
static size_t stack_words;

static rb_code underflow(rb_value result);
static const rb_return_point underflow_point = {underflow, RB_UNDERFLOW_WORDS, 0};

void rb_drop_frames(void) {
  rb_sp = rb_stack;
  rb_sp[0] = RB_FALSE;
  rb_push_frame(&underflow_point, RB_UNDERFLOW_WORDS);
}

static void use_stack(rb_frame_stack stack) {
  rb_stack = stack.bottom;
  rb_sp = stack.top;
  stack_words = stack.words;
  rb.stack_limit = rb_stack + OVERFLOW_WORDS;
}

void rb_initialize_frames(void) {
  size_t words = OVERFLOW_WORDS + SPARE_WORDS;
  rb_value *memory = rb_map_memory(words * sizeof(rb_value));
  use_stack((rb_frame_stack){memory, memory, words});
  rb_drop_frames();
}

rb_frame_stack rb_set_frames_aside(void) {
  rb_frame_stack aside = {rb_stack, rb_sp, stack_words};
  rb_initialize_frames();
  return aside;
}

void rb_free_frames(rb_frame_stack aside) { munmap(aside.bottom, aside.words * sizeof(rb_value)); }

void rb_take_frames_back(rb_frame_stack aside) {
  rb_frame_stack spent = {rb_stack, rb_sp, stack_words};
  use_stack(aside);
  rb_free_frames(spent);
}

void rb_reserve_slots(size_t count) {
  size_t depth = (size_t)(rb_sp - rb_stack);
  if (depth + count <= stack_words) return;
  size_t new_words = depth + count + SPARE_WORDS;
  rb_value *moved = mremap(rb_stack, stack_words * sizeof(rb_value), new_words * sizeof(rb_value),
                           MREMAP_MAYMOVE);
  if (moved == MAP_FAILED) rb_fail_no_memory(count);
  use_stack((rb_frame_stack){moved, moved + depth, new_words});
}

/* Where the segment that ends at `top` begins. */
static inline const rb_value *segment_start(const rb_value *bottom, const rb_value *top) {
  ptrdiff_t most =
      top - bottom < SHALLOW_STACK_WORDS ? RB_SHALLOW_SEGMENT_WORDS : DEEP_SEGMENT_WORDS;
  if (top - bottom <= most) return bottom;
  const rb_value *start = top - rb_frame_below(top)->size;
  while (start > bottom && top - start + rb_frame_below(start)->size <= most)
    start -= rb_frame_below(start)->size;
  return start;
}

rb_value rb_capture_frames(size_t slots_to_keep) {
  rb_value *bottom = rb_stack_bottom();
  rb_value chain;
  rb_value *link = &chain;
  rb_captured_words += (size_t)(rb_sp - bottom);
  for (const rb_value *top = rb_sp; top > bottom;) {
    const rb_value *start = segment_start(bottom, top);
    size_t size = (size_t)(top - start);
    rb_value *segment =
        RB_LIKELY(rb_hp + size < rb.heap_limit) ? rb_bump(size + 2) : rb_allocate_or_exit(size + 2);
    segment[0] = RB_HEADER(RB_KIND_SEGMENT, size + 1);
    rb_copy_words(segment + 2, start, size);
    *link = RB_TAGGED(segment, RB_TAG_OBJECT);
    link = segment + 1;
    top = start;
  }
  *link = rb_stack[0];
  rb_copy_words(bottom, rb_sp, slots_to_keep);
  rb_sp = bottom;
  return rb_stack[0] = chain;
}

static rb_code underflow(rb_value result) { return rb_resume_frames(rb_stack[0], result); }

bool rb_is_in_stack(const rb_value *address) {
  return rb_stack && address >= rb_stack_bottom() && address <= rb_stack + stack_words;
}

rb_frame_cursor rb_first_frame(void) {
  return (rb_frame_cursor){rb_stack_bottom(), rb_sp, rb_stack[0]};
}

rb_frame_cursor rb_frames_in(rb_value segment) {
  segment = rb_after_promotion(segment);
  const rb_value *slots = rb_slots(segment);
  __builtin_prefetch((const void *)slots[0]);
  return (rb_frame_cursor){slots + 1, slots + rb_object_length(segment), slots[0]};
}
