/* Recognises the byte-order marks of UTF-8 and UTF-16, and decodes UTF-16. */
#include "runtime/shared/lexical.h"

#include <string.h>

static const char *const marks[] = {[RB_UTF8_MARK] = "\xef\xbb\xbf",
                                    [RB_BIG_ENDIAN_MARK] = "\xfe\xff",
                                    [RB_LITTLE_ENDIAN_MARK] = "\xff\xfe"};

rb_mark rb_find_mark(const char *bytes, size_t available) {
  for (rb_mark mark = RB_UTF8_MARK; mark <= RB_LITTLE_ENDIAN_MARK; mark++)
    if (available >= strlen(marks[mark]) && memcmp(bytes, marks[mark], strlen(marks[mark])) == 0)
      return mark;
  return RB_NO_MARK;
}

bool rb_mark_is_incomplete(const char *bytes, size_t available) {
  for (rb_mark mark = RB_UTF8_MARK; mark <= RB_LITTLE_ENDIAN_MARK; mark++)
    if (available < strlen(marks[mark]) && memcmp(bytes, marks[mark], available) == 0) return true;
  return false;
}

static uint32_t unit_at(const char *bytes, rb_mark mark) {
  size_t high = mark == RB_LITTLE_ENDIAN_MARK;
  return (uint32_t)(uint8_t)bytes[high] << 8 | (uint8_t)bytes[1 - high];
}

/* A character above U+FFFF takes two 16-bit units, called surrogates. In each, the top six bits
 * say whether it is the high or the low one, and the other ten are data. */
size_t rb_utf16_decode(const char *bytes, size_t available, rb_mark mark, uint32_t *code_point) {
  enum { HIGH_SURROGATE = 0x36, LOW_SURROGATE = 0x37, DATA_BITS = 10, DATA_MASK = 0x3ff };
  if (available < 2) return 0;
  uint32_t first = unit_at(bytes, mark);
  if (rb_is_scalar_value(first)) {
    *code_point = first;
    return 2;
  }
  uint32_t second = available >= 4 ? unit_at(bytes + 2, mark) : 0;
  if (first >> DATA_BITS != HIGH_SURROGATE || second >> DATA_BITS != LOW_SURROGATE) return 0;
  *code_point = 0x10000 + ((first & DATA_MASK) << DATA_BITS | (second & DATA_MASK));
  return 4;
}
