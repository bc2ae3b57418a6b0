/* Calling C (primitives/foreign.def): converting values, and what the emitted wrappers call. */
#ifndef REBOUND_FOREIGN_H
#define REBOUND_FOREIGN_H

#include <limits.h>

#include "rebound/c_types.h"
#include "rebound/number.h"
#include "rebound/program.h"

/* Conversions. Each rb_to_c_ function fails unless the value fits the type. NULL is #f. */

uint64_t rb_to_c_wide_integer(rb_value value, int64_t least, uint64_t most);
rb_value rb_from_c_wide_integer(uint64_t bits, bool is_signed);

RB_INLINE uint64_t rb_to_c_integer(rb_value value, int64_t least, uint64_t most) {
  int64_t n = rb_fixnum_value(value);
  if (RB_LIKELY(rb_is_fixnum(value) && (n < 0 ? n >= least : (uint64_t)n <= most)))
    return (uint64_t)n;
  return rb_to_c_wide_integer(value, least, most);
}

RB_INLINE rb_value rb_from_c_integer(uint64_t bits, bool is_signed) {
  if (RB_LIKELY(is_signed ? rb_fits_fixnum((int64_t)bits) : bits <= RB_FIXNUM_MAX))
    return RB_FIXNUM(bits);
  return rb_from_c_wide_integer(bits, is_signed);
}

#define RB_C_TYPE(id, name, type)
#define RB_C_INTEGER(id, name, type, least, most)     \
  RB_INLINE type rb_to_c_##id(rb_value value) {       \
    return (type)rb_to_c_integer(value, least, most); \
  }                                                   \
  RB_INLINE rb_value rb_from_c_##id(type n) { return rb_from_c_integer((uint64_t)n, (least) != 0); }
#include "rebound/c_types.def"
#undef RB_C_INTEGER
#undef RB_C_TYPE

double rb_to_c_any_real(rb_value value);

RB_INLINE double rb_to_c_double(rb_value value) {
  return RB_LIKELY(rb_is_flonum(value)) ? rb_flonum_value(value) : rb_to_c_any_real(value);
}

float rb_to_c_float(rb_value value);
bool rb_to_c_boolean(rb_value value);
void *rb_to_c_pointer(rb_value value);
/* These last until the next safe point. */
void *rb_to_c_string(rb_value value);
void *rb_to_c_bytevector(rb_value value);
void *rb_to_c_numeric_vector(rb_value value, rb_element element);
/* The address of a structure, which is given as a pointer or as a bytevector that can hold it. */
void *rb_to_c_structure(rb_value value, size_t size);
/* The same where C gets the address itself, which may then be NULL, but must be aligned. */
void *rb_to_c_pointer_to(rb_value value, size_t size, size_t alignment);

RB_INLINE rb_value rb_from_c_double(double real) { return rb_make_flonum(real); }
RB_INLINE rb_value rb_from_c_float(float real) { return rb_make_flonum(real); }
RB_INLINE rb_value rb_from_c_boolean(bool truth) { return RB_BOOLEAN(truth); }
rb_value rb_from_c_string(const void *text);
rb_value rb_from_c_pointer(const void *address);
rb_value rb_from_c_structure(const void *bytes, size_t size);
/* memcpy, for wrappers. They include no <string.h>, whose names might clash with the user's. */
void rb_copy_c_bytes(void *to, const void *from, size_t size);
/* For an integer that C would change by converting it. `place` is the C that holds it. */
_Noreturn void rb_reject_c_integer(const char *place, bool is_being_stored);

typedef struct {
  void *items;
  size_t count;
} rb_c_array;

/* The same, for a type that is given as data. The address need not be aligned. */
rb_value rb_read_c_value(rb_c_type type, const void *address);
void rb_write_c_value(rb_c_type type, void *address, rb_value value);

/* What errno was just after the latest call of C. */
extern int rb_c_errno;

/* Pointers. */

bool rb_is_c_pointer(rb_value value);
rb_value rb_pointer_to_integer(rb_value pointer);
rb_value rb_integer_to_pointer(rb_value address);
rb_value rb_pointer_ref(rb_value type, rb_value base, rb_value offset);
rb_value rb_pointer_set(rb_value type, rb_value base, rb_value offset, rb_value value);

/* C functions that take callbacks (runtime/core/callbacks.c). */

typedef struct rb_c_call rb_c_call;

typedef struct {
  /* Converts the arguments, and calls C between rb_enter_c and rb_leave_c. */
  rb_value (*wrapper)(rb_c_call *call, rb_value *arguments);
  uint32_t name; /* the number of a symbol */
} rb_foreign_function;

typedef struct {
  const rb_foreign_function *function; /* that it is passed to, or NULL if C keeps it */
  size_t position;                     /* among that function's arguments */
  rb_c_type result;
  size_t parameter_count;
  const rb_c_type *parameters;
} rb_callback;

void rb_enter_c(rb_c_call *call);
void rb_leave_c(rb_c_call *call);
/* A copy that does not move. It takes the string's place, which keeps it from being freed. */
void *rb_to_c_lasting_string(rb_value *argument);
/* `code` for a procedure, and otherwise the value as a pointer. */
void *rb_to_c_callback(rb_value value, void *code);
/* Runs the Scheme procedure, given the address of each argument. `result` may be left as it is. */
void rb_call_back(const rb_callback *callback, const void *const *arguments, void *result);

rb_value rb_callback_arguments(void);
rb_value rb_finish_callback(rb_value ticket, rb_value result);
bool rb_is_callback_running(rb_value ticket);

/* Callbacks that C keeps (runtime/lib/rebound/foreign/kept_callbacks.c). */

/* Gives a pointer to a new C function, which goes on to `code`. That must at once call the second
 * function here, which runs the procedure. */
rb_value rb_keep_callback(rb_value procedure, void *code);
void rb_call_kept(const rb_callback *callback, const void *const *arguments, void *result);

/* Procedures that a library exports to C (runtime/guest). */

/* The emitted C of a library defines this in place of `main`. */
extern const rb_program rb_guest_program;

typedef struct {
  const char *name;
  const rb_callback *signature;
  rb_value procedure; /* 0 until it has been looked up */
} rb_export;

rb_value rb_export_procedure(rb_value name, rb_value procedure);
/* As rb_call_back, but gives 0, or else 1 for a failure. The library's body runs first, if it has
 * not yet. */
int rb_call_export(rb_export *exported, const void *const *arguments, void *result);
/* Of this thread's latest call, or "" if that did not fail. */
const char *rb_export_failure(void);

#endif
