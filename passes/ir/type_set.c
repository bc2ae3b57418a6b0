/* How the types of the table of primitives map onto kinds of value. */
#include "passes/ir/type_set.h"

TypeSet types_allowed(Type type) {
  switch (type) {
  case TYPE_BOOLEAN: return MAY_BE_BOOLEAN;
  case TYPE_PAIR: return MAY_BE_PAIR;
  case TYPE_LIST: return MAY_BE_PAIR | MAY_BE_NULL;
  case TYPE_RAW_VECTOR:
  case TYPE_VECTOR: return MAY_BE_VECTOR;
  case TYPE_STRING: return MAY_BE_STRING;
  case TYPE_BYTEVECTOR: return MAY_BE_BYTEVECTOR;
  case TYPE_U8VECTOR ... TYPE_C128VECTOR: return MAY_BE_BYTEVECTOR << (type - TYPE_U8VECTOR);
  case TYPE_SYMBOL: return MAY_BE_SYMBOL;
  case TYPE_CHAR: return MAY_BE_CHAR;
  case TYPE_PROCEDURE: return MAY_BE_PROCEDURE;
  case TYPE_PORT: return MAY_BE_PORT;
  case TYPE_INSTANCE: return MAY_BE_RECORD;
  case TYPE_NUMBER: return MAY_BE_NUMBER;
  case TYPE_REAL:
  case TYPE_RATIONAL: return MAY_BE_REAL;
  case TYPE_U64:
  case TYPE_S64:
  case TYPE_INTEGER: return MAY_BE_INTEGER;
  case TYPE_FLONUM: return MAY_BE_FLONUM;
  case TYPE_INEXACT: return MAY_BE_FLONUM | MAY_BE_COMPLEX;
  case TYPE_FIXNUM:
  case TYPE_COUNT:
  case TYPE_BYTE:
  case TYPE_S8 ... TYPE_S32:
  case TYPE_INDEX: return MAY_BE_FIXNUM;
  case TYPE_ANY:
  case TYPE_NONE: break;
  }
  return MAY_BE_ANYTHING;
}

/* Some types depend on more than the kind of a value. Only some fixnums are bytes, only some pairs
 * are lists, and an infinite flonum is not rational, so those kinds are left out. */
TypeSet types_certain(Type type) {
  if (type == TYPE_LIST) return MAY_BE_NULL;
  if (type == TYPE_RATIONAL) return MAY_BE_INTEGER | MAY_BE_RATIO;
  if (type == TYPE_S64) return MAY_BE_FIXNUM;
  if (type == TYPE_INEXACT) return MAY_BE_FLONUM;
  bool depends_on_more = (types_allowed(type) == MAY_BE_FIXNUM && type != TYPE_FIXNUM) ||
                         type == TYPE_U64 || type == TYPE_INSTANCE;
  return depends_on_more ? 0 : types_allowed(type);
}

TypeSet types_of_constant(const Syntax *constant) {
  switch (constant->kind) {
  case SYNTAX_NULL: return MAY_BE_NULL;
  case SYNTAX_UNSPECIFIED: return MAY_BE_OTHER;
  case SYNTAX_BOOLEAN: return constant->boolean ? MAY_BE_TRUE : MAY_BE_FALSE;
  case SYNTAX_FIXNUM: return MAY_BE_FIXNUM;
  case SYNTAX_FLONUM: return MAY_BE_FLONUM;
  case SYNTAX_NUMBER:
    if (constant->number->is_complex) return MAY_BE_COMPLEX;
    return mpz_cmp_ui(mpq_denref(constant->number->real.exact), 1) == 0 ? MAY_BE_BIGNUM
                                                                        : MAY_BE_RATIO;
  case SYNTAX_CHARACTER: return MAY_BE_CHAR;
  case SYNTAX_STRING: return MAY_BE_STRING;
  case SYNTAX_BYTEVECTOR: return types_allowed(type_of_vector(constant->element));
  case SYNTAX_NAME: return MAY_BE_SYMBOL;
  case SYNTAX_PAIR: return MAY_BE_PAIR;
  case SYNTAX_VECTOR: return MAY_BE_VECTOR;
  case SYNTAX_CYCLE:
  case SYNTAX_OBJECT: break;
  }
  return MAY_BE_ANYTHING;
}

/* Describes a value for a warning, by the first type that covers all these kinds. The last resort,
 * "not a procedure", is for the warning about a call of such a value. */
const char *types_description(TypeSet types) {
  for (Type type = TYPE_BOOLEAN; type <= TYPE_NUMBER; type++)
    if (!(types & ~types_allowed(type))) return type_description(type);
  for (rb_element element = 0; element < RB_ELEMENT_COUNT; element++)
    if (types == types_allowed(type_of_vector(element)))
      return type_description(type_of_vector(element));
  return "not a procedure";
}
