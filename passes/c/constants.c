/* Constants as static data, laid out just as the heap would hold them. Nothing is built at
 * start-up, and a large literal costs the C compiler no code. */
#include <inttypes.h>
#include <string.h>

#include "c.h"
#include "passes/support/diagnostic.h"
#include "rebound/object.h"
#include "runtime/shared/lexical.h"

/* gcc needs more than a kilobyte for each. */
enum { MOST_WORDS = 2500000 };

/* A constant that has been written, and the object that it lies in. */
typedef struct {
  const char *expression;
  Object *object;
} Written;

static Map written; /* by Syntax. A constant is one object, however many places it is copied to. */
static size_t literal_count, word_count;
static const char *last_name;
static Strings symbol_words; /* the addresses that rb_prepare_library has to mend */

/* The constant that is being written. Its strings and numeric vectors are C objects of their own.
 * All its other parts share one array of words, so that it can be cyclic. */
static struct {
  Span span;
  const char *name; /* of the array; NULL until something needs a word */
  Object *object;
  Strings words;
} whole;

static const char *part_constant(const Syntax *constant);

void constants_begin(void) {
  written = (Map){0};
  literal_count = word_count = symbol_words.count = 0;
}

void constants_are_for(const Routine *routine) { last_name = c_routine(routine); }

static const char *new_name(Span span) {
  if (!is_split()) return formatted("literal%zu", ++literal_count);
  return last_name = stable_name("literal", opening_words(span), last_name);
}

static const char *note_written(const Syntax *constant, const char *expression, Object *object) {
  map_put(&written, constant, NEW(Written, expression, object));
  return expression;
}

/* Strings and numeric vectors. */

/* `literal` is a C string of `units` of the type `unit`. */
static const char *raw_object(const Syntax *constant, const char *kind, size_t length,
                              const char *unit, size_t units, const char *literal) {
  const char *name = new_name(constant->span);
  Object *object = NEW(
      Object, formatted("struct { rb_value header; %s contents[%zu]; } %s", unit, units + 1, name),
      .initializer = formatted("{RB_HEADER(%s, %zu), %s}", kind, length, literal));
  use_object(object);
  return note_written(constant, formatted("RB_TAGGED(&%s, RB_TAG_OBJECT)", name), object);
}

static const char *string_constant(const Syntax *string) {
  size_t length = 0;
  for (size_t i = 0; i < string->length; i++) length += !rb_utf8_is_continuation(string->bytes[i]);
  return raw_object(string, "RB_KIND_STRING", length, "wchar_t", length,
                    c_wide_string_literal(string->bytes, string->length));
}

static const char *numeric_vector_constant(const Syntax *vector) {
  static const char *const kinds[] = {
#define RB_ELEMENT(tag, TAG, size, TYPE) "RB_KIND_OF_VECTOR(RB_" #TAG ")",
#include "rebound/elements.def"
#undef RB_ELEMENT
  };
  return raw_object(vector, kinds[vector->element],
                    vector->length / rb_element_size(vector->element), "char", vector->length,
                    c_string_literal(vector->bytes, vector->length));
}

/* Objects made of words. */

static size_t reserve(size_t count) {
  if (!whole.name) {
    whole.name = new_name(whole.span);
    whole.object = allocate(sizeof(Object));
  }
  size_t first = whole.words.count;
  for (size_t i = 0; i < count; i++) PUSH(whole.words, "0");
  word_count += count;
  return first;
}

/* Filling in a word may add more of them, and move the array. */
static void set_word(size_t index, const char *word) { whole.words.items[index] = word; }

static const char *reference(size_t first, const char *tag) {
  return formatted("RB_TAGGED(%s + %zu, %s)", whole.name, first, tag);
}

static size_t reserve_object(const char *kind, size_t length) {
  size_t first = reserve(1 + length);
  set_word(first, formatted("RB_HEADER(%s, %zu)", kind, length));
  return first;
}

static const char *two_slots(const char *kind, const char *a, const char *b) {
  size_t first = reserve_object(kind, 2);
  set_word(first + 1, a);
  set_word(first + 2, b);
  return reference(first, "RB_TAG_OBJECT");
}

static const char *fixnum_constant(int64_t fixnum) {
  return formatted("RB_FIXNUM(%" PRId64 ")", fixnum);
}

static const char *flonum_constant(double flonum) {
  char text[RB_DOUBLE_TEXT_MAX];
  rb_format_double(flonum, text);
  if (rb_is_self_tagged(rb_self_tag(flonum)))
    return formatted("(rb_value)0x%" PRIx64 " /* %s */", rb_self_tag(flonum), text);
  size_t first = reserve_object("RB_KIND_FLONUM", 1);
  set_word(first + 1,
           formatted("0x%" PRIx64 " /* %s */", (rb_double_bits){.real = flonum}.bits, text));
  return reference(first, "RB_TAG_OBJECT");
}

static const char *integer_constant(mpz_srcptr integer) {
  if (mpz_fits_slong_p(integer) && rb_fits_fixnum(mpz_get_si(integer)))
    return fixnum_constant(mpz_get_si(integer));
  size_t limbs = mpz_size(integer), first = reserve_object("RB_KIND_BIGNUM", 1 + limbs);
  set_word(first + 1, formatted("(rb_value)%s%zu", mpz_sgn(integer) < 0 ? "-" : "", limbs));
  for (size_t i = 0; i < limbs; i++)
    set_word(first + 2 + i, formatted("0x%" PRIx64, (uint64_t)mpz_getlimbn(integer, (mp_size_t)i)));
  return reference(first, "RB_TAG_OBJECT");
}

static const char *real_constant(const rb_real_numeral *real) {
  if (real->kind == RB_REAL_SMALL) return fixnum_constant(real->small);
  if (real->kind == RB_REAL_INEXACT) return flonum_constant(real->inexact);
  const char *numerator = integer_constant(mpq_numref(real->exact));
  if (mpz_cmp_ui(mpq_denref(real->exact), 1) == 0) return numerator;
  return two_slots("RB_KIND_RATIO", numerator, integer_constant(mpq_denref(real->exact)));
}

static const char *number_constant(const Syntax *constant) {
  size_t words_before = word_count;
  const rb_numeral *number = constant->kind == SYNTAX_NUMBER ? constant->number : NULL;
  const char *value = number ? real_constant(&number->real) : flonum_constant(constant->flonum);
  if (number && number->is_complex)
    value = two_slots("RB_KIND_COMPLEX", value, real_constant(&number->imaginary));
  return word_count == words_before ? value : note_written(constant, value, whole.object);
}

static void set_part(size_t index, const Syntax *part) {
  const char *placeholder = is_name(part) ? c_symbol_placeholder(part->name->symbol) : NULL;
  if (placeholder) PUSH(symbol_words, formatted("%s + %zu", whole.name, index));
  set_word(index, placeholder ? placeholder : part_constant(part));
}

/* These two are noted as written before their parts, which may lead back to them. */

static const char *list_constant(const Syntax *list) {
  const Syntax *rest = list;
  size_t last_cdr = SIZE_MAX;
  for (; is_pair(rest) && !map_get(&written, rest); rest = rest->cdr) {
    size_t first = reserve(2);
    const char *pair = note_written(rest, reference(first, "RB_TAG_PAIR"), whole.object);
    if (last_cdr != SIZE_MAX) set_word(last_cdr, pair);
    set_part(first, rest->car);
    last_cdr = first + 1;
  }
  set_part(last_cdr, rest);
  return part_constant(list);
}

static const char *vector_constant(const Syntax *vector) {
  size_t next = reserve(1 + vector->elements->count);
  const char *value = note_written(vector, reference(next, "RB_TAG_VECTOR"), whole.object);
  set_word(next, fixnum_constant((int64_t)vector->elements->count));
  EACH (element, *vector->elements) set_part(++next, element);
  return value;
}

static const char *new_constant(const Syntax *constant) {
  switch (constant->kind) {
  case SYNTAX_NULL: return "RB_NULL";
  case SYNTAX_UNSPECIFIED: return "RB_UNSPECIFIED";
  case SYNTAX_BOOLEAN: return constant->boolean ? "RB_TRUE" : "RB_FALSE";
  case SYNTAX_FIXNUM: return fixnum_constant(constant->fixnum);
  case SYNTAX_FLONUM:
  case SYNTAX_NUMBER: return number_constant(constant);
  case SYNTAX_CHARACTER: return formatted("RB_CHAR(%u)", constant->character);
  case SYNTAX_NAME: return formatted("RB_SYMBOL(%s)", c_symbol_number(constant->name->symbol));
  case SYNTAX_STRING: return string_constant(constant);
  case SYNTAX_BYTEVECTOR: return numeric_vector_constant(constant);
  case SYNTAX_PAIR: return list_constant(constant);
  case SYNTAX_VECTOR: return vector_constant(constant);
  case SYNTAX_CYCLE: return part_constant(constant->target);
  case SYNTAX_OBJECT: break;
  }
  internal_error("c: only `eval` can have a running program's object as a constant");
}

static void report_too_large(const Syntax *constant) {
  Diagnostic *error =
      report_error(constant->span, "the program's literals take more than %d words", MOST_WORDS);
  diagnostic_help(error, "keep the data in a file, and `read` it when the program runs");
}

static const char *part_constant(const Syntax *constant) {
  const Written *known = map_get(&written, constant);
  if (known) {
    if (known->object != whole.object) use_object(known->object);
    return known->expression;
  }
  if (word_count <= MOST_WORDS) return new_constant(constant);
  if (diagnostics_error_count() == 0) report_too_large(constant);
  return "0";
}

static void finish_array(void) {
  Text list = {0};
  for (size_t i = 0; i < whole.words.count; i++)
    text_printf(&list, "%s%s,", i % 2 ? " " : "\n  ", whole.words.items[i]);
  whole.object->declaration = formatted("rb_value %s[%zu]", whole.name, whole.words.count);
  whole.object->initializer = formatted("{%s\n}", list.bytes);
  use_object(whole.object);
}

const char *c_constant(const Syntax *constant) {
  whole.span = constant->span;
  whole.name = NULL;
  whole.object = NULL;
  whole.words.count = 0;
  const char *expression = part_constant(constant);
  if (whole.object) finish_array();
  return expression;
}

const char *symbol_words_in_literals(void) {
  Text addresses = {0};
  EACH (address, symbol_words) text_printf(&addresses, "%s, ", address);
  return text_string(&addresses);
}
