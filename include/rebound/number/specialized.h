/* Arithmetic on operands whose types are known (primitives/specialized.def). */
#ifndef REBOUND_NUMBER_SPECIALIZED_H
#define REBOUND_NUMBER_SPECIALIZED_H

#include "rebound/number/arithmetic.h"

/* The compiler has proved that the operands are fixnums, and that the result is one too. Signed
 * arithmetic tells the C compiler as much, which lets it count the turns of a loop. */
RB_INLINE rb_value rb_fixnum_add(rb_value a, rb_value b) { return (int64_t)a + (int64_t)b; }
RB_INLINE rb_value rb_fixnum_subtract(rb_value a, rb_value b) { return (int64_t)a - (int64_t)b; }
RB_INLINE rb_value rb_fixnum_multiply(rb_value a, rb_value b) {
  return (int64_t)a * rb_fixnum_value(b);
}
RB_INLINE rb_value rb_fixnum_abs(rb_value a) { return (int64_t)a < 0 ? -a : a; }
RB_INLINE rb_value rb_fixnum_minimum(rb_value a, rb_value b) {
  return (int64_t)b < (int64_t)a ? b : a;
}
RB_INLINE rb_value rb_fixnum_maximum(rb_value a, rb_value b) {
  return (int64_t)b > (int64_t)a ? b : a;
}

/* The divisor is positive. Division by a constant becomes a product or a shift, which takes fewer
 * steps if the dividend is known not to be negative. */
#ifdef RB_GNU_C
#define RB_IS_CONSTANT __builtin_constant_p
#else
#define RB_IS_CONSTANT(value) false
#endif
#define RB_DIVIDES_UNSIGNED(a, b) (RB_IS_CONSTANT(b) && RB_LIKELY((int64_t)(a) >= 0))

RB_INLINE rb_value rb_fixnum_quotient(rb_value a, rb_value b) {
  return RB_FIXNUM(RB_DIVIDES_UNSIGNED(a, b) ? (int64_t)(a / b) : (int64_t)a / (int64_t)b);
}
RB_INLINE rb_value rb_fixnum_remainder(rb_value a, rb_value b) {
  return RB_DIVIDES_UNSIGNED(a, b) ? (int64_t)(a % b) : (int64_t)a % (int64_t)b;
}
RB_INLINE rb_value rb_fixnum_modulo(rb_value a, rb_value b) {
  if (RB_IS_CONSTANT(b) && (b & (b - 1)) == 0) return a & (b - 1);
  rb_value rest = rb_fixnum_remainder(a, b);
  return RB_UNLIKELY((int64_t)rest < 0) ? rest + b : rest;
}

RB_INLINE bool rb_fixnum_is_even(rb_value a) { return !(a & RB_FIXNUM(1)); }
RB_INLINE bool rb_fixnum_is_odd(rb_value a) { return a & RB_FIXNUM(1); }
RB_INLINE bool rb_fixnum_less(rb_value a, rb_value b) { return (int64_t)a < (int64_t)b; }
RB_INLINE bool rb_fixnum_less_or_equal(rb_value a, rb_value b) { return (int64_t)a <= (int64_t)b; }

/* Each of these returns whether the result for two fixnums is one too. */
RB_INLINE bool rb_fixnum_add_into(rb_value *sum, rb_value a, rb_value b) {
  return rb_try_add((int64_t)a, (int64_t)b, (int64_t *)sum);
}
RB_INLINE bool rb_fixnum_subtract_into(rb_value *difference, rb_value a, rb_value b) {
  return rb_try_subtract((int64_t)a, (int64_t)b, (int64_t *)difference);
}
RB_INLINE bool rb_fixnum_multiply_into(rb_value *product, rb_value a, rb_value b) {
  return rb_try_multiply((int64_t)a, rb_fixnum_value(b), (int64_t *)product);
}

RB_INLINE bool rb_sum_fits(rb_value a, rb_value b) { return rb_fixnum_add_into(&a, a, b); }
RB_INLINE bool rb_difference_fits(rb_value a, rb_value b) {
  return rb_fixnum_subtract_into(&a, a, b);
}
RB_INLINE bool rb_product_fits(rb_value a, rb_value b) { return rb_fixnum_multiply_into(&a, a, b); }

/* The operands are known to be fixnums, but the result may need a bignum. */
RB_INLINE rb_value rb_widening_add(rb_value a, rb_value b) {
  int64_t sum;
  if (RB_LIKELY(rb_try_add((int64_t)a, (int64_t)b, &sum))) return (rb_value)sum;
  return rb_call_slow(rb_add_slow, a, b, 0);
}

RB_INLINE rb_value rb_widening_subtract(rb_value a, rb_value b) {
  int64_t difference;
  if (RB_LIKELY(rb_try_subtract((int64_t)a, (int64_t)b, &difference))) return (rb_value)difference;
  return rb_call_slow(rb_subtract_slow, a, b, 0);
}

RB_INLINE rb_value rb_widening_multiply(rb_value a, rb_value b) {
  int64_t product;
  if (RB_LIKELY(rb_try_multiply((int64_t)a, rb_fixnum_value(b), &product)))
    return (rb_value)product;
  return rb_call_slow(rb_multiply_slow, a, b, 0);
}

/* The operands are known to be fixnums, and it is an error if the result is not one. */
rb_slow_path rb_strict_add_slow, rb_strict_subtract_slow, rb_strict_multiply_slow;

RB_INLINE rb_value rb_strict_add(rb_value a, rb_value b, rb_place place) {
  int64_t sum;
  if (RB_LIKELY(rb_try_add((int64_t)a, (int64_t)b, &sum))) return (rb_value)sum;
  return rb_call_slow(rb_strict_add_slow, a, b, place);
}

RB_INLINE rb_value rb_strict_subtract(rb_value a, rb_value b, rb_place place) {
  int64_t difference;
  if (RB_LIKELY(rb_try_subtract((int64_t)a, (int64_t)b, &difference))) return (rb_value)difference;
  return rb_call_slow(rb_strict_subtract_slow, a, b, place);
}

RB_INLINE rb_value rb_strict_multiply(rb_value a, rb_value b, rb_place place) {
  int64_t product;
  if (RB_LIKELY(rb_try_multiply((int64_t)a, rb_fixnum_value(b), &product)))
    return (rb_value)product;
  return rb_call_slow(rb_strict_multiply_slow, a, b, place);
}

RB_INLINE rb_value rb_fixnum_and(rb_value a, rb_value b) { return a & b; }
RB_INLINE rb_value rb_fixnum_ior(rb_value a, rb_value b) { return a | b; }
RB_INLINE rb_value rb_fixnum_xor(rb_value a, rb_value b) { return a ^ b; }

RB_INLINE rb_value rb_fixnum_shift_right(rb_value a, rb_value count) {
  return RB_FIXNUM(rb_fixnum_value(a) >> (rb_fixnum_value(count) & 63));
}

/* (modulo (+ (* a b) c) m), or else the same with `remainder`. A product that is too large for a
 * fixnum needs no bignum if it fits in a word, or if m is a power of two, since then its high bits
 * do not matter. */
rb_value rb_fused_slow(bool is_modulo, rb_value a, rb_value b, rb_value c, rb_value m,
                       rb_place place);

RB_INLINE rb_value rb_fused(bool is_modulo, rb_value a, rb_value b, rb_value c, rb_value m,
                            rb_place place) {
  if (RB_LIKELY(rb_is_fixnum(a | b | c | m) && (int64_t)m > 0)) {
    if (RB_IS_CONSTANT(m) && (m & (m - 1)) == 0 && (is_modulo || (int64_t)(a | b | c) >= 0))
      return (a * (rb_value)rb_fixnum_value(b) + c) & (m - 1);
    int64_t whole;
    if (RB_LIKELY(rb_try_multiply(rb_fixnum_value(a), rb_fixnum_value(b), &whole)) &&
        RB_LIKELY(rb_try_add(whole, rb_fixnum_value(c), &whole))) {
      rb_value divisor = m >> RB_TAG_BITS;
      return RB_FIXNUM(is_modulo ? rb_fixnum_modulo((rb_value)whole, divisor)
                                 : rb_fixnum_remainder((rb_value)whole, divisor));
    }
  }
  return rb_fused_slow(is_modulo, a, b, c, m, place);
}

#define rb_fused_modulo(...) rb_fused(true, __VA_ARGS__)
#define rb_fused_remainder(...) rb_fused(false, __VA_ARGS__)

#endif
