/* A Scheme value is one 64-bit word. Its low three bits say what it is.
 *
 *   000  fixnum: a 61-bit integer            001  pair
 *   x10  flonum that tags itself             011  procedure
 *   100  constant, character or symbol       101  vector
 *                                            111  any other object (object.h)
 *
 * Odd words are pointers. This header holds the values that need no memory.
 */
#ifndef REBOUND_VALUE_H
#define REBOUND_VALUE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__) && !defined(__TINYC__)
#define RB_GNU_C 1
#define RB_INLINE static inline __attribute__((always_inline, unused))
#define RB_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define RB_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define RB_COLD __attribute__((cold)) /* code that leads to a call of it is kept out of the way */
#else
#define RB_INLINE static inline
#define RB_LIKELY(condition) (condition)
#define RB_UNLIKELY(condition) (condition)
#define RB_COLD
#endif

typedef uint64_t rb_value;

enum {
  RB_TAG_BITS = 3,
  RB_TAG_MASK = 7,
  RB_TAG_FIXNUM = 0,
  RB_TAG_PAIR = 1,
  RB_TAG_PROCEDURE = 3,
  RB_TAG_VECTOR = 5,
  RB_TAG_OBJECT = 7,
};

/* Subtracting first lets the C compiler use the result as the untagged address. */
#define RB_HAS_TAG(value, tag) ((((value) - (tag)) & RB_TAG_MASK) == 0)

RB_INLINE bool rb_is_pointer(rb_value value) { return value & 1; }
RB_INLINE bool rb_is_eq(rb_value a, rb_value b) { return a == b; }

/* Fixnums. With a tag of zero, the machine adds and compares them as they are. */

#define RB_FIXNUM_MAX (((int64_t)1 << 60) - 1)
#define RB_FIXNUM_MIN (-RB_FIXNUM_MAX - 1)
#define RB_FIXNUM(integer) ((rb_value)(integer) << RB_TAG_BITS)

RB_INLINE bool rb_is_fixnum(rb_value value) { return RB_HAS_TAG(value, RB_TAG_FIXNUM); }
RB_INLINE int64_t rb_fixnum_value(rb_value value) { return (int64_t)value >> RB_TAG_BITS; }
RB_INLINE bool rb_fits_fixnum(int64_t n) { return n >= RB_FIXNUM_MIN && n <= RB_FIXNUM_MAX; }
RB_INLINE bool rb_is_count(rb_value value) { return rb_is_fixnum(value) && (int64_t)value >= 0; }
RB_INLINE bool rb_is_byte(rb_value value) { return (value & ~RB_FIXNUM(255)) == 0; }

/* Immediates. The low byte gives the class and the rest is the payload. */

enum { RB_CLASS_CONSTANT = 0x04, RB_CLASS_CHAR = 0x0c, RB_CLASS_SYMBOL = 0x14 };

#define RB_IMMEDIATE(class, payload) ((rb_value)(payload) << 8 | (class))
#define RB_FALSE RB_IMMEDIATE(RB_CLASS_CONSTANT, 0)
#define RB_TRUE RB_IMMEDIATE(RB_CLASS_CONSTANT, 1)
#define RB_NULL RB_IMMEDIATE(RB_CLASS_CONSTANT, 2)
#define RB_UNSPECIFIED RB_IMMEDIATE(RB_CLASS_CONSTANT, 3)
#define RB_EOF RB_IMMEDIATE(RB_CLASS_CONSTANT, 4)
#define RB_CHAR(code_point) RB_IMMEDIATE(RB_CLASS_CHAR, code_point)
/* A symbol is its number in the symbol table (symbol.h). */
#define RB_SYMBOL(number) RB_IMMEDIATE(RB_CLASS_SYMBOL, number)
#define RB_BOOLEAN(condition) ((condition) ? RB_TRUE : RB_FALSE)

RB_INLINE bool rb_is_false(rb_value value) { return value == RB_FALSE; }
RB_INLINE bool rb_is_boolean(rb_value value) { return (value | (RB_TRUE ^ RB_FALSE)) == RB_TRUE; }
RB_INLINE bool rb_is_null(rb_value value) { return value == RB_NULL; }
RB_INLINE bool rb_is_eof(rb_value value) { return value == RB_EOF; }
RB_INLINE bool rb_is_char(rb_value value) { return (uint8_t)value == RB_CLASS_CHAR; }
RB_INLINE bool rb_is_symbol(rb_value value) { return (uint8_t)value == RB_CLASS_SYMBOL; }
RB_INLINE uint32_t rb_char_value(rb_value value) { return (uint32_t)(value >> 8); }
RB_INLINE uint32_t rb_symbol_number(rb_value value) { return (uint32_t)(value >> 8); }

/* Self-tagged flonums (Melançon, Feeley and Serrano, "Float Self-Tagging").
 *
 * Zeros, infinities, NaNs and magnitudes from 2^-127 to 2^129 have an exponent that starts 0000,
 * 0111, 1000 or 1111. Adding a bias makes the middle two of those bits 10, and a rotation moves
 * them to where the tag goes. No bit is lost. Any other double is boxed (number.h).
 */

#define RB_FLONUM_BIAS ((uint64_t)5 << 59)

typedef union {
  double real;
  uint64_t bits;
} rb_double_bits;

RB_INLINE bool rb_is_self_tagged(rb_value value) { return ((value - 2) & 3) == 0; }

RB_INLINE bool rb_are_self_tagged(rb_value a, rb_value b) {
  return rb_is_self_tagged(a) && rb_is_self_tagged(b);
}

/* The result is a value only if rb_is_self_tagged holds for it. */
RB_INLINE rb_value rb_self_tag(double real) {
  uint64_t biased = (rb_double_bits){.real = real}.bits + RB_FLONUM_BIAS;
  return biased << 4 | biased >> 60;
}

RB_INLINE double rb_self_tagged_value(rb_value value) {
  return (rb_double_bits){.bits = (value >> 4 | value << 60) - RB_FLONUM_BIAS}.real;
}

#endif
