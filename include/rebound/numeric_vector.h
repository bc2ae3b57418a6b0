/* The primitives on numeric vectors, and on fields of bytevectors (primitives/numeric_vector.def).
 *
 * A numeric vector is a header and then a C array, such as one of int16_t or of double. Each type
 * of element has a kind of its own (object.h), so one comparison checks a vector's type.
 */
#ifndef REBOUND_NUMERIC_VECTOR_H
#define REBOUND_NUMERIC_VECTOR_H

#include "rebound/failure.h"
#include "rebound/number.h"

/* Which numbers may be elements. */

RB_INLINE bool rb_is_fixnum_between(rb_value value, int64_t least, int64_t greatest) {
  return rb_is_fixnum(value) && value - RB_FIXNUM(least) <= RB_FIXNUM(greatest - least);
}

/* A bignum that fits in 64 bits has one limb, so its signed count of limbs is 1 or -1. */
RB_INLINE bool rb_is_bignum_element(rb_value value, rb_element element) {
  return rb_is_bignum(value) && rb_object_length(value) == 2 &&
         rb_element_holds(element, (int64_t)rb_slots(value)[0] < 0, rb_slots(value)[1]);
}

RB_INLINE bool rb_is_s8(rb_value value) { return rb_is_fixnum_between(value, INT8_MIN, INT8_MAX); }
RB_INLINE bool rb_is_u16(rb_value value) { return rb_is_fixnum_between(value, 0, UINT16_MAX); }
RB_INLINE bool rb_is_s16(rb_value value) {
  return rb_is_fixnum_between(value, INT16_MIN, INT16_MAX);
}
RB_INLINE bool rb_is_u32(rb_value value) { return rb_is_fixnum_between(value, 0, UINT32_MAX); }
RB_INLINE bool rb_is_s32(rb_value value) {
  return rb_is_fixnum_between(value, INT32_MIN, INT32_MAX);
}
RB_INLINE bool rb_is_u64(rb_value value) {
  return RB_LIKELY(rb_is_count(value)) || rb_is_bignum_element(value, RB_U64);
}
RB_INLINE bool rb_is_s64(rb_value value) {
  return RB_LIKELY(rb_is_fixnum(value)) || rb_is_bignum_element(value, RB_S64);
}

/* Between exact integers and their low 64 bits in two's complement. */

RB_INLINE uint64_t rb_integer_to_bits(rb_value integer) {
  if (RB_LIKELY(rb_is_fixnum(integer))) return (uint64_t)rb_fixnum_value(integer);
  return (int64_t)rb_slots(integer)[0] < 0 ? -rb_slots(integer)[1] : rb_slots(integer)[1];
}

/* The slow path. Its arguments are not values, and it still gives a fixnum where one will do. */
rb_value rb_bignum_from_bits(rb_value bits, rb_value is_signed);

RB_INLINE rb_value rb_integer_from_bits(uint64_t bits, bool is_signed) {
  if (RB_LIKELY(is_signed ? rb_fits_fixnum((int64_t)bits) : bits <= (uint64_t)RB_FIXNUM_MAX))
    return RB_FIXNUM(bits);
  return rb_call_slow(rb_bignum_from_bits, bits, is_signed, rb.place);
}

/* Vectors of any type. A value to be stored must be one that the type allows. */

bool rb_is_element(rb_element element, rb_value value);
rb_type rb_type_of_elements(rb_element element);
rb_value rb_make_numeric_vector(rb_element element, size_t length, rb_value fill);
rb_value rb_numeric_vector_ref(rb_value vector, rb_value index);
rb_value rb_numeric_vector_set(rb_value vector, rb_value index, rb_value value);
rb_value rb_numeric_vector_fill(rb_value vector, rb_value fill, rb_value start, rb_value end);

/* Vectors of one type. Each macro defines primitives for the tag that it is given, such as
 * rb_s16vector_length and rb_s16vector_ref. */

#define RB_ELEMENT(tag, TAG, size, TYPE)                                     \
  RB_INLINE bool rb_is_##tag##vector(rb_value value) {                       \
    return rb_has_kind(value, RB_KIND_OF_VECTOR(RB_##TAG));                  \
  }                                                                          \
  RB_INLINE rb_value rb_make_##tag##vector(rb_value length, rb_value fill) { \
    return rb_make_numeric_vector(RB_##TAG, length >> RB_TAG_BITS, fill);    \
  }                                                                          \
  RB_INLINE rb_value rb_##tag##vector_length(rb_value vector) {              \
    return RB_FIXNUM(rb_object_length(vector));                              \
  }
#include "rebound/elements.def"
#undef RB_ELEMENT

/* A fixnum is eight times its value, so the offset takes one shift at most. */
#define RB_ELEMENT_AT(type, vector, index) \
  (*(type *)((char *)rb_slots(vector) + (index) / (sizeof(rb_value) / sizeof(type))))

/* The C compiler sees that an element of up to 32 bits always fits a fixnum. */
#define RB_INTEGER_ACCESSORS(tag, type, is_signed)                                        \
  RB_INLINE rb_value rb_##tag##vector_ref(rb_value vector, rb_value index) {              \
    return rb_integer_from_bits((uint64_t)RB_ELEMENT_AT(type, vector, index), is_signed); \
  }                                                                                       \
  RB_INLINE rb_value rb_##tag##vector_set(rb_value vector, rb_value index, rb_value n) {  \
    RB_ELEMENT_AT(type, vector, index) =                                                  \
        (type)(sizeof(type) < sizeof n ? n >> RB_TAG_BITS : rb_integer_to_bits(n));       \
    return RB_UNSPECIFIED;                                                                \
  }

RB_INTEGER_ACCESSORS(u8, uint8_t, false)
RB_INTEGER_ACCESSORS(s8, int8_t, true)
RB_INTEGER_ACCESSORS(u16, uint16_t, false)
RB_INTEGER_ACCESSORS(s16, int16_t, true)
RB_INTEGER_ACCESSORS(u32, uint32_t, false)
RB_INTEGER_ACCESSORS(s32, int32_t, true)
RB_INTEGER_ACCESSORS(u64, uint64_t, false)
RB_INTEGER_ACCESSORS(s64, int64_t, true)

/* These take and give doubles, which go straight between memory and floating-point registers. */
#define RB_REAL_ACCESSORS(tag, type)                                                   \
  RB_INLINE double rb_##tag##vector_ref(rb_value vector, rb_value index) {             \
    return RB_ELEMENT_AT(type, vector, index);                                         \
  }                                                                                    \
  RB_INLINE rb_value rb_##tag##vector_set(rb_value vector, rb_value index, double x) { \
    RB_ELEMENT_AT(type, vector, index) = (type)x;                                      \
    return RB_UNSPECIFIED;                                                             \
  }

RB_REAL_ACCESSORS(f32, float)
RB_REAL_ACCESSORS(f64, double)

/* A complex number is an object in memory, so the general functions are about as fast. */
#define rb_c64vector_ref rb_numeric_vector_ref
#define rb_c64vector_set rb_numeric_vector_set
#define rb_c128vector_ref rb_numeric_vector_ref
#define rb_c128vector_set rb_numeric_vector_set

/* Fields: numbers of 1 to 8 bytes, anywhere in a bytevector and in either order. `size` and `big`
 * are usually constants, and then each of these is a load or a store, and perhaps a swap. */

/* Turns the low `size` bytes round if `big` is true. The C compiler knows this idiom. */
RB_INLINE uint64_t rb_in_order(uint64_t bits, rb_value size, rb_value big) {
  if (big == RB_FALSE) return bits;
  bits = (bits & 0x00ff00ff00ff00ff) << 8 | (bits >> 8 & 0x00ff00ff00ff00ff);
  bits = (bits & 0x0000ffff0000ffff) << 16 | (bits >> 16 & 0x0000ffff0000ffff);
  return (bits << 32 | bits >> 32) >> (64 - 8 * (size >> RB_TAG_BITS));
}

RB_INLINE uint64_t rb_load_field(rb_value bytes, rb_value index, rb_value size, rb_value big) {
  const uint8_t *address = &RB_ELEMENT_AT(uint8_t, bytes, index);
  return rb_in_order(rb_load_bits(address, size >> RB_TAG_BITS), size, big);
}

RB_INLINE rb_value rb_store_field(rb_value bytes, rb_value index, rb_value size, rb_value big,
                                  uint64_t bits) {
  uint8_t *address = &RB_ELEMENT_AT(uint8_t, bytes, index);
  rb_store_bits(address, size >> RB_TAG_BITS, rb_in_order(bits, size, big));
  return RB_UNSPECIFIED;
}

RB_INLINE rb_value rb_integer_field_ref(rb_value bytes, rb_value index, rb_value size, rb_value big,
                                        rb_value is_signed) {
  uint64_t bits = rb_load_field(bytes, index, size, big);
  if (is_signed == RB_FALSE) return rb_integer_from_bits(bits, false);
  return rb_integer_from_bits((uint64_t)rb_signed_from_bits(bits, size >> RB_TAG_BITS), true);
}

RB_INLINE rb_value rb_integer_field_set(rb_value bytes, rb_value index, rb_value size, rb_value big,
                                        rb_value n) {
  return rb_store_field(bytes, index, size, big, rb_integer_to_bits(n));
}

RB_INLINE double rb_real_field_ref(rb_value bytes, rb_value index, rb_value size, rb_value big) {
  return rb_real_from_bits(rb_load_field(bytes, index, size, big), size >> RB_TAG_BITS);
}

RB_INLINE rb_value rb_real_field_set(rb_value bytes, rb_value index, rb_value size, rb_value big,
                                     double x) {
  return rb_store_field(bytes, index, size, big, rb_real_to_bits(x, size >> RB_TAG_BITS));
}

#endif
