/* The table of primitives as data, and argument counts in words. */
#include "passes/ir/primitive.h"

#include <string.h>

#include "passes/support/diagnostic.h"

/* An entry has up to five argument types. Padding it with NONE lets one macro take them all. */
#define IS_GIVEN(type) (TYPE_##type != TYPE_NONE)
#define SIGNATURE(a, b, c, d, e, ...)                                    \
  IS_GIVEN(a) + IS_GIVEN(b) + IS_GIVEN(c) + IS_GIVEN(d) + IS_GIVEN(e), { \
    TYPE_##a, TYPE_##b, TYPE_##c, TYPE_##d, TYPE_##e                     \
  }
#define RB_PRIMITIVE(c_name, name, properties, result, ...) \
  {PRIMITIVE_##c_name,                                      \
   name,                                                    \
   #c_name,                                                 \
   properties,                                              \
   TYPE_##result,                                           \
   SIGNATURE(__VA_ARGS__, NONE, NONE, NONE, NONE, NONE),    \
   NULL},

const Primitive primitives[] = {
#include "runtime/shared/primitives.def"
};

const size_t primitive_count = COUNT_OF(primitives);

const char *primitive_name_in_errors(const Primitive *primitive) {
  if (primitive->properties & STANDS_IN) return strchr(primitive->name, '-') + 1;
  return primitive->name[0] == '%' ? NULL : primitive->name;
}

const Primitive *predicate_for(Type type) {
  static const Primitive *const predicates[TYPE_NONE + 1] = {
      [TYPE_BOOLEAN] = PRIMITIVE(is_boolean),
      [TYPE_PAIR] = PRIMITIVE(is_pair),
      [TYPE_LIST] = PRIMITIVE(is_list),
      [TYPE_VECTOR] = PRIMITIVE(is_vector),
      [TYPE_RAW_VECTOR] = PRIMITIVE(raw_is_vector),
      [TYPE_STRING] = PRIMITIVE(is_string),
      [TYPE_BYTEVECTOR] = PRIMITIVE(is_bytevector),
      [TYPE_SYMBOL] = PRIMITIVE(is_symbol),
      [TYPE_CHAR] = PRIMITIVE(is_char),
      [TYPE_PROCEDURE] = PRIMITIVE(is_procedure),
      [TYPE_PORT] = PRIMITIVE(is_port),
      [TYPE_NUMBER] = PRIMITIVE(is_number),
      [TYPE_REAL] = PRIMITIVE(is_real),
      [TYPE_INTEGER] = PRIMITIVE(is_exact_integer),
      [TYPE_FIXNUM] = PRIMITIVE(is_fixnum),
      [TYPE_FLONUM] = PRIMITIVE(is_flonum),
#define RB_ELEMENT(tag, TAG, size, TYPE) [TYPE_##TAG##VECTOR] = PRIMITIVE(is_##tag##vector),
#include "rebound/elements.def"
#undef RB_ELEMENT
  };
  return predicates[type];
}

const Primitive *arithmetic_tested_by(const Primitive *test) {
  if (test == PRIMITIVE(sum_fits)) return PRIMITIVE(fixnum_add);
  if (test == PRIMITIVE(difference_fits)) return PRIMITIVE(fixnum_subtract);
  return test == PRIMITIVE(product_fits) ? PRIMITIVE(fixnum_multiply) : NULL;
}

const char *type_description(Type type) {
  static const char *const descriptions[] = {
#define RB_TYPE(name, predicate, description) description,
#include "rebound/types.def"
  };
  return descriptions[type];
}

Type type_of_elements(rb_element element) {
  static const Type types[] = {
#define RB_ELEMENT(tag, TAG, size, TYPE) TYPE_##TYPE,
#include "rebound/elements.def"
#undef RB_ELEMENT
  };
  return types[element];
}

bool arities_accept(Arities arities, size_t count) {
  EACH (arity, arities)
    if (arity_accepts(arity, count)) return true;
  return false;
}

uint16_t arities_fewest(Arities arities) {
  size_t fewest = UINT16_MAX;
  EACH (arity, arities)
    if (arity.required < fewest) fewest = arity.required;
  return (uint16_t)fewest;
}

const char *arities_description(Arities arities) {
  size_t largest = 0;
  EACH (arity, arities) largest = arity.required > largest ? arity.required : largest;
  size_t open_from = SIZE_MAX; /* every count from here up is accepted */
  for (size_t count = largest + 1; count != SIZE_MAX && arities_accept(arities, count); count--)
    open_from = count;

  Strings choices = {0};
  size_t last = 0;
  for (size_t count = 0; count <= largest && count <= open_from; count++) {
    if (!arities_accept(arities, count)) continue;
    PUSH(choices, formatted("%s%zu", count == open_from ? "at least " : "", count));
    last = count;
  }
  if (last == 0) return open_from == 0 ? "any number of arguments" : "no arguments";
  Text text = {0};
  for (size_t i = 0; i < choices.count; i++)
    text_printf(&text, "%s%s",
                i == 0                   ? ""
                : i + 1 == choices.count ? " or "
                                         : ", ",
                choices.items[i]);
  return formatted("%s argument%s", text.bytes, choices.count > 1 ? "s" : plural(last));
}

bool primitive_may_fail(const Primitive *primitive) {
  for (size_t i = 0; i < primitive->arity; i++)
    if (primitive->arguments[i] != TYPE_ANY) return true;
  return primitive->properties & (FAILS | CHECKS | ALLOCATES);
}
