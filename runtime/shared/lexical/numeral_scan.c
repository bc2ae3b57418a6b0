/* The grammar of numerals (R7RS section 7.1.1), by recursive descent.
 *
 *   numeral   prefix complex
 *   complex   real | real @ real | [real] sign [unsigned] i
 *   real      [sign] unsigned | sign inf.0 | sign nan.0
 *   unsigned  digits | digits / digits | decimal, in radix 10 only
 */
#include "numeral_form.h"

#include <string.h>

typedef struct {
  const char *cursor, *end;
  int radix;
} scanner;

/* The next character in lower case, whatever the locale, or NUL at the end. */
static char peek(const scanner *input) {
  if (input->cursor == input->end) return '\0';
  char next = *input->cursor;
  return (char)(next >= 'A' && next <= 'Z' ? next - 'A' + 'a' : next);
}

static bool accept(scanner *input, char expected) {
  if (peek(input) != expected) return false;
  input->cursor++;
  return true;
}

static bool accept_word(scanner *input, const char *word) {
  scanner ahead = *input;
  for (; *word; word++)
    if (!accept(&ahead, *word)) return false;
  *input = ahead;
  return true;
}

static bool at_sign(const scanner *input) { return peek(input) == '+' || peek(input) == '-'; }

/* Returns true for a minus sign. */
static bool scan_sign(scanner *input) { return !accept(input, '+') && accept(input, '-'); }

static rb_digits scan_digits(scanner *input) {
  const char *start = input->cursor;
  while (input->cursor < input->end && rb_digit_value(*input->cursor) < input->radix)
    input->cursor++;
  return (rb_digits){start, (size_t)(input->cursor - start)};
}

static int radix_of_mark(char mark) {
  switch (mark) {
  case 'b': return 2;
  case 'o': return 8;
  case 'd': return 10;
  case 'x': return 16;
  default: return 0;
  }
}

/* Takes at most one radix mark and one exactness mark, in either order, as in #x#e or #e#x. */
static bool scan_prefix(scanner *input, rb_numeral_form *form) {
  bool has_radix = false;
  form->exactness = RB_AS_WRITTEN;
  while (accept(input, '#')) {
    char mark = peek(input);
    if (!has_radix && radix_of_mark(mark) != 0) {
      has_radix = true;
      input->radix = radix_of_mark(mark);
    } else if (form->exactness == RB_AS_WRITTEN && (mark == 'e' || mark == 'i')) {
      form->exactness = mark == 'e' ? RB_AS_EXACT : RB_AS_INEXACT;
    } else {
      return false;
    }
    input->cursor++;
  }
  form->radix = input->radix;
  return true;
}

static bool at_exponent(const scanner *input) {
  return peek(input) != '\0' && strchr("esfdl", peek(input)) != NULL;
}

static bool scan_exponent(scanner *input, int64_t *exponent) {
  input->cursor++;
  bool is_negative = scan_sign(input);
  rb_digits digits = scan_digits(input);
  int64_t size = 0;
  for (size_t i = 0; i < digits.count && size < INT64_MAX / 100; i++)
    size = size * 10 + rb_digit_value(digits.start[i]);
  *exponent = is_negative ? -size : size;
  return digits.count > 0;
}

static bool scan_decimal_tail(scanner *input, rb_real_form *real) {
  real->kind = RB_FORM_DECIMAL;
  if (accept(input, '.')) real->fraction = scan_digits(input);
  if (real->whole.count + real->fraction.count == 0) return false;
  return !at_exponent(input) || scan_exponent(input, &real->exponent);
}

static bool scan_unsigned(scanner *input, rb_real_form *real) {
  real->whole = scan_digits(input);
  if (accept(input, '/')) {
    real->kind = RB_FORM_RATIO;
    real->denominator = scan_digits(input);
    return real->whole.count > 0 && real->denominator.count > 0;
  }
  if (input->radix == 10 && (peek(input) == '.' || at_exponent(input)))
    return scan_decimal_tail(input, real);
  return real->whole.count > 0;
}

/* Scans a real number, or one part of a complex one. In +i and -i the digits are missing, so
 * this supplies a 1 and leaves the i for the caller. */
static bool scan_real(scanner *input, rb_real_form *real) {
  bool is_signed = at_sign(input);
  *real = (rb_real_form){.kind = RB_FORM_INTEGER, .is_negative = scan_sign(input)};
  if (is_signed && accept_word(input, "inf.0")) {
    real->kind = RB_FORM_INFINITY;
  } else if (is_signed && accept_word(input, "nan.0")) {
    real->kind = RB_FORM_NAN;
  } else if (is_signed && peek(input) == 'i' && rb_digit_value('i') >= input->radix) {
    real->whole = (rb_digits){"1", 1};
  } else {
    return scan_unsigned(input, real);
  }
  return true;
}

static bool scan_complex(scanner *input, rb_numeral_form *form) {
  bool is_signed = at_sign(input);
  if (!scan_real(input, &form->first)) return false;
  if (accept(input, '@')) {
    form->shape = RB_SHAPE_POLAR;
    return scan_real(input, &form->second);
  }
  if (at_sign(input)) {
    form->shape = RB_SHAPE_RECTANGULAR;
    return scan_real(input, &form->second) && accept(input, 'i');
  }
  if (is_signed && accept(input, 'i')) {
    form->shape = RB_SHAPE_RECTANGULAR;
    form->second = form->first;
    form->first = (rb_real_form){.kind = RB_FORM_INTEGER, .whole = {"0", 1}};
    return true;
  }
  form->shape = RB_SHAPE_REAL;
  return true;
}

bool rb_scan_numeral(const char *text, size_t length, int radix, rb_numeral_form *form) {
  scanner input = {text, text + length, radix};
  return scan_prefix(&input, form) && scan_complex(&input, form) && input.cursor == input.end;
}
