/* The abstract machine that compiled code runs on: its registers, and how control moves.
 *
 * A continuation is a frame on an explicit stack: the values it needs, then its return point.
 * Every transfer of control is a C tail call. A C compiler that turns those into jumps never grows
 * the C stack. One that does not is stopped by a guard, which saves the arguments and returns all
 * the way to the trampoline. Collections and stack overflow take the same way out.
 */
#ifndef REBOUND_MACHINE_H
#define REBOUND_MACHINE_H

#include "rebound/object.h"

enum {
  RB_ENTRY_REGISTERS = 4,  /* arguments that an rb_entry takes as C arguments */
  RB_DIRECT_REGISTERS = 6, /* the same for code that is only ever called by name */
};

/* Where an operation stands in the source and what it is called, for error messages. `site`
 * indexes the program's table of sites, in which 0 stands for the standard library. */
typedef uint64_t rb_place;
#define RB_PLACE(site, symbol_number) ((rb_place)(symbol_number) << 32 | (site))
enum { RB_NO_OPERATION = 0 }; /* the number of the symbol with an empty name */

/* The last argument of an rb_entry. The site rides along in case the count is wrong. */
#define RB_CALL(count, site) ((uint64_t)(site) << 32 | (count))
#define RB_ARGUMENT_COUNT(call) ((uint32_t)(call))
#define RB_CALL_SITE(call) ((uint32_t)((call) >> 32))

typedef struct {
  rb_value *heap_limit;  /* allocation past this asks for a collection */
  rb_value *stack_limit; /* frames past this are moved to the heap */
  uintptr_t c_stack_limit;
  uintptr_t nursery;
  rb_value **remembered; /* the next free entry in the write barrier's log */
  rb_value **remembered_limit;
  rb_place place; /* of the primitive now running, if it can fail, or else of the last safe point */

  /* The dynamic environment, which the Scheme library maintains. */
  rb_value winders;
  rb_value handlers;
  rb_value parameters;

  /* What a bounce carries through the trampoline. */
  rb_code resume;
  size_t resume_slots;
  rb_value arguments[RB_DIRECT_REGISTERS];

  /* A copy of rb_sp while a C library runs, which may use that register for its own ends. NULL at
   * other times. A signal handler finds the frames by it. */
  rb_value *sp_in_c;
} rb_machine;

/* Marks a variable that no other shared library can see, so that position-independent code reaches
 * it directly. */
#if defined(RB_GNU_C) && defined(__PIC__)
#define RB_OWN __attribute__((visibility("hidden")))
#else
#define RB_OWN
#endif

extern RB_OWN rb_machine rb;

/* rb_sp points just above the top frame, and rb_hp at the nursery's first free word. The tuned
 * build keeps them in registers that C functions preserve. */
#if defined(RB_TUNED)
__extension__ register rb_value *rb_sp __asm__("r15");
__extension__ register rb_value *rb_hp __asm__("r14");
#elif defined(RB_BESIDE_TUNED)
#include "rebound/beside_tuned.h"
#else
extern RB_OWN rb_value *rb_sp;
extern RB_OWN rb_value *rb_hp;
#endif

#ifndef RB_BESIDE_TUNED
#define RB_MOVE_SP(words) (rb_sp += (words))
#define RB_MOVE_HP(words) (rb_hp += (words))
#endif

/* The register is the cheapest measure of the C stack, but counts the function's own frame. That of
 * an unoptimized function may be deeper than the guard allows, and it would yield for ever. So such
 * a function measures from above its frame, and in an optimized file opens with RB_LARGE_FRAME. */
#if defined(RB_TUNED) && defined(__OPTIMIZE__)
__extension__ register uintptr_t rb_c_stack __asm__("rsp");
#define RB_LARGE_FRAME \
  __attribute__((unused)) const uintptr_t rb_c_stack = (uintptr_t)__builtin_frame_address(0)
#else
#define rb_c_stack ((uintptr_t)__builtin_frame_address(0))
#define RB_LARGE_FRAME (void)0
#endif

RB_INLINE void rb_c_library_starts(void) { rb.sp_in_c = rb_sp; }
RB_INLINE void rb_c_library_ends(void) { rb.sp_in_c = NULL; }

/* Frames. */

typedef struct {
  rb_code (*code)(rb_value result);
  uint32_t size; /* the frame's words, this pointer included */
  uint32_t site; /* of the call that the frame waits for */
} rb_return_point;

RB_INLINE const rb_return_point *rb_frame_below(const rb_value *top) {
  return (const rb_return_point *)top[-1];
}

/* Completes a frame whose first size - 1 words are in place. */
RB_INLINE void rb_push_frame(const rb_return_point *point, size_t size) {
  rb_sp[size - 1] = (rb_value)point;
  RB_MOVE_SP(size);
}

/* Leaves the frame's contents above the top, where they can be read as slots. */
#define RB_POP_FRAME(size) RB_MOVE_SP(-(ptrdiff_t)(size))

#define RB_RETURN(result) rb_frame_below(rb_sp)->code(result)

/* The return point of a frame that is there only to show in backtraces. */
rb_code rb_pass_result_on(rb_value result);

/* The entry of a library procedure whose helpers need its name for their messages. It leaves that
 * in a frame, and goes on to the entry of the rb_procedure_info in the procedure's second word. */
rb_entry rb_enter_named;

/* Fills an argument that the callee will not read, at no cost where the C compiler allows. */
RB_INLINE rb_value rb_unused(void) {
  rb_value anything = 0;
#ifdef RB_TUNED
  __asm__ volatile("" : "=r"(anything));
#endif
  return anything;
}

/* Safe points: the only places where objects move. */

/* A signal handler may change a limit, so the C compiler must not keep one through a loop. The
 * empty assembly says so, and unlike `volatile` leaves the test a single instruction. */
#ifdef RB_GNU_C
#define RB_AFRESH(limit)                \
  __extension__({                       \
    __asm__ volatile("" : "+m"(limit)); \
    limit;                              \
  })
#else
#define RB_AFRESH(limit) (limit)
#endif

#define RB_TOO_DEEP RB_UNLIKELY(rb_c_stack < RB_AFRESH(rb.c_stack_limit))
#define RB_STACK_FULL RB_UNLIKELY(rb_sp > rb.stack_limit)
#define RB_HEAP_FULL RB_UNLIKELY(rb_hp > RB_AFRESH(rb.heap_limit))

/* Each of these goes back to the trampoline, which makes room and then starts the same code again:
 * a procedure, the top frame's return point, or the code that RB_YIELD names. */
rb_entry rb_yield_call;
rb_code rb_yield_return(rb_value result);
rb_code rb_yield(rb_value, rb_value, rb_value, rb_value, rb_value, rb_value);
#define RB_YIELD(code, slots, ...) \
  (rb.resume = (rb_code)(code), rb.resume_slots = (slots), rb_yield(__VA_ARGS__))
/* The same, noting where the program is, in case it is stopped there. */
#define RB_YIELD_AT(site, ...) (rb.place = RB_PLACE(site, RB_NO_OPERATION), RB_YIELD(__VA_ARGS__))

/* A loop's safe point collects on the spot. Its live values wait above the top frame. */
rb_value rb_collect_in_loop(rb_value slot_count, rb_value unused);

/* The arguments of a call from the `required`th on, as a list. */
rb_value rb_rest_list(rb_value, rb_value, rb_value, rb_value, size_t required, uint64_t call);

/* Slow paths that come back.
 *
 * An ordinary C call, however rare, makes the C compiler save registers on the fast path as well.
 * The tuned build hides the call in an assembly stub that preserves every register itself.
 */

typedef rb_value rb_slow_path(rb_value, rb_value);

/* The stub saves the vector registers of plain x86-64. The C compiler must save any wider ones. */
#define RB_EIGHT(a, b, c, d, e, f, g, h) \
  , "xmm" #a, "xmm" #b, "xmm" #c, "xmm" #d, "xmm" #e, "xmm" #f, "xmm" #g, "xmm" #h
#define RB_LOW_VECTORS RB_EIGHT(0, 1, 2, 3, 4, 5, 6, 7) RB_EIGHT(8, 9, 10, 11, 12, 13, 14, 15)
#if defined(__AVX512F__)
#define RB_WIDE_REGISTERS                                 \
  RB_LOW_VECTORS RB_EIGHT(16, 17, 18, 19, 20, 21, 22, 23) \
      RB_EIGHT(24, 25, 26, 27, 28, 29, 30, 31),           \
      "k1", "k2", "k3", "k4", "k5", "k6", "k7"
#elif defined(__AVX__)
#define RB_WIDE_REGISTERS RB_LOW_VECTORS
#else
#define RB_WIDE_REGISTERS
#endif

/* Calls a stub with the arguments of the enclosing function, and sets `result`. `lost` lists the
 * vector registers that the C compiler must not rely on afterwards. */
#define RB_CALL_STUB(stub, result, lost)                                                           \
  __asm__ volatile("lea -128(%%rsp), %%rsp\n\t" /* step over the red zone */                       \
                   "push %3; push %4; push %5; push %6; push %7\n\t"                               \
                   "call " #stub "\n\t"                                                            \
                   "mov (%%rsp), %0; lea 168(%%rsp), %%rsp"                                        \
                   : "=r"(result), "+r"(rb_sp), "+r"(rb_hp)                                        \
                   : "re"(place >> 32), "re"(place & UINT32_MAX), "re"(b), "re"(a), "re"(function) \
                   : "cc", "memory" lost)

RB_INLINE rb_value rb_call_slow(rb_slow_path *function, rb_value a, rb_value b, rb_place place) {
#ifdef RB_TUNED
  rb_value result;
  RB_CALL_STUB(rb_preserving_stub, result, RB_WIDE_REGISTERS);
  return result;
#else
  rb.place = place;
  return function(a, b);
#endif
}

/* The same, for a slow path that some programs take all the time, as complex arithmetic does. Its
 * stub saves only the first eight vector registers. */
RB_INLINE rb_value rb_call_lightly(rb_slow_path *function, rb_value a, rb_value b, rb_place place) {
#if defined(RB_TUNED) && !defined(__AVX__)
  rb_value result;
  RB_CALL_STUB(rb_light_stub, result, RB_EIGHT(8, 9, 10, 11, 12, 13, 14, 15));
  return result;
#else
  return rb_call_slow(function, a, b, place);
#endif
}

#endif
