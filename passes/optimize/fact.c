/* The lattice of facts. */
#include "fact.h"

#include <math.h>

#include "rebound/value.h"

/* The greatest length that fits in an object's header, and so a bound on every index. */
#define LONGEST_OBJECT (((int64_t)1 << 56) - 1)

static int64_t least(int64_t a, int64_t b) { return a < b ? a : b; }
static int64_t greatest(int64_t a, int64_t b) { return a > b ? a : b; }

/* Clears what does not apply, so that equal facts have equal fields. */
static Fact tidied(Fact fact) {
  if (fact.low > fact.high) fact.types &= ~(TypeSet)MAY_BE_FIXNUM;
  if (!(fact.types & MAY_BE_FIXNUM)) fact.low = fact.high = 0;
  if (!(fact.types & MAY_BE_RECORD)) fact.record_type = NULL;
  if (!(fact.types & MAY_BE_FLONUM)) fact.may_have_sign = false;
  return fact;
}

Fact fact_of_types(TypeSet types) {
  return tidied((Fact){types, RB_FIXNUM_MIN, RB_FIXNUM_MAX, .may_have_sign = true});
}

Fact fact_of_range(int64_t low, int64_t high) {
  return tidied((Fact){MAY_BE_FIXNUM, low, .high = high});
}

Fact fact_of_type(Type type) {
  for (rb_element element = RB_U8; element <= RB_S32; element++)
    if (type == type_of_elements(element))
      return fact_of_range(rb_element_least(element), (int64_t)rb_element_greatest(element));
  if (type == TYPE_INDEX) return fact_of_range(0, LONGEST_OBJECT);
  return type == TYPE_COUNT ? fact_of_range(0, RB_FIXNUM_MAX) : fact_of_types(types_allowed(type));
}

Fact fact_of_constant(const Syntax *constant) {
  if (constant->kind == SYNTAX_FIXNUM) return fact_of_range(constant->fixnum, constant->fixnum);
  if (constant->kind == SYNTAX_FLONUM)
    return (Fact){MAY_BE_FLONUM, .may_have_sign = signbit(constant->flonum)};
  return fact_of_types(types_of_constant(constant));
}

/* The bounds of a fact mean nothing unless it allows a fixnum, and its record type means nothing
 * unless it allows a record. So where only one side allows that kind, the join takes them from that
 * side. */
Fact fact_join(Fact a, Fact b) {
  Fact joined = {a.types | b.types, least(a.low, b.low), greatest(a.high, b.high),
                 .may_have_sign = a.may_have_sign || b.may_have_sign};
  if (!(a.types & b.types & MAY_BE_FIXNUM)) {
    const Fact *bounded = a.types & MAY_BE_FIXNUM ? &a : &b;
    joined.low = bounded->low;
    joined.high = bounded->high;
  }
  if (!(a.types & b.types & MAY_BE_RECORD) || a.record_type == b.record_type)
    joined.record_type = a.record_type ? a.record_type : b.record_type;
  return joined;
}

Fact fact_meet(Fact a, Fact b) {
  return tidied((Fact){a.types & b.types, greatest(a.low, b.low), least(a.high, b.high),
                       b.record_type ? b.record_type : a.record_type,
                       a.may_have_sign && b.may_have_sign});
}

/* A bound that has moved goes on to the next of a few fixed stops, so it can move only a few times.
 * Widening 0 to 1 by 0 to 2 gives 0 to 2 * LONGEST_OBJECT. That stop is above every index, yet far
 * enough below the largest fixnum that adding to an index cannot overflow. */
Fact fact_widen(Fact old, Fact incoming, int64_t landmark) {
  static const int64_t stops[] = {RB_FIXNUM_MIN,      -2 * LONGEST_OBJECT, -1, 0,
                                  2 * LONGEST_OBJECT, RB_FIXNUM_MAX};
  Fact joined = fact_join(old, incoming);
  if (!(old.types & MAY_BE_FIXNUM)) return joined;
  size_t below = COUNT_OF(stops) - 1, above = 0;
  while (stops[below] > joined.low) below--;
  while (stops[above] < joined.high) above++;
  if (joined.low < old.low)
    joined.low = landmark <= joined.low ? greatest(landmark, stops[below]) : stops[below];
  if (joined.high > old.high)
    joined.high = landmark >= joined.high ? least(landmark, stops[above]) : stops[above];
  return joined;
}

bool fact_equal(Fact a, Fact b) {
  return a.types == b.types && a.low == b.low && a.high == b.high &&
         a.record_type == b.record_type && a.may_have_sign == b.may_have_sign;
}

bool fact_is(Fact fact, TypeSet types) { return fact.types && !(fact.types & ~types); }

bool fact_is_unsigned(Fact fact) {
  return fact_is(fact, MAY_BE_FIXNUM | MAY_BE_FLONUM) && fact.low >= 0 && !fact.may_have_sign;
}

bool fact_proves(Fact fact, Type type) {
  if (type == TYPE_U64) return fact_proves(fact, TYPE_COUNT);
  bool is_range = types_allowed(type) == MAY_BE_FIXNUM && type != TYPE_INDEX;
  if (!is_range) return fact_is(fact, types_certain(type));
  return fact.types && fact_equal(fact_meet(fact, fact_of_type(type)), fact);
}
