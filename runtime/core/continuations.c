/* First-class continuations: procedures that hold captured frames and a dynamic environment. */
#include "frames.h"
#include "native.h"
#include "rebound/control.h"
#include "rebound/data.h"

enum { FRAMES, WINDERS, HANDLERS, PARAMETERS, CAPTURED_COUNT };

RB_DECLARE_LIBRARY(private_wind_and_resume);

RB_INLINE rb_code resume_with(rb_value continuation, rb_value result) {
  const rb_value *captured = rb_captured(continuation);
  /* The library runs the thunks of dynamic-wind, and then calls this continuation again. */
  if (RB_UNLIKELY(captured[WINDERS] != rb.winders))
    return rb_library_private_wind_and_resume_entry(captured[WINDERS], continuation, result, 0,
                                                    RB_LIBRARY(private_wind_and_resume),
                                                    RB_CALL(3, 0));
  rb.handlers = captured[HANDLERS];
  rb.parameters = captured[PARAMETERS];
  return rb_resume_frames(captured[FRAMES], result);
}

/* Each rare case in this file is a function of its own. The usual case then makes only tail calls,
 * and has no registers to save. */
static __attribute__((noinline)) rb_code
resume_with_values(rb_value a, rb_value b, rb_value c, rb_value d, rb_value self, uint64_t call) {
  if (RB_HEAP_FULL) return rb_yield_call(a, b, c, d, self, call);
  return resume_with(self, rb_list_to_values(rb_rest_list(a, b, c, d, 0, call)));
}

static rb_code resume(rb_value a, rb_value b, rb_value c, rb_value d, rb_value self,
                      uint64_t call) {
  if (RB_UNLIKELY(RB_ARGUMENT_COUNT(call) != 1)) return resume_with_values(a, b, c, d, self, call);
  return resume_with(self, a);
}

static const rb_procedure_info continuation_info = {
    resume, "continuation", "any number of arguments", .captured_count = CAPTURED_COUNT};

RB_INLINE rb_value new_continuation(rb_value frames) {
  rb_value *words = rb_bump(1 + CAPTURED_COUNT);
  rb_value continuation = RB_TAGGED(words, RB_TAG_PROCEDURE);
  rb_value *captured = rb_captured(continuation);
  words[0] = (rb_value)&continuation_info;
  captured[FRAMES] = frames;
  captured[WINDERS] = rb.winders;
  captured[HANDLERS] = rb.handlers;
  captured[PARAMETERS] = rb.parameters;
  return continuation;
}

RB_INLINE rb_code call_with(rb_value receiver, rb_value frames, uint32_t site) {
  return rb_info(receiver)->entry(new_continuation(frames), rb_unused(), rb_unused(), rb_unused(),
                                  receiver, RB_CALL(1, site));
}

static __attribute__((noinline)) rb_code call_with_many_frames(rb_value receiver, uint32_t site) {
  return call_with(receiver, rb_capture_frames(0), site);
}

RB_NATIVE(call_with_current_continuation, "call-with-current-continuation", 1, "1 argument") {
  (void)b, (void)c, (void)d;
  uint32_t site = RB_CALL_SITE(call);
  if (!rb_is_procedure(a)) return rb_wrong_type(a, RB_TYPE_PROCEDURE, site);
  if (rb_words_on_stack() > RB_SHALLOW_SEGMENT_WORDS) return call_with_many_frames(a, site);
  return call_with(a, rb_capture_few_frames(), site);
}

RB_INLINE rb_code switch_from(rb_value frames, rb_value pair, rb_value there, rb_value result) {
  rb_set_car(pair, new_continuation(frames));
  return resume_with(there, result);
}

static __attribute__((noinline)) rb_code switch_from_many_frames(rb_value pair, rb_value there,
                                                                 rb_value result) {
  return switch_from(rb_capture_frames(0), pair, there, result);
}

/* (%switch pair continuation result) is the step that coroutines take at every turn. It is a
 * quicker (call/cc (lambda (here) (set-car! pair here) (continuation result))). Coroutines have
 * only a frame or two on the stack each time, and will return to them. */
RB_NATIVE(private_switch, "%switch", 3, "3 arguments") {
  enum { MOST_IN_ONE_SEGMENT = 14 };
  (void)d, (void)call;
  if (rb_words_on_stack() > MOST_IN_ONE_SEGMENT) return switch_from_many_frames(a, b, c);
  return switch_from(rb_capture_few_frames(), a, b, c);
}
