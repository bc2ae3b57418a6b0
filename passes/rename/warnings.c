/* Warnings about mistakes that are certain: a call that must fail, and a local that nothing uses.
 *
 * They look only at what is written, and at what unassigned variables are bound to, so they are the
 * same at every level of optimization. Text that a macro wrote is left alone, since a macro's
 * output often holds branches that cannot be taken.
 */
#include "passes/ir/type_set.h"
#include "rename.h"

typedef struct {
  const Expr *value; /* that the variable always has, or NULL */
} Notes;

static Notes *notes(Variable *variable) { return notes_on(variable, sizeof(Notes)); }

static const Expr *known_value(const Expr *expr) {
  const Expr *value = expr->kind == EXPR_VARIABLE ? notes(expr->variable)->value : NULL;
  return value ? value : expr;
}

static TypeSet possible_types(const Expr *expr) {
  expr = known_value(expr);
  if (expr->kind == EXPR_CONSTANT) return types_of_constant(expr->constant);
  if (expr->kind == EXPR_LAMBDA || expr->kind == EXPR_LIBRARY) return MAY_BE_PROCEDURE;
  if (expr->kind == EXPR_PRIMITIVE) return types_allowed(expr->call.primitive->result);
  return MAY_BE_ANYTHING;
}

static void label_definition(Diagnostic *warning, const Expr *expr) {
  if (expr->kind == EXPR_VARIABLE && !expr->variable->is_generated)
    diagnostic_label(warning, expr->variable->span, "defined here");
}

static const char *description_of(const Expr *value, TypeSet types) {
  if (value->kind != EXPR_CONSTANT) return types_description(types);
  return formatted("%s%s", is_name(value->constant) ? "the symbol " : "",
                   syntax_excerpt(value->constant));
}

static void check_argument_types(const Expr *call) {
  const Primitive *primitive = call->call.primitive;
  for (size_t i = 0; i < primitive->arity; i++) {
    const Expr *argument = call->call.arguments.items[i];
    TypeSet types = possible_types(argument);
    if (types & types_allowed(primitive->arguments[i])) continue;
    const char *name = call->call.within ? call->call.within->text : primitive->name;
    if (primitive->properties & BLAMES) name = spelling_of(LAST(call->call.arguments)->constant);
    const Expr *value = known_value(argument);
    Diagnostic *warning =
        report_warning(argument->span, "`%s` needs %s, but this is %s", name,
                       type_description(primitive->arguments[i]), description_of(value, types));
    label_definition(warning, argument);
  }
}

static void check_call(const Expr *call) {
  const Expr *callee = call->call.callee, *value = known_value(callee);
  TypeSet types = possible_types(callee);
  if (!(types & MAY_BE_PROCEDURE)) {
    Diagnostic *warning =
        report_warning(callee->span, "this is called, but it is %s", types_description(types));
    label_definition(warning, callee);
    if (callee->kind == EXPR_CONSTANT)
      diagnostic_help(warning, "if a list is meant, quote it or use `list`");
    return;
  }
  Arities arities = {0};
  const Symbol *name = NULL;
  if (value->kind == EXPR_LIBRARY) {
    arities = value->library->arities;
    name = value->library->name;
  } else if (value->kind == EXPR_LAMBDA) {
    EACH (clause, value->lambda.clauses) PUSH(arities, clause_arity(clause));
    name = value->lambda.name;
  }
  size_t count = call->call.arguments.count;
  if (arities.count == 0 || arities_accept(arities, count)) return;
  label_definition(report_warning(call->span, "%s takes %s, but is given %zu",
                                  name ? formatted("`%s`", name->text) : "this procedure",
                                  arities_description(arities), count),
                   callee);
}

static void check_bindings(const Expr *expr) {
  EACH (init, expr->let.inits) {
    Variable *variable = init.variable;
    if (!variable) continue;
    if (!variable->is_assigned && !variable->fallback)
      notes(variable)->value = known_value(init.value);
    if (variable->should_be_used && variable->uses == 0) {
      Diagnostic *warning = report_warning(
          variable->span,
          variable->is_assigned ? "`%s` is assigned, but never read" : "`%s` is never used",
          variable->name->text);
      diagnostic_help(warning, "remove it, or call it `_%s` to say that this is meant",
                      variable->name->text);
    }
  }
}

static Expr *check(Expr *expr) {
  bool is_as_written = !expr->span.via;
  if (expr->kind == EXPR_PRIMITIVE && is_as_written) check_argument_types(expr);
  if (expr->kind == EXPR_CALL && is_as_written) check_call(expr);
  if (expr->kind >= EXPR_LET) check_bindings(expr);
  expr_rewrite_parts(expr, check);
  return expr;
}

void warn_about_mistakes(Expr *renamed) {
  notes_begin();
  check(renamed);
}
