/* Stops a recursion that does not end.
 *
 * The limit on live data would stop it too, but on a large machine only after it had filled many
 * gigabytes, which takes half a minute. So the waiting calls have a lower limit of their own,
 * unless the user has chosen how much the program may keep.
 */
#include "core.h"

#define MOST_CALLS 110000000
#define MOST_WORDS (((size_t)2560 << 20) / sizeof(rb_value))

typedef struct {
  size_t calls, words;
} depth;

static bool is_exceeded;

static depth measure(size_t most_calls) {
  depth found = {0};
  rb_frame_cursor cursor = rb_first_frame();
  for (const rb_return_point *point; found.calls < most_calls && (point = rb_next_frame(&cursor));)
    found = (depth){found.calls + 1, found.words + point->size};
  return found;
}

static bool is_too_much(depth d) { return d.calls > MOST_CALLS || d.words > MOST_WORDS; }

/* A walk over every frame takes a second, so an estimate comes first. It supposes that every frame
 * that has moved to the heap is still waiting, and that the innermost are typical. */
bool rb_is_recursion_too_deep(void) {
  enum { SAMPLE = 1000 };
  is_exceeded = false;
  if (rb_captured_words <= MOST_CALLS || rb_heap_limit_setting()) return false;
  depth sample = measure(SAMPLE);
  if (!is_too_much(
          (depth){rb_captured_words * sample.calls / (sample.words + 1), rb_captured_words}))
    return false;
  depth whole = measure(SIZE_MAX);
  rb_captured_words = whole.words - whole.words / 64; /* so that the next walk is some way off */
  return is_exceeded = is_too_much(whole);
}

const char *rb_exceeded_depth_limit(void) {
  return is_exceeded ? "110 million calls may wait, in at most 2.5 GB" : NULL;
}
