/* Pointers that have a finalizer.
 *
 * Such a pointer is made in the old space, where Boehm can say when it is unreachable. Boehm says
 * so in the middle of a collection, so the procedure only joins a queue, and runs just afterwards
 * as an interruption.
 */
#include <gc/gc.h>

#include "runtime/core/core.h"
#include "runtime/core/leaks.h"

typedef struct finalizer {
  rb_value thunk;
  struct finalizer *next;
} finalizer;

static finalizer *due;

static rb_value next_finalizer(void) {
  finalizer *first = due;
  if (!first) return RB_FALSE;
  due = first->next;
  return first->thunk;
}

static void note_unreachable(void *pointer, void *data) {
  (void)pointer;
  finalizer *waiting = data;
  waiting->next = due;
  due = waiting;
  rb_request_interruption();
}

/* Gives a copy of the pointer. What it points to counts as that many bytes of allocation, or else a
 * program that allocates little might never collect. */
rb_value rb_manage_pointer(rb_value pointer, rb_value thunk, rb_value bytes) {
  if (!rb_is_c_pointer(pointer)) rb_fail_expected("a pointer", pointer);
  rb_value address = rb_pointer_to_integer(pointer);
  finalizer *data = rb_allocate_old(sizeof *data);
  rb_store(&data->thunk, thunk);
  rb_value *copy = rb_allocate_old(2 * sizeof(rb_value));
  copy[0] = rb_header(pointer);
  rb_store(&copy[1], address);
  rb_next_finalizer = next_finalizer;
  GC_register_finalizer_no_order(copy, note_unreachable, data, NULL, NULL);
  RB_IS_NO_LEAK(rb_to_c_pointer(pointer));
  rb_count_allocation((size_t)rb_fixnum_value(bytes));
  return RB_TAGGED(copy, RB_TAG_OBJECT);
}

/* Marks the pointer as released, and gives the thunk that it had. */
rb_value rb_take_finalizer(rb_value pointer) {
  void *data = NULL;
  if (rb_is_c_pointer(pointer) && !rb_is_young(pointer))
    GC_register_finalizer(RB_WORDS(pointer, RB_TAG_OBJECT), NULL, NULL, NULL, &data);
  if (!data) rb_fail_expected("a pointer from managed-pointer that is not released", pointer);
  rb_slots(pointer)[0] = RB_FALSE;
  return ((const finalizer *)data)->thunk;
}

rb_value rb_report_finalizer_failure(rb_value condition) {
  rb_print_condition(condition);
  return RB_UNSPECIFIED;
}
