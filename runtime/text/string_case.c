/* Full case mapping of strings, which may change their length, and comparison that ignores case.
 *
 * Nearly every character maps as it does by itself, under char-upcase and its kin. Only the few
 * special ones, such as the German sharp s that becomes "SS", go to libunistring.
 */
#include <unictype.h>

#include "case_mapping.h"
#include "new_string.h"
#include "rebound/text.h"

typedef enum { UPPER, LOWER, FOLDED } letter_case;

static full_mapping *const full_mappings[] = {u32_toupper, u32_tolower, u32_casefold};

RB_INLINE bool is_special(uint32_t code) {
  return !rb_is_ascii(RB_CHAR(code)) && rb_facts_of(RB_CHAR(code))->has_special_case;
}

RB_INLINE uint32_t map_simply(uint32_t code, letter_case wanted) {
  rb_value c = RB_CHAR(code);
  return rb_char_value(wanted == UPPER   ? rb_char_upcase(c)
                       : wanted == LOWER ? rb_char_downcase(c)
                                         : rb_char_foldcase(c));
}

/* Whether a letter with case comes next to `at` in the direction of `step`, which is 1 or -1.
 * Accents and the like are passed over. As in libunistring, an ASCII apostrophe is not. */
static bool is_beside_cased(rb_value string, size_t at, int step) {
  while ((at += (size_t)step) < rb_object_length(string)) {
    uint32_t code = rb_string_chars(string)[at];
    if (uc_is_property_cased(code)) return true;
    if (code == '\'' || !uc_is_property_case_ignorable(code)) return false;
  }
  return false;
}

/* Writes what the special character at `at` maps to, and returns how many characters that is. The
 * capital sigma is the only one whose neighbours matter: it has a form for the end of a word. */
static size_t map_special(uint32_t *out, rb_value string, size_t at, letter_case wanted) {
  const uint32_t *code = rb_string_chars(string) + at;
  if (*code != CAPITAL_SIGMA || wanted != LOWER)
    return map_into(out, full_mappings[wanted], code, 1);
  bool ends_word = is_beside_cased(string, at, -1) && !is_beside_cased(string, at, 1);
  *out = ends_word ? FINAL_SIGMA : SMALL_SIGMA;
  return 1;
}

/* For a string with special characters. One pass finds the length, and another fills the result. */
static rb_value map_with_specials(rb_value string, letter_case wanted) {
  const uint32_t *chars = rb_string_chars(string);
  size_t count = rb_object_length(string), length = 0;
  uint32_t mapped[LONGEST_MAPPING];
  for (size_t i = 0; i < count; i++)
    length += is_special(chars[i]) ? map_special(mapped, string, i, wanted) : 1;
  rb_value result = new_string(length);
  uint32_t *out = rb_string_chars(result);
  for (size_t i = 0; i < count; i++) {
    if (is_special(chars[i])) {
      size_t width = map_special(mapped, string, i, wanted);
      memcpy(out, mapped, width * sizeof *out);
      out += width;
    } else {
      *out++ = map_simply(chars[i], wanted);
    }
  }
  return result;
}

RB_INLINE rb_value map_case(rb_value string, letter_case wanted) {
  size_t length = rb_object_length(string);
  rb_value result = new_string(length);
  for (size_t i = 0; i < length; i++) {
    uint32_t code = rb_string_chars(string)[i];
    if (is_special(code)) return map_with_specials(string, wanted);
    rb_string_chars(result)[i] = map_simply(code, wanted);
  }
  return result;
}

rb_value rb_string_upcase(rb_value string) { return map_case(string, UPPER); }
rb_value rb_string_downcase(rb_value string) { return map_case(string, LOWER); }
rb_value rb_string_foldcase(rb_value string) { return map_case(string, FOLDED); }

/* Yields the case-folded characters of a string one at a time, so that a comparison needs no
 * copy. That works because a character folds the same way in any context. One character may fold
 * to several, as the German sharp s does to "ss", and those wait in `pending`. */
typedef struct {
  const uint32_t *next, *end;
  uint32_t pending[LONGEST_MAPPING];
  size_t pending_count, pending_taken;
} folder;

static folder folder_over(rb_value string, size_t start) {
  const uint32_t *chars = rb_string_chars(string);
  return (folder){.next = chars + start, .end = chars + rb_object_length(string)};
}

/* The next folded character, or -1 at the end, so that a string sorts before its extensions. */
static inline int32_t next_folded(folder *text) {
  if (text->pending_taken < text->pending_count)
    return (int32_t)text->pending[text->pending_taken++];
  if (text->next == text->end) return -1;
  uint32_t code = *text->next++;
  if (!is_special(code)) return (int32_t)map_simply(code, FOLDED);
  text->pending_count = map_into(text->pending, u32_casefold, &code, 1);
  text->pending_taken = 1;
  return (int32_t)text->pending[0];
}

static int32_t compare_with_specials(rb_value a, rb_value b, size_t start) {
  folder left = folder_over(a, start), right = folder_over(b, start);
  for (;;) {
    int32_t from_left = next_folded(&left), from_right = next_folded(&right);
    if (from_left != from_right || from_left < 0) return from_left - from_right;
  }
}

/* Negative if `a` comes first, and zero if the two fold alike. They keep in step until a special
 * character stands opposite a different one. */
static int64_t compare_folded(rb_value a, rb_value b) {
  int64_t excess = (int64_t)rb_object_length(a) - (int64_t)rb_object_length(b);
  for (size_t i = 0, common = rb_object_length(excess < 0 ? a : b); i < common; i++) {
    uint32_t left = rb_string_chars(a)[i], right = rb_string_chars(b)[i];
    if (left == right) continue;
    if (is_special(left) || is_special(right)) return compare_with_specials(a, b, i);
    int64_t difference = (int64_t)map_simply(left, FOLDED) - map_simply(right, FOLDED);
    if (difference != 0) return difference;
  }
  return excess;
}

bool rb_is_string_ci_equal(rb_value a, rb_value b) { return compare_folded(a, b) == 0; }
bool rb_is_string_ci_less(rb_value a, rb_value b) { return compare_folded(a, b) < 0; }
bool rb_is_string_ci_greater(rb_value a, rb_value b) { return compare_folded(a, b) > 0; }
bool rb_is_string_ci_at_most(rb_value a, rb_value b) { return compare_folded(a, b) <= 0; }
bool rb_is_string_ci_at_least(rb_value a, rb_value b) { return compare_folded(a, b) >= 0; }
