/* How the C compiler is to judge the wrappers of C functions, which end a unit of emitted C. */
#ifndef REBOUND_WRAPPERS_H
#define REBOUND_WRAPPERS_H

#include "rebound/foreign.h"

/* errno, as every C library for Linux has it. The names in <errno.h> might clash with the user's.
 */
int *rb_errno_address(void) __asm__("__errno_location") __attribute__((const));
#define RB_ERRNO (*rb_errno_address())

/* Stands on each side of the use of a variable. The C compiler must not keep that in a register,
 * since it may have another name in the same file, or be changed by a signal handler. */
#define RB_BARRIER __asm__ volatile("" ::: "memory")

/* Whether two integers of any types are equal. A long double holds all of them exactly. */
#define RB_ARE_EQUAL(a, b) ((long double)(a) == (long double)(b))

/* Assigns an integer to a variable or a field, which may be a bit-field. If it does not fit, this
 * leaves the old value, and fails. */
#define RB_ASSIGN_INTEGER(place, value, name) \
  do {                                        \
    long double rb_old = (place);             \
    (place) = (value);                        \
    if (RB_ARE_EQUAL(place, value)) break;    \
    (place) = rb_old;                         \
    rb_reject_c_integer(name, true);          \
  } while (0)

#ifdef RB_GNU_C
/* The header lacks the function, or disagrees with the define-foreign. */
#pragma GCC diagnostic error "-Wimplicit-function-declaration"
#pragma GCC diagnostic error "-Wint-conversion"
/* A result may be declared void, and a format is never a literal. */
#pragma GCC diagnostic ignored "-Wunused-result"
#pragma GCC diagnostic ignored "-Wunused-value"
#pragma GCC diagnostic ignored "-Wformat-security"
#endif

#endif
