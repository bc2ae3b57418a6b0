/* + - and * on unpacked numbers, where an operand is expected to be an inexact complex number.
 *
 * Each has that case inline, and gives the very result that the slow path would. Any other operands
 * take the way of unpacked.h.
 */
#ifndef REBOUND_NUMBER_COMPLEX_H
#define REBOUND_NUMBER_COMPLEX_H

#include "rebound/heap.h"
#include "rebound/number/unpacked.h"

/* A complex number whose parts are both self-tagged flonums. */
RB_INLINE bool rb_is_plain_complex(rb_value value) {
  return rb_is_nonreal(value) && rb_are_self_tagged(rb_slots(value)[0], rb_slots(value)[1]);
}

typedef struct {
  double real, imaginary;
  bool is_complex;
} rb_parts;

/* Fails unless the number is a flonum or a plain complex one. A flonum has no imaginary part, and
 * gets -0.0 for it, since adding that to any double changes nothing. */
RB_INLINE bool rb_try_parts(rb_unpacked number, rb_parts *parts) {
  if (RB_LIKELY(rb_is_plain_complex(number.word))) {
    const rb_value *slots = rb_slots(number.word);
    *parts = (rb_parts){rb_self_tagged_value(slots[0]), rb_self_tagged_value(slots[1]), true};
    return true;
  }
  *parts = (rb_parts){number.real, -0.0, false};
  return number.word == RB_UNPACKED_FLONUM;
}

RB_INLINE rb_parts rb_add_parts(rb_parts a, rb_parts b) {
  return (rb_parts){a.real + b.real, a.imaginary + b.imaginary, true};
}

RB_INLINE rb_parts rb_subtract_parts(rb_parts a, rb_parts b) {
  return (rb_parts){a.real - b.real, b.is_complex ? a.imaginary - b.imaginary : a.imaginary, true};
}

RB_INLINE rb_parts rb_multiply_parts(rb_parts a, rb_parts b) {
  if (!a.is_complex) return (rb_parts){a.real * b.real, a.real * b.imaginary, true};
  if (!b.is_complex) return (rb_parts){a.real * b.real, a.imaginary * b.real, true};
  return (rb_parts){a.real * b.real - a.imaginary * b.imaginary,
                    a.real * b.imaginary + a.imaginary * b.real, true};
}

/* Fails if a part would need a box, or the nursery is full. */
RB_INLINE bool rb_try_join(rb_parts parts, rb_value *number) {
  rb_value real = rb_self_tag(parts.real), imaginary = rb_self_tag(parts.imaginary);
  if (RB_UNLIKELY(!rb_are_self_tagged(real, imaginary)) || RB_HEAP_FULL) return false;
  rb_value *words = rb_bump(3);
  words[0] = RB_HEADER(RB_KIND_COMPLEX, 2);
  words[1] = real;
  words[2] = imaginary;
  *number = RB_TAGGED(words, RB_TAG_OBJECT);
  return true;
}

#define RB_COMPLEX_ARITHMETIC(name)                                                     \
  RB_INLINE rb_unpacked rb_complex_or_unpacked_##name(rb_unpacked a, rb_unpacked b,     \
                                                      rb_place place) {                 \
    rb_parts x, y;                                                                      \
    rb_value result;                                                                    \
    if (rb_try_parts(a, &x) && rb_try_parts(b, &y) && (x.is_complex || y.is_complex) && \
        rb_try_join(rb_##name##_parts(x, y), &result))                                  \
      return (rb_unpacked){0, result};                                                  \
    return rb_unpacked_##name(a, b, place);                                             \
  }

RB_COMPLEX_ARITHMETIC(add)
RB_COMPLEX_ARITHMETIC(subtract)
RB_COMPLEX_ARITHMETIC(multiply)

#endif
