/* All that the compiler has to know in order to run a dump.
 *
 * A dump is an ordinary program, but for three forms, which (rebound core) exports as `named`,
 * `within` and `until-defined`. They say what the compiler knew from the source, and what a dump
 * would otherwise lose: the name of a procedure, which procedure an operation was part of, and
 * which import a definition takes over. Its messages also leave out the numbers in its names.
 */
#include "expander.h"

static bool is_dump;

/* The source has had its warnings, and the passes leave much that would draw more. */
void expect_dump(bool is_one) {
  is_dump = is_one;
  diagnostics_mute_warnings(is_one);
}

bool is_expanding_dump(void) { return is_dump; }

/* `cps` binds each anonymous procedure to a variable named lambda. */
Symbol *name_implied_in_dump(Symbol *variable) {
  Symbol *name = without_number(variable);
  return name == symbol("lambda") ? NULL : name;
}

Expr *expand_named(Use use) {
  Syntax *name = use.operands.items[0];
  Expr *lambda = expand(use.operands.items[1], use.scope);
  if (lambda->kind != EXPR_LAMBDA) {
    report_malformed(use, use.operands.items[1]->span, "only a lambda can be named");
    return lambda;
  }
  lambda->lambda.keeps_name = true;
  if (name->kind == SYNTAX_STRING) {
    lambda->lambda.name = symbol_intern(name->bytes, name->length);
  } else if (is_name(name)) {
    lambda->lambda.name = name_implied_in_dump(name->name->symbol);
  } else if (!is_false(name)) {
    report_malformed(use, name->span, "expected a string, a variable or #f here");
  }
  return lambda;
}

/* The call may be the operand of a continuation, as in (k (f x)). */
static void blame(Expr *expr, Symbol *name) {
  if (expr->kind != EXPR_CALL) return;
  expr->call.within = name;
  EACH (argument, expr->call.arguments) blame(argument, name);
}

Expr *expand_within(Use use) {
  Syntax *name = use.operands.items[0];
  Expr *call = expand(use.operands.items[1], use.scope);
  if (is_name(name)) {
    blame(call, name->name->symbol);
  } else {
    report_malformed(use, name->span, "expected the name of a procedure here");
  }
  return call;
}

static Binding *top_level_variable(Use use, Syntax *name) {
  Binding *binding = is_name(name) ? scope_lookup(use.scope, name->name) : NULL;
  if (binding && binding->kind == BINDING_VARIABLE && binding->home) return binding;
  report_malformed(use, name->span, "expected a top-level variable here");
  return NULL;
}

Expr *expand_until_defined(Use use) {
  Binding *own = top_level_variable(use, use.operands.items[0]);
  Binding *imported = top_level_variable(use, use.operands.items[1]);
  if (!own || !imported) return expr_invalid(use.span);
  if (imported->variable->age < own->variable->age) {
    own->variable->fallback = imported;
  } else {
    report_malformed(use, use.span, "the second variable must be defined before the first");
  }
  return expr_unspecified(use.span);
}
