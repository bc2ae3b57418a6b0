/* Between Scheme's values and C's, and reading and writing C's through a pointer. */
#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <uchar.h>

#include "rebound/data.h"
#include "rebound/foreign.h"
#include "rebound/numeric_vector.h"
#include "rebound/text.h"
#include "runtime/number/tower.h"

int rb_c_errno;

/* Numbers. */

/* An exact integer from `least` to `most` as 64 bits of two's complement. It fails for any other
 * value. `least` is not above zero. */
uint64_t rb_to_c_wide_integer(rb_value value, int64_t least, uint64_t most) {
  if (rb_is_exact_integer(value)) {
    mp_limb_t spare;
    rb_limbs magnitude = rb_limbs_of(value, &spare);
    uint64_t low = magnitude.limbs[0];
    if (magnitude.count == 1 && low <= (magnitude.is_negative ? -(uint64_t)least : most))
      return magnitude.is_negative ? -low : low;
  }
  rb_fail(RB_ERROR_GENERAL, rb_make_pair(value, RB_NULL),
          "expected an exact integer from %" PRId64 " to %" PRIu64 ", but got", least, most);
}

rb_value rb_from_c_wide_integer(uint64_t bits, bool is_signed) {
  return rb_bignum_from_bits(bits, is_signed);
}

void rb_reject_c_integer(const char *place, bool is_being_stored) {
  rb_fail(RB_ERROR_GENERAL, RB_NULL,
          is_being_stored ? "the value does not fit in %s"
                          : "the value of %s does not fit the type that is declared for it",
          place);
}

double rb_to_c_any_real(rb_value value) {
  rb_check_real(value);
  return rb_to_double(value);
}

float rb_to_c_float(rb_value value) {
  double real = rb_to_c_double(value);
  if (isinf((float)real) && !isinf(real)) rb_fail_expected("a number that fits a float", value);
  return (float)real;
}

bool rb_to_c_boolean(rb_value value) {
  if (!rb_is_boolean(value)) rb_fail_expected("a boolean", value);
  return value == RB_TRUE;
}

/* Strings and vectors. */

void *rb_to_c_string(rb_value value) {
  if (value == RB_FALSE) return NULL;
  if (!rb_is_string(value)) rb_fail_expected("a string or #f", value);
  size_t length;
  char *text = rb_string_to_utf8(value, &length);
  if (strlen(text) != length) rb_fail_expected("a string with no null character", value);
  return text;
}

rb_value rb_from_c_string(const void *text) {
  return text ? rb_string_from_bytes(text, strlen(text)) : RB_FALSE;
}

void *rb_to_c_bytevector(rb_value value) {
  if (value == RB_FALSE) return NULL;
  if (!rb_is_bytevector(value)) rb_fail_expected("a bytevector or #f", value);
  return rb_bytevector_bytes(value);
}

static void check_numeric_vector(rb_value value, rb_element element) {
  if (!rb_has_kind(value, RB_KIND_OF_VECTOR(element)))
    rb_fail(RB_ERROR_GENERAL, rb_make_pair(value, RB_NULL), "expected %s %svector, but got",
            strchr("sf", rb_element_tag(element)[0]) ? "an" : "a", rb_element_tag(element));
}

void *rb_to_c_numeric_vector(rb_value value, rb_element element) {
  if (value == RB_FALSE) return NULL;
  check_numeric_vector(value, element);
  return rb_bytevector_bytes(value);
}

/* A pointer is a record whose one field is the address, as an integer, or #f once it has been
 * released. */

static const struct {
  rb_value header;
  char32_t chars[sizeof "pointer"];
} pointer_name = {RB_HEADER(RB_KIND_STRING, sizeof "pointer" - 1), U"pointer"};

static const rb_value pointer_type[] = {
    RB_RECORD_TYPE_WORDS(RB_TAGGED(&pointer_name, RB_TAG_OBJECT), 1, PLAIN)};

bool rb_is_c_pointer(rb_value value) {
  return rb_is_record(value, RB_TAGGED(pointer_type, RB_TAG_OBJECT));
}

void *rb_to_c_pointer(rb_value value) {
  if (value == RB_FALSE) return NULL;
  if (!rb_is_c_pointer(value)) rb_fail_expected("a pointer or #f", value);
  if (rb_slots(value)[0] == RB_FALSE) rb_fail_expected("a pointer that is not released", value);
  return (void *)rb_to_c_int64(rb_slots(value)[0]);
}

rb_value rb_from_c_pointer(const void *address) {
  if (!address) return RB_FALSE;
  rb_value integer = rb_from_c_int64((intptr_t)address);
  rb_value *words = rb_allocate(2);
  words[0] = RB_TAGGED(pointer_type, RB_TAG_OBJECT);
  words[1] = integer;
  return RB_TAGGED(words, RB_TAG_OBJECT);
}

rb_value rb_pointer_to_integer(rb_value pointer) {
  return rb_from_c_int64((intptr_t)rb_to_c_pointer(pointer));
}

rb_value rb_integer_to_pointer(rb_value address) {
  return rb_from_c_pointer((void *)rb_to_c_int64(address));
}

/* Structures. */

void *rb_to_c_structure(rb_value value, size_t size) {
  if (rb_is_c_pointer(value)) return rb_to_c_pointer(value);
  if (!rb_is_bytevector(value) || rb_object_length(value) < size)
    rb_fail(RB_ERROR_GENERAL, rb_make_pair(value, RB_NULL),
            "expected a pointer, or a bytevector of at least %zu bytes, but got", size);
  return rb_bytevector_bytes(value);
}

void *rb_to_c_pointer_to(rb_value value, size_t size, size_t alignment) {
  if (value == RB_FALSE) return NULL;
  if (rb_is_bytevector(value) && alignment > sizeof(rb_value))
    rb_fail(RB_ERROR_GENERAL, rb_make_pair(value, RB_NULL),
            "expected a pointer, since no bytevector is aligned to %zu bytes, but got", alignment);
  return rb_to_c_structure(value, size);
}

rb_value rb_from_c_structure(const void *bytes, size_t size) {
  return rb_bytevector_from(bytes, size);
}

void rb_copy_c_bytes(void *to, const void *from, size_t size) { memcpy(to, from, size); }

/* Values in C's memory. c_types.def is included twice: to define a reader and a writer for each
 * type, and to make a table of them. They use memcpy, since the address need not be aligned. */

#define RB_C_INTEGER(id, name, type, ...) RB_C_TYPE(id, name, type)
#define RB_C_TYPE(id, name, type)                         \
  static rb_value read_##id(const void *address) {        \
    type c_value;                                         \
    memcpy(&c_value, address, sizeof c_value);            \
    return rb_from_c_##id(c_value);                       \
  }                                                       \
  static void write_##id(void *address, rb_value value) { \
    type c_value = rb_to_c_##id(value);                   \
    memcpy(address, &c_value, sizeof c_value);            \
  }
#include "rebound/c_types.def"
#undef RB_C_TYPE

static const struct {
  size_t size;
  rb_value (*read)(const void *address);
  void (*write)(void *address, rb_value value);
} c_types[] = {
#define RB_C_TYPE(id, name, type) {sizeof(type), read_##id, write_##id},
#include "rebound/c_types.def"
};

static rb_element element_of(rb_c_type type) {
  return type == RB_C_structure ? RB_U8 : (rb_element)(type - RB_C_first_vector);
}

rb_value rb_read_c_value(rb_c_type type, const void *address) {
  if (type < RB_C_structure) return c_types[type].read(address);
  const rb_c_array *array = address;
  if (!array->items && array->count > 0) return RB_FALSE;
  rb_value vector = rb_allocate_numeric_vector(element_of(type), array->count);
  if (array->count > 0)
    memcpy(rb_bytevector_bytes(vector), array->items, rb_numeric_vector_bytes(vector));
  return vector;
}

/* A structure is copied to where the array says. For a vector, the array is made to describe it. */
void rb_write_c_value(rb_c_type type, void *address, rb_value value) {
  rb_c_array *array = address;
  if (type < RB_C_structure) {
    c_types[type].write(address, value);
  } else if (type == RB_C_structure) {
    memcpy(array->items, rb_to_c_structure(value, array->count), array->count);
  } else {
    check_numeric_vector(value, element_of(type));
    *array = (rb_c_array){rb_bytevector_bytes(value), rb_object_length(value)};
  }
}

/* The address `offset` bytes into `base`, which is a pointer or a bytevector. For a bytevector,
 * it fails unless a value of the type fits there. A pointer has no bounds to check. */
static void *address_in(rb_value base, rb_value offset, rb_c_type type) {
  if (rb_is_c_pointer(base)) return (char *)rb_to_c_pointer(base) + rb_fixnum_value(offset);
  if (!rb_is_bytevector(base)) rb_fail_expected("a pointer or a bytevector", base);
  size_t size = c_types[type].size, length = rb_object_length(base);
  if (!rb_is_count(offset) || (size_t)rb_fixnum_value(offset) + size > length)
    rb_fail(RB_ERROR_GENERAL, rb_make_pair(offset, RB_NULL),
            "a value of size %zu does not fit a bytevector of length %zu at offset", size, length);
  return rb_bytevector_bytes(base) + rb_fixnum_value(offset);
}

rb_value rb_pointer_ref(rb_value type, rb_value base, rb_value offset) {
  rb_c_type c_type = (rb_c_type)rb_fixnum_value(type);
  return rb_read_c_value(c_type, address_in(base, offset, c_type));
}

rb_value rb_pointer_set(rb_value type, rb_value base, rb_value offset, rb_value value) {
  rb_c_type c_type = (rb_c_type)rb_fixnum_value(type);
  rb_write_c_value(c_type, address_in(base, offset, c_type), value);
  return RB_UNSPECIFIED;
}

rb_value rb_foreign_errno(void) { return RB_FIXNUM(rb_c_errno); }
