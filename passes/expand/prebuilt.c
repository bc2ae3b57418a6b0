/* Definitions in a library that is compiled when Rebound is built.
 *
 * A program that imports such a library reads its source, but only for its macros and the heading
 * of each definition. The code is in the runtime's archive. To make that possible, every definition
 * becomes a procedure with a name in C:
 *
 *   (define (f x) ...)          itself. If it is small, a program may inline it.
 *   (define g f)                nothing: g is another name for f
 *   (define limit 10)           (lambda () 10), and each use of `limit` calls that
 *   (define table (make))       the same, but it computes the value when first called, and keeps it
 *   (define-record-type t ...)  the usual procedures, and one that returns a static type
 *
 * So nothing runs when a program starts, and the linker keeps only what the program uses. In
 * return, the body cannot hold a bare expression, or assign to a procedure.
 */
#include "syntax_rules.h"

enum { MOST_NAMES_INLINED = 16 };

static Syntax *list_of(Syntax *first, Syntax *rest) { return syntax_pair(first, rest, rest->span); }

/* Procedures. */

/* A macro may define many procedures with one spelling. */
static Symbol *spelling_in_dumps(const Library *library, const Name *name) {
  if (!library->tag) return name->symbol;
  const char *spelling = formatted("%s:%s", library->tag, name->symbol->text);
  return symbol(name->original ? formatted("%s.%zu", spelling, library->procedures.count)
                               : spelling);
}

LibraryProcedure *prebuilt_procedure(Scope *scope, Name *name) {
  const Binding *earlier = environment_get(scope->top, name);
  if (earlier && earlier->kind == BINDING_LIBRARY && earlier->home == scope->top)
    return earlier->procedure;
  Library *library = scope->top->prebuilt;
  LibraryProcedure *procedure = NEW(
      LibraryProcedure, .name = name->symbol, .spelling = spelling_in_dumps(library, name),
      .library = library->tag ? library : NULL, .index = library->procedures.count, .scope = scope);
  PUSH(library->procedures, procedure);
  scope_bind(scope, name, NEW(Binding, BINDING_LIBRARY, .procedure = procedure));
  return procedure;
}

/* A procedure of the kernel may have the name of a primitive, for the other counts of arguments. */
static LibraryProcedure *new_procedure(Scope *scope, Syntax *name) {
  LibraryProcedure *procedure = prebuilt_procedure(scope, name->name);
  if (!is_only_primitive(procedure))
    report_error(name->span, "a prebuilt library cannot define `%s` twice", spelling_of(name));
  procedure->arities.count = 0;
  return procedure;
}

static Arity arity_of(const Syntax *formals) {
  Arity arity = {0};
  for (; is_pair(formals); formals = formals->cdr) arity.required++;
  arity.has_rest = !is_null(formals);
  return arity;
}

/* `lambda` is a use of `form`, which is some kind of lambda. */
static void define_procedure(Scope *scope, Syntax *name, Syntax *lambda, const Form *form) {
  LibraryProcedure *procedure = new_procedure(scope, name);
  procedure->definition = lambda;
  if (form->takes_patterns) return; /* a type after a parameter would be counted as one */
  for (Syntax *rest = lambda->cdr; is_pair(rest); rest = rest->cdr) {
    if (form->expand == expand_lambda) {
      PUSH(procedure->arities, arity_of(rest->car));
      return;
    }
    if (is_pair(rest->car)) PUSH(procedure->arities, arity_of(rest->car->car));
  }
}

void define_prebuilt_lambda(Scope *scope, Syntax *name, Expr *lambda) {
  if (lambda->kind != EXPR_LAMBDA) return; /* its definition had an error */
  LibraryProcedure *procedure = new_procedure(scope, name);
  procedure->expanded = lambda;
  procedure->is_inline = true;
  EACH (clause, lambda->lambda.clauses) PUSH(procedure->arities, clause_arity(clause));
}

/* Values. */

static LibraryProcedure *new_value(Scope *scope, Syntax *name) {
  LibraryProcedure *procedure = new_procedure(scope, name);
  environment_get(scope->top, name->name)->is_result = true;
  return procedure;
}

/* The kernel's macro %variable-of writes the procedure that keeps the value. */
static void define_value(Scope *scope, Syntax *name, Syntax *value) {
  LibraryProcedure *procedure = new_value(scope, name);
  Syntax *operands = list_of(value, syntax_plain(SYNTAX_NULL, value->span));
  procedure->definition = list_of(kernel_name("%variable-of", value->span), operands);
  procedure->is_assignable = true;
}

/* It is never inlined, so that a program's own C does not need the library's headers. */
void define_prebuilt_foreign(Scope *scope, Syntax *name, Expr *lambda, bool is_value) {
  define_prebuilt_lambda(scope, name, lambda);
  Binding *binding = environment_get(scope->top, name->name);
  binding->is_result = is_value;
  binding->procedure->is_inline = false;
  binding->procedure->calls_c = true;
}

/* The C emitter puts the type just after the procedure, where %record-type-after finds it. */
LibraryProcedure *define_prebuilt_record_type(Scope *scope, Syntax *name, StaticRecordType type) {
  LibraryProcedure *procedure = new_value(scope, name);
  Expr *body = expr_primitive(PRIMITIVE(record_type_after), name->span,
                              expr_library(procedure, name->span), NULL);
  procedure->expanded = expr_lambda((Clause){.body = body}, procedure->name, name->span);
  procedure->record_type = memory_copy(&type, sizeof type);
  procedure->is_inline = true;
  return procedure;
}

void define_prebuilt(Use use) {
  Syntax *target = use.operands.items[0];
  if (is_pair(target) && is_name(target->car)) {
    const char *keyword = use.form->takes_patterns ? "%lambda/patterns" : "lambda";
    Syntax *lambda = syntax_pair(kernel_name(keyword, use.span),
                                 list_of(target->cdr, use.syntax->cdr->cdr), use.span);
    define_procedure(use.scope, target->car, lambda, form_named(keyword));
    return;
  }
  if (!is_name(target) || use.operands.count != 2) {
    report_malformed(use, use.span, "expected a name and one value here");
    return;
  }
  const Form *form;
  Syntax *value = expand_head(use.operands.items[1], use.scope, &form);
  Binding *other = is_name(value) ? scope_lookup(use.scope, value->name) : NULL;
  if (form && (form->expand == expand_lambda || form->expand == expand_case_lambda)) {
    define_procedure(use.scope, target, value, form);
  } else if (other && other->kind == BINDING_LIBRARY && !other->is_result) {
    environment_set(use.scope->top, target->name, other);
  } else {
    define_value(use.scope, target, value);
  }
}

/* What an importer must know of a body, though it does not expand it. Its text has to do. */

typedef struct {
  size_t name_count;
  bool has_literal; /* a quoted list or a vector, or the vector of all the kernel's procedures */
  Map assigned;     /* the names that follow a set! */
  Map bindings;     /* of all the names, and of those in the macros that they name */
} Survey;

static void survey(Survey *found, const Syntax *syntax, const Scope *scope) {
  for (; is_pair(syntax); syntax = syntax->cdr) {
    if (is_spelt(syntax->car, "set!") && is_pair(syntax->cdr) && is_name(syntax->cdr->car))
      map_put(&found->assigned, syntax->cdr->car->name->symbol, found);
    found->has_literal |=
        is_spelt(syntax->car, "quote") && is_pair(syntax->cdr) && is_pair(syntax->cdr->car);
    survey(found, syntax->car, scope);
  }
  found->has_literal |= syntax->kind == SYNTAX_VECTOR;
  if (!is_name(syntax)) return;
  found->name_count++;
  Binding *binding = scope_lookup(scope, syntax->name);
  if (!binding || map_get(&found->bindings, binding)) return;
  found->has_literal |=
      binding->kind == BINDING_FORM && binding->form->expand == expand_library_procedures;
  map_put(&found->bindings, binding, binding);
  if (binding->kind == BINDING_MACRO && binding->home != standard_scope()->top)
    survey(found, binding->macro->transformer, binding->macro->scope);
}

static bool names_procedure(const Survey *found, const LibraryProcedure *procedure) {
  EACH (entry, found->bindings.entries) {
    const Binding *binding = entry.key;
    if (binding->kind == BINDING_LIBRARY && binding->procedure == procedure) return true;
  }
  return false;
}

/* Whether the optimizer should be offered it. It will still judge by the real size. A copy would
 * have a literal of its own, which `eq?` could tell from the library's. */
static bool looks_small(const LibraryProcedure *procedure) {
  Survey found = {0};
  survey(&found, procedure->definition, procedure->scope);
  return found.name_count <= MOST_NAMES_INLINED && !found.has_literal &&
         !names_procedure(&found, procedure);
}

/* A number, a character or a boolean that is never assigned needs no keeping. */
static void simplify_if_constant(LibraryProcedure *variable, const Survey *body) {
  Syntax *value = variable->definition->cdr->car;
  if (is_name(value) || !syntax_is_immediate(value) || map_get(&body->assigned, variable->name))
    return;
  variable->expanded =
      expr_lambda((Clause){.body = expr_constant(value)}, variable->name, value->span);
  variable->is_assignable = false;
  variable->is_inline = true;
}

/* If the library uses call/cc or `eval`, and does not declare where, then any procedure may. */
static bool captures_undeclared(const Library *library, const Survey *body) {
  EACH (procedure, library->procedures)
    if (procedure->captures_continuation) return false;
  EACH (entry, body->bindings.entries) {
    const Binding *binding = entry.key;
    if (binding->kind == BINDING_LIBRARY && binding->procedure->captures_continuation) return true;
  }
  return false;
}

/* An error in a helper is reported under the exported procedure that the user called. */
static void hide_helpers(Library *library) {
  Map exported = {0};
  EACH (entry, library->exports.entries) {
    const Binding *binding = entry.value;
    if (binding->kind == BINDING_LIBRARY) map_put(&exported, binding->procedure, library);
  }
  EACH (procedure, library->procedures)
    if (!map_get(&exported, procedure) && !symbol_is_private(procedure->name))
      procedure->name = symbol(formatted("%%%s", procedure->name->text));
}

bool calls_helpers(const LibraryProcedure *procedure) {
  Survey found = {0};
  if (procedure->definition) survey(&found, procedure->definition, procedure->scope);
  EACH (entry, found.bindings.entries) {
    const Binding *binding = entry.key;
    if (binding->kind == BINDING_LIBRARY && symbol_is_private(binding->procedure->name) &&
        (binding->procedure->definition || binding->procedure->calls_c) && !binding->is_result)
      return true;
  }
  return false;
}

void finish_prebuilt(Library *library, Syntaxes body) {
  Survey whole = {0};
  Scope *scope = scope_top_level(library->top);
  EACH (form, body) survey(&whole, form, scope);
  bool all_capture = captures_undeclared(library, &whole);
  EACH (procedure, library->procedures) {
    if (is_only_primitive(procedure))
      internal_error("%s declares %s, but does not define it", library->name,
                     procedure->name->text);
    procedure->captures_continuation |= all_capture;
    if (procedure->is_assignable) {
      simplify_if_constant(procedure, &whole);
    } else if (!procedure->is_inline && procedure->definition) {
      procedure->is_inline = looks_small(procedure);
    }
  }
  hide_helpers(library);
}
