/* What runtime/text takes for granted about libunistring's tables. */
#include <criterion/criterion.h>

#include "runtime/shared/lexical.h"
#include "runtime/text/case_mapping.h"

Test(text, no_case_mapping_is_empty_or_longer_than_is_allowed_for) {
  enum { CODE_LIMIT = 0x110000, AMPLE = 16 };
  full_mapping *const mappings[] = {u32_toupper, u32_tolower, u32_casefold};
  size_t shortest = AMPLE, longest = 0;
  for (uint32_t code = 0; code < CODE_LIMIT; code++) {
    for (size_t i = 0; i < sizeof mappings / sizeof *mappings && rb_is_scalar_value(code); i++) {
      uint32_t buffer[AMPLE];
      size_t length = AMPLE;
      if (mappings[i](&code, 1, NULL, NULL, buffer, &length) != buffer) length = AMPLE;
      if (length < shortest) shortest = length;
      if (length > longest) longest = length;
    }
  }
  cr_expect_eq(shortest, 1);
  cr_expect_eq(longest, LONGEST_MAPPING);
}
