/* Reads and checks the declaration of a C function. */
#include "passes/ir/foreign.h"

#include <ctype.h>
#include <string.h>

#include "passes/support/diagnostic.h"

static const CType c_types[] = {
    {RB_C_bytevector, "bytevector", "bytevector", "void *", sizeof(void *), NULL},
    {RB_C_void, "void", "void", "void", 0, NULL},
#define RB_C_TYPE(id, name, type) {RB_C_##id, #id, name, #type, sizeof(type), NULL},
#define RB_C_INTEGER(id, name, type, ...) RB_C_TYPE(id, name, type)
#include "rebound/c_types.def"
};

static const CType any_callback = {RB_C_callback, "callback",     "callback",
                                   "void *",      sizeof(void *), NULL};

/* Types. */

static bool read_signature(Signature *signature, Syntax *parameters, Syntax *result,
                           bool is_callback) {
  size_t errors = diagnostics_error_count();
  Syntaxes types = {0};
  if (!syntax_unpack_list(parameters, &types))
    report_error(parameters->span, "expected a list of the arguments' types here");
  EACH (type, types)
    PUSH(signature->parameters, c_type_read(type, is_callback ? AS_READ : AS_ARGUMENT));
  signature->result = c_type_read(result, is_callback ? AS_CALLBACK_RESULT : AS_RESULT);
  return diagnostics_error_count() == errors;
}

static const CType *read_callback(Syntax *syntax) {
  Syntaxes parts = {0};
  if (!syntax_unpack_list(syntax, &parts) || parts.count != 3) {
    report_error(syntax->span, "expected (callback (type ...) type) here");
    return NULL;
  }
  Signature *signature = allocate(sizeof(Signature));
  if (!read_signature(signature, parts.items[1], parts.items[2], true)) return NULL;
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
static const char *objection(rb_c_type type, TypeRole role) {
  if (type == RB_C_void && role != AS_RESULT && role != AS_CALLBACK_RESULT)
    return "only a result can be void; a function with no arguments has the list ()";
  if ((type == RB_C_bytevector || type == RB_C_callback) && role != AS_ARGUMENT)
    return "it can only be an argument of a C function; use `pointer`";
  if (type == RB_C_string && (role == AS_CALLBACK_RESULT || role == AS_WRITTEN))
    return "C would keep the address of a copy that does not last; use `pointer`";
  return NULL;
}

const CType *c_type_read(Syntax *syntax, TypeRole role) {
  bool is_callback = is_pair(syntax) && is_spelt(syntax->car, "callback");
  const CType *type = is_callback ? &any_callback : read_named_type(syntax);
  const char *reason = type ? objection(type->number, role) : NULL;
  if (!reason) return is_callback ? read_callback(syntax) : type;
  diagnostic_note(report_error(syntax->span, "the type `%s` cannot be used here", type->name), "%s",
                  reason);
  return NULL;
}

/* Declarations. */

static bool is_c_identifier(const Syntax *syntax) {
  if (syntax->kind != SYNTAX_STRING || syntax->length == 0) return false;
  for (size_t i = 0; i < syntax->length; i++)
    if (!isalnum((uint8_t)syntax->bytes[i]) && syntax->bytes[i] != '_') return false;
  return !isdigit((uint8_t)syntax->bytes[0]);
}

/* #include has no escapes, so a name must go between quotes or angle brackets as it is. */
static bool can_be_included(const char *name) {
  return !strchr("\"<", name[0]) && !strpbrk(name, "\r\n") && name[strlen(name) - 1] != '\\' &&
         !(strchr(name, '"') && strchr(name, '>'));
}

static void read_option(Foreign *foreign, Syntax *option) {
  Syntaxes words = {0};
  bool is_list = is_pair(option) && syntax_unpack_list(option->cdr, &words);
  bool is_header = is_list && is_spelt(option->car, "header");
  if (!is_header && !(is_list && is_spelt(option->car, "link"))) {
    report_error(option->span, "expected (header \"file\" ...) or (link \"flag\" ...) here");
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

const Foreign *foreign_read(Syntax *declaration) {
  enum { NAME, C_NAME, PARAMETERS, RESULT, OPTIONS };
  size_t errors = diagnostics_error_count();
  Syntaxes parts = {0};
  if (!syntax_unpack_list(declaration, &parts) || parts.count < OPTIONS) {
    report_error(declaration->span, "expected the declaration of a C function here");
    return NULL;
  }
  if (!is_name(parts.items[NAME]))
    report_error(parts.items[NAME]->span, "expected the name to define here");
  if (!is_c_identifier(parts.items[C_NAME]))
    report_error(parts.items[C_NAME]->span, "expected the C function's name here, as a string");
  Foreign *foreign = allocate(sizeof(Foreign));
  read_signature(&foreign->signature, parts.items[PARAMETERS], parts.items[RESULT], false);
  for (size_t i = OPTIONS; i < parts.count; i++) read_option(foreign, parts.items[i]);
  if (diagnostics_error_count() > errors) return NULL;

  foreign->name = parts.items[NAME]->name->symbol;
  foreign->c_name = parts.items[C_NAME]->bytes;
  EACH (type, foreign->signature.parameters) foreign->takes_callbacks |= type->callback != NULL;
  return foreign;
}
