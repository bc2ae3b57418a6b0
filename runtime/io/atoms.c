/* Prints the data that hold no other data. */
#include "printer.h"
#include "rebound/numeric_vector.h"
#include "rebound/symbol.h"
#include "rebound/text.h"
#include "runtime/number/number_text.h"

#include <stdio.h>

/* How many of `count` elements to print when the output is to be cut at `limit` bytes. Each
 * takes a byte or more, so one past the limit is enough for the caller to see that it must cut. */
static size_t clamp(size_t count, size_t limit) { return count > limit ? limit + 1 : count; }

/* Numbers. */

void rb_print_integer(rb_port *port, int64_t integer) {
  char text[sizeof "-9223372036854775808"];
  char *end = text + sizeof text, *first = end;
  uint64_t magnitude = integer < 0 ? -(uint64_t)integer : (uint64_t)integer;
  do *--first = (char)('0' + magnitude % 10);
  while ((magnitude /= 10) > 0);
  if (integer < 0) *--first = '-';
  rb_put_bytes(port, first, (size_t)(end - first));
}

/* How many 64-bit digits a number's bignums have in all. The recursion is at most two deep, for
 * a complex number of ratios. */
static size_t count_limbs(rb_value number) {
  if (rb_has_kind(number, RB_KIND_RATIO) || rb_has_kind(number, RB_KIND_COMPLEX))
    return count_limbs(rb_slots(number)[0]) + count_limbs(rb_slots(number)[1]);
  return rb_has_kind(number, RB_KIND_BIGNUM) ? rb_object_length(number) - 1 : 0;
}

static void print_number(rb_port *port, rb_value number, size_t limit) {
  enum { DIGITS_PER_LIMB = 19 };
  size_t limbs = count_limbs(number);
  /* Even the first digits of a huge number take long to find. */
  if (limbs > limit) {
    put_text(port, "#<number of about ");
    rb_print_integer(port, (int64_t)(limbs * DIGITS_PER_LIMB));
    put_text(port, " digits>");
    return;
  }
  put_text(port, rb_number_text(number, 10));
}

/* Characters, strings and symbols. */

static bool is_control(uint32_t c) {
  return c < ' ' || (c >= 0x7f && c <= 0x9f) || c == 0x2028 || c == 0x2029 || rb_is_raw_byte(c);
}

/* Spaces and marks of format, which would leave #\ with nothing visible after it. */
static bool is_blank(uint32_t c) {
  return c == 0xa0 || c == 0xad || c == 0x1680 || (c >= 0x2000 && c <= 0x200f) ||
         (c >= 0x202a && c <= 0x202f) || (c >= 0x205f && c <= 0x206f) || c == 0x3000 || c == 0xfeff;
}

static void print_code(rb_port *port, uint32_t c) {
  char text[sizeof "xffffffff"];
  (void)snprintf(text, sizeof text, "x%x", c);
  put_text(port, text);
}

static void print_character(rb_port *port, uint32_t c, bool as_write) {
  if (as_write) put_text(port, "#\\");
  const char *name = as_write ? rb_character_name(c) : NULL;
  if (name)
    put_text(port, name);
  else if (as_write && (is_control(c) || is_blank(c)))
    print_code(port, c);
  else
    rb_put_chars(port, &c, 1);
}

static void print_escape(rb_port *port, uint32_t c) {
  put_byte(port, '\\');
  if (!is_control(c)) {
    put_byte(port, (char)c);
  } else if (rb_escape_letter(c)) {
    put_byte(port, rb_escape_letter(c));
  } else {
    print_code(port, c);
    put_byte(port, ';');
  }
}

static void print_quoted(rb_port *port, const uint32_t *chars, size_t count, char mark) {
  put_byte(port, mark);
  size_t done = 0;
  for (size_t i = 0; i < count; i++) {
    if (chars[i] != (uint32_t)mark && chars[i] != '\\' && !is_control(chars[i])) continue;
    rb_put_chars(port, chars + done, i - done);
    print_escape(port, chars[i]);
    done = i + 1;
  }
  rb_put_chars(port, chars + done, count - done);
  put_byte(port, mark);
}

static void print_string(rb_port *port, rb_value string, bool as_write, size_t limit) {
  size_t count = clamp(rb_object_length(string), limit);
  if (as_write)
    print_quoted(port, rb_string_chars(string), count, '"');
  else
    rb_put_chars(port, rb_string_chars(string), count);
}

static void print_symbol(rb_port *port, rb_value symbol, bool as_write, size_t limit) {
  rb_symbol_name name = rb_name_of_symbol(symbol);
  size_t length = clamp(name.length, limit);
  if (as_write && rb_symbol_needs_bars(name.bytes, name.length)) {
    rb_value string = rb_string_from_bytes(name.bytes, length);
    print_quoted(port, rb_string_chars(string), rb_object_length(string), '|');
  } else {
    rb_put_bytes(port, name.bytes, length);
  }
}

/* The rest. */

/* A raw vector prints as the ordinary one that it stands for. */
static void print_numeric_vector(rb_port *port, rb_value vector, size_t limit) {
  bool is_raw = rb_raw_is_vector(vector);
  put_byte(port, '#');
  if (!is_raw) put_text(port, rb_element_tag(rb_element_of(vector)));
  put_byte(port, '(');
  for (size_t i = 0; i < clamp(rb_object_length(vector), limit); i++) {
    if (i > 0) put_byte(port, ' ');
    rb_value element = is_raw ? rb_make_flonum(rb_raw_vector_ref(vector, RB_FIXNUM(i)))
                              : rb_numeric_vector_ref(vector, RB_FIXNUM(i));
    rb_print_atom(port, element, true, limit);
  }
  put_byte(port, ')');
}

static void print_procedure(rb_port *port, const char *name) {
  put_text(port, "#<procedure");
  if (name) {
    put_byte(port, ' ');
    put_text(port, name);
  }
  put_byte(port, '>');
}

static const char *fixed_text(rb_value atom) {
  static const char *const ports[] = {
      [RB_TEXTUAL_INPUT] = "#<input-port>",
      [RB_TEXTUAL_OUTPUT] = "#<output-port>",
      [RB_BINARY_INPUT] = "#<binary-input-port>",
      [RB_BINARY_OUTPUT] = "#<binary-output-port>",
  };
  if (rb_is_port(atom)) return ports[rb_object_length(atom)];
  if (rb_is_vector(atom)) return "#()";
  if (rb_has_kind(atom, RB_KIND_RECORD_TYPE)) return "#<record-type>";
  switch (atom) {
  case RB_FALSE: return "#f";
  case RB_TRUE: return "#t";
  case RB_NULL: return "()";
  case RB_EOF: return "#<eof>";
  case RB_UNSPECIFIED: return "#<unspecified>";
  default: return "#<object>";
  }
}

void rb_print_atom(rb_port *port, rb_value atom, bool as_write, size_t limit) {
  if (rb_is_fixnum(atom))
    rb_print_integer(port, rb_fixnum_value(atom));
  else if (rb_is_symbol(atom))
    print_symbol(port, atom, as_write, limit);
  else if (rb_is_string(atom))
    print_string(port, atom, as_write, limit);
  else if (rb_is_char(atom))
    print_character(port, rb_char_value(atom), as_write);
  else if (rb_is_number(atom))
    print_number(port, atom, limit);
  else if (rb_is_numeric_vector(atom) || rb_raw_is_vector(atom))
    print_numeric_vector(port, atom, limit);
  else if (rb_is_procedure(atom))
    print_procedure(port, rb_info(atom)->name);
  else
    put_text(port, fixed_text(atom));
}
