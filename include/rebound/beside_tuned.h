/* rb_sp and rb_hp for code that tcc compiles, in a program whose other parts gcc has compiled.
 *
 * The tuned runtime keeps the two in r15 and r14. tcc cannot put a variable in a register, but it
 * never uses those two itself, so assembly can read and change them. Only machine.h includes this.
 */
#ifndef REBOUND_BESIDE_TUNED_H
#define REBOUND_BESIDE_TUNED_H

#include "rebound/value.h"

/* Defines a function that moves the pointer by some words, and returns its new value. */
#define RB_PINNED_POINTER(name, register_name)                              \
  RB_INLINE rb_value *rb_move_##name(ptrdiff_t words) {                     \
    rb_value *pointer;                                                      \
    __asm__ volatile("lea (%%" #register_name ", %1, 8), %%" #register_name \
                     "; mov %%" #register_name ", %0"                       \
                     : "=a"(pointer)                                        \
                     : "c"(words));                                         \
    return pointer;                                                         \
  }

RB_PINNED_POINTER(sp, r15)
RB_PINNED_POINTER(hp, r14)

#define rb_sp rb_move_sp(0)
#define rb_hp rb_move_hp(0)
#define RB_MOVE_SP(words) rb_move_sp(words)
#define RB_MOVE_HP(words) rb_move_hp(words)

#endif
