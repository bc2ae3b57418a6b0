/* Prints core as a program in (rebound core). The bindings around the whole program come out as a
 * flat run of definitions, rather than as a staircase. */
#include "dump.h"

/* `holder` is the variable that the value goes into, or NULL. A lambda takes its name from that. */
static Sexp *convert_for(const Variable *holder, const Expr *expr);
static Sexp *convert(const Expr *expr) { return convert_for(NULL, expr); }

static Sexp *add_body(Sexp *form, const Expr *body) {
  if (body->kind != EXPR_SEQUENCE) return sexp_add(form, convert(body));
  EACH (step, body->sequence) add_body(form, step);
  return form;
}

static Sexp *convert_name(const Expr *expr) {
  const Binding *binding = name_binding(expr);
  if (binding) return convert(expr_value_of(binding, expr->span));
  Syntax *spelling = syntax_symbol(expr->identifier.name->symbol, expr->span);
  return sexp_call(PRIMITIVE(fail_unbound)->name, constant_to_sexp(spelling), NULL);
}

static Sexp *convert_set(const Expr *set) {
  Sexp *target = convert(set->set.target), *value = convert_for(target->variable, set->set.value);
  return target->atom ? sexp_call("set!", target, value, NULL)
                      : sexp_call("begin", value, target, NULL); /* it is unbound */
}

/* The errors of a record's accessor bear its name. */
static Sexp *add_clause_body(Sexp *form, const Expr *lambda, const Expr *body) {
  bool is_accessor = lambda->lambda.is_builtin && body->kind == EXPR_PRIMITIVE &&
                     body->call.primitive->arguments[0] == TYPE_INSTANCE;
  return is_accessor ? sexp_add(form, dump_within(lambda->lambda.name, convert(body)))
                     : add_body(form, body);
}

static Sexp *convert_lambda(const Expr *expr) {
  Sexp *cases = sexp_form("case-lambda", NULL);
  EACH (clause, expr->lambda.clauses) {
    Sexp *formals = parameters_to_sexp(clause.parameters, clause.has_rest);
    if (expr->lambda.clauses.count == 1)
      return add_clause_body(sexp_form("lambda", formals, NULL), expr, clause.body);
    sexp_add(cases, add_body(sexp_list(formals, NULL), clause.body));
  }
  return cases;
}

static Sexp *convert_call(Sexp *callee, Exprs arguments) {
  Sexp *call = sexp_list(callee, NULL);
  EACH (argument, arguments) sexp_add(call, convert(argument));
  return call;
}

static Sexp *convert_primitive(const Expr *expr) {
  Sexp *name = dump_primitive(expr->call.primitive);
  if (expr->call.primitive != PRIMITIVE(global_set))
    return convert_call(name, expr->call.arguments);
  const Expr *target = expr->call.arguments.items[0], *value = expr->call.arguments.items[1];
  Sexp *store = sexp_list(name, convert(target), convert_for(target->variable, value), NULL);
  return dump_definition(target->variable->name, store);
}

static Sexp *add_init(Sexp *form, Init init) {
  sexp_add(form, convert_for(init.variable, init.value));
  return sexp_from(init.variable->span, dump_definition(init.variable->name, form));
}

static Sexp *convert_inits(Inits inits) {
  Sexp *list = sexp_list(NULL);
  EACH (init, inits)
    sexp_add(list, add_init(sexp_list(variable_to_sexp(init.variable), NULL), init));
  return list;
}

static Sexp *definition(Init init) {
  return add_init(sexp_form("define", variable_to_sexp(init.variable), NULL), init);
}

static Sexp *add_definitions(Sexp *form, Inits inits) {
  EACH (init, inits) sexp_add(form, init.variable ? definition(init) : convert(init.value));
  return form;
}

static bool has_bare_expression(Inits inits) {
  EACH (init, inits)
    if (!init.variable) return true;
  return false;
}

static Sexp *convert_binding(const char *keyword, const Expr *expr) {
  Sexp *form = has_bare_expression(expr->let.inits)
                   ? add_definitions(sexp_form("let", sexp_list(NULL), NULL), expr->let.inits)
                   : sexp_form(keyword, convert_inits(expr->let.inits), NULL);
  return add_body(form, expr->let.body);
}

static Sexp *convert_form(const Expr *expr) {
  switch (expr->kind) {
  case EXPR_CONSTANT: return dump_constant(expr->constant);
  case EXPR_NAME: return convert_name(expr);
  case EXPR_VARIABLE: return variable_to_sexp(expr->variable);
  case EXPR_LIBRARY: return dump_library_procedure(expr->library);
  case EXPR_SET: return convert_set(expr);
  case EXPR_IF:
    return sexp_call("if", convert(expr->branch.test), convert(expr->branch.then),
                     convert(expr->branch.otherwise), NULL);
  case EXPR_SEQUENCE: return add_body(sexp_form("begin", NULL), expr);
  case EXPR_LAMBDA: return convert_lambda(expr);
  case EXPR_CALL: return convert_call(convert(expr->call.callee), expr->call.arguments);
  case EXPR_PRIMITIVE: return convert_primitive(expr);
  case EXPR_LET: return convert_binding("let", expr);
  case EXPR_LETREC: return convert_binding("letrec", expr);
  case EXPR_LETREC_STAR: return convert_binding("letrec*", expr);
  case EXPR_FIX: break;
  }
  return convert_binding("fix", expr);
}

static Sexp *convert_for(const Variable *holder, const Expr *expr) {
  Sexp *form = sexp_from(expr->span, convert_form(expr));
  if ((expr->kind == EXPR_CALL || expr->kind == EXPR_PRIMITIVE) && expr->call.within)
    return dump_within(expr->call.within, form);
  Sexp *named = expr->kind == EXPR_LAMBDA ? dump_procedure_name(expr->lambda.name, holder) : NULL;
  return named ? sexp_from(expr->span, sexp_add(named, form)) : form;
}

static bool binds_top_level(const Expr *expr) {
  if (expr->kind != EXPR_LET && expr->kind != EXPR_LETREC_STAR && expr->kind != EXPR_FIX)
    return false;
  EACH (init, expr->let.inits)
    if (init.variable && !init.variable->is_top_level) return false;
  return true;
}

/* Whether the dump gives the variable the imported value anyway: by its spelling, or at once. */
static bool is_plainly(Init init, const Expr *imported) {
  if (imported->kind != EXPR_LIBRARY) return false;
  return symbol(variable_text(init.variable)) == imported->library->spelling ||
         (init.value->kind == EXPR_LIBRARY && init.value->library == imported->library);
}

/* Until its own definition is reached, a name that was imported has the imported value. A variable
 * that is spelt differently in the dump has to be told so. */
static void add_fallbacks(Sexp *forms, Inits inits) {
  EACH (init, inits) {
    if (!init.variable || !init.variable->fallback) continue;
    Expr *imported = expr_value_of(init.variable->fallback, init.variable->span);
    if (imported->kind == EXPR_VARIABLE) {
      sexp_add(forms, sexp_call("until-defined", variable_to_sexp(init.variable), convert(imported),
                                NULL));
    } else if (!is_plainly(init, imported)) {
      sexp_add(forms, definition((Init){init.variable, imported}));
    }
  }
}

static void add_top_level(Sexp *forms, const Expr *expr) {
  if (expr->kind == EXPR_SEQUENCE) {
    EACH (step, expr->sequence) add_top_level(forms, step);
  } else if (binds_top_level(expr)) {
    if (expr->kind == EXPR_LETREC_STAR) add_fallbacks(forms, expr->let.inits);
    if (expr->kind == EXPR_FIX) {
      sexp_add(forms, add_definitions(sexp_form("define-fix", NULL), expr->let.inits));
    } else {
      add_definitions(forms, expr->let.inits);
    }
    add_top_level(forms, expr->let.body);
  } else if (expr->kind != EXPR_CONSTANT || expr->constant->kind != SYNTAX_UNSPECIFIED) {
    sexp_add(forms, convert(expr));
  }
}

Sexp *core_to_sexp(const Program *program) {
  Sexp *forms = dump_begin(program);
  EACH (root, program->definitions) {
    if (!definition_is_shown(program, root)) continue;
    make_names_distinct(root->core);
    if (root->library) {
      Variable *name = variable_new(root->library->name, root->core->span);
      sexp_add(forms, definition((Init){name, root->core}));
    } else {
      add_top_level(forms, root->core->lambda.clauses.items[0].body);
    }
  }
  return dump_end(forms);
}
