/* Calls of libunistring's full case mappings, with no language and no normalisation. */
#ifndef REBOUND_CASE_MAPPING_H
#define REBOUND_CASE_MAPPING_H

#include "runtime/core/core.h"

#include <unicase.h>

/* Unicode maps no character to none, or to more than this many. libunistring does not promise that,
 * so test-programs/unit/text_test.c tries them all. */
enum { LONGEST_MAPPING = 3 };

typedef uint32_t *full_mapping(const uint32_t *, size_t, const char *language, uninorm_t,
                               uint32_t *buffer, size_t *length);

/* Returns the length of the result. The buffer has room for the longest mapping of each character,
 * and the manual says that a result that fits is put there. So only a lack of memory can fail. */
static inline size_t map_into(uint32_t *buffer, full_mapping *mapping, const uint32_t *chars,
                              size_t count) {
  size_t length = LONGEST_MAPPING * count;
  if (mapping(chars, count, NULL, NULL, buffer, &length) != buffer) rb_out_of_memory();
  return length;
}

#endif
