/* Finds where a running program is: its instruction, and its waiting calls.
 *
 * The runtime's C and the system's libraries have unwinding tables, and compiled Scheme has none.
 * So the C unwinder stops at the very routine that is running, or that has called a primitive. The
 * command turns that address into a site. The calls that wait for the routine are in the frames.
 */
#include <time.h>
#include <unwind.h>

#include "profile.h"

enum {
  USUAL_MOST_FRAMES = 2000,
  DEEP_WALK_ONE_IN = 50, /* the share of the time that walks of deeper stacks may take */
};

/* The linker defines these. */
extern const char executable_start[] __asm__("__executable_start"), etext[], end[];

static bool is_between(uintptr_t address, const char *start, const char *limit) {
  return address >= (uintptr_t)start && address < (uintptr_t)limit;
}

uint64_t rb_processor_time(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

/* The C stack. */

typedef struct {
  uintptr_t instruction;
  rb_value *top; /* what rb_sp is there */
} c_frame;

static _Unwind_Reason_Code visit_c_frame(struct _Unwind_Context *context, void *latest) {
  c_frame *frame = latest;
  int was_interrupted;
  uintptr_t next = _Unwind_GetIPInfo(context, &was_interrupted);
  frame->instruction = was_interrupted ? next : next - 1; /* a call, and not what follows it */
#ifdef RB_TUNED
  frame->top = (rb_value *)_Unwind_GetGR(context, 15);
#else
  frame->top = rb_sp;
#endif
  bool is_trampoline = _Unwind_GetRegionStart(context) == (uintptr_t)rb_run_trampoline;
  return is_trampoline ? _URC_END_OF_STACK : _URC_NO_REASON;
}

/* The frames. */

/* Adds a call further out. Recursion has the same few sites over and over, so only the outermost
 * of each is kept, besides the innermost call of all. */
static void add_call(rb_whole_sample *sample, uint32_t site) {
  size_t count = sample->head.call_count, earlier = count;
  while (earlier > 1 && sample->calls[earlier - 1] != site) earlier--;
  if (earlier > 1 || count == RB_MOST_SAMPLED_CALLS) {
    size_t dropped = earlier > 1 ? earlier - 1 : 1;
    for (size_t i = dropped; i + 1 < count; i++) sample->calls[i] = sample->calls[i + 1];
    count--;
  }
  sample->calls[count] = site;
  sample->head.call_count = (uint16_t)(count + 1);
}

typedef enum { WALK_FINISHED, WALK_UNFINISHED, WALK_LOST } walk_outcome;

static bool has_whole_frame(const rb_frame_cursor *cursor) {
  const rb_return_point *point = rb_frame_below(cursor->top);
  return (uintptr_t)point % sizeof(rb_value) == 0 && is_between((uintptr_t)point, etext, end) &&
         is_between((uintptr_t)point->code, executable_start, etext) && point->size > 0 &&
         point->size <= cursor->top - cursor->bottom;
}

static walk_outcome walk(rb_frame_cursor *cursor, size_t most_frames, rb_whole_sample *sample) {
  for (; most_frames > 0; most_frames--) {
    if (cursor->top == cursor->bottom) {
      if (cursor->next_segment == RB_FALSE) return WALK_FINISHED;
      if (!rb_has_kind(cursor->next_segment, RB_KIND_SEGMENT)) return WALK_LOST;
      *cursor = rb_frames_in(cursor->next_segment);
    }
    if (!has_whole_frame(cursor)) return WALK_LOST;
    uint32_t site = rb_next_frame(cursor)->site;
    if (site) add_call(sample, site);
  }
  return WALK_UNFINISHED;
}

/* To walk a million frames for each sample would take longer than the program does. The far end of
 * a deep stack seldom changes, so between whole walks it is taken from the last one. */
static bool finish_deep_walk(rb_frame_cursor *cursor, rb_whole_sample *sample) {
  static rb_whole_sample last;
  static uint64_t next_walk;
  uint64_t start = rb_processor_time();
  if (start >= next_walk) {
    if (walk(cursor, SIZE_MAX, sample) == WALK_LOST) return false;
    last = *sample;
    next_walk = start + DEEP_WALK_ONE_IN * (rb_processor_time() - start);
    return true;
  }
  size_t count = sample->head.call_count, from = count ? last.head.call_count : 0;
  while (from > 0 && last.calls[from - 1] != sample->calls[count - 1]) from--;
  for (size_t i = from; (from > 0 || count == 0) && i < last.head.call_count; i++)
    add_call(sample, last.calls[i]);
  return true;
}

bool rb_locate(rb_whole_sample *sample) {
  c_frame frame = {0};
  _Unwind_Backtrace(visit_c_frame, &frame);
  sample->head.instruction = frame.instruction;

  /* Code with no tables, such as GMP's assembly, may have put anything in rb_sp's register. */
  bool is_in_c = rb.sp_in_c || !is_between(frame.instruction, executable_start, etext);
  if (is_in_c) sample->head.site = (uint32_t)rb.place;
  rb_value *top = rb.sp_in_c ? rb.sp_in_c : frame.top;
  if (!rb_is_in_stack(top)) return is_in_c;

  rb_frame_cursor cursor = rb_first_frame();
  cursor.top = top;
  walk_outcome outcome = walk(&cursor, USUAL_MOST_FRAMES, sample);
  return outcome == WALK_UNFINISHED ? finish_deep_walk(&cursor, sample) : outcome == WALK_FINISHED;
}
