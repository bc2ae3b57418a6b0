/* What runtime/text takes for granted about libunistring's tables, and what it keeps of them. */
#include <criterion/criterion.h>

#include "rebound/text.h"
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

static bool maps_alone_to(uint32_t code, full_mapping *mapping, rb_value expected) {
  uint32_t mapped[LONGEST_MAPPING];
  return map_into(mapped, mapping, &code, 1) == 1 && RB_CHAR(mapped[0]) == expected;
}

static bool has_right_facts(uint32_t code) {
  rb_value c = RB_CHAR(code);
  bool is_simple = maps_alone_to(code, u32_toupper, rb_char_upcase(c)) &&
                   maps_alone_to(code, u32_tolower, rb_char_downcase(c)) &&
                   maps_alone_to(code, u32_casefold, rb_char_foldcase(c));
  return rb_facts_of(c)->has_special_case == (!is_simple || code == CAPITAL_SIGMA) &&
         rb_is_char_alphabetic(c) == rb_has_property(rb_unicode_alphabetic, c) &&
         rb_is_char_whitespace(c) == rb_has_property(rb_unicode_whitespace, c) &&
         rb_is_char_upper_case(c) == rb_has_property(rb_unicode_upper_case, c) &&
         rb_is_char_lower_case(c) == rb_has_property(rb_unicode_lower_case, c) &&
         rb_digit_value(c) == rb_unicode_digit_value(c, 0) &&
         rb_char_upcase(c) == rb_unicode_upcase(c, 0) &&
         rb_char_downcase(c) == rb_unicode_downcase(c, 0) &&
         rb_char_foldcase(c) == rb_unicode_foldcase(c, 0);
}

Test(text, the_table_of_characters_agrees_with_libunistring) {
  for (uint32_t code = 0; code < 0x110000; code++)
    if (!has_right_facts(code)) cr_assert_fail("U+%04X", code);
}
