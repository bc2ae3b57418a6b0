/* Library procedures written in C, because they work on the frames. The library declares each with
 * define-native, and compiled code calls it like any other. */
#ifndef RUNTIME_NATIVE_H
#define RUNTIME_NATIVE_H

#include "rebound/failure.h"
#include "rebound/program.h"

/* Opens the definition of one that takes `count` arguments. Its body sees a, b, c, d and call, and
 * starts at a safe point. */
#define RB_NATIVE(c_name, name, count, arity)                                               \
  RB_DECLARE_LIBRARY(c_name);                                                               \
  static const rb_procedure_info c_name##_info = {rb_library_##c_name##_entry, name, arity, \
                                                  .fewest_arguments = (count)};             \
  const rb_value rb_library_##c_name[] = {(rb_value)&c_name##_info};                        \
  RB_INLINE rb_code c_name(rb_value a, rb_value b, rb_value c, rb_value d, uint64_t call);  \
  rb_code rb_library_##c_name##_entry(rb_value a, rb_value b, rb_value c, rb_value d,       \
                                      rb_value self, uint64_t call) {                       \
    if (RB_ARGUMENT_COUNT(call) != (count)) return rb_wrong_count(a, b, c, d, self, call);  \
    if (RB_TOO_DEEP || RB_HEAP_FULL) return rb_yield_call(a, b, c, d, self, call);          \
    return c_name(a, b, c, d, call);                                                        \
  }                                                                                         \
  RB_INLINE rb_code c_name(rb_value a, rb_value b, rb_value c, rb_value d, uint64_t call)

#endif
