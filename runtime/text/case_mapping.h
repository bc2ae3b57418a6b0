/* Calls of libunistring's full case mappings, with no language and no normalisation. */
#ifndef REBOUND_CASE_MAPPING_H
#define REBOUND_CASE_MAPPING_H

#include "runtime/core/core.h"

#include <string.h>
#include <unicase.h>

/* Unicode maps no character to none, or to more than this many. libunistring does not promise that,
 * so test-programs/unit/text_test.c tries them all. */
enum { LONGEST_MAPPING = 3 };

enum { CAPITAL_SIGMA = 0x3a3, FINAL_SIGMA = 0x3c2, SMALL_SIGMA = 0x3c3 };

typedef uint32_t *full_mapping(const uint32_t *, size_t, const char *language, uninorm_t,
                               uint32_t *buffer, size_t *length);

/* The length of the run of proper characters at the start of `chars`. A surrogate ends it. */
static inline size_t count_scalars(const uint32_t *chars, size_t count) {
  size_t run = 0;
  while (run < count && (chars[run] < 0xd800 || chars[run] > 0xdfff)) run++;
  return run;
}

/* Maps `count` characters into `buffer`, and returns the length of the result. The buffer must have
 * room for LONGEST_MAPPING times as many. libunistring's manual says that a result that fits is put
 * there, so only a lack of memory can fail.
 *
 * A surrogate stands for a byte that was not valid UTF-8 (text.h). libunistring would replace it
 * with U+FFFD, so it is copied here and only the runs between surrogates are mapped.
 */
static inline size_t map_into(uint32_t *buffer, full_mapping *mapping, const uint32_t *chars,
                              size_t count) {
  uint32_t *out = buffer;
  for (const uint32_t *end = chars + count; chars < end;) {
    size_t run = count_scalars(chars, (size_t)(end - chars)), length = LONGEST_MAPPING * run;
    if (run == 0) {
      *out++ = *chars++;
    } else {
      if (mapping(chars, run, NULL, NULL, out, &length) != out) rb_out_of_memory();
      chars += run;
      out += length;
    }
  }
  return (size_t)(out - buffer);
}

static inline rb_value map_fully(rb_value string, full_mapping *mapping) {
  size_t count = rb_object_length(string);
  uint32_t *buffer = rb_string_chars(rb_allocate_string(LONGEST_MAPPING * count));
  size_t length = map_into(buffer, mapping, rb_string_chars(string), count);
  rb_value result = rb_allocate_string(length);
  memcpy(rb_string_chars(result), buffer, length * sizeof *buffer);
  return result;
}

#endif
