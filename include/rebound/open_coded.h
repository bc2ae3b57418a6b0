/* The commonest operations again, as macros. Only emitted.h includes this, and only for tcc.
 *
 * tcc inlines nothing, so a sum of two fixnums would otherwise take four calls. Each macro has the
 * name of the function that it stands for, and leaves all but the simplest case to that function.
 * It may use an argument more than once, which is safe because the emitter passes only variables
 * and constants to these.
 */
#ifndef REBOUND_OPEN_CODED_H
#define REBOUND_OPEN_CODED_H

#include "rebound/rebound.h"

/* Tests. */

#define rb_is_eq(a, b) ((a) == (b))
#define rb_is_false(value) ((value) == RB_FALSE)
#define rb_is_null(value) ((value) == RB_NULL)
#define rb_is_fixnum(value) (((value)&RB_TAG_MASK) == RB_TAG_FIXNUM)
#define rb_is_pair(value) (((value)&RB_TAG_MASK) == RB_TAG_PAIR)
#define rb_is_vector(value) (((value)&RB_TAG_MASK) == RB_TAG_VECTOR)
#define rb_is_procedure(value) (((value)&RB_TAG_MASK) == RB_TAG_PROCEDURE)
#define rb_is_object(value) (((value)&RB_TAG_MASK) == RB_TAG_OBJECT)
#define rb_is_record(value, type) \
  (rb_is_object(value) && RB_WORDS(value, RB_TAG_OBJECT)[0] == (type))
#define rb_is_in_vector(vector, index) ((index) < rb_vector_length(vector))

/* Data. */

#define rb_car(pair) RB_WORDS(pair, RB_TAG_PAIR)[0]
#define rb_cdr(pair) RB_WORDS(pair, RB_TAG_PAIR)[1]
#define rb_vector_length(vector) RB_WORDS(vector, RB_TAG_VECTOR)[0]
#define rb_vector_ref(vector, index) RB_WORDS((vector) + (index), RB_TAG_VECTOR)[1]
#define rb_record_ref(record, type, index) RB_WORDS((record) + (index), RB_TAG_OBJECT)[1]
#define rb_unbox(box) RB_WORDS(box, RB_TAG_OBJECT)[1]
#define rb_global_ref(global) (*(global))
#define rb_take(words, tag) RB_TAGGED(RB_MOVE_HP(words) - (words), tag)
#define rb_cons(car, cdr) (rb_hp[0] = (car), rb_hp[1] = (cdr), rb_take(2, RB_TAG_PAIR))

/* Control. */

#define rb_info(procedure) ((const rb_procedure_info *)RB_WORDS(procedure, RB_TAG_PROCEDURE)[0])
#define rb_captured(procedure) (RB_WORDS(procedure, RB_TAG_PROCEDURE) + 1)
#define rb_check_procedure(procedure) (procedure)
#define rb_frame_below(top) ((const rb_return_point *)(top)[-1])
#define rb_push_frame(point, size) (rb_sp[(size)-1] = (rb_value)(point), RB_MOVE_SP(size))
#define rb_unused() 0

/* Numbers. */

/* Whether both are fixnums whose words, as signed numbers, take no more than that many bits. Adding
 * half of the range makes such a word positive, with zeros in the bits above and in the tag. */
#define RB_BOTH_FIT(a, b, bits)                                     \
  (((((a) + (1ULL << ((bits)-1))) | ((b) + (1ULL << ((bits)-1)))) & \
    (~0ULL << (bits) | RB_TAG_MASK)) == 0)

#define rb_add(a, b, place) (RB_BOTH_FIT(a, b, 63) ? (a) + (b) : rb_add(a, b, place))
#define rb_subtract(a, b, place) (RB_BOTH_FIT(a, b, 63) ? (a) - (b) : rb_subtract(a, b, place))
#define rb_multiply(a, b, place) \
  (RB_BOTH_FIT(a, b, 33) ? (a) * (rb_value)((int64_t)(b) >> RB_TAG_BITS) : rb_multiply(a, b, place))

#define RB_COMPARE(a, operator, b, otherwise) \
  (rb_is_fixnum((a) | (b)) ? (int64_t)(a) operator(int64_t)(b) : otherwise)

#define rb_is_equal_number(a, b, place) RB_COMPARE(a, ==, b, rb_is_equal_number(a, b, place))
#define rb_is_less(a, b, place) RB_COMPARE(a, <, b, rb_is_less(a, b, place))
#define rb_is_less_or_equal(a, b, place) RB_COMPARE(a, <=, b, rb_is_less_or_equal(a, b, place))
#define rb_is_greater(a, b, place) rb_is_less(b, a, place)
#define rb_is_greater_or_equal(a, b, place) rb_is_less_or_equal(b, a, place)
#define rb_is_zero(a, place) rb_is_equal_number(a, RB_FIXNUM(0), place)

#endif
