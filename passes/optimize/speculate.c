/* A number is guessed to be a flonum if `floats` has found that one can reach it, and otherwise to
 * be a fixnum. Then the arithmetic on it gets the version for that type:
 *
 *   (let y (* x n))     =>    (guard (%flonum? x))
 *                             (guard (%fixnum? n))
 *                             (let y (%fl* x (%fixnum->flonum n)))
 */
#include "speculate.h"

#include "operators.h"

/* The result of arithmetic that has stayed general, such as (/ i 3), is recorded as just a number.
 * No guess is made about it, since a guard that fails on most turns would be worse than none. */
Type guess_type(const Cursor *cursor, Atom atom, bool likes_integers) {
  TypeSet types = atom_types(atom);
  if (is_known_as(cursor, atom, TYPE_FIXNUM)) return TYPE_FIXNUM;
  if (is_known_as(cursor, atom, TYPE_FLONUM)) return TYPE_FLONUM;
  if (atom.kind != ATOM_VARIABLE || has_passed(cursor, PRIMITIVE(is_number), atoms_one(atom)))
    return TYPE_NONE;
  bool prefers_flonum = atom.variable->is_probably_flonum && !likes_integers;
  if (types & MAY_BE_FLONUM && (prefers_flonum || !(types & MAY_BE_FIXNUM))) return TYPE_FLONUM;
  return types & MAY_BE_FIXNUM ? TYPE_FIXNUM : TYPE_NONE;
}

bool is_general_arithmetic(const Term *let) {
  const Primitive *primitive = let->let.operation.primitive;
  const Operator *entry = operator_of(primitive);
  if (entry) return primitive != entry->on_fixnums && primitive != entry->on_flonums;
  return in_fixnum_terms(let->let.operation, let->site->span).primitive != primitive;
}

/* Returns an operand that is guessed to be a fixnum as a flonum. Unless it is sure to be exact, it
 * is allowed to be a flonum already. */
static Atom as_flonum(Cursor *cursor, Atom operand, bool may_be_rounded, bool is_divisor) {
  Span span = (*cursor->place)->site->span;
  const Syntax *constant = fixnum_in(operand);
  if (constant && constant->fixnum == (int32_t)constant->fixnum &&
      (constant->fixnum || !is_divisor))
    return atom_constant(syntax_flonum((double)constant->fixnum, span));
  bool is_exact =
      is_known_as(cursor, operand, TYPE_FIXNUM) || !(atom_types(operand) & MAY_BE_FLONUM);
  if (is_exact) guard_type(cursor, operand, TYPE_FIXNUM);
  if (!is_exact || !may_be_rounded) guard(cursor, PRIMITIVE(fits_flonum), atoms_one(operand));
  Atom flonum =
      add_step(cursor, is_exact ? PRIMITIVE(fixnum_to_flonum) : PRIMITIVE(fitting_to_flonum),
               atoms_one(operand));
  if (is_divisor)
    guard(cursor, PRIMITIVE(flonum_less), atoms_two(atom_constant(syntax_flonum(0, span)), flonum));
  return flonum;
}

/* Whether the `let` is a division whose result is only made inexact, as in (inexact (/ i n)) or
 * (* 2.0 (/ i n)). Dividing flonums then gives the same number, if the operands are not rounded. */
static bool is_inexact_division(const Term *let) {
  const Term *next = let->next;
  if (let->let.operation.primitive != PRIMITIVE(divide) || let->let.variable->uses != 1 ||
      next->kind != TERM_LET)
    return false;
  const Operator *entry = operator_of(next->let.operation.primitive);
  bool is_used = false, has_flonum = false;
  EACH (operand, next->let.operation.arguments) {
    is_used |= variable_in(operand) == let->let.variable;
    has_flonum |= atom_types(operand) == MAY_BE_FLONUM;
  }
  return is_used && entry && (entry->general == PRIMITIVE(inexact) || (entry->fits && has_flonum));
}

/* A value from elsewhere that a counter is compared with is probably an integer too. That is not so
 * for the result of arithmetic, such as the square root in (> i (sqrt n)). */
static bool compares_counter(Atoms operands) {
  for (size_t i = 0; i < 2; i++)
    if (variable_in(operands.items[i]) && !(atom_types(operands.items[i]) & MAY_BE_FLONUM) &&
        atom_types(operands.items[1 - i]) & ~(TypeSet)MAY_BE_NUMBER)
      return true;
  return false;
}

/* Returns the version of the arithmetic that suits the guesses about its operands. If there is
 * none, the result has no primitive. */
static Operation guessed_version(Cursor *cursor, const Term *let) {
  Operation plain = in_plain_terms(let->let.operation, let->site->span);
  const Operator *entry = operator_of(plain.primitive);
  bool takes_flonums = entry && entry->on_flonums && plain.primitive == entry->general;
  bool likes_integers =
      !takes_flonums || (entry->condition == NEEDS_NO_LOSS && compares_counter(plain.arguments));
  Type first = guess_type(cursor, plain.arguments.items[0], likes_integers);
  Type last = guess_type(cursor, LAST(plain.arguments), likes_integers);
  bool are_fixnums = first == TYPE_FIXNUM && last == TYPE_FIXNUM;
  if (are_fixnums && !(entry && entry->is_inexact) && !is_inexact_division(let)) {
    plain = in_fixnum_terms(let->let.operation, let->site->span);
    entry = operator_of(plain.primitive);
    return in_version(plain, entry ? entry->on_fixnums : plain.primitive);
  }
  if (!takes_flonums || first == TYPE_NONE || last == TYPE_NONE) return (Operation){0};

  bool divides = entry->condition == NEEDS_DIVISOR;
  bool may_be_rounded = entry->condition != NEEDS_NO_LOSS && !(divides && are_fixnums);
  Operation version = in_version(plain, entry->on_flonums);
  Atom *operands = version.arguments.items;
  if (first == TYPE_FIXNUM) operands[0] = as_flonum(cursor, operands[0], may_be_rounded, false);
  if (last == TYPE_FIXNUM && version.arguments.count == 2)
    operands[1] = as_flonum(cursor, operands[1], may_be_rounded, divides);
  return version;
}

void speculate_on(Cursor *cursor, Term *let) {
  Operation version = guessed_version(cursor, let);
  Variable *result = let->let.variable;
  if (version.primitive) {
    guard_operator(cursor, &version);
    let->let.operation = version;
    result->types = types_allowed(version.primitive->result);
  } else if (atom_types(atom_variable(result)) & (MAY_BE_RATIO | MAY_BE_BIGNUM | MAY_BE_COMPLEX)) {
    take_as_passed(cursor, PRIMITIVE(is_number), atoms_one(atom_variable(result)));
  }
}
