/* Properties and case of the characters beyond ASCII, from libunistring. */
#include "case_mapping.h"
#include "rebound/text.h"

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
