/* Constant folding: primitives whose results can be worked out now.
 *
 * It never looks inside a pair, a vector or a string, since any of them may be changed before the
 * operation runs. Folding a test of a type is left to the `types` pass.
 */
#include "fold.h"

#include "operators.h"
#include "rebound/value.h"

/* Returns the result as a constant, or NULL to leave the operation until run time. It is left if it
 * would divide by zero, if the result needs a bignum, or if it is not one of those below. */
static Syntax *fold_fixnums(PrimitiveId id, int64_t a, int64_t b, Span span) {
  int64_t result;
  if (id == PRIMITIVE_is_equal_number) return syntax_boolean(a == b, span);
  if (id == PRIMITIVE_is_less) return syntax_boolean(a < b, span);
  if (id == PRIMITIVE_is_greater) return syntax_boolean(a > b, span);
  if (id == PRIMITIVE_is_less_or_equal) return syntax_boolean(a <= b, span);
  if (id == PRIMITIVE_is_greater_or_equal) return syntax_boolean(a >= b, span);
  if (id == PRIMITIVE_add) {
    result = a + b;
  } else if (id == PRIMITIVE_subtract) {
    result = a - b;
  } else if ((id == PRIMITIVE_quotient || id == PRIMITIVE_remainder) && b != 0) {
    result = id == PRIMITIVE_quotient ? a / b : a % b;
  } else if (id != PRIMITIVE_multiply || __builtin_mul_overflow(a, b, &result)) {
    return NULL;
  }
  return rb_fits_fixnum(result) ? syntax_fixnum(result, span) : NULL;
}

static Syntax *fold_flonums(PrimitiveId id, double a, double b, Span span) {
  if (id == PRIMITIVE_add) return syntax_flonum(a + b, span);
  if (id == PRIMITIVE_subtract) return syntax_flonum(a - b, span);
  if (id == PRIMITIVE_multiply) return syntax_flonum(a * b, span);
  return id == PRIMITIVE_divide ? syntax_flonum(a / b, span) : NULL;
}

static Syntax *fold_one_constant(PrimitiveId id, const Syntax *a, Span span) {
  if (id == PRIMITIVE_is_false) return syntax_boolean(is_false(a), span);
  if (id == PRIMITIVE_char_to_integer && a->kind == SYNTAX_CHARACTER)
    return syntax_fixnum(a->character, span);
  if (id == PRIMITIVE_inexact && a->kind == SYNTAX_FLONUM) return syntax_flonum(a->flonum, span);
  if ((id == PRIMITIVE_inexact || id == PRIMITIVE_fixnum_to_flonum) && a->kind == SYNTAX_FIXNUM)
    return syntax_flonum((double)a->fixnum, span);
  if (id == PRIMITIVE_negate && a->kind == SYNTAX_FIXNUM)
    return fold_fixnums(PRIMITIVE_subtract, 0, a->fixnum, span);
  if (id == PRIMITIVE_negate && a->kind == SYNTAX_FLONUM) return syntax_flonum(-a->flonum, span);
  return NULL;
}

static Syntax *fold_two_constants(PrimitiveId id, const Syntax *a, const Syntax *b, Span span) {
  if (id == PRIMITIVE_is_eq && (syntax_is_immediate(a) || syntax_is_immediate(b)))
    return syntax_boolean(syntax_atoms_equal(a, b), span);
  if (a->kind != b->kind) return NULL;
  if (a->kind == SYNTAX_FIXNUM) return fold_fixnums(id, a->fixnum, b->fixnum, span);
  return a->kind == SYNTAX_FLONUM ? fold_flonums(id, a->flonum, b->flonum, span) : NULL;
}

/* Folds the operations on an object of multiple values, where the `values` that made it is in
 * sight. Such an object never changes, so unlike a pair it is safe to look inside. After (let v
 * (values a b)):
 *
 *   (%values-ref v 1)         =>    b
 *   (%check-values v 2 'f)    =>    the unspecified value, since the check passes
 *
 * Once nothing uses v, `shrink` drops it and the object is never made. Also, (values x) is x.
 */
static bool fold_values(const Operation *operation, DefinitionOf *definition_of, Span span,
                        Atom *result) {
  PrimitiveId id = operation->primitive->id;
  Atoms arguments = operation->arguments;
  if (id == PRIMITIVE_values && arguments.count == 1) {
    *result = arguments.items[0];
    return true;
  }
  if (id != PRIMITIVE_check_values && id != PRIMITIVE_values_ref) return false;
  const Operation *source = definition_of(arguments.items[0]);
  const Syntax *operand = fixnum_in(arguments.items[1]);
  if (!source || source->primitive != PRIMITIVE(values) || !operand) return false;
  size_t number = (size_t)operand->fixnum;
  if (id == PRIMITIVE_values_ref ? number >= source->arguments.count
                                 : number != source->arguments.count)
    return false;
  *result = id == PRIMITIVE_values_ref ? source->arguments.items[number]
                                       : atom_constant(syntax_plain(SYNTAX_UNSPECIFIED, span));
  return true;
}

bool fold_operation(Operation *operation, DefinitionOf *definition_of, Span span, Atom *result) {
  if (fold_values(operation, definition_of, span, result)) return true;
  Atoms arguments = operation->arguments;
  const Syntax *a = arguments.count > 0 ? constant_in(arguments.items[0]) : NULL;
  const Syntax *b = arguments.count > 1 ? constant_in(arguments.items[1]) : NULL;

  bool has_immediate = (a && syntax_is_immediate(a)) || (b && syntax_is_immediate(b));
  if (has_immediate &&
      (operation->primitive == PRIMITIVE(is_eqv) || operation->primitive == PRIMITIVE(is_equal)))
    operation->primitive = PRIMITIVE(is_eq);

  const Operator *entry = operator_of(operation->primitive);
  PrimitiveId id = (entry ? entry->general : operation->primitive)->id;
  Syntax *constant = NULL;
  if (id == PRIMITIVE_list && arguments.count == 0) constant = syntax_plain(SYNTAX_NULL, span);
  if (arguments.count == 1 && a) constant = fold_one_constant(id, a, span);
  if (arguments.count == 2 && a && b) constant = fold_two_constants(id, a, b, span);
  *result = atom_constant(constant);
  return constant;
}
