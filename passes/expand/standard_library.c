/* The standard library, as the expander sees it.
 *
 * Its files in runtime/lib share one namespace with the special forms and the primitives. They are
 * compiled when Rebound is built, so a program needs only their macros and the heading of each
 * procedure. A body is expanded just when its file is being compiled, or it may be inlined.
 *
 * The library defines nothing but procedures and macros, so nothing runs when a program starts, and
 * the linker keeps only the procedures that the program uses. Its top-level forms are:
 *
 *   (define (name . formals) body ...)      (define name (case-lambda ...))
 *   (define-inline ...)                     the same, and the optimizer may copy it
 *   (define name other-name)                one procedure under two names
 *   (define-native (name . formals))        written in C
 *   (define-syntax name rules)
 *   (declare property name ...)             see `declare_property`
 *   a use of a macro that expands into one of these
 */
#include <string.h>

#include "expander.h"
#include "passes/ir/reader.h"

static Scope *scope;
static LibraryProcedures procedures;
static Map symbols;

static LibraryProcedure *procedure_for(Symbol *name) {
  Binding *binding = scope_lookup(scope, name_of_symbol(name));
  if (!binding) {
    binding = NEW(Binding, BINDING_LIBRARY, .procedure = NEW(LibraryProcedure, .name = name));
    scope_bind(scope, name_of_symbol(name), binding);
    PUSH(procedures, binding->procedure);
  }
  return binding->procedure;
}

static Arity arity_of(const Syntax *formals) {
  Arity arity = {0};
  for (; is_pair(formals); formals = formals->cdr) arity.required++;
  arity.has_rest = !is_null(formals);
  return arity;
}

static void declare_procedure(Syntax *form, Syntaxes parts) {
  Syntax *heading = parts.items[1];
  LibraryProcedure *procedure =
      procedure_for((is_pair(heading) ? heading->car : heading)->name->symbol);
  if (!is_only_primitive(procedure))
    internal_error("the library defines %s twice", procedure->name->text);
  procedure->is_native = is_spelt(form->car, "define-native");
  procedure->is_inline = is_spelt(form->car, "define-inline");
  procedure->definition = procedure->is_native ? NULL : form;
  procedure->arities.count = 0;
  if (is_pair(heading)) {
    PUSH(procedure->arities, arity_of(heading->cdr));
    return;
  }
  for (Syntax *clauses = parts.items[2]->cdr; is_pair(clauses); clauses = clauses->cdr)
    PUSH(procedure->arities, arity_of(clauses->car->car));
}

static void declare_property(const Syntax *property, LibraryProcedure *procedure) {
  if (is_spelt(property, "ends-in-tail-call")) {
    procedure->ends_in_tail_call = true;
  } else if (is_spelt(property, "captures-continuation")) {
    procedure->captures_continuation = true;
  } else if (is_spelt(property, "never-returns")) {
    procedure->never_returns = true;
  } else {
    internal_error("the library declares the unknown property %s", syntax_excerpt(property));
  }
}

static void declare(Syntax *form, Syntaxes *aliases) {
  const Form *special;
  form = expand_head(form, scope, &special);
  Syntaxes parts = {0};
  syntax_unpack(form, &parts);
  if (parts.count < 2) internal_error("the library cannot hold %s", syntax_excerpt(form));
  if (is_spelt(form->car, "begin")) {
    EACH (part, syntaxes_from(parts, 1)) declare(part, aliases);
  } else if (is_spelt(form->car, "declare")) {
    EACH (name, syntaxes_from(parts, 2))
      declare_property(parts.items[1], procedure_for(name->name->symbol));
  } else if (is_name(parts.items[1]) && is_name(parts.items[2])) {
    PUSH(*aliases, form->cdr);
  } else {
    declare_procedure(form, parts);
  }
}

static void note_symbol(Symbol *symbol) { map_put(&symbols, symbol, symbol); }

static void note_symbols(const Syntax *syntax) {
  for (; is_pair(syntax); syntax = syntax->cdr) note_symbols(syntax->car);
  if (is_name(syntax)) note_symbol(syntax->name->symbol);
  if (syntax->kind == SYNTAX_VECTOR)
    EACH (element, *syntax->elements) note_symbols(element);
}

static void declare_primitives(void) {
  for (const Primitive *primitive = primitives; primitive < primitives + primitive_count;
       primitive++) {
    if (primitive->properties & UNNAMED) continue;
    LibraryProcedure *procedure = procedure_for(symbol(primitive->name));
    procedure->primitive = primitive;
    PUSH(procedure->arities, (Arity){primitive->arity, primitive->properties & VARIADIC});
    note_symbol(procedure->name);
  }
}

static bool is_shared_file(const char *path) {
  const char *ending = strrchr(path, '.');
  return !strchr(path, '/') && ending && strcmp(ending, ".scm") == 0;
}

Scope *standard_scope(void) {
  if (scope) return scope;
  scope = scope_top_level(allocate(sizeof(Environment)));
  note_symbol(symbol("")); /* RB_NO_OPERATION */
  for (const char *const *feature = feature_names; *feature; feature++)
    note_symbol(symbol(*feature));
  bind_special_forms(scope);
  declare_primitives();
  Syntaxes definitions = {0}, aliases = {0};
  for (const EmbeddedFile *file = embedded_files; file->path; file++) {
    if (!is_shared_file(file->path)) continue;
    Syntaxes forms = syntax_read(source_read(formatted(LIBRARY_FOLDER "%s", file->path)), false);
    EACH (form, forms) {
      note_symbols(form);
      if (is_spelt(form->car, "define-syntax")) {
        scope_bind(scope, form->cdr->car->name,
                   macro_binding(form->cdr->car, form->cdr->cdr->car, scope));
      } else {
        PUSH(definitions, form);
      }
    }
  }
  EACH (form, definitions) declare(form, &aliases);
  EACH (alias, aliases)
    scope_bind(scope, alias->car->name, scope_lookup(scope, alias->cdr->car->name));
  return scope;
}

LibraryProcedure *standard_procedure(const char *name) {
  return scope_lookup(standard_scope(), name_of_symbol(symbol(name)))->procedure;
}

LibraryProcedures library_procedures(void) { return procedures; }

bool can_be_value(const LibraryProcedure *procedure) {
  return !is_only_primitive(procedure) || !(procedure->primitive->properties & (VARIADIC | BLAMES));
}

/* A vector of them all, from which `eval` gets the very procedures that compiled code has. */
Expr *expand_library_procedures(Use use) {
  Exprs values = {0};
  EACH (procedure, procedures)
    if (can_be_value(procedure)) PUSH(values, expr_library(procedure, use.span));
  return expr_apply(PRIMITIVE(vector), values, use.span);
}

static void add_to_program(LibraryProcedure *procedure, bool is_template) {
  procedure->in_program = NEW(Definition, .library = procedure, .is_template = is_template);
  PUSH(current_program->definitions, procedure->in_program);
}

void request_template(LibraryProcedure *procedure) {
  if (procedure->is_inline && current_program->optimizes && !procedure->in_program)
    add_to_program(procedure, true);
}

void expand_library_unit(void) {
  EACH (procedure, procedures)
    if (procedure->definition && strcmp(span_outermost(procedure->definition->span).source->path,
                                        current_program->source->path) == 0)
      add_to_program(procedure, false);
}

static Expr *expand_definition(const LibraryProcedure *procedure) {
  Use use;
  begin_use(&use, form_named("define"), procedure->definition, scope);
  Syntax *heading = use.operands.items[0];
  Expr *lambda = is_pair(heading)
                     ? expand_procedure(use, heading->cdr, syntaxes_from(use.operands, 1), NULL)
                     : expand(use.operands.items[1], scope);
  return named_after(procedure->name, lambda);
}

void standard_library_begin(void) {
  standard_scope();
  current_program->library_symbols = symbols;
  EACH (procedure, procedures) procedure->in_program = NULL;
}

/* Expanding one may ask for more. */
void expand_requested_templates(void) {
  for (size_t i = 0; i < current_program->definitions.count; i++) {
    Definition *definition = current_program->definitions.items[i];
    if (!definition->core) definition->core = expand_definition(definition->library);
  }
}
