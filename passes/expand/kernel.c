/* The kernel: R7RS-small, written in Scheme over the primitives.
 *
 * Its files are runtime/lib/scheme/NAME.scm. They share one namespace with the special forms and
 * the primitives, and each library of R7RS is just a list of names from there. Other libraries get
 * at the whole of it as (rebound private kernel). Like them, it is prebuilt (prebuilt.c).
 */
#include <string.h>

#include "expander.h"
#include "passes/parse.h"

static Scope *scope;
static Library kernel = {.name = "(rebound private kernel)", .is_private = true};

/* Symbols. The kernel's code has their numbers built in, so they come first in every program, and
 * the compiler must know them without compiling that code. They are the names of its procedures,
 * for messages, and whatever it quotes or has in a `case`. */

static Map symbols;

static void note_symbol(Symbol *symbol) { map_put(&symbols, symbol, symbol); }

static void note_symbols(const Syntax *syntax, bool is_quoted) {
  if (is_name(syntax) && is_quoted) note_symbol(syntax->name->symbol);
  if (!is_pair(syntax)) return;
  is_quoted |= is_spelt(syntax->car, "quote");
  bool is_case = is_spelt(syntax->car, "case");
  for (size_t i = 0; is_pair(syntax); syntax = syntax->cdr, i++) {
    note_symbols(syntax->car, is_quoted);
    if (is_case && i >= 2 && is_pair(syntax->car)) note_symbols(syntax->car->car, true);
  }
  note_symbols(syntax, is_quoted);
}

Map kernel_symbols(void) {
  standard_scope();
  return symbols;
}

/* Reading it. */

static void bind_primitives(void) {
  for (const Primitive *primitive = primitives; primitive < primitives + primitive_count;
       primitive++) {
    if (primitive->properties & UNNAMED) continue;
    LibraryProcedure *procedure =
        prebuilt_procedure(scope, name_of_symbol(symbol(primitive->name)));
    procedure->primitive = primitive;
    PUSH(procedure->arities, (Arity){primitive->arity, primitive->properties & VARIADIC});
  }
}

static bool is_kernel_file(const char *path) {
  const char *ending = strrchr(path, '.');
  return starts_with(path, "scheme/") && !strchr(path + strlen("scheme/"), '/') && ending &&
         strcmp(ending, ".scm") == 0;
}

/* The files are in no order, so every macro is defined before any other form is looked at. */
static Syntaxes read_kernel(void) {
  Syntaxes macros = {0}, others = {0};
  for (const EmbeddedFile *file = embedded_files; file->path; file++) {
    if (!is_kernel_file(file->path)) continue;
    Syntaxes forms = syntax_read(source_read(formatted(LIBRARY_FOLDER "%s", file->path)), false);
    EACH (form, forms) {
      note_symbols(form, false);
      Syntaxes *kind = is_spelt(form->car, "define-syntax") ? &macros : &others;
      PUSH(*kind, form);
    }
  }
  EACH (form, others) PUSH(macros, form);
  return macros;
}

Scope *standard_scope(void) {
  if (scope) return scope;
  kernel.top = NEW(Environment, .prebuilt = &kernel);
  scope = scope_top_level(kernel.top);
  note_symbol(symbol("")); /* RB_NO_OPERATION */
  bind_special_forms(scope);
  bind_primitives();
  expand_top_level(read_kernel(), scope, &(Inits){0});
  EACH (procedure, kernel.procedures)
    if (!is_only_primitive(procedure) || !symbol_is_private(procedure->name))
      note_symbol(procedure->name);
  EACH (entry, kernel.top->bindings.entries)
    map_put(&kernel.exports, ((const Name *)entry.key)->symbol, entry.value);
  return scope;
}

/* Using it. */

Syntax *kernel_name(const char *spelling, Span span) {
  Renaming *renaming = NEW(Renaming, .scope = standard_scope());
  return syntax_name(name_alias(renaming, name_of_symbol(symbol(spelling))), span);
}

LibraryProcedure *standard_procedure(const char *name) {
  return scope_lookup(standard_scope(), name_of_symbol(symbol(name)))->procedure;
}

LibraryProcedures kernel_procedures(void) { return kernel.procedures; }

/* A vector of them all, from which `eval` gets the very procedures that compiled code has. */
Expr *expand_library_procedures(Use use) {
  Exprs values = {0};
  EACH (procedure, kernel.procedures)
    if (can_be_value(procedure)) PUSH(values, expr_library(procedure, use.span));
  return expr_apply(PRIMITIVE(vector), values, use.span);
}
