/* A numeral taken apart, before its value is worked out. */
#ifndef REBOUND_NUMERAL_FORM_H
#define REBOUND_NUMERAL_FORM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  const char *start;
  size_t count;
} rb_digits;

typedef struct {
  enum { RB_FORM_INTEGER, RB_FORM_RATIO, RB_FORM_DECIMAL, RB_FORM_INFINITY, RB_FORM_NAN } kind;
  bool is_negative;
  rb_digits whole;       /* of an integer, before a slash, or before a point */
  rb_digits denominator; /* of a ratio */
  rb_digits fraction;    /* of a decimal */
  int64_t exponent;      /* of a decimal; a huge one is capped, so it cannot overflow */
} rb_real_form;

typedef struct {
  enum { RB_SHAPE_REAL, RB_SHAPE_RECTANGULAR, RB_SHAPE_POLAR } shape;
  enum { RB_AS_WRITTEN, RB_AS_EXACT, RB_AS_INEXACT } exactness;
  int radix;
  rb_real_form first, second; /* a real number has no second part */
} rb_numeral_form;

/* False unless the whole text is a numeral. The form points into the text. */
bool rb_scan_numeral(const char *text, size_t length, int radix, rb_numeral_form *form);

/* The value of a digit in radixes up to 36. Any other character gives more than every radix. */
static inline int rb_digit_value(char character) {
  if (character >= '0' && character <= '9') return character - '0';
  if (character >= 'a' && character <= 'z') return character - 'a' + 10;
  if (character >= 'A' && character <= 'Z') return character - 'A' + 10;
  return INT8_MAX;
}

#endif
