/* Properties and case of the characters beyond ASCII, from libunistring.
 *
 * A call of that library takes many times as long as a load. So the first question about a
 * character asks it everything about the whole page of 256, and the answers are kept.
 */
#include "case_mapping.h"
#include "rebound/text.h"

#include <stdlib.h>
#include <unictype.h>

#define SLOW_PATH(name) rb_value name(rb_value c, __attribute__((unused)) rb_value unused)

SLOW_PATH(rb_unicode_alphabetic) { return RB_BOOLEAN(uc_is_property_alphabetic(rb_char_value(c))); }
SLOW_PATH(rb_unicode_whitespace) {
  return RB_BOOLEAN(uc_is_property_white_space(rb_char_value(c)));
}
SLOW_PATH(rb_unicode_upper_case) { return RB_BOOLEAN(uc_is_property_uppercase(rb_char_value(c))); }
SLOW_PATH(rb_unicode_lower_case) { return RB_BOOLEAN(uc_is_property_lowercase(rb_char_value(c))); }
SLOW_PATH(rb_unicode_upcase) { return RB_CHAR(uc_toupper(rb_char_value(c))); }
SLOW_PATH(rb_unicode_downcase) { return RB_CHAR(uc_tolower(rb_char_value(c))); }

SLOW_PATH(rb_unicode_digit_value) {
  int digit = uc_decimal_value(rb_char_value(c));
  return digit < 0 ? RB_FALSE : RB_FIXNUM(digit);
}

/* libunistring offers only full folding. Where that gives several characters, simple folding is
 * the lower case, except that the dotted capital I has none. */
SLOW_PATH(rb_unicode_foldcase) {
  enum { DOTTED_CAPITAL_I = 0x130 };
  uint32_t code_point = rb_char_value(c), folded[LONGEST_MAPPING];
  if (map_into(folded, u32_casefold, &code_point, 1) == 1) return RB_CHAR(folded[0]);
  return code_point == DOTTED_CAPITAL_I ? c : RB_CHAR(uc_tolower(code_point));
}

/* The table. */

const rb_char_facts *rb_char_pages[0x110000 / RB_CHARS_IN_PAGE];

static bool maps_otherwise(uint32_t code, full_mapping *mapping, rb_value simple) {
  uint32_t mapped[LONGEST_MAPPING];
  return map_into(mapped, mapping, &code, 1) != 1 || RB_CHAR(mapped[0]) != simple;
}

static void find_case(rb_char_facts *facts, uint32_t code) {
  rb_value c = RB_CHAR(code), upper = rb_unicode_upcase(c, 0), lower = rb_unicode_downcase(c, 0);
  rb_value folded = rb_unicode_foldcase(c, 0);
  facts->to_upcase = (int32_t)(upper - c);
  facts->to_downcase = (int32_t)(lower - c);
  facts->to_foldcase = (int32_t)(folded - c);
  facts->has_special_case = code == CAPITAL_SIGMA || maps_otherwise(code, u32_toupper, upper) ||
                            maps_otherwise(code, u32_tolower, lower) ||
                            maps_otherwise(code, u32_casefold, folded);
}

static void find_facts(rb_char_facts *facts, uint32_t code) {
  rb_value c = RB_CHAR(code), digit = rb_unicode_digit_value(c, 0);
  facts->digit = (int8_t)(digit == RB_FALSE ? -1 : rb_fixnum_value(digit));
  facts->is_alphabetic = rb_unicode_alphabetic(c, 0) == RB_TRUE;
  facts->is_whitespace = rb_unicode_whitespace(c, 0) == RB_TRUE;
  facts->is_upper_case = rb_unicode_upper_case(c, 0) == RB_TRUE;
  facts->is_lower_case = rb_unicode_lower_case(c, 0) == RB_TRUE;
  if (uc_is_property_cased(code)) find_case(facts, code);
}

/* Most of Unicode is long runs of pages that are all alike. A program that goes through them gets
 * one copy for each run, since a page that is the same as the last one made is not kept. */
SLOW_PATH(rb_fill_char_page) {
  static rb_char_facts *last;
  uint32_t number = rb_char_value(c) / RB_CHARS_IN_PAGE;
  rb_char_facts *page = calloc(RB_CHARS_IN_PAGE, sizeof *page);
  if (!page) rb_out_of_memory();
  for (uint32_t i = 0; i < RB_CHARS_IN_PAGE; i++)
    find_facts(page + i, number * RB_CHARS_IN_PAGE + i);
  if (last && memcmp((char *)last, (char *)page, RB_CHARS_IN_PAGE * sizeof *page) == 0) {
    free(page);
  } else {
    last = page;
  }
  rb_char_pages[number] = last;
  return RB_UNSPECIFIED;
}
