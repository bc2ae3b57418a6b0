/* Turns each way that an operation can fail into an error object, and raises it. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "core.h"
#include "rebound/control.h"
#include "rebound/data.h"
#include "rebound/text.h"

enum { LONGEST_MESSAGE = 1024 };

RB_DECLARE_LIBRARY(raise);

static rb_value make_error(rb_error_kind kind, rb_value message, rb_value irritants,
                           uint32_t site) {
  rb_value *words = rb_allocate_or_exit(1 + RB_ERROR_FIELDS);
  rb_value error = RB_TAGGED(words, RB_TAG_OBJECT);
  words[0] = RB_ERROR_TYPE;
  rb_slots(error)[RB_ERROR_MESSAGE] = message;
  rb_slots(error)[RB_ERROR_IRRITANTS] = irritants;
  rb_slots(error)[RB_ERROR_KIND] = RB_FIXNUM(kind);
  rb_slots(error)[RB_ERROR_SITE] = RB_FIXNUM(rb_nearest_place(site));
  rb_slots(error)[RB_ERROR_SYSTEM_CALL] = RB_FALSE;
  return error;
}

rb_value rb_make_error(rb_value message, rb_value irritants) {
  return make_error(RB_ERROR_GENERAL, message, irritants, 0);
}

/* Returns the name that an error message starts with, or NULL. A place has the operation's symbol
 * in its high half, and the number of its site, or 0, in its low half.
 *
 * A name that starts with % is a private helper of the library, and would mean nothing to the user.
 * The message then names the library procedure that the user's code called: the one at the place's
 * site, or with no site, the one in the innermost call that is still waiting.
 */
static const char *operation_name(rb_place place) {
  uint32_t symbol = (uint32_t)(place >> 32);
  if (symbol == RB_NO_OPERATION) return NULL;
  const char *name = rb_name_of_symbol(RB_SYMBOL(symbol)).bytes;
  if (name[0] != '%') return name;
  return (uint32_t)place ? rb_site_numbered((uint32_t)place)->callee : rb_innermost_callee();
}

/* The error of the operation that rb.place names. */
static rb_value error_at_place(rb_error_kind kind, rb_value irritants, const char *format,
                               va_list arguments) {
  rb_place place = rb.place;
  char text[LONGEST_MESSAGE];
  const char *name = operation_name(place);
  int length = name ? snprintf(text, sizeof text, "%.200s: ", name) : 0;
  length += vsnprintf(text + length, sizeof text - (size_t)length, format, arguments);
  if (length >= LONGEST_MESSAGE) length = LONGEST_MESSAGE - 1;
  return make_error(kind, rb_string_from_bytes(text, (size_t)length), irritants, (uint32_t)place);
}

void rb_fail(rb_error_kind kind, rb_value irritants, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  rb_value error = error_at_place(kind, irritants, format, arguments);
  va_end(arguments);
  rb_abandon_for(RB_LIBRARY(raise), error);
}

static rb_value just(rb_value irritant) { return rb_make_pair(irritant, RB_NULL); }

void rb_fail_system(rb_error_kind kind, rb_system_call failed, rb_value irritants,
                    const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  rb_value error = error_at_place(kind, irritants, format, arguments);
  va_end(arguments);
  rb_value name = rb_intern(failed.name, strlen(failed.name));
  rb_slots(error)[RB_ERROR_SYSTEM_CALL] =
      rb_make_pair(RB_FIXNUM(failed.error), rb_make_pair(name, just(failed.path)));
  rb_abandon_for(RB_LIBRARY(raise), error);
}

void rb_fail_expected(const char *expected, rb_value value) {
  rb_fail(RB_ERROR_GENERAL, just(value), "expected %s, but got", expected);
}

rb_value rb_reject(rb_value expected, rb_value value) {
  rb_fail_expected(rb_string_to_utf8(expected, NULL), value);
}

/* Raises an error for a large request that was refused, since the program can go on without it. If
 * even a small one fails, there is no room to handle an error, and the program ends. */
void rb_fail_no_memory(size_t words) {
  enum { WORDS_PER_MEGABYTE = (1 << 20) / sizeof(rb_value) };
  if (words < RB_LEAST_REFUSABLE_BYTES / sizeof(rb_value)) rb_out_of_memory();
  rb_fail(RB_ERROR_GENERAL, RB_NULL, "not enough memory for %zu MB", words / WORDS_PER_MEGABYTE);
}

void rb_check_range(rb_value start, rb_value end, size_t length) {
  if (!rb_is_count(end) || end > RB_FIXNUM(length))
    rb_fail(RB_ERROR_GENERAL, just(end), "expected an end from 0 to %zu, but got", length);
  if (!rb_is_count(start) || start > end)
    rb_fail(RB_ERROR_GENERAL, just(start), "expected a start from 0 to %zu, but got",
            (size_t)rb_fixnum_value(end));
}

const char *rb_type_description(rb_type type) {
  static const char *const descriptions[] = {
#define RB_TYPE(name, predicate, description) description,
#include "rebound/types.def"
#undef RB_TYPE
  };
  return descriptions[type];
}

/* What compiled code calls. */

rb_code rb_wrong_type(rb_value value, rb_type expected, rb_place place) {
  rb.place = place;
  if (expected == RB_TYPE_PROCEDURE && !operation_name(place))
    rb_fail_expected("a procedure to call", value);
  rb_fail_expected(rb_type_description(expected), value);
}

rb_code rb_wrong_index(rb_value object, rb_value index, rb_place place) {
  rb.place = place;
  size_t length = rb_is_vector(object) ? rb_vector_size(object) : rb_object_length(object);
  if (length == 0)
    rb_fail(RB_ERROR_GENERAL, just(index), "the %s is empty, so it has no index",
            rb_is_string(object)       ? "string"
            : rb_is_bytevector(object) ? "bytevector"
                                       : "vector");
  rb_fail(RB_ERROR_GENERAL, just(index), "expected an index from 0 to %zu, but got", length - 1);
}

rb_code rb_wrong_record(rb_value value, rb_value type, rb_place place) {
  rb.place = place;
  rb_fail(RB_ERROR_GENERAL, just(value), "expected a record of type %s, but got",
          rb_string_to_utf8(rb_record_type_name(type), NULL));
}

rb_code rb_wrong_count(rb_value a, rb_value b, rb_value c, rb_value d, rb_value self,
                       uint64_t call) {
  (void)a, (void)b, (void)c, (void)d;
  const rb_procedure_info *info = rb_info(self);
  rb.place = RB_PLACE(RB_CALL_SITE(call), RB_NO_OPERATION);
  rb_fail(RB_ERROR_GENERAL, RB_NULL, "%s: expected %s, but got %u",
          info->name ? info->name : RB_ANONYMOUS_NAME, info->arity, RB_ARGUMENT_COUNT(call));
}

/* Reports that the consumer of call-with-values was given the wrong number of values. Without
 * optimization, rb_wrong_count reports this, in words that the compiler's arities_description
 * wrote. The message must be the same either way, so keep the two in step. */
rb_value rb_fail_value_count(rb_value result, rb_value count) {
  size_t expected = (size_t)rb_fixnum_value(count);
  size_t given = rb_is_values(result) ? rb_object_length(result) : 1;
  if (expected == 0)
    rb_fail(RB_ERROR_GENERAL, RB_NULL, "expected no arguments, but got %zu", given);
  rb_fail(RB_ERROR_GENERAL, RB_NULL, "expected %zu argument%s, but got %zu", expected,
          expected == 1 ? "" : "s", given);
}

rb_value rb_fail_not_ready(rb_value name, rb_value unused) {
  (void)unused;
  rb_fail(RB_ERROR_GENERAL, just(name), "a variable is used before it has a value:");
}

rb_value rb_fail_unbound(rb_value name) {
  rb_fail(RB_ERROR_GENERAL, just(name), "unbound variable:");
}
