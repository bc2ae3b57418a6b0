/* The primitives on pairs, vectors and records (primitives/data.def). */
#ifndef REBOUND_DATA_H
#define REBOUND_DATA_H

#include "rebound/heap.h"
#include "rebound/number.h"

/* Equivalence. Only numbers in memory can be eqv? without being eq?. */

rb_value rb_objects_eqv(rb_value a, rb_value b);
bool rb_contents_equal(rb_value a, rb_value b);

RB_INLINE bool rb_is_eqv(rb_value a, rb_value b) {
  if (a == b) return true;
  return RB_UNLIKELY(rb_is_object(a & b)) && rb_call_slow(rb_objects_eqv, a, b, 0) != RB_FALSE;
}

RB_INLINE bool rb_is_equal(rb_value a, rb_value b) {
  return a == b || (rb_is_pointer(a & b) && rb_contents_equal(a, b));
}

RB_INLINE bool rb_is_boolean_equal(rb_value a, rb_value b) { return a == b; }

RB_INLINE rb_value rb_fewest_arguments(rb_value procedure) {
  return RB_FIXNUM(rb_info(procedure)->fewest_arguments);
}

/* Pairs and lists. */

RB_INLINE rb_value rb_cons(rb_value car, rb_value cdr) {
  rb_value *pair = rb_bump(2);
  pair[0] = car;
  pair[1] = cdr;
  return RB_TAGGED(pair, RB_TAG_PAIR);
}

/* Each primitive that stores a value has a companion, which gives the slot. The compiler uses that
 * where it knows enough about the value to do without the write barrier. */
RB_INLINE rb_value *rb_set_car_slot(rb_value pair) { return RB_WORDS(pair, RB_TAG_PAIR); }
RB_INLINE rb_value *rb_set_cdr_slot(rb_value pair) { return RB_WORDS(pair, RB_TAG_PAIR) + 1; }

RB_INLINE rb_value rb_set_car(rb_value pair, rb_value value) {
  rb_store(RB_WORDS(pair, RB_TAG_PAIR), value);
  return RB_UNSPECIFIED;
}

RB_INLINE rb_value rb_set_cdr(rb_value pair, rb_value value) {
  rb_store(RB_WORDS(pair, RB_TAG_PAIR) + 1, value);
  return RB_UNSPECIFIED;
}

bool rb_is_list(rb_value value);
rb_value rb_length(rb_value list);
rb_value rb_reverse(rb_value list);
rb_value rb_append(rb_value list, rb_value tail);
bool rb_is_circular(rb_value value);

#define rb_inner_car(pair, whole) ((void)(whole), rb_car(pair))
#define rb_inner_cdr(pair, whole) ((void)(whole), rb_cdr(pair))
RB_COLD rb_code rb_wrong_part(rb_value part, rb_value whole, rb_place place);

/* Fails if a list of that length could never fit in memory. */
RB_INLINE rb_value rb_check_list_room(rb_value length) {
  rb_check_room(2 * (size_t)rb_fixnum_value(length));
  return RB_UNSPECIFIED;
}

/* One step of a walk down two lists, which may be the same. When the count comes to zero, it makes
 * sure that they are not both circular. */
rb_slow_path rb_check_either_ends;

RB_INLINE rb_value rb_count_down(rb_value count, rb_value a, rb_value b, rb_place place) {
  count -= RB_FIXNUM(1);
  if (RB_UNLIKELY(count == 0)) rb_call_slow(rb_check_either_ends, a, b, place);
  return count;
}

/* Vectors. A fixnum is eight times its value, which is also the offset of that element. */

/* As an unsigned word, a negative index is larger than any length. */
RB_INLINE bool rb_is_in_vector(rb_value vector, rb_value index) {
  return index < rb_vector_length(vector);
}

/* For strings and numeric vectors. */
RB_INLINE bool rb_is_in_object(rb_value object, rb_value index) {
  return (size_t)rb_fixnum_value(index) < rb_object_length(object);
}

RB_INLINE rb_value rb_vector_ref(rb_value vector, rb_value index) {
  return RB_WORDS(vector + index, RB_TAG_VECTOR)[1];
}

RB_INLINE rb_value *rb_vector_set_slot(rb_value vector, rb_value index) {
  return RB_WORDS(vector + index, RB_TAG_VECTOR) + 1;
}

RB_INLINE rb_value rb_vector_set(rb_value vector, rb_value index, rb_value value) {
  rb_store(rb_vector_set_slot(vector, index), value);
  return RB_UNSPECIFIED;
}

rb_value rb_make_vector(rb_value length, rb_value fill);
rb_value rb_list_to_vector(rb_value list);
rb_value rb_vector_to_list(rb_value vector, rb_value start, rb_value end);
rb_value rb_vector_copy(rb_value vector, rb_value start, rb_value end);
rb_value rb_vector_move(rb_value to, rb_value at, rb_value from, rb_value start, rb_value end);
rb_value rb_vector_fill(rb_value vector, rb_value fill, rb_value start, rb_value end);

/* Records. */

rb_value rb_make_record_type(rb_value name, rb_value field_count);

RB_INLINE rb_value rb_record_ref(rb_value record, rb_value type, rb_value index) {
  (void)type;
  return rb_slots(record)[index >> RB_TAG_BITS];
}

RB_INLINE rb_value *rb_record_set_slot(rb_value record, rb_value type, rb_value index) {
  (void)type;
  return rb_slots(record) + (index >> RB_TAG_BITS);
}

RB_INLINE rb_value rb_record_set(rb_value record, rb_value type, rb_value index, rb_value value) {
  rb_store(rb_record_set_slot(record, type, index), value);
  return RB_UNSPECIFIED;
}

/* A record type of a prebuilt library is static data: the words after a procedure of one word. */
#define RB_RECORD_TYPE_WORDS(name, field_count, style) \
  RB_HEADER(RB_KIND_RECORD_TYPE, 3), name, RB_FIXNUM(field_count), RB_FIXNUM(RB_STYLE_##style)

RB_INLINE rb_value rb_record_type_after(rb_value procedure) {
  return RB_TAGGED(rb_captured(procedure), RB_TAG_OBJECT);
}

/* The types of the kernel's records stand here, since the runtime makes some of them itself. */

typedef enum {
  RB_ERROR_RECORD,
  RB_PROMISE_RECORD,
  RB_ENVIRONMENT_RECORD,
  RB_LIBRARY_RECORD_COUNT,
} rb_library_record;
enum {
  RB_ERROR_MESSAGE,
  RB_ERROR_IRRITANTS,
  RB_ERROR_KIND,
  RB_ERROR_SITE,
  RB_ERROR_SYSTEM_CALL, /* that failed: the list (errno call path), or #f */
  RB_ERROR_FIELDS,
};

extern const rb_value rb_library_record_types[RB_LIBRARY_RECORD_COUNT][4];

RB_INLINE rb_value rb_library_record_type(rb_value which) {
  return RB_TAGGED(rb_library_record_types[which >> RB_TAG_BITS], RB_TAG_OBJECT);
}

#define RB_ERROR_TYPE rb_library_record_type(RB_FIXNUM(RB_ERROR_RECORD))

#endif
