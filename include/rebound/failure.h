/* How a primitive fails. Each way ends in the library's `raise` with an ordinary error object. */
#ifndef REBOUND_FAILURE_H
#define REBOUND_FAILURE_H

#include "rebound/machine.h"

typedef enum {
#define RB_TYPE(name, predicate, description) RB_TYPE_##name,
#include "rebound/types.def"
#undef RB_TYPE
} rb_type;

const char *rb_type_description(rb_type type); /* "a pair" */

typedef enum {
  RB_ERROR_GENERAL,
  RB_ERROR_FILE,
  RB_ERROR_READ,
  RB_ERROR_NO_READER, /* a file error: nothing reads standard output any more. It gets no message.
                       */
  RB_ERROR_JSON,      /* of SRFI 180 */
} rb_error_kind;

/* For primitives written in C. These unwind the C stack, so free anything from malloc first. The
 * message gets the name of the operation from rb.place put before it. */

/* "car: expected a pair, but got" and the value, where `expected` is "a pair". */
_Noreturn void rb_fail_expected(const char *expected, rb_value value);
/* `format` is as for printf, and `irritants` is a list. */
_Noreturn void rb_fail(rb_error_kind kind, rb_value irritants, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

typedef struct {
  const char *name;
  int error;     /* its errno */
  rb_value path; /* that it was given, or #f */
} rb_system_call;

/* The same, for an error that also holds which system call has failed. */
_Noreturn void rb_fail_system(rb_error_kind kind, rb_system_call failed, rb_value irritants,
                              const char *format, ...) __attribute__((format(printf, 4, 5)));

/* Makes the symbol `who` the name in the next message, for C that several procedures share. */
RB_INLINE void rb_blame(rb_value who) {
  rb.place = RB_PLACE((uint32_t)rb.place, rb_symbol_number(who));
}

/* Checks that start and end are fixnums with 0 <= start <= end <= length. */
void rb_check_range(rb_value start, rb_value end, size_t length);

/* If set, this may abandon the computation, as a failure does. So it is called only where all data
 * are whole: after each collection, and when a port has to be filled or emptied. */
extern void (*rb_interrupt_hook)(void);

RB_INLINE void rb_allow_interruption(void) {
  if (rb_interrupt_hook) rb_interrupt_hook();
}

/* For compiled code, which leaves by a tail call. */

RB_COLD rb_code rb_wrong_type(rb_value value, rb_type expected, rb_place place);
RB_COLD rb_code rb_wrong_index(rb_value object, rb_value index, rb_place place);
RB_COLD rb_code rb_wrong_record(rb_value value, rb_value type, rb_place place);
rb_entry rb_wrong_count;

#endif
