/* The table of operators, and the choice of a version where the types of the operands are known. */
#include "operators.h"

#define P PRIMITIVE

/* clang-format off */
static const Operator operators[] = {
  {P(add), P(fixnum_add), P(flonum_add), NEEDS_ROOM,
   .widening = P(widening_add), P(strict_add), P(sum_fits)},
  {P(subtract), P(fixnum_subtract), P(flonum_subtract), NEEDS_ROOM,
   .widening = P(widening_subtract), P(strict_subtract), P(difference_fits)},
  {P(multiply), P(fixnum_multiply), P(flonum_multiply), NEEDS_ROOM,
   .widening = P(widening_multiply), P(strict_multiply), P(product_fits)},
  {P(divide), .on_flonums = P(flonum_divide), NEEDS_DIVISOR},
  {P(negate), .on_flonums = P(flonum_negate)},
  {P(abs), P(fixnum_abs), P(flonum_abs), .condition = NEEDS_ROOM},
  {P(minimum), P(fixnum_minimum), .on_flonums = P(flonum_minimum)},
  {P(maximum), P(fixnum_maximum), .on_flonums = P(flonum_maximum)},

  {P(is_equal_number), P(is_eq), P(flonum_equal), .condition = NEEDS_NO_LOSS},
  {P(is_less), P(fixnum_less), P(flonum_less), .condition = NEEDS_NO_LOSS},
  {P(is_less_or_equal), P(fixnum_less_or_equal), P(flonum_at_most), .condition = NEEDS_NO_LOSS},

  {P(quotient), P(fixnum_quotient), .condition = NEEDS_DIVISOR},
  {P(remainder), P(fixnum_remainder), .condition = NEEDS_DIVISOR},
  {P(modulo), P(fixnum_modulo), .condition = NEEDS_DIVISOR},
  {P(is_even), .on_fixnums = P(fixnum_is_even)},
  {P(is_odd), .on_fixnums = P(fixnum_is_odd)},
  {P(bitwise_and), .on_fixnums = P(fixnum_and)},
  {P(bitwise_ior), .on_fixnums = P(fixnum_ior)},
  {P(bitwise_xor), .on_fixnums = P(fixnum_xor)},

  {P(sqrt), .on_flonums = P(flonum_sqrt), NEEDS_REAL},
  {P(floor), .on_flonums = P(flonum_floor)},
  {P(ceiling), .on_flonums = P(flonum_ceiling)},
  {P(truncate), .on_flonums = P(flonum_truncate)},
  {P(round), .on_flonums = P(flonum_round)},
  {P(exact), .on_flonums = P(flonum_to_fixnum), NEEDS_INTEGER},

  {P(inexact), .on_flonums = P(flonum_itself), .is_inexact = true},
  {P(log), .on_flonums = P(flonum_log), NEEDS_REAL, .is_inexact = true},
  {P(exp), .on_flonums = P(flonum_exp), .is_inexact = true},
  {P(sin), .on_flonums = P(flonum_sin), .is_inexact = true},
  {P(cos), .on_flonums = P(flonum_cos), .is_inexact = true},
  {P(tan), .on_flonums = P(flonum_tan), .is_inexact = true},
  {P(atan), .on_flonums = P(flonum_atan), .is_inexact = true},
  {P(atan2), .on_flonums = P(flonum_atan2), .is_inexact = true},
};
/* clang-format on */

/* `eq?` is left out, since it is more than a version of `=`. */
const Operator *operator_of(const Primitive *primitive) {
  static const Operator *by_id[PRIMITIVE_NOT_IN_TABLE + 1];
  if (by_id[PRIMITIVE_add]) return by_id[primitive->id];
  for (const Operator *entry = operators; entry < operators + COUNT_OF(operators); entry++) {
    const Primitive *versions[] = {entry->general, entry->on_fixnums, entry->on_flonums,
                                   entry->widening, entry->strict};
    for (size_t i = 0; i < COUNT_OF(versions); i++)
      if (versions[i] && versions[i] != P(is_eq)) by_id[versions[i]->id] = entry;
  }
  return by_id[primitive->id];
}

static Operation binary(const Primitive *primitive, Atom a, Atom b) {
  return (Operation){primitive, .arguments = atoms_two(a, b)};
}

Operation in_plain_terms(Operation operation, Span span) {
  const Primitive *primitive = operation.primitive;
  if (operation.arguments.count == 0 || !(primitive->properties & (CHECKS | FAILS)))
    return operation;
  Atom a = operation.arguments.items[0], b = LAST(operation.arguments);
  if (primitive == P(is_greater)) return binary(P(is_less), b, a);
  if (primitive == P(is_greater_or_equal)) return binary(P(is_less_or_equal), b, a);
  if (primitive == P(is_zero)) return binary(P(is_equal_number), a, atom_fixnum(0, span));
  if (primitive == P(is_negative)) return binary(P(is_less), a, atom_fixnum(0, span));
  if (primitive == P(is_positive)) return binary(P(is_less), atom_fixnum(0, span), a);
  if (primitive == P(expt) && fixnum_in(b) && b.constant->fixnum == 2)
    return binary(P(multiply), a, a);
  return operation;
}

Operation in_fixnum_terms(Operation operation, Span span) {
  enum { MOST_BITS = 59 };
  const Primitive *primitive = operation.primitive;
  if (primitive == P(negate))
    return binary(P(subtract), atom_fixnum(0, span), LAST(operation.arguments));
  const Operator *entry = operator_of(primitive);
  if (entry && entry->general == P(multiply) && fixnum_in(operation.arguments.items[0]) &&
      variable_in(LAST(operation.arguments)))
    return binary(primitive, LAST(operation.arguments), operation.arguments.items[0]);
  const Syntax *count =
      primitive == P(arithmetic_shift) ? fixnum_in(LAST(operation.arguments)) : NULL;
  if (!count || count->fixnum < -MOST_BITS || count->fixnum > MOST_BITS)
    return in_plain_terms(operation, span);
  Atom a = operation.arguments.items[0];
  return count->fixnum >= 0 ? binary(P(multiply), a, atom_fixnum((int64_t)1 << count->fixnum, span))
                            : binary(P(fixnum_shift_right), a, atom_fixnum(-count->fixnum, span));
}

Operation in_version(Operation operation, const Primitive *version) {
  return (Operation){version, .arguments = atoms_copy(operation.arguments), .proven = ~0U};
}

/* Choosing by facts. */

static bool is_within(Fact fact, int64_t bound) { return fact.low >= -bound && fact.high <= bound; }

static void specialize_on_fixnums(Operation *operation, Operation plain, Fact a, Fact b) {
  const Operator *entry = operator_of(plain.primitive);
  bool holds = entry->condition != NEEDS_DIVISOR || b.low > 0;
  Operation unchecked = {entry->general, .arguments = plain.arguments};
  if (entry->condition == NEEDS_ROOM)
    holds = fact_is(fact_of_result(&unchecked, a, b), MAY_BE_FIXNUM);
  if (holds && entry->on_fixnums) {
    *operation = in_version(plain, entry->on_fixnums);
  } else if (entry->widening && plain.primitive == entry->general) {
    *operation = in_version(plain, entry->widening);
  }
}

static bool suits_flonums(const Operator *entry, Fact a, Fact b) {
  const int64_t largest_exact = (int64_t)1 << 53;
  switch (entry->condition) {
  case NEEDS_NOTHING:
  case NEEDS_ROOM: return true;
  case NEEDS_DIVISOR: return b.types == MAY_BE_FLONUM || b.low > 0 || b.high < 0;
  case NEEDS_REAL: return fact_is_unsigned(a);
  case NEEDS_NO_LOSS: return is_within(a, largest_exact) && is_within(b, largest_exact);
  case NEEDS_INTEGER: break;
  }
  return false;
}

Atom *specialize(Operation *operation, Fact facts[2], Span span) {
  const Primitive *primitive = operation->primitive;
  TypeSet either = facts[0].types | facts[1].types;
  if (primitive == P(is_eqv) &&
      !(facts[0].types & facts[1].types & MAY_BE_NUMBER & ~(TypeSet)MAY_BE_FIXNUM))
    operation->primitive = P(is_eq);
  if (primitive->properties & UNPACKS) operation->is_exact = !(either & MAY_BE_FLONUM);

  Operation plain = (either == MAY_BE_FIXNUM ? in_fixnum_terms : in_plain_terms)(*operation, span);
  if (plain.primitive == P(fixnum_shift_right) && facts[0].types) *operation = plain;
  const Operator *entry = operator_of(plain.primitive);
  if (!entry || plain.primitive == entry->on_fixnums || plain.primitive == entry->on_flonums)
    return NULL;
  Fact known[2];
  for (size_t i = 0; i < 2; i++) {
    Atom operand = i == 0 ? plain.arguments.items[0] : LAST(plain.arguments);
    known[i] = operand.kind == ATOM_CONSTANT
                   ? fact_of_constant(operand.constant)
                   : facts[variable_in(operand) != variable_in(operation->arguments.items[0])];
    if (known[i].types != MAY_BE_FIXNUM && known[i].types != MAY_BE_FLONUM) return NULL;
  }
  if (!((known[0].types | known[1].types) & MAY_BE_FLONUM) && !entry->is_inexact) {
    specialize_on_fixnums(operation, plain, known[0], known[1]);
  } else if (entry->on_flonums && suits_flonums(entry, known[0], known[1])) {
    *operation = plain;
    for (size_t i = 0; i < plain.arguments.count; i++)
      if (known[i].types == MAY_BE_FIXNUM) return &operation->arguments.items[i];
    *operation = in_version(plain, entry->on_flonums);
  }
  return NULL;
}
