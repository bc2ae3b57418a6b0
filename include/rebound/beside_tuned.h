/* rb_sp and rb_hp for code that tcc compiles, in a program whose other parts gcc has compiled.
 *
 * The tuned runtime keeps the two in r15 and r14. tcc cannot put a variable in a register, but it
 * never uses those two itself, so assembly can read and change them. Only machine.h includes this.
 */
#ifndef REBOUND_BESIDE_TUNED_H
#define REBOUND_BESIDE_TUNED_H

#include "rebound/value.h"

#define RB_PINNED_POINTER(name, register_name)                                                  \
  RB_INLINE rb_value *rb_read_##name(void) {                                                    \
    rb_value *pointer;                                                                          \
    __asm__ volatile("mov %%" #register_name ", %0" : "=a"(pointer));                           \
    return pointer;                                                                             \
  }                                                                                             \
  RB_INLINE void rb_move_##name(ptrdiff_t words) {                                              \
    __asm__ volatile("add %0, %%" #register_name : : "a"(words * (ptrdiff_t)sizeof(rb_value))); \
  }

RB_PINNED_POINTER(sp, r15)
RB_PINNED_POINTER(hp, r14)

#define rb_sp rb_read_sp()
#define rb_hp rb_read_hp()
#define RB_MOVE_SP(words) rb_move_sp(words)
#define RB_MOVE_HP(words) rb_move_hp(words)

#endif
