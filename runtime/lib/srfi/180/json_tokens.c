/* The strings, numbers and words of JSON (RFC 8259), read straight from a port's buffer.
 *
 * The cursor stays at the start of a token until its end has been found. So the port keeps all of
 * the token in one piece, however often it has to be filled.
 */
#include <math.h>
#include <stdio.h>

#include "rebound/number.h"
#include "runtime/data/symbols.h"
#include "tokens.h"

/* Errors and limits. */

void rb_json_fail_at(reader *r, size_t offset, const char *reason) {
  advance(r, offset);
  const rb_port *port = port_of(r->port);
  rb_fail(RB_ERROR_JSON, RB_NULL, "%s, at line %zu, column %zu%s%s", reason,
          rb_line_number(port, 0), rb_column_number(port), port->name ? " of " : "",
          port->name ? port->name : "");
}

void rb_json_fail_expected(reader *r, size_t offset, const char *expected) {
  const rb_port *port = port_of(r->port);
  const char *bytes = (const char *)port->window.cursor + offset;
  size_t available = unread_count(port) - offset;
  char found[32], reason[128];
  uint32_t c;
  if (available == 0)
    snprintf(found, sizeof found, "the end of the input");
  else if (rb_utf8_decode(bytes, available, &c) == 0)
    snprintf(found, sizeof found, "the byte %02X", (uint8_t)*bytes);
  else
    snprintf(found, sizeof found, c > ' ' && c <= '~' ? "`%c`" : "U+%04X", c);
  snprintf(reason, sizeof reason, "expected %s, but found %s", expected, found);
  rb_json_fail_at(r, offset, reason);
}

void rb_json_check_length(reader *r, size_t ahead) {
  const rb_port *port = port_of(r->port);
  size_t counted = (size_t)rb_fixnum_value(r->counted);
  size_t next = counted > port->dropped_bytes ? counted - port->dropped_bytes : 0;
  for (; port->buffer + next < port->window.cursor + ahead; next++)
    r->characters += RB_FIXNUM(!rb_utf8_is_continuation((char)port->buffer[next]));
  r->counted = RB_FIXNUM(port->dropped_bytes + next);
  if (r->characters > r->character_limit)
    rb_json_fail_at(r, ahead, "the text is longer than json-number-of-character-limit allows");
}

/* The limit is checked before each wait, so that a token without end cannot fill the memory. */
int rb_json_await_byte(reader *r, size_t offset) {
  rb_port *port = port_of(r->port);
  while (offset >= unread_count(port)) {
    if (r->character_limit != RB_FALSE) rb_json_check_length(r, unread_count(port));
    if (!rb_fill(port)) return END_OF_INPUT;
  }
  return port->window.cursor[offset];
}

/* Strings. Each function that reads a part of one moves *offset past that part. */

static uint32_t read_four_hex_digits(reader *r, size_t *offset) {
  uint32_t unit = 0;
  for (int i = 0; i < 4; i++, ++*offset) {
    int byte = byte_at(r, *offset), letter = byte | ('a' - 'A');
    if (byte >= '0' && byte <= '9')
      unit = 16 * unit + (uint32_t)(byte - '0');
    else if (letter >= 'a' && letter <= 'f')
      unit = 16 * unit + (uint32_t)(letter - 'a' + 10);
    else
      rb_json_fail_expected(r, *offset, "a hexadecimal digit");
  }
  return unit;
}

/* A character beyond U+FFFF is written as its two halves in UTF-16, such as \uD834\uDD1E. */
static uint32_t read_unicode_escape(reader *r, size_t *offset) {
  enum { HIGH_HALVES = 0xd800, LOW_HALVES = 0xdc00, HALVES = 0x400 };
  size_t start = *offset;
  *offset += 2;
  uint32_t high = read_four_hex_digits(r, offset);
  if (rb_is_scalar_value(high)) return high;
  if (high < LOW_HALVES && byte_at(r, *offset) == '\\' && byte_at(r, *offset + 1) == 'u') {
    *offset += 2;
    uint32_t low = read_four_hex_digits(r, offset) - LOW_HALVES;
    if (low < HALVES) return 0x10000 + (high - HIGH_HALVES) * HALVES + low;
  }
  rb_json_fail_at(r, start, "this escape is only half of a surrogate pair");
}

static uint32_t read_escape(reader *r, size_t *offset) {
  static const char letters[] = ESCAPE_LETTERS;
  int letter = byte_at(r, *offset + 1);
  if (letter == 'u') return read_unicode_escape(r, offset);
  const char *found = letter > 0 ? strchr(letters, letter) : NULL;
  if (!found) rb_json_fail_expected(r, *offset + 1, "one of \" \\ / b f n r t u after `\\`");
  *offset += 2;
  return (uint8_t)ESCAPED_CHARACTERS[found - letters];
}

static uint32_t read_beyond_ascii(reader *r, size_t *offset) {
  const rb_port *port = port_of(r->port);
  for (;;) {
    const char *bytes = (const char *)port->window.cursor + *offset;
    size_t available = unread_count(port) - *offset;
    uint32_t c;
    size_t width = rb_utf8_decode(bytes, available, &c);
    *offset += width;
    if (width > 0) return c;
    if (!rb_utf8_is_incomplete(bytes, available) || byte_at(r, *offset + available) == END_OF_INPUT)
      rb_json_fail_expected(r, *offset, "text in UTF-8");
  }
}

static inline uint32_t read_character(reader *r, size_t *offset) {
  int byte = byte_at(r, *offset);
  if (byte == '\\') return read_escape(r, offset);
  if (byte >= 0x80) return read_beyond_ascii(r, offset);
  if (byte == END_OF_INPUT) rb_json_fail_expected(r, *offset, "`\"` to end the string");
  if (byte < ' ') rb_json_fail_expected(r, *offset, "`\"` or an escape for a control character");
  ++*offset;
  return (uint32_t)byte;
}

/* In two passes: one to check and count the characters, and one to store them. */
static rb_value take_any_string(reader *r, size_t plain_count) {
  size_t length = plain_count, offset = 1 + plain_count;
  for (; byte_at(r, offset) != '"'; length++) read_character(r, &offset);
  rb_value string = rb_allocate_string(length);
  offset = 1;
  for (size_t i = 0; i < length; i++) rb_string_chars(string)[i] = read_character(r, &offset);
  advance(r, offset + 1);
  return string;
}

rb_value rb_json_take_string(reader *r, bool as_symbol) {
  const uint8_t *start = rb_window(r->port)->cursor + 1, *limit = rb_window(r->port)->limit;
  const uint8_t *end = start;
  while (end < limit && is_plain(*end)) end++;
  size_t count = (size_t)(end - start);
  if (RB_UNLIKELY(end == limit || *end != '"')) {
    rb_value string = take_any_string(r, count);
    return as_symbol ? rb_string_to_symbol(string) : string;
  }
  advance(r, count + 2);
  if (as_symbol) return rb_intern_collectable((const char *)start, count);
  rb_value string = rb_allocate_string(count);
  for (size_t i = 0; i < count; i++) rb_string_chars(string)[i] = start[i];
  return string;
}

/* Numbers. */

static inline bool is_digit(int byte) { return byte >= '0' && byte <= '9'; }

/* Passes one digit or more, and gives their value, which is right if it fits. */
static inline uint64_t read_digits(reader *r, size_t *offset) {
  int byte = byte_at(r, *offset);
  if (!is_digit(byte)) rb_json_fail_expected(r, *offset, "a digit");
  uint64_t value = 0;
  for (; is_digit(byte); byte = byte_at(r, ++*offset)) value = 10 * value + (uint64_t)(byte - '0');
  return value;
}

/* Nothing else looks at what follows a number that is a whole text, so 12abc has to fail here. */
static inline bool may_follow_number(int byte) {
  return byte == ',' || byte == END_OF_INPUT || (byte > 0 && strchr("]} \n\r\t[{\"\x1e", byte));
}

/* Every number of JSON is also one of Scheme. */
static rb_value number_from_text(reader *r, size_t length) {
  rb_value number = rb_number_from_text((const char *)rb_window(r->port)->cursor, length, 10);
  if (number == RB_FALSE || (rb_is_flonum(number) && isinf(rb_flonum_value(number))))
    rb_json_fail_at(r, 0, "this number is too large for a flonum");
  return number;
}

rb_value rb_json_take_number(reader *r) {
  enum { DIGITS_THAT_FIT_A_FIXNUM = 18 };
  bool is_negative = byte_at(r, 0) == '-';
  size_t first = is_negative, end = first;
  uint64_t whole = read_digits(r, &end);
  size_t whole_end = end;
  if (end - first > 1 && byte_at(r, first) == '0')
    rb_json_fail_at(r, first, "a number cannot start with 0 and another digit");
  if (byte_at(r, end) == '.') {
    end++;
    read_digits(r, &end);
  }
  if (byte_at(r, end) == 'e' || byte_at(r, end) == 'E') {
    end++;
    end += byte_at(r, end) == '+' || byte_at(r, end) == '-';
    read_digits(r, &end);
  }
  if (!may_follow_number(byte_at(r, end))) rb_json_fail_expected(r, end, "the end of the number");

  bool is_fixnum = end == whole_end && end - first <= DIGITS_THAT_FIT_A_FIXNUM;
  rb_value number = is_fixnum ? RB_FIXNUM(is_negative ? -whole : whole) : number_from_text(r, end);
  advance(r, end);
  return number;
}

void rb_json_take_word(reader *r, const char *word) {
  size_t offset = 0;
  for (; word[offset]; offset++) {
    if (byte_at(r, offset) == word[offset]) continue;
    char expected[32];
    snprintf(expected, sizeof expected, "the rest of `%s`", word);
    rb_json_fail_expected(r, offset, expected);
  }
  advance(r, offset);
}
