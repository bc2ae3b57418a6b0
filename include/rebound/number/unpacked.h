/* Arithmetic for operands that are expected to be flonums, but are not known to be.
 *
 * Within one C function such a number travels unpacked: as a double in a floating-point register,
 * beside a word that says whether the number really is a flonum. If it is, an operation is one
 * test and one instruction, and the C compiler can usually see that the next test must pass too.
 * Every other number still gets the right answer, and fixnums get it inline.
 */
#ifndef REBOUND_NUMBER_UNPACKED_H
#define REBOUND_NUMBER_UNPACKED_H

#include "rebound/number/arithmetic.h"
#include "rebound/number/flonum.h"

/* A value in one of three states:
 *
 *   value            real      word
 *   the flonum 1.5   1.5       RB_UNPACKED_FLONUM
 *   the fixnum 3     3.0       the fixnum 3
 *   anything else    unused    the value itself
 *
 * A boxed flonum may be in the third state, and then takes the slow path.
 */
typedef struct {
  double real;
  rb_value word;
} rb_unpacked;

/* This word is itself a self-tagged flonum, so rb_is_flonum of `word` is right in every state. */
enum { RB_UNPACKED_FLONUM = 2 };

RB_INLINE rb_unpacked rb_unpacked_flonum(double real) {
  return (rb_unpacked){real, RB_UNPACKED_FLONUM};
}
RB_INLINE rb_unpacked rb_unpacked_fixnum(rb_value fixnum) {
  return (rb_unpacked){(double)rb_fixnum_value(fixnum), fixnum};
}

/* Any value that is not a self-tagged flonum is unpacked as if it were a fixnum, which saves a
 * test. If it is not one, `real` gets nonsense that nothing uses. */
RB_INLINE rb_unpacked rb_unpack(rb_value value) {
  return RB_LIKELY(rb_is_self_tagged(value)) ? rb_unpacked_flonum(rb_self_tagged_value(value))
                                             : rb_unpacked_fixnum(value);
}

RB_INLINE rb_value rb_pack(rb_unpacked number) {
  if (RB_UNLIKELY(number.word != RB_UNPACKED_FLONUM)) return number.word;
  rb_value tagged = rb_self_tag(number.real);
  if (RB_LIKELY(rb_is_self_tagged(tagged))) return tagged;
  return rb_call_slow(rb_box_flonum, (rb_double_bits){.real = number.real}.bits, 0, 0);
}

/* Whether one operand is a flonum and the other is a flonum or a fixnum, so that both `real`
 * fields are valid and the result is inexact. A fixnum's tag is 0 and no other word has the tag
 * 2, so the two tags OR to 2 in just those cases. */
RB_INLINE bool rb_use_doubles(rb_unpacked a, rb_unpacked b) {
  return RB_LIKELY(((a.word | b.word) & RB_TAG_MASK) == RB_UNPACKED_FLONUM);
}

/* The general case. A slow path takes only two words, here the operation and the first operand's
 * word. The rest of the operands, and the result's double, go through this array, which keeps
 * the code at each use small. */
extern rb_unpacked rb_unpacked_operands[2];
rb_slow_path rb_operate_on_unpacked;

RB_INLINE rb_unpacked rb_unpacked_slow(rb_slow_path *operation, rb_unpacked a, rb_unpacked b,
                                       rb_place place) {
  rb_unpacked_operands[0].real = a.real;
  rb_unpacked_operands[1].real = b.real;
  rb_unpacked_operands[1].word = b.word;
  rb_value word = rb_call_lightly(rb_operate_on_unpacked, (rb_value)operation, a.word, place);
  return (rb_unpacked){rb_unpacked_operands[0].real, word};
}

/* Defines an operation that tries doubles, then fixnums, then the general case. `second` is the
 * right operand for fixnums: tagged for a sum, and untagged for a product. */
#define RB_UNPACKED_ARITHMETIC(name, operator, second)                                     \
  RB_INLINE rb_unpacked rb_unpacked_##name(rb_unpacked a, rb_unpacked b, rb_place place) { \
    if (rb_use_doubles(a, b)) return rb_unpacked_flonum(a.real operator b.real);           \
    int64_t result;                                                                        \
    if (rb_are_fixnums(a.word, b.word) &&                                                  \
        RB_LIKELY(rb_try_##name((int64_t)a.word, (int64_t)(second), &result)))             \
      return rb_unpacked_fixnum((rb_value)result);                                         \
    return rb_unpacked_slow(rb_##name##_slow, a, b, place);                                \
  }

RB_UNPACKED_ARITHMETIC(add, +, b.word)
RB_UNPACKED_ARITHMETIC(subtract, -, b.word)
RB_UNPACKED_ARITHMETIC(multiply, *, rb_fixnum_value(b.word))

RB_INLINE rb_unpacked rb_unpacked_divide(rb_unpacked a, rb_unpacked b, rb_place place) {
  if (rb_use_doubles(a, b) && RB_LIKELY(b.word != RB_FIXNUM(0)))
    return rb_unpacked_flonum(a.real / b.real);
  return rb_unpacked_slow(rb_divide_slow, a, b, place);
}

RB_INLINE bool rb_is_unpacked_flonum(rb_unpacked a) {
  return RB_LIKELY(a.word == RB_UNPACKED_FLONUM);
}

/* The number must be a flonum, though it may be a boxed one. */
RB_INLINE double rb_unpacked_double(rb_unpacked a) {
  return rb_is_unpacked_flonum(a) ? a.real : rb_boxed_flonum_value(a.word);
}

RB_INLINE rb_unpacked rb_unpacked_negate(rb_unpacked a, rb_place place) {
  return rb_is_unpacked_flonum(a) ? rb_unpacked_flonum(-a.real)
                                  : rb_unpack(rb_negate(a.word, place));
}

RB_INLINE rb_unpacked rb_unpacked_abs(rb_unpacked a, rb_place place) {
  return rb_is_unpacked_flonum(a) ? rb_unpacked_flonum(RB_FABS(a.real))
                                  : rb_unpack(rb_abs(a.word, place));
}

RB_INLINE rb_unpacked rb_unpacked_sqrt(rb_unpacked a, rb_place place) {
  if (rb_is_unpacked_flonum(a) && RB_LIKELY(a.real >= 0))
    return rb_unpacked_flonum(RB_SQRT(a.real));
  return rb_unpacked_slow(rb_sqrt_slow, a, rb_unpacked_fixnum(0), place);
}

#define RB_UNPACKED_EXTREME(name, slow_path)                                               \
  RB_INLINE rb_unpacked rb_unpacked_##name(rb_unpacked a, rb_unpacked b, rb_place place) { \
    if (rb_use_doubles(a, b)) return rb_unpacked_flonum(rb_flonum_##name(a.real, b.real)); \
    if (rb_are_fixnums(a.word, b.word))                                                    \
      return rb_unpacked_fixnum(rb_##name(a.word, b.word, place));                         \
    return rb_unpacked_slow(slow_path, a, b, place);                                       \
  }

RB_UNPACKED_EXTREME(minimum, rb_min)
RB_UNPACKED_EXTREME(maximum, rb_max)

RB_INLINE rb_unpacked rb_unpacked_inexact(rb_unpacked a, rb_place place) {
  if (rb_use_doubles(a, rb_unpacked_flonum(0))) return rb_unpacked_flonum(a.real);
  return rb_unpacked_slow(rb_inexact_slow, a, rb_unpacked_fixnum(0), place);
}

/* Whether comparing the `real` fields gives the true answer. It does for two flonums. A fixnum
 * beyond 2^53 was rounded on its way into `real`, which can change the answer only if the other
 * number is as large. */
RB_INLINE bool rb_compare_doubles(rb_unpacked a, rb_unpacked b) {
  return rb_use_doubles(a, b) &&
         RB_LIKELY(a.word == b.word || RB_FABS(a.real) < 0x1p53 || RB_FABS(b.real) < 0x1p53);
}

#define RB_UNPACKED_COMPARISON(name, operator)                                          \
  RB_INLINE bool rb_unpacked_##name(rb_unpacked a, rb_unpacked b, rb_place place) {     \
    if (rb_compare_doubles(a, b)) return rb_branch(a.real operator b.real);             \
    if (rb_are_fixnums(a.word, b.word))                                                 \
      return rb_branch((int64_t)a.word operator(int64_t) b.word);                       \
    return rb_branch(rb_unpacked_slow(rb_##name##_slow, a, b, place).word != RB_FALSE); \
  }

RB_UNPACKED_COMPARISON(is_equal_number, ==)
RB_UNPACKED_COMPARISON(is_less, <)
RB_UNPACKED_COMPARISON(is_less_or_equal, <=)

#define rb_unpacked_is_greater(a, b, place) rb_unpacked_is_less(b, a, place)
#define rb_unpacked_is_greater_or_equal(a, b, place) rb_unpacked_is_less_or_equal(b, a, place)
#define rb_unpacked_is_zero(a, place) rb_unpacked_is_equal_number(a, rb_unpacked_fixnum(0), place)
#define rb_unpacked_is_positive(a, place) rb_unpacked_is_less(rb_unpacked_fixnum(0), a, place)
#define rb_unpacked_is_negative(a, place) rb_unpacked_is_less(a, rb_unpacked_fixnum(0), place)

#endif
