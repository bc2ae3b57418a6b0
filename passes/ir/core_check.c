/* Checks core: each variable is bound once and used in scope, each node has a position, and no form
 * is left that an earlier pass should have removed. */
#include "checker.h"

static Language language;
static Map uses; /* the EXPR_VARIABLE nodes that have been met */

static Expr *check(Expr *expr);

static void bind_inits(Inits inits) {
  EACH (init, inits)
    if (init.variable) checker_bind(init.variable);
}

static void check_binding(Expr *expr) {
  bool is_recursive = expr->kind != EXPR_LET;
  if (is_recursive) bind_inits(expr->let.inits);
  EACH (init, expr->let.inits) {
    checker_require(init.variable || expr->kind == EXPR_LETREC_STAR, "a binding has no variable",
                    NULL);
    if (expr->kind == EXPR_FIX)
      checker_require(init.value->kind == EXPR_LAMBDA && init.variable &&
                          !init.variable->is_assigned,
                      "is in a fix, but is not a lambda that stays put", init.variable);
    check(init.value);
  }
  if (!is_recursive) bind_inits(expr->let.inits);
  check(expr->let.body);
}

/* `letrec` rewrites a use where it stands, so the same node must not stand in two places. */
static void check_use(Expr *use) {
  checker_use(use->variable);
  if (language != LANGUAGE_CORE_WITH_LETREC) return;
  checker_require(!map_get(&uses, use), "has a use that is shared", use->variable);
  map_put(&uses, use, use);
}

static Expr *check(Expr *expr) {
  size_t scope = checker_enter_scope();
  checker_require(expr->span.source, "an expression has no position", NULL);
  switch (expr->kind) {
  case EXPR_NAME:
    checker_require(language <= LANGUAGE_CORE_WITH_NAMES, "a name is left unresolved", NULL);
    break;
  case EXPR_VARIABLE: check_use(expr); break;
  case EXPR_SET:
    checker_require(language <= LANGUAGE_CORE_WITH_SET, "a set! is left", NULL);
    if (language > LANGUAGE_CORE_WITH_NAMES)
      checker_require(expr->set.target->variable->is_assigned, "is set but not marked as assigned",
                      expr->set.target->variable);
    check(expr->set.target);
    check(expr->set.value);
    break;
  case EXPR_LAMBDA:
    EACH (clause, expr->lambda.clauses) {
      checker_bind_all(clause.parameters);
      check(clause.body);
      checker_leave_scope(scope);
    }
    break;
  case EXPR_LETREC:
  case EXPR_LETREC_STAR:
    checker_require(language <= LANGUAGE_CORE_WITH_LETREC, "a letrec is left", NULL);
    check_binding(expr);
    break;
  case EXPR_LET:
  case EXPR_FIX: check_binding(expr); break;
  case EXPR_PRIMITIVE:
    checker_check_arguments(expr->call.primitive, expr->call.arguments.count);
    expr_rewrite_parts(expr, check);
    break;
  case EXPR_CONSTANT:
  case EXPR_LIBRARY:
  case EXPR_IF:
  case EXPR_SEQUENCE:
  case EXPR_CALL: expr_rewrite_parts(expr, check); break;
  }
  checker_leave_scope(scope);
  return expr;
}

const char *core_check(const Program *program, Language expected) {
  language = expected;
  uses = (Map){0};
  checker_begin();
  EACH (definition, program->definitions) check(definition->core);
  return checker_verdict();
}
