/* Characters and UTF-8, one at a time. The compiler shares this with the runtime. */
#ifndef REBOUND_UTF8_H
#define REBOUND_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { RB_UTF8_MAX = 4, RB_REPLACEMENT_CHARACTER = 0xfffd };

/* Whether a number is a character's code: within Unicode, and not a surrogate. */
static inline bool rb_is_scalar_value(uint64_t number) {
  return number < 0xd800 || (number > 0xdfff && number <= 0x10ffff);
}

static inline bool rb_utf8_is_continuation(char byte) { return ((uint8_t)byte & 0xc0) == 0x80; }

static inline size_t rb_utf8_width(uint32_t code_point) {
  return 1U + (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
}

/* Returns the number of bytes written. */
size_t rb_utf8_encode(uint32_t code_point, char *bytes);
/* Returns the number of bytes read, or 0, storing nothing, if they are not a valid character. */
size_t rb_utf8_decode(const char *bytes, size_t available, uint32_t *code_point);
/* Whether the bytes begin a character and stop short of its end, so that more are worth a wait. */
bool rb_utf8_is_incomplete(const char *bytes, size_t available);

#endif
