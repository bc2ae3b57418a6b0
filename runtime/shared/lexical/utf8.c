/* UTF-8, one character at a time. Overlong forms and surrogates are invalid. */
#include "runtime/shared/lexical.h"

enum { CONTINUATION = 0x80, PAYLOAD_BITS = 6, PAYLOAD_MASK = 0x3f };

size_t rb_utf8_encode(uint32_t code_point, char *bytes) {
  static const uint8_t lead_marks[RB_UTF8_MAX + 1] = {0, 0x00, 0xc0, 0xe0, 0xf0};
  size_t length = rb_utf8_width(code_point);
  for (size_t i = length - 1; i > 0; i--) {
    bytes[i] = (char)(CONTINUATION | (code_point & PAYLOAD_MASK));
    code_point >>= PAYLOAD_BITS;
  }
  bytes[0] = (char)(lead_marks[length] | code_point);
  return length;
}

/* The length of the sequence that a byte begins, or 0 if none begins so. */
static size_t announced_length(uint8_t lead) {
  if (lead < 0x80) return 1;
  if (lead < 0xc2) return 0;
  if (lead < 0xe0) return 2;
  if (lead < 0xf0) return 3;
  return lead < 0xf5 ? 4 : 0;
}

size_t rb_utf8_decode(const char *bytes, size_t available, uint32_t *code_point) {
  static const uint8_t lead_masks[RB_UTF8_MAX + 1] = {0, 0x7f, 0x1f, 0x0f, 0x07};
  static const uint32_t smallest[RB_UTF8_MAX + 1] = {0, 0, 0x80, 0x800, 0x10000};
  size_t length = available > 0 ? announced_length((uint8_t)bytes[0]) : 0;
  if (length == 0 || length > available) return 0;

  uint32_t value = (uint8_t)bytes[0] & lead_masks[length];
  for (size_t i = 1; i < length; i++) {
    if (!rb_utf8_is_continuation(bytes[i])) return 0;
    value = value << PAYLOAD_BITS | ((uint8_t)bytes[i] & PAYLOAD_MASK);
  }
  if (value < smallest[length] || !rb_is_scalar_value(value)) return 0;
  *code_point = value;
  return length;
}

bool rb_utf8_is_incomplete(const char *bytes, size_t available) {
  if (available == 0) return true;
  if (available >= announced_length((uint8_t)bytes[0])) return false;
  for (size_t i = 1; i < available; i++)
    if (!rb_utf8_is_continuation(bytes[i])) return false;
  return true;
}
