/* Strings: making, copying, converting and comparing them. */
#include "new_string.h"
#include "range.h"
#include "rebound/data.h"
#include "rebound/text.h"

#include <string.h>

static void copy_chars(uint32_t *to, const uint32_t *from, size_t count) {
  memmove(to, from, count * sizeof *to);
}

static void fill_chars(uint32_t *chars, size_t count, rb_value fill) {
  for (size_t i = 0; i < count; i++) chars[i] = rb_char_value(fill);
}

static uint32_t checked_char(rb_value value) {
  if (!rb_is_char(value)) rb_fail_expected("a character", value);
  return rb_char_value(value);
}

rb_value rb_make_string(rb_value length, rb_value fill) {
  rb_value string = new_string(length >> RB_TAG_BITS);
  fill_chars(rb_string_chars(string), rb_object_length(string), fill);
  return string;
}

rb_value rb_string_fill(rb_value string, rb_value fill, rb_value start, rb_value end) {
  range part = range_of(string, start, end);
  fill_chars(rb_string_chars(string) + part.start, part.count, fill);
  return RB_UNSPECIFIED;
}

/* Copying. */

rb_value rb_substring(rb_value string, rb_value start, rb_value end) {
  range part = range_of(string, start, end);
  rb_value copy = new_string(part.count);
  copy_chars(rb_string_chars(copy), rb_string_chars(string) + part.start, part.count);
  return copy;
}

rb_value rb_string_copy(rb_value string, rb_value start, rb_value end) {
  return rb_substring(string, start, end);
}

rb_value rb_string_move(rb_value to, rb_value at, rb_value from, rb_value start, rb_value end) {
  range part = range_of(from, start, end);
  size_t index = checked_destination("string", rb_object_length(to), at, part.count);
  copy_chars(rb_string_chars(to) + index, rb_string_chars(from) + part.start, part.count);
  return RB_UNSPECIFIED;
}

/* Returns the place after the copy. */
static uint32_t *put_string(uint32_t *to, rb_value string) {
  copy_chars(to, rb_string_chars(string), rb_object_length(string));
  return to + rb_object_length(string);
}

rb_value rb_string_append(rb_value first, rb_value second) {
  rb_value result = new_string(rb_object_length(first) + rb_object_length(second));
  put_string(put_string(rb_string_chars(result), first), second);
  return result;
}

rb_value rb_join_strings(rb_value list) {
  size_t length = 0;
  for (rb_value rest = list; rb_is_pair(rest); rest = rb_cdr(rest)) {
    if (!rb_is_string(rb_car(rest))) rb_fail_expected("a string", rb_car(rest));
    length += rb_object_length(rb_car(rest));
  }
  rb_value result = new_string(length);
  uint32_t *next = rb_string_chars(result);
  for (; rb_is_pair(list); list = rb_cdr(list)) next = put_string(next, rb_car(list));
  return result;
}

/* To and from lists and vectors. */

rb_value rb_string_to_list(rb_value string, rb_value start, rb_value end) {
  range part = range_of(string, start, end);
  rb_check_list_room(RB_FIXNUM(part.count));
  const uint32_t *chars = rb_string_chars(string) + part.start;
  rb_value list = RB_NULL;
  for (size_t i = part.count; i > 0; i--) list = rb_make_pair(RB_CHAR(chars[i - 1]), list);
  return list;
}

rb_value rb_list_to_string(rb_value list) {
  size_t length = 0;
  for (rb_value rest = list; rb_is_pair(rest); rest = rb_cdr(rest)) length++;
  rb_value string = new_string(length);
  for (uint32_t *next = rb_string_chars(string); rb_is_pair(list); list = rb_cdr(list))
    *next++ = checked_char(rb_car(list));
  return string;
}

rb_value rb_string_to_vector(rb_value string, rb_value start, rb_value end) {
  range part = range_of(string, start, end);
  rb_value vector = rb_allocate_vector(part.count);
  for (size_t i = 0; i < part.count; i++)
    rb_vector_elements(vector)[i] = RB_CHAR(rb_string_chars(string)[part.start + i]);
  return vector;
}

rb_value rb_vector_to_string(rb_value vector, rb_value start, rb_value end) {
  range part = range_of_vector(vector, start, end);
  rb_value string = new_string(part.count);
  for (size_t i = 0; i < part.count; i++)
    rb_string_chars(string)[i] = checked_char(rb_vector_elements(vector)[part.start + i]);
  return string;
}

/* Comparison, by code point. */

/* Most strings that differ do so in their length or their first character, which spares a call. */
bool rb_is_string_equal(rb_value a, rb_value b) {
  const uint32_t *left = rb_string_chars(a), *right = rb_string_chars(b);
  size_t length = rb_object_length(a);
  if (length != rb_object_length(b)) return false;
  return length == 0 || (*left == *right && memcmp(left, right, length * sizeof *left) == 0);
}

bool rb_is_string_less(rb_value a, rb_value b) {
  const uint32_t *left = rb_string_chars(a), *right = rb_string_chars(b);
  bool is_shorter = rb_object_length(a) < rb_object_length(b);
  size_t common = rb_object_length(is_shorter ? a : b), i = 0;
  /* A pair of characters is one word, so this comparison needs no call. */
  while (i + 2 <= common && memcmp(left + i, right + i, 2 * sizeof *left) == 0) i += 2;
  for (; i < common; i++)
    if (left[i] != right[i]) return left[i] < right[i];
  return is_shorter;
}

bool rb_is_string_greater(rb_value a, rb_value b) { return rb_is_string_less(b, a); }
bool rb_is_string_at_most(rb_value a, rb_value b) { return !rb_is_string_less(b, a); }
bool rb_is_string_at_least(rb_value a, rb_value b) { return !rb_is_string_less(a, b); }
