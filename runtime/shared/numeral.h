/* The written form of numbers, shared by the compiler and the runtime like lexical.h. */
#ifndef REBOUND_NUMERAL_H
#define REBOUND_NUMERAL_H

#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  enum { RB_REAL_SMALL, RB_REAL_EXACT, RB_REAL_INEXACT } kind;
  union {
    int64_t small;  /* an integer in the fixnum range */
    mpq_t exact;    /* any other exact number, in lowest terms */
    double inexact; /* correctly rounded */
  };
} rb_real_numeral;

/* The parts of a complex numeral are both exact or both inexact, and if they are exact the
 * imaginary one is not zero. */
typedef struct {
  bool is_complex;
  rb_real_numeral real, imaginary;
} rb_numeral;

typedef enum {
  RB_NUMERAL_VALID,
  RB_NUMERAL_NOT_A_NUMBER,
  RB_NUMERAL_NO_VALUE, /* a number by its form, such as 1/0, #e+inf.0 or #e1e9999999999 */
} rb_numeral_status;

/* A valid result must be released. A prefix such as #x overrides `radix`. */
rb_numeral_status rb_numeral_parse(const char *text, size_t length, int radix, rb_numeral *result);
void rb_numeral_release(rb_numeral *numeral);

enum { RB_DOUBLE_TEXT_MAX = 32 };

/* Writes the shortest decimal text that reads back as `real`, and a NUL. Returns its length. */
size_t rb_format_double(double real, char text[RB_DOUBLE_TEXT_MAX]);

#endif
