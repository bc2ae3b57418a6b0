/* Characters, strings, symbols and bytevectors: the primitives of primitives/text.def.
 *
 * A string is an array of 32-bit code points, so any character can be read or replaced in constant
 * time. Questions about ASCII characters are answered inline, by arithmetic. The answers for
 * the rest are in a table, which is filled from Unicode's as the program needs them.
 */
#ifndef REBOUND_TEXT_H
#define REBOUND_TEXT_H

#include "rebound/machine.h"
#include "rebound/utf8.h"

/* Characters. Their values are ordered as their code points are. */

rb_slow_path rb_reject_character_code;

RB_INLINE rb_value rb_char_to_integer(rb_value c) {
  return c >> (8 - RB_TAG_BITS); /* the top bits of the class are zero, and become the tag */
}

RB_INLINE rb_value rb_integer_to_char(rb_value code, rb_place place) {
  if (RB_LIKELY(rb_is_fixnum(code) && rb_is_scalar_value(code >> RB_TAG_BITS)))
    return RB_CHAR(code >> RB_TAG_BITS);
  return rb_call_slow(rb_reject_character_code, code, 0, place);
}

RB_INLINE bool rb_is_char_equal(rb_value a, rb_value b) { return a == b; }
RB_INLINE bool rb_is_char_less(rb_value a, rb_value b) { return a < b; }
RB_INLINE bool rb_is_char_greater(rb_value a, rb_value b) { return a > b; }
RB_INLINE bool rb_is_char_at_most(rb_value a, rb_value b) { return a <= b; }
RB_INLINE bool rb_is_char_at_least(rb_value a, rb_value b) { return a >= b; }

/* Each looks a character up in Unicode's tables, and gives what the primitive of its name does. */
rb_slow_path rb_unicode_alphabetic, rb_unicode_whitespace, rb_unicode_upper_case,
    rb_unicode_lower_case, rb_unicode_digit_value, rb_unicode_upcase, rb_unicode_downcase,
    rb_unicode_foldcase;

typedef struct {
  /* What to add to the character's value. Distances let pages with no case in them be shared. */
  int32_t to_upcase, to_downcase, to_foldcase;
  int8_t digit; /* or -1 */
  bool is_alphabetic : 1, is_whitespace : 1, is_upper_case : 1, is_lower_case : 1;
  /* In a string it may map to several characters, or to one that depends on its neighbours. */
  bool has_special_case;
} rb_char_facts;

enum { RB_CHARS_IN_PAGE = 256 };

/* A page is NULL until rb_fill_char_page has been given one of its characters. */
extern const rb_char_facts *rb_char_pages[];
rb_slow_path rb_fill_char_page;

RB_INLINE const rb_char_facts *rb_facts_of(rb_value c) {
  const rb_char_facts **page = &rb_char_pages[rb_char_value(c) / RB_CHARS_IN_PAGE];
  if (RB_UNLIKELY(!*page)) rb_call_slow(rb_fill_char_page, c, 0, 0);
  return *page + rb_char_value(c) % RB_CHARS_IN_PAGE;
}

#define RB_CASE_DISTANCE ((rb_value)('a' - 'A') << 8)

RB_INLINE bool rb_is_ascii(rb_value c) { return RB_LIKELY(c < RB_CHAR(0x80)); }
RB_INLINE bool rb_is_char_within(rb_value c, char first, char last) {
  return c - RB_CHAR(first) <= RB_CHAR(last) - RB_CHAR(first);
}
RB_INLINE bool rb_has_property(rb_slow_path *property, rb_value c) {
  return rb_call_slow(property, c, 0, 0) != RB_FALSE;
}

RB_INLINE bool rb_is_char_alphabetic(rb_value c) {
  if (!rb_is_ascii(c)) return rb_facts_of(c)->is_alphabetic;
  return rb_is_char_within(c | RB_CASE_DISTANCE, 'a', 'z');
}

RB_INLINE bool rb_is_char_numeric(rb_value c) {
  if (!rb_is_ascii(c)) return rb_facts_of(c)->digit >= 0;
  return rb_is_char_within(c, '0', '9');
}

RB_INLINE bool rb_is_char_whitespace(rb_value c) {
  if (!rb_is_ascii(c)) return rb_facts_of(c)->is_whitespace;
  return c == RB_CHAR(' ') || rb_is_char_within(c, '\t', '\r');
}

RB_INLINE bool rb_is_char_upper_case(rb_value c) {
  if (!rb_is_ascii(c)) return rb_facts_of(c)->is_upper_case;
  return rb_is_char_within(c, 'A', 'Z');
}

RB_INLINE bool rb_is_char_lower_case(rb_value c) {
  if (!rb_is_ascii(c)) return rb_facts_of(c)->is_lower_case;
  return rb_is_char_within(c, 'a', 'z');
}

RB_INLINE rb_value rb_digit_value(rb_value c) {
  if (!rb_is_char_numeric(c)) return RB_FALSE;
  return RB_FIXNUM(rb_is_ascii(c) ? (int)rb_char_value(c) - '0' : rb_facts_of(c)->digit);
}

RB_INLINE rb_value rb_ascii_upcase(rb_value c) {
  return rb_is_char_within(c, 'a', 'z') ? c - RB_CASE_DISTANCE : c;
}
RB_INLINE rb_value rb_ascii_downcase(rb_value c) {
  return rb_is_char_within(c, 'A', 'Z') ? c + RB_CASE_DISTANCE : c;
}

RB_INLINE rb_value rb_char_upcase(rb_value c) {
  return rb_is_ascii(c) ? rb_ascii_upcase(c) : c + (rb_value)rb_facts_of(c)->to_upcase;
}
RB_INLINE rb_value rb_char_downcase(rb_value c) {
  return rb_is_ascii(c) ? rb_ascii_downcase(c) : c + (rb_value)rb_facts_of(c)->to_downcase;
}
RB_INLINE rb_value rb_char_foldcase(rb_value c) {
  return rb_is_ascii(c) ? rb_ascii_downcase(c) : c + (rb_value)rb_facts_of(c)->to_foldcase;
}

RB_INLINE bool rb_is_char_ci_equal(rb_value a, rb_value b) {
  return rb_char_foldcase(a) == rb_char_foldcase(b);
}
RB_INLINE bool rb_is_char_ci_less(rb_value a, rb_value b) {
  return rb_char_foldcase(a) < rb_char_foldcase(b);
}
RB_INLINE bool rb_is_char_ci_greater(rb_value a, rb_value b) { return rb_is_char_ci_less(b, a); }
RB_INLINE bool rb_is_char_ci_at_most(rb_value a, rb_value b) { return !rb_is_char_ci_less(b, a); }
RB_INLINE bool rb_is_char_ci_at_least(rb_value a, rb_value b) { return !rb_is_char_ci_less(a, b); }

/* Strings. */

RB_INLINE rb_value rb_string_length(rb_value string) { return RB_FIXNUM(rb_object_length(string)); }
RB_INLINE rb_value rb_string_ref(rb_value string, rb_value index) {
  return RB_CHAR(rb_string_chars(string)[index >> RB_TAG_BITS]);
}
RB_INLINE rb_value rb_string_set(rb_value string, rb_value index, rb_value c) {
  rb_string_chars(string)[index >> RB_TAG_BITS] = rb_char_value(c);
  return RB_UNSPECIFIED;
}

rb_value rb_make_string(rb_value length, rb_value fill);
rb_value rb_substring(rb_value string, rb_value start, rb_value end);
rb_value rb_string_copy(rb_value string, rb_value start, rb_value end);
rb_value rb_string_move(rb_value to, rb_value at, rb_value from, rb_value start, rb_value end);
rb_value rb_string_fill(rb_value string, rb_value fill, rb_value start, rb_value end);
rb_value rb_string_append(rb_value first, rb_value second);
rb_value rb_join_strings(rb_value list);
rb_value rb_string_to_list(rb_value string, rb_value start, rb_value end);
rb_value rb_list_to_string(rb_value list);
rb_value rb_string_to_vector(rb_value string, rb_value start, rb_value end);
rb_value rb_vector_to_string(rb_value vector, rb_value start, rb_value end);

typedef bool rb_string_order(rb_value a, rb_value b);
rb_string_order rb_is_string_equal, rb_is_string_less, rb_is_string_greater, rb_is_string_at_most,
    rb_is_string_at_least;
rb_string_order rb_is_string_ci_equal, rb_is_string_ci_less, rb_is_string_ci_greater,
    rb_is_string_ci_at_most, rb_is_string_ci_at_least;

rb_value rb_string_upcase(rb_value string);
rb_value rb_string_downcase(rb_value string);
rb_value rb_string_foldcase(rb_value string);

/* Symbols. */

RB_INLINE bool rb_is_symbol_equal(rb_value a, rb_value b) { return a == b; }
rb_value rb_symbol_to_string(rb_value symbol);
rb_value rb_string_to_symbol(rb_value string);

/* Bytevectors. */

RB_INLINE rb_value rb_bytevector_length(rb_value bytes) {
  return RB_FIXNUM(rb_object_length(bytes));
}
RB_INLINE rb_value rb_bytevector_ref(rb_value bytes, rb_value index) {
  return RB_FIXNUM(rb_bytevector_bytes(bytes)[index >> RB_TAG_BITS]);
}
RB_INLINE rb_value rb_bytevector_set(rb_value bytes, rb_value index, rb_value byte) {
  rb_bytevector_bytes(bytes)[index >> RB_TAG_BITS] = (uint8_t)(byte >> RB_TAG_BITS);
  return RB_UNSPECIFIED;
}

rb_value rb_make_bytevector(rb_value length, rb_value fill);
rb_value rb_list_to_bytevector(rb_value list);
rb_value rb_bytevector_copy(rb_value bytes, rb_value start, rb_value end);
rb_value rb_bytevector_move(rb_value to, rb_value at, rb_value from, rb_value start, rb_value end);
rb_value rb_join_bytevectors(rb_value list);
rb_value rb_bytevector_to_string(rb_value bytes, rb_value start, rb_value end);
rb_value rb_string_to_bytevector(rb_value string, rb_value start, rb_value end);

/* To and from C. */

/* The characters for the bytes 80 to FF are the surrogates DC80 to DCFF, as in Python's PEP 383. */
enum { RB_RAW_BYTE_BASE = 0xdc00 };
RB_INLINE bool rb_is_raw_byte(uint32_t c) { return c >> 8 == RB_RAW_BYTE_BASE >> 8; }

rb_value rb_bytevector_from(const void *bytes, size_t length);
/* Each byte that is no part of a valid character becomes U+FFFD. */
rb_value rb_string_from_utf8(const char *bytes, size_t length);
/* The same for names and other text from the system, which must go back to it unchanged. Each such
 * byte becomes a character that no valid text holds, and is encoded as that byte again. */
rb_value rb_string_from_bytes(const char *bytes, size_t length);
/* The number of bytes before the first that is no part of a valid character. */
size_t rb_valid_utf8_length(const char *bytes, size_t length);
/* The result ends with a NUL, and lasts until the next safe point. `length` may be NULL. */
char *rb_string_to_utf8(rb_value string, size_t *length);

size_t rb_utf8_size(const uint32_t *chars, size_t count);
/* Returns the number of bytes written, which is at most RB_UTF8_MAX for each character. */
size_t rb_utf8_encode_all(const uint32_t *chars, size_t count, char *bytes);

#endif
