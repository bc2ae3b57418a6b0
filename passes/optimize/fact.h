/* What the `types` pass knows about a value, and what each primitive does to that knowledge. */
#ifndef PASSES_OPTIMIZE_FACT_H
#define PASSES_OPTIMIZE_FACT_H

#include "passes/ir/cps.h"
#include "passes/ir/type_set.h"

/* A fact describes a set of values, such as "#f, or a fixnum from 0 to 9". All zeros is the empty
 * set, which means that no value has been seen yet. */
typedef struct {
  TypeSet types;
  int64_t low, high;     /* bounds on it, if it is a fixnum */
  Variable *record_type; /* the global that holds its type, if it is a record; NULL if unknown */
  bool may_have_sign;    /* if it is a flonum: it may be negative, or -0.0 */
} Fact;

/* fact.c */

Fact fact_of_types(TypeSet types);
Fact fact_of_type(Type type);
Fact fact_of_range(int64_t low, int64_t high);
Fact fact_of_constant(const Syntax *constant);

Fact fact_join(Fact a, Fact b); /* either one holds */
Fact fact_meet(Fact a, Fact b); /* both hold */
/* A join that rounds outwards, so that a loop's bounds settle in a few steps. It goes no further
 * than `landmark` at first, if that lies on the way. */
Fact fact_widen(Fact old, Fact incoming, int64_t landmark);
bool fact_equal(Fact a, Fact b);

/* Whether there is a value, and it is sure to be of these kinds. */
bool fact_is(Fact fact, TypeSet types);
/* Whether it is sure to be a fixnum or a flonum whose square root and logarithm are real. */
bool fact_is_unsigned(Fact fact);
/* Whether a check for this type is sure to pass. */
bool fact_proves(Fact fact, Type type);

/* arithmetic_facts.c */

/* What a primitive returns, given facts on its first two arguments after its checks have passed. */
Fact fact_of_result(const Operation *operation, Fact a, Fact b);
/* The same for %fused-modulo and %fused-remainder, which have four. */
Fact fact_of_fused(const Primitive *fused, Fact a, Fact b, Fact c, Fact modulus);
/* Whether the bounds on two fixnums settle a comparison of them, or a test for overflow, as true.
 */
bool is_sure_to_hold(const Operation *test, Fact a, Fact b);
/* Narrows `a` and `b`, given how a numeric comparison of them came out. */
void narrow_by_comparison(const Primitive *primitive, bool holds, Fact *a, Fact *b);

#endif
