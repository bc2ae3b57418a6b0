/* Bytevectors: making, copying and joining them. */
#include "range.h"
#include "rebound/text.h"

#include <string.h>

rb_value rb_bytevector_from(const void *bytes, size_t length) {
  rb_value result = rb_allocate_bytevector(length);
  memcpy(rb_bytevector_bytes(result), bytes, length);
  return result;
}

rb_value rb_make_bytevector(rb_value length, rb_value fill) {
  rb_value result = rb_allocate_bytevector(length >> RB_TAG_BITS);
  memset(rb_bytevector_bytes(result), (int)rb_fixnum_value(fill), rb_object_length(result));
  return result;
}

rb_value rb_list_to_bytevector(rb_value list) {
  size_t length = 0;
  for (rb_value rest = list; rb_is_pair(rest); rest = rb_cdr(rest), length++)
    if (!rb_is_byte(rb_car(rest))) rb_fail_expected("an exact integer from 0 to 255", rb_car(rest));
  rb_value result = rb_allocate_bytevector(length);
  for (uint8_t *next = rb_bytevector_bytes(result); rb_is_pair(list); list = rb_cdr(list))
    *next++ = (uint8_t)rb_fixnum_value(rb_car(list));
  return result;
}

rb_value rb_bytevector_copy(rb_value bytes, rb_value start, rb_value end) {
  range part = range_of(bytes, start, end);
  return rb_bytevector_from(rb_bytevector_bytes(bytes) + part.start, part.count);
}

rb_value rb_bytevector_move(rb_value to, rb_value at, rb_value from, rb_value start, rb_value end) {
  range part = range_of(from, start, end);
  size_t index = checked_destination("bytevector", rb_object_length(to), at, part.count);
  memmove(rb_bytevector_bytes(to) + index, rb_bytevector_bytes(from) + part.start, part.count);
  return RB_UNSPECIFIED;
}

rb_value rb_join_bytevectors(rb_value list) {
  size_t length = 0;
  for (rb_value rest = list; rb_is_pair(rest); rest = rb_cdr(rest)) {
    if (!rb_is_bytevector(rb_car(rest))) rb_fail_expected("a bytevector", rb_car(rest));
    length += rb_object_length(rb_car(rest));
  }
  rb_value result = rb_allocate_bytevector(length);
  for (uint8_t *next = rb_bytevector_bytes(result); rb_is_pair(list); list = rb_cdr(list)) {
    rb_value piece = rb_car(list);
    memcpy(next, rb_bytevector_bytes(piece), rb_object_length(piece));
    next += rb_object_length(piece);
  }
  return result;
}
