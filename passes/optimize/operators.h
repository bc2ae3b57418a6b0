/* The versions of each operation on numbers: for any numbers, for fixnums and for flonums. */
#ifndef PASSES_OPTIMIZE_OPERATORS_H
#define PASSES_OPTIMIZE_OPERATORS_H

#include "fact.h"

/* What must hold, besides the types of the operands, for a special version to be right. */
typedef enum {
  NEEDS_NOTHING,
  NEEDS_ROOM,    /* the result for fixnums fits in one */
  NEEDS_DIVISOR, /* the second operand is positive, if it is a fixnum */
  NEEDS_REAL,    /* the operand is not so low that the result is complex */
  NEEDS_INTEGER, /* the operand is a flonum whose exact value is a fixnum */
  NEEDS_NO_LOSS, /* a fixnum that is compared with a flonum is not rounded by becoming one */
} Condition;

typedef struct {
  const Primitive *general, *on_fixnums, *on_flonums; /* the last two may be NULL */
  Condition condition;
  bool is_inexact; /* its result is a flonum even for fixnums */
  /* For + - and *, on fixnums whose result may not be one. `widening` then gives a bignum, and
   * `strict` fails. `fits` tells beforehand. */
  const Primitive *widening, *strict, *fits;
} Operator;

/* The operator of which the primitive is a version, or NULL. */
const Operator *operator_of(const Primitive *primitive);
/* Spells an operation with the fewest primitives: (> a b) as (< b a), and (zero? a) as (= a 0). For
 * operands that are fixnums or flonums, the result is the same. */
Operation in_plain_terms(Operation operation, Span span);
/* The same for what holds only of fixnums: (- a) is (- 0 a), and a shift by a constant is a product
 * or a shift to the right. A constant factor goes second, where its tag costs nothing to remove. */
Operation in_fixnum_terms(Operation operation, Span span);
/* The operation with another primitive, for operands that are known to suit it. */
Operation in_version(Operation operation, const Primitive *version);

/* Replaces general arithmetic with the kind that facts on its first two operands allow. If that is
 * for flonums and an operand is a fixnum, it instead returns that operand, for the caller to
 * convert first. Otherwise it returns NULL. */
Atom *specialize(Operation *operation, Fact facts[2], Span span);

#endif
