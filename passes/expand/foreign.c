/* The forms of (rebound foreign). A C function becomes a small procedure around a primitive, which
 * carries the declaration to the C emitter.
 *
 *   (define-foreign c-abs       =>    (define (c-abs argument)
 *     "abs" (int) int)                  (%foreign-call '(c-abs "abs" (int) int) argument))
 *
 * A callback may collect, which no primitive may, so a function that calls back is called through
 * the library: (%call-foreign (%foreign-function 'declaration) (vector argument ...)).
 *
 * Constants, variables and fields go the same way, with declarations that these forms write for
 * them. So only the C compiler ever knows a value or an offset.
 */
#include "passes/ir/foreign.h"

#include <stdlib.h>

#include "expander.h"

/* Declarations. */

/* A file that stands beside the source is meant, wherever the C compiler runs. */
static Syntax *locate(Syntax *word) {
  if (word->kind != SYNTAX_STRING || word->length == 0 || word->span.source->is_library)
    return word;
  const char *beside = source_relative_path(word->span.source, word->bytes);
  char *path = word->bytes[0] != '-' && read_needed_file(beside) ? realpath(beside, NULL) : NULL;
  if (path) word = syntax_string(formatted("%s", path), word->span);
  free(path);
  return word;
}

static Syntax *with_files_located(Syntax *option) {
  Syntaxes words = {0};
  if (!is_pair(option) || !syntax_unpack_list(option, &words)) return option;
  EACH (word, words) ITS_PLACE(word) = locate(word);
  return syntax_list(words, NULL, option->span);
}

/* The list of those items that are not NULL. */
static Syntax *list_of(Span span, Syntax *first, Syntax *second) {
  Syntaxes items = {0};
  if (first) PUSH(items, first);
  if (second) PUSH(items, second);
  return syntax_list(items, NULL, span);
}

static Syntax *word(const char *spelling, Span span) {
  return syntax_symbol(symbol(spelling), span);
}

/* (keyword operand), or (keyword) if that is NULL. */
static Syntax *tagged(const char *keyword, Syntax *operand, Span span) {
  return list_of(span, word(keyword, span), operand);
}

typedef struct {
  Syntax *name, *target, *parameters, *result;
  Syntaxes options;
} Declaration;

/* The operands of a define-foreign or a foreign-export. */
static Declaration declaration_in(Use use) {
  Syntax **parts = use.operands.items;
  /* A list there would pass for one of the other targets. */
  Syntax *target = is_pair(parts[1]) ? syntax_boolean(false, parts[1]->span) : parts[1];
  return (Declaration){parts[0], target, parts[2], parts[3], syntaxes_from(use.operands, 4)};
}

/* It counts as the library's constant, which a dump writes out at every use and never names. */
static Syntax *as_syntax(Declaration declaration, Span span) {
  Syntaxes parts = {0};
  PUSH(parts, declaration.name);
  PUSH(parts, declaration.target);
  PUSH(parts, declaration.parameters);
  PUSH(parts, declaration.result);
  EACH (option, declaration.options) PUSH(parts, with_files_located(option));
  Syntax *whole = syntax_list(parts, NULL, span);
  whole->span = (Span){.source = source_from_text(LIBRARY_FOLDER, "", 0)};
  return whole;
}

/* Procedures. */

static Expr *call_of_c(Syntax *declaration, bool calls_back, Exprs arguments, Span span) {
  Expr *constant = expr_constant(declaration);
  constant->span = span;
  Exprs operands = {0};
  if (!calls_back) {
    PUSH(operands, constant);
    EACH (argument, arguments) PUSH(operands, argument);
    return expr_apply(PRIMITIVE(foreign_call), operands, span);
  }
  PUSH(operands, expr_primitive(PRIMITIVE(foreign_function), span, constant, NULL));
  PUSH(operands, expr_apply(PRIMITIVE(vector), arguments, span));
  return expr_call(expr_library(standard_procedure("%call-foreign"), span), operands, span);
}

/* Gives the clause that many parameters, and returns their values. */
static Exprs add_parameters(Clause *clause, size_t count, Span span) {
  Exprs arguments = {0};
  for (size_t i = 0; i < count; i++) {
    PUSH(clause->parameters, variable_generate("argument", span));
    PUSH(arguments, expr_variable(LAST(clause->parameters), span));
  }
  return arguments;
}

/* Defines the name as a procedure, or else as what that procedure returns. False after an error. */
static bool define_declared(Use use, Body *body, Declaration declaration, bool is_value) {
  Syntax *name = declaration.name, *syntax = as_syntax(declaration, use.span);
  const Foreign *foreign = foreign_read(syntax);
  if (!foreign) {
    if (is_name(name)) body_define(body, name, expr_invalid(use.span));
    return false;
  }
  Clause clause = {0};
  Exprs arguments = add_parameters(&clause, foreign_argument_count(foreign), use.span);
  clause.body = call_of_c(syntax, foreign->calls_back, arguments, use.span);
  Expr *lambda = expr_lambda(clause, foreign->name, name->span);
  lambda->lambda.is_builtin = true;
  if (is_prebuilt(use.scope)) {
    define_prebuilt_foreign(use.scope, name, lambda, is_value);
  } else {
    body_define(body, name, is_value ? clause.body : lambda);
  }
  return true;
}

void define_foreign(Use use, Body *body) { define_declared(use, body, declaration_in(use), false); }

/* Constants, variables and fields. */

void define_foreign_constant(Use use, Body *body) {
  Syntax **parts = use.operands.items;
  define_declared(use, body,
                  (Declaration){parts[0], tagged("constant", parts[1], use.span),
                                list_of(use.span, NULL, NULL), parts[2],
                                syntaxes_from(use.operands, 3)},
                  true);
}

/* `reader` has no parameters yet. `structure` is the type of the argument that a field is in, and
 * is NULL for a variable. `writer` is a name, or NULL. */
static void define_accessors(Use use, Body *body, Declaration reader, Syntax *structure,
                             Syntax *writer) {
  reader.parameters = list_of(use.span, structure, NULL);
  bool is_valid = define_declared(use, body, reader, false);
  if (!writer) return;
  Declaration writing = {writer, reader.target, list_of(use.span, structure, reader.result),
                         word("void", use.span), reader.options};
  if (is_valid) {
    define_declared(use, body, writing, false);
  } else {
    excuse_names(writer, use.scope);
  }
}

void define_foreign_variable(Use use, Body *body) {
  Syntax **parts = use.operands.items;
  Syntax *writer = sole_operand(parts[0]);
  Declaration reader = {writer ? parts[0]->car : parts[0], tagged("variable", parts[1], use.span),
                        .result = parts[2], .options = syntaxes_from(use.operands, 3)};
  define_accessors(use, body, reader, NULL, writer);
}

static bool is_field(const Syntax *clause) {
  return is_pair(clause) && clause->car->kind == SYNTAX_STRING;
}

void define_foreign_struct(Use use, Body *body) {
  enum { MEMBER, TYPE, READER, WRITER };
  Syntax *spelling = use.operands.items[0], *constructor = use.operands.items[1];
  Syntaxes clauses = syntaxes_from(use.operands, 2), options = {0};
  EACH (clause, clauses)
    if (!is_field(clause)) PUSH(options, clause);

  /* A mistake in the type or the options is reported once, and not for each field. */
  Syntax *structure = tagged("struct", spelling, spelling->span);
  Declaration making = {constructor, tagged("new", NULL, spelling->span),
                        list_of(use.span, NULL, NULL), structure, options};
  if (is_false(constructor)) making.name = word("unnamed", use.span);
  if (!(is_false(constructor) ? foreign_read(as_syntax(making, use.span)) != NULL
                              : define_declared(use, body, making, false))) {
    excuse_names(use.syntax, use.scope);
    return;
  }

  EACH (clause, clauses) {
    if (!is_field(clause)) continue;
    Syntaxes parts = {0};
    if (!syntax_unpack_list(clause, &parts) || parts.count <= READER || parts.count > WRITER + 1) {
      report_malformed(use, clause->span,
                       "expected (\"member\" type reader) or (\"member\" type reader writer) here");
      excuse_names(clause, use.scope);
      continue;
    }
    use.span = clause->span;
    Declaration reader = {parts.items[READER], tagged("field", parts.items[MEMBER], use.span),
                          .result = parts.items[TYPE], .options = options};
    define_accessors(use, body, reader, structure,
                     parts.count > WRITER ? parts.items[WRITER] : NULL);
  }
}

/* Procedures for C to call. */

Expr *expand_foreign_callback(Use use) {
  Syntax **parts = use.operands.items;
  Syntax *declaration =
      as_syntax((Declaration){word(use.form->name, use.span), tagged("callback", NULL, use.span),
                              parts[0], parts[1], syntaxes_from(use.operands, 3)},
                use.span);
  Exprs procedure = {0};
  PUSH(procedure, expand(parts[2], use.scope));
  return foreign_read(declaration) ? call_of_c(declaration, false, procedure, use.span)
                                   : expr_invalid(use.span);
}

/* In a library for C, (foreign-export area "c_area" (double) double) becomes
 *
 *   (%export-procedure! 'c_area (lambda (argument) (area argument)))
 *
 * and the emitter writes the function. Anywhere else it is only checked. */
Expr *expand_foreign_export(Use use) {
  Declaration declaration = declaration_in(use);
  const Foreign *foreign = export_read(as_syntax(declaration, use.span));
  if (!use.scope->is_top_level) report_error(use.span, "`foreign-export` belongs at the top level");
  if (!foreign || !use.scope->is_top_level) return expr_invalid(use.span);
  Clause clause = {0};
  Exprs arguments = add_parameters(&clause, foreign_argument_count(foreign), use.span);
  clause.body = expr_call(expand(declaration.name, use.scope), arguments, use.span);
  Expr *procedure = expr_lambda(clause, symbol(foreign->c_name), use.span);
  if (!current_program->c_library_name) return expr_then(procedure, expr_unspecified(use.span));
  PUSH(current_program->exports, foreign);
  return expr_primitive(PRIMITIVE(export_procedure), use.span,
                        expr_constant(word(foreign->c_name, use.span)), procedure, NULL);
}

/* Pointers. */

/* The primitive takes the type as a number, and then the other operands. */
static Expr *expand_access(Use use, const Primitive *primitive, TypeRole role) {
  const CType *type = c_type_read(use.operands.items[0], role);
  if (!type) return expr_invalid(use.span);
  Exprs arguments = {0};
  PUSH(arguments, expr_constant(syntax_fixnum(type->number, use.span)));
  EACH (operand, syntaxes_from(use.operands, 1)) PUSH(arguments, expand(operand, use.scope));
  Expr *access = expr_apply(primitive, arguments, use.span);
  access->call.within = symbol(use.form->name);
  return access;
}

Expr *expand_pointer_ref(Use use) { return expand_access(use, PRIMITIVE(pointer_ref), AS_READ); }
Expr *expand_pointer_set(Use use) { return expand_access(use, PRIMITIVE(pointer_set), AS_WRITTEN); }

Expr *expand_size_of(Use use) {
  const CType *type = c_type_read(use.operands.items[0], AS_READ);
  if (!type) return expr_invalid(use.span);
  return expr_constant(syntax_fixnum((int64_t)type->size, use.span));
}
