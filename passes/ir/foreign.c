/* Reads and checks the declaration of something in C. */
#include "passes/ir/foreign.h"

#include <ctype.h>
#include <string.h>

#include "passes/support/diagnostic.h"
#include "rebound/element.h"

#define VECTOR(tag, TAG, type) \
  { RB_C_first_vector + RB_##TAG, #TAG, #tag "vector", "void *", .element = (type) }

static const CType c_types[] = {
    {RB_C_void, "void", "void", .c_spelling = "void"},
#define RB_C_TYPE(id, name, type) {RB_C_##id, #id, name, #type, .size = sizeof(type)},
#define RB_C_INTEGER(id, name, type, ...) \
  {RB_C_##id, #id, name, #type, sizeof(type), .is_integer = true},
#include "rebound/c_types.def"
    {RB_C_bytevector, "U8", "bytevector", "void *", .element = "uint8_t"},
    VECTOR(u8, U8, "uint8_t"),
    VECTOR(s8, S8, "int8_t"),
    VECTOR(u16, U16, "uint16_t"),
    VECTOR(s16, S16, "int16_t"),
    VECTOR(u32, U32, "uint32_t"),
    VECTOR(s32, S32, "int32_t"),
    VECTOR(u64, U64, "uint64_t"),
    VECTOR(s64, S64, "int64_t"),
    VECTOR(f32, F32, "float"),
    VECTOR(f64, F64, "double"),
    VECTOR(c64, C64, "float _Complex"),
    VECTOR(c128, C128, "double _Complex"),
};

static const CType any_callback = {RB_C_callback, "callback", "callback", .c_spelling = "void *"};

/* Whether it is a string of letters, digits, underscores and the `others`, and no digit is first.
 */
static bool is_c_words(const Syntax *syntax, const char *others) {
  if (syntax->kind != SYNTAX_STRING || syntax->length == 0) return false;
  for (size_t i = 0; i < syntax->length; i++) {
    char byte = syntax->bytes[i];
    if (!isalnum((uint8_t)byte) && byte != '_' && !(byte && strchr(others, byte))) return false;
  }
  return isalpha((uint8_t)syntax->bytes[0]) || syntax->bytes[0] == '_';
}

/* Types. */

typedef struct {
  TypeRole parameter, result;
} Roles;

static const Roles of_callback = {AS_CALLBACK_ARGUMENT, AS_CALLBACK_RESULT};

static bool read_signature(Signature *signature, Syntax *parameters, Syntax *result, Roles roles) {
  size_t errors = diagnostics_error_count();
  Syntaxes types = {0};
  if (!syntax_unpack_list(parameters, &types))
    report_error(parameters->span, "expected a list of the arguments' types here");
  EACH (type, types) PUSH(signature->parameters, c_type_read(type, roles.parameter));
  signature->result = c_type_read(result, roles.result);
  return diagnostics_error_count() == errors;
}

static const CType *read_structure(Syntax *syntax) {
  Syntax *spelling = sole_operand(syntax);
  if (!spelling || !is_c_words(spelling, " ")) {
    report_error(syntax->span, "expected (%s \"C type\") here, such as (%s \"struct stat\")",
                 spelling_of(syntax->car), spelling_of(syntax->car));
    return NULL;
  }
  const char *type = spelling->bytes;
  return is_spelt(syntax->car, "struct")
             ? NEW(CType, RB_C_structure, "structure", "struct", type, .structure = type)
             : NEW(CType, RB_C_pointer, "pointer", "pointer-to", formatted("%s *", type),
                   .structure = type);
}

static const CType *read_callback(Syntax *syntax) {
  Syntaxes parts = {0};
  if (!syntax_unpack_list(syntax, &parts) || parts.count != 3) {
    report_error(syntax->span, "expected (callback (type ...) type) here");
    return NULL;
  }
  Signature *signature = allocate(sizeof(Signature));
  if (!read_signature(signature, parts.items[1], parts.items[2], of_callback)) return NULL;
  CType *type = memory_copy(&any_callback, sizeof any_callback);
  type->callback = signature;
  return type;
}

static const CType *read_named_type(const Syntax *syntax) {
  Spelling spelling = {.wanted = syntax_excerpt(syntax)};
  for (const CType *type = c_types; type < c_types + COUNT_OF(c_types); type++) {
    if (is_spelt(syntax, type->name)) return type;
    spelling_consider(&spelling, type->name);
  }
  Diagnostic *error = report_error(syntax->span, "`%s` is not a C type", spelling.wanted);
  if (spelling.nearest) {
    diagnostic_help(error, "did you mean `%s`?", spelling.nearest);
  } else {
    diagnostic_help(error, "the types include int, unsigned-long, size-t, uint8, double, bool, "
                           "string, bytevector, pointer and void");
  }
  return NULL;
}

/* Why the type cannot stand there, or NULL if it can. */
static const char *objection(const CType *type, TypeRole role) {
  bool is_exported = role == AS_EXPORT_ARGUMENT || role == AS_EXPORT_RESULT;
  if (type->number == RB_C_void && role != AS_RESULT && role != AS_CALLBACK_RESULT &&
      role != AS_EXPORT_RESULT)
    return "only a result can be void; a function with no arguments has the list ()";
  if (role != AS_ARGUMENT && (type->number == RB_C_callback || (type->element && !is_exported)))
    return "it can only be an argument of a C function; use `pointer`";
  if (type->number == RB_C_string &&
      (role == AS_CALLBACK_RESULT || role == AS_WRITTEN || role == AS_ASSIGNED))
    return "C would keep the address of a copy that does not last; use `pointer`";
  if (type->structure && (role == AS_READ || role == AS_WRITTEN))
    return "only the C compiler knows its layout; use `define-foreign-struct`";
  return NULL;
}

const CType *c_type_read(Syntax *syntax, TypeRole role) {
  const Syntax *head = is_pair(syntax) ? syntax->car : syntax;
  bool is_callback = head != syntax && is_spelt(head, "callback");
  bool is_structure = head != syntax && (is_spelt(head, "struct") || is_spelt(head, "pointer-to"));
  const CType *type = is_callback    ? &any_callback
                      : is_structure ? read_structure(syntax)
                                     : read_named_type(syntax);
  const char *reason = type ? objection(type, role) : NULL;
  if (!reason) return is_callback ? read_callback(syntax) : type;
  diagnostic_note(report_error(syntax->span, "the type `%s` cannot be used here", type->name), "%s",
                  reason);
  return NULL;
}

/* Options. */

/* #include has no escapes, so a name must go between quotes or angle brackets as it is. */
static bool can_be_included(const char *name) {
  return !strchr("\"<", name[0]) && !strpbrk(name, "\r\n") && name[strlen(name) - 1] != '\\' &&
         !(strchr(name, '"') && strchr(name, '>'));
}

static void read_option(Foreign *foreign, Syntax *option) {
  Syntaxes words = {0};
  if (is_pair(option) && is_null(option->cdr) && foreign->target == TARGET_FUNCTION) {
    bool *setting = is_spelt(option->car, "calls-back")    ? &foreign->calls_back
                    : is_spelt(option->car, "clear-errno") ? &foreign->clears_errno
                                                           : NULL;
    if (setting) {
      *setting = true;
      return;
    }
  }
  bool is_list = is_pair(option) && syntax_unpack_list(option->cdr, &words);
  bool is_header = is_list && is_spelt(option->car, "header");
  if (!is_header && !(is_list && is_spelt(option->car, "link"))) {
    Diagnostic *error =
        report_error(option->span, "expected (header \"file\" ...) or (link \"flag\" ...) here");
    diagnostic_note(error, "a function may also have (calls-back) and (clear-errno)");
    return;
  }
  Syntaxes *list = is_header ? &foreign->headers : &foreign->link_flags;
  EACH (word, words) {
    if (word->kind != SYNTAX_STRING || word->length == 0 || strlen(word->bytes) != word->length ||
        (is_header && !can_be_included(word->bytes)))
      report_error(word->span, "expected a string such as %s here",
                   is_header ? "\"stdlib.h\"" : "\"-lm\"");
    PUSH(*list, word);
  }
}

/* Declarations. */

static bool is_one_line(const Syntax *syntax) {
  return syntax->kind == SYNTAX_STRING && syntax->length > 0 &&
         strcspn(syntax->bytes, "\r\n") == syntax->length;
}

static void read_target(Foreign *foreign, Syntax *target) {
  static const char *const keywords[] = {[TARGET_CONSTANT] = "constant",
                                         [TARGET_VARIABLE] = "variable",
                                         [TARGET_FIELD] = "field",
                                         [TARGET_NEW] = "new",
                                         [TARGET_CALLBACK] = "callback"};
  for (ForeignTarget kind = TARGET_CONSTANT; is_pair(target) && kind <= TARGET_CALLBACK; kind++)
    if (is_spelt(target->car, keywords[kind])) foreign->target = kind;
  Syntax *text = foreign->target && sole_operand(target) ? sole_operand(target) : target;
  foreign->span = text->span;
  const char *expected = NULL;
  switch (foreign->target) {
  case TARGET_FUNCTION: expected = is_c_words(text, "") ? NULL : "the C function's name"; break;
  case TARGET_CONSTANT: expected = is_one_line(text) ? NULL : "one line of C"; break;
  case TARGET_VARIABLE: expected = is_c_words(text, "") ? NULL : "the C variable's name"; break;
  case TARGET_FIELD: expected = is_c_words(text, ".[]") ? NULL : "the field's name in C"; break;
  case TARGET_NEW:
  case TARGET_CALLBACK: return;
  }
  if (expected) report_error(text->span, "expected %s here, as a string", expected);
  foreign->c_name = expected ? NULL : text->bytes;
}

static Roles roles_for(ForeignTarget target) {
  if (target == TARGET_CALLBACK) return of_callback;
  if (target == TARGET_FUNCTION) return (Roles){AS_ARGUMENT, AS_RESULT};
  return (Roles){AS_ASSIGNED, AS_RESULT};
}

/* The forms see to this, but a dump may have been edited. */
static bool types_suit_target(const Foreign *foreign) {
  const Signature *signature = &foreign->signature;
  size_t count = signature->parameters.count, to_assign = signature->result->number == RB_C_void;
  switch (foreign->target) {
  case TARGET_CONSTANT: return count == 0 && !to_assign;
  case TARGET_VARIABLE: return count == to_assign;
  case TARGET_FIELD: return count == 1 + to_assign && signature->parameters.items[0]->structure;
  case TARGET_NEW: return count == 0 && signature->result->number == RB_C_structure;
  case TARGET_FUNCTION:
  case TARGET_CALLBACK: break;
  }
  return true;
}

static const char *structure_in(const Signature *signature) {
  EACH (type, signature->parameters) {
    const char *found = type->callback ? structure_in(type->callback) : type->structure;
    if (found) return found;
  }
  return signature->result->structure;
}

static const Foreign *read_declaration(Syntax *declaration, bool is_export) {
  enum { NAME, TARGET, PARAMETERS, RESULT, OPTIONS };
  size_t errors = diagnostics_error_count();
  Syntaxes parts = {0};
  if (!syntax_unpack_list(declaration, &parts) || parts.count < OPTIONS) {
    report_error(declaration->span, "expected the declaration of a C function here");
    return NULL;
  }
  if (!is_name(parts.items[NAME]))
    report_error(parts.items[NAME]->span, is_export ? "expected the name of a procedure here"
                                                    : "expected the name to define here");
  Foreign *foreign = allocate(sizeof(Foreign));
  read_target(foreign, parts.items[TARGET]);
  Roles of_export = {AS_EXPORT_ARGUMENT, AS_EXPORT_RESULT};
  read_signature(&foreign->signature, parts.items[PARAMETERS], parts.items[RESULT],
                 is_export ? of_export : roles_for(foreign->target));
  for (size_t i = OPTIONS; i < parts.count; i++) read_option(foreign, parts.items[i]);
  if (diagnostics_error_count() > errors) return NULL;

  const char *structure = structure_in(&foreign->signature);
  if (!types_suit_target(foreign)) {
    report_error(parts.items[RESULT]->span, "the type `%s` cannot be used here",
                 foreign->signature.result->name);
  } else if (structure && foreign->headers.count == 0) {
    diagnostic_help(report_error(foreign->span, "no header is named that defines `%s`", structure),
                    "add the option (header \"file\")");
  }
  foreign->name = parts.items[NAME]->name->symbol;
  EACH (type, foreign->signature.parameters) foreign->calls_back |= type->callback != NULL;
  return diagnostics_error_count() > errors ? NULL : foreign;
}

const Foreign *foreign_read(Syntax *declaration) { return read_declaration(declaration, false); }
const Foreign *export_read(Syntax *declaration) { return read_declaration(declaration, true); }
