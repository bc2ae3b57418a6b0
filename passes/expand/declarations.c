/* The forms by which Rebound's own Scheme tells the compiler what R7RS cannot say. They come from
 * (rebound private kernel), and docs/adding-a-library.md describes them.
 */
#include <string.h>
#include <strings.h>

#include "expander.h"

/* The procedure that the use defines, or NULL after an error. */
static LibraryProcedure *define_as_usual(Use use) {
  if (!is_prebuilt(use.scope)) {
    report_error(use.span, "`%s` belongs in a prebuilt library", use.form->name);
    return NULL;
  }
  size_t errors = diagnostics_error_count();
  define_prebuilt(use);
  if (diagnostics_error_count() > errors) return NULL;
  Syntax *target = use.operands.items[0];
  const Binding *binding = scope_lookup(use.scope, (is_pair(target) ? target->car : target)->name);
  return binding->procedure;
}

void define_inline(Use use, Body *body) {
  (void)body;
  LibraryProcedure *procedure = define_as_usual(use);
  if (procedure && !procedure->is_assignable) procedure->is_inline = true;
}

/* The C is written with RB_NATIVE, of runtime/core/native.h. */
void define_native(Use use, Body *body) {
  (void)body;
  LibraryProcedure *procedure = define_as_usual(use);
  if (!procedure) return;
  procedure->definition = NULL;
  procedure->is_native = true;
}

static void give_property(Use use, LibraryProcedure *procedure) {
  const Syntax *property = use.operands.items[0];
  StaticRecordType *type = procedure->record_type;
  if (is_spelt(property, "ends-in-tail-call")) {
    procedure->ends_in_tail_call = true;
  } else if (is_spelt(property, "captures-continuation")) {
    procedure->captures_continuation = true;
  } else if (is_spelt(property, "native-unless-inlined")) {
    procedure->is_native = true;
  } else if (is_spelt(property, "never-returns")) {
    procedure->never_returns = true;
  } else if (is_spelt(property, "calls-once")) {
    procedure->calls_once = true;
  } else if (is_spelt(property, "replaces-standard")) {
    procedure->rivalry = REPLACES_STANDARD;
  } else if (is_spelt(property, "yields-to-standard")) {
    procedure->rivalry = YIELDS_TO_STANDARD;
  } else if (is_spelt(property, "opaque") && type) {
    type->style = "OPAQUE";
  } else if (is_spelt(property, "structural") && type) {
    type->style = "STRUCTURAL";
  } else if (is_spelt(property, "pair-like") && type && type->field_count == 2) {
    type->style = "PAIR_LIKE";
  } else {
    report_malformed(use, property->span, "this is no property of what is named");
  }
}

void declare_property(Use use, Body *body) {
  (void)body;
  EACH (name, syntaxes_from(use.operands, 1)) {
    if (is_name(name) && is_prebuilt(use.scope)) {
      give_property(use, prebuilt_procedure(use.scope, name->name));
    } else {
      report_malformed(use, name->span, "expected a name that this prebuilt library defines");
    }
  }
}

/* Primitives. Their words are those of runtime/shared/primitives.def, in lower case. */

static Type read_type(Use use, const Syntax *word) {
  static const char *const names[] = {
#define RB_TYPE(name, predicate, description) #name,
#include "rebound/types.def"
#undef RB_TYPE
  };
  /* These two are checked against a neighbouring argument. */
  for (Type type = 0; is_name(word) && type < TYPE_NONE; type++)
    if (strcasecmp(spelling_of(word), names[type]) == 0 && type != TYPE_INDEX &&
        type != TYPE_INSTANCE)
      return type;
  report_malformed(use, word->span, "expected a type from rebound/types.def here");
  return TYPE_ANY;
}

static Property read_property(Use use, const Syntax *word) {
  if (is_spelt(word, "reads")) return READS;
  if (is_spelt(word, "effect")) return EFFECT;
  if (is_spelt(word, "allocates")) return ALLOCATES;
  if (is_spelt(word, "fails")) return FAILS;
  if (is_spelt(word, "doubles")) return DOUBLES;
  if (is_spelt(word, "folds")) return FOLDS;
  if (is_spelt(word, "chains")) return CHAINS;
  report_malformed(use, word->span, "expected a property such as reads or effect here");
  return PURE;
}

static bool is_c_name(const Syntax *text) {
  return text->kind == SYNTAX_STRING && text->length > 3 && starts_with(text->bytes, "rb_") &&
         strspn(text->bytes, "abcdefghijklmnopqrstuvwxyz0123456789_") == text->length;
}

void define_primitive(Use use, Body *body) {
  (void)body;
  Syntaxes heading = {0};
  Syntax *c_name = use.operands.items[1];
  if (!syntax_unpack_list(use.operands.items[0], &heading) || heading.count == 0 ||
      heading.count > 1 + MOST_TYPED_ARGUMENTS || !is_name(heading.items[0]) ||
      !is_c_name(c_name) || !use.scope->is_top_level) {
    report_malformed(use, use.span, "this is not a top-level declaration of a C function rb_NAME");
    return;
  }
  Syntax *name = heading.items[0];
  Primitive *primitive = NEW(Primitive, PRIMITIVE_NOT_IN_TABLE, spelling_of(name),
                             c_name->bytes + 3, .result = read_type(use, use.operands.items[2]));
  EACH (type, syntaxes_from(heading, 1))
    primitive->arguments[primitive->arity++] = read_type(use, type);
  EACH (word, syntaxes_from(use.operands, 3)) primitive->properties |= read_property(use, word);

  if (is_prebuilt(use.scope)) {
    /* One that takes any number of arguments gets its procedure from a later definition. */
    if (!(primitive->properties & (FOLDS | CHAINS)))
      define_prebuilt_lambda(use.scope, name, expr_wrapper(primitive, use.span));
    primitive->procedure = prebuilt_procedure(use.scope, name->name);
    primitive->procedure->is_inline = false;
  } else {
    primitive->procedure =
        NEW(LibraryProcedure, .name = name->name->symbol, .spelling = name->name->symbol);
    PUSH(primitive->procedure->arities, (Arity){primitive->arity, false});
    bind_tentatively(use.scope, name->name,
                     NEW(Binding, BINDING_LIBRARY, .procedure = primitive->procedure));
  }
  primitive->procedure->primitive = primitive;
}
