/* Between strings and UTF-8, which is what bytevectors, symbols, ports and C hold.
 *
 * Most text is ASCII. Each loop here first takes it in blocks of a fixed size, a shape that the C
 * compiler turns into vector instructions.
 */
#include <string.h>

#include "new_string.h"
#include "range.h"
#include "rebound/text.h"
#include "runtime/data/symbols.h"

enum { BLOCK = 16 };

/* Decoding. */

static size_t count_ascii_bytes(const uint8_t *bytes, size_t length) {
  size_t count = 0;
  for (; length - count >= BLOCK; count += BLOCK) {
    uint8_t all_bits = 0;
    for (size_t i = 0; i < BLOCK; i++) all_bits |= bytes[count + i];
    if (all_bits >= 0x80) break;
  }
  while (count < length && bytes[count] < 0x80) count++;
  return count;
}

static void widen(uint32_t *restrict chars, const uint8_t *restrict bytes, size_t count) {
  for (; count >= BLOCK; count -= BLOCK, chars += BLOCK, bytes += BLOCK)
    for (size_t i = 0; i < BLOCK; i++) chars[i] = bytes[i];
  for (size_t i = 0; i < count; i++) chars[i] = bytes[i];
}

/* Decodes one character and moves the cursor past it. A byte that starts no valid character is
 * taken alone. It becomes U+FFFD, or with `keeps_bytes` the raw-byte character that stands for
 * it (text.h). */
static uint32_t decode_next(const char **cursor, const char *end, bool keeps_bytes) {
  uint8_t first = (uint8_t)(**cursor);
  uint32_t code_point = first < 0x80  ? first
                        : keeps_bytes ? RB_RAW_BYTE_BASE + first
                                      : RB_REPLACEMENT_CHARACTER;
  size_t width = first < 0x80 ? 1 : rb_utf8_decode(*cursor, (size_t)(end - *cursor), &code_point);
  *cursor += width > 0 ? width : 1;
  return code_point;
}

/* The length of the run of ASCII at the cursor, if it looks long enough to be taken in blocks. Text
 * in a Latin script is mostly such runs. */
static size_t long_ascii_run(const char *cursor, const char *end) {
  uint64_t next_eight;
  if (end - cursor < BLOCK) return 0;
  memcpy(&next_eight, cursor, sizeof next_eight);
  if (next_eight & 0x8080808080808080) return 0;
  return count_ascii_bytes((const uint8_t *)cursor, (size_t)(end - cursor));
}

/* Makes a string in two passes: one to count the characters, and one to store them. */
static rb_value decode(const char *bytes, size_t length, bool keeps_bytes) {
  const char *end = bytes + length;
  size_t ascii_count = count_ascii_bytes((const uint8_t *)bytes, length), count = ascii_count;
  for (const char *cursor = bytes + ascii_count; cursor < end;) {
    decode_next(&cursor, end, keeps_bytes);
    size_t run = long_ascii_run(cursor, end);
    cursor += run;
    count += 1 + run;
  }

  rb_value string = new_string(count);
  uint32_t *chars = rb_string_chars(string);
  widen(chars, (const uint8_t *)bytes, ascii_count);
  chars += ascii_count;
  for (const char *cursor = bytes + ascii_count; cursor < end;) {
    *chars++ = decode_next(&cursor, end, keeps_bytes);
    size_t run = long_ascii_run(cursor, end);
    widen(chars, (const uint8_t *)cursor, run);
    cursor += run;
    chars += run;
  }
  return string;
}

rb_value rb_string_from_utf8(const char *bytes, size_t length) {
  return decode(bytes, length, false);
}

rb_value rb_string_from_bytes(const char *bytes, size_t length) {
  return decode(bytes, length, true);
}

size_t rb_valid_utf8_length(const char *bytes, size_t length) {
  for (size_t valid = 0, width;; valid += width) {
    valid += count_ascii_bytes((const uint8_t *)bytes + valid, length - valid);
    width = rb_utf8_decode(bytes + valid, length - valid, &(uint32_t){0});
    if (width == 0) return valid;
  }
}

/* Encoding. */

static size_t count_ascii_chars(const uint32_t *chars, size_t length) {
  size_t count = 0;
  for (; length - count >= BLOCK; count += BLOCK) {
    uint32_t all_bits = 0;
    for (size_t i = 0; i < BLOCK; i++) all_bits |= chars[count + i];
    if (all_bits >= 0x80) break;
  }
  while (count < length && chars[count] < 0x80) count++;
  return count;
}

static void narrow(char *restrict bytes, const uint32_t *restrict chars, size_t count) {
  for (; count >= BLOCK; count -= BLOCK, bytes += BLOCK, chars += BLOCK)
    for (size_t i = 0; i < BLOCK; i++) bytes[i] = (char)chars[i];
  for (size_t i = 0; i < count; i++) bytes[i] = (char)chars[i];
}

size_t rb_utf8_size(const uint32_t *chars, size_t count) {
  size_t size = count_ascii_chars(chars, count);
  for (size_t i = size; i < count; i++)
    size += rb_is_raw_byte(chars[i]) ? 1 : rb_utf8_width(chars[i]);
  return size;
}

size_t rb_utf8_encode_all(const uint32_t *chars, size_t count, char *bytes) {
  size_t size = count_ascii_chars(chars, count);
  narrow(bytes, chars, size);
  for (size_t i = size; i < count; i++) {
    if (rb_is_raw_byte(chars[i])) {
      bytes[size++] = (char)chars[i];
    } else {
      size += rb_utf8_encode(chars[i], bytes + size);
    }
  }
  return size;
}

char *rb_string_to_utf8(rb_value string, size_t *length) {
  size_t size = rb_utf8_size(rb_string_chars(string), rb_object_length(string));
  char *bytes = (char *)rb_allocate_raw(size / sizeof(rb_value) + RB_MINIMUM_WORDS);
  rb_utf8_encode_all(rb_string_chars(string), rb_object_length(string), bytes);
  bytes[size] = '\0';
  if (length) *length = size;
  return bytes;
}

/* The primitives. */

rb_value rb_bytevector_to_string(rb_value bytes, rb_value start, rb_value end) {
  range part = range_of(bytes, start, end);
  return rb_string_from_utf8((const char *)rb_bytevector_bytes(bytes) + part.start, part.count);
}

rb_value rb_string_to_bytevector(rb_value string, rb_value start, rb_value end) {
  range part = range_of(string, start, end);
  const uint32_t *chars = rb_string_chars(string) + part.start;
  rb_value bytes = rb_allocate_bytevector(rb_utf8_size(chars, part.count));
  rb_utf8_encode_all(chars, part.count, (char *)rb_bytevector_bytes(bytes));
  return bytes;
}

/* Symbols. Their names are short, so the blocks are smaller, and the last one overlaps the one
 * before instead of leaving some bytes to a loop. */

enum { SMALL_BLOCK = sizeof(uint64_t) };

/* Returns the bytes as one word. */
static inline uint64_t widen_small_block(uint32_t *restrict chars, const uint8_t *restrict bytes) {
  for (size_t i = 0; i < SMALL_BLOCK; i++) chars[i] = bytes[i];
  uint64_t word;
  memcpy(&word, bytes, sizeof word);
  return word;
}

/* Makes each byte a character, and says whether that was right: whether they are all ASCII. */
static inline bool widen_name(uint32_t *chars, const uint8_t *bytes, size_t length) {
  uint64_t all_bits = 0;
  if (length < SMALL_BLOCK) {
    for (size_t i = 0; i < length; i++) {
      chars[i] = bytes[i];
      all_bits |= chars[i];
    }
  } else {
    size_t last = length - SMALL_BLOCK;
    for (size_t i = 0; i < last; i += SMALL_BLOCK)
      all_bits |= widen_small_block(chars + i, bytes + i);
    all_bits |= widen_small_block(chars + last, bytes + last);
  }
  return (all_bits & 0x8080808080808080) == 0;
}

/* The string is a new one each time, so that changing it harms nothing. */
rb_value rb_symbol_to_string(rb_value symbol) {
  rb_symbol_name name = rb_symbol_entries ? rb_symbol_entries[rb_symbol_number(symbol)].name
                                          : rb_name_of_symbol(symbol);
  rb_value string = new_string(name.length);
  bool is_ascii = widen_name(rb_string_chars(string), (const uint8_t *)name.bytes, name.length);
  return RB_LIKELY(is_ascii) ? string : rb_string_from_bytes(name.bytes, name.length);
}

rb_value rb_string_to_symbol(rb_value string) {
  enum { SHORT_NAME = 64 };
  char short_bytes[SHORT_NAME * RB_UTF8_MAX], *bytes = short_bytes;
  size_t length = rb_object_length(string);
  if (length <= SHORT_NAME) {
    length = rb_utf8_encode_all(rb_string_chars(string), length, bytes);
  } else {
    bytes = rb_string_to_utf8(string, &length);
  }
  return rb_intern_collectable(bytes, length);
}
