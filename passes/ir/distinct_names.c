/* Until `rename`, variables are told apart by scope and hygiene, and text has neither. This finds
 * the few whose spelling would mean something else in a dump, and numbers just those.
 *
 *   (let ((cons 1))           (let ((cons.1 1))
 *     `(,cons . 2))     =>      (cons cons.1 2))
 */
#include "dump.h"

/* The variables in scope that have one spelling, from the innermost out. */
typedef struct Namesake {
  Variable *variable;
  const Expr *form; /* that binds it */
  struct Namesake *outer;
} Namesake;

static const Trie *in_scope; /* Namesake by Symbol */
static Map last_numbered;    /* Variable by Symbol */

static bool is_numbered(const Variable *variable) {
  return variable->number || variable->provisional_number;
}

static void give_number(Variable *variable) {
  if (is_numbered(variable)) return;
  const Variable *last = map_get(&last_numbered, variable->name);
  variable->provisional_number =
      1 + (last ? last->provisional_number : variable->name->variable_count);
  map_put(&last_numbered, variable->name, variable);
}

static bool is_keyword(const Symbol *name) {
  static const char *const keywords[] = {
      "begin",   "case-lambda", "define", "define-fix", "define-global", "define-library",
      "fix",     "if",          "import", "lambda",     "let",           "letrec",
      "letrec*", "named",       "quote",  "set!",       "until-defined", "within"};
  for (size_t i = 0; i < COUNT_OF(keywords); i++)
    if (name == symbol(keywords[i])) return true;
  return false;
}

static void bind(Variable *variable, const Expr *form) {
  if (!variable) return;
  Namesake *outer = trie_get(in_scope, variable->name);
  if (is_keyword(variable->name) || without_number(variable->name) != variable->name ||
      (outer && outer->form == form))
    give_number(variable);
  if (!is_numbered(variable))
    in_scope = trie_with(in_scope, variable->name, NEW(Namesake, variable, form, outer));
}

/* Numbers whatever stands between a use and its meaning, which is NULL for the library's. */
static void use(const Symbol *name, const Variable *meaning) {
  if (meaning && is_numbered(meaning)) return;
  for (Namesake *at = trie_get(in_scope, name); at && at->variable != meaning; at = at->outer)
    give_number(at->variable);
}

static void use_name(const Expr *name) {
  const Binding *binding = name_binding(name);
  if (!binding) {
    use(symbol(PRIMITIVE(fail_unbound)->name), NULL);
  } else if (binding->kind == BINDING_LIBRARY) {
    use(binding->procedure->spelling, NULL);
  } else {
    use(binding->variable->name, binding->variable);
  }
}

static Expr *walk(Expr *expr);

static void walk_binding(Expr *expr) {
  const Trie *outside = in_scope;
  if (expr->kind == EXPR_LET) {
    EACH (init, expr->let.inits) walk(init.value);
  }
  EACH (init, expr->let.inits) bind(init.variable, expr);
  if (expr->kind != EXPR_LET) {
    EACH (init, expr->let.inits) walk(init.value);
  }
  walk(expr->let.body);
  in_scope = outside;
}

static void walk_lambda(Expr *lambda) {
  const Trie *outside = in_scope;
  EACH (clause, lambda->lambda.clauses) {
    EACH (parameter, clause.parameters) bind(parameter, lambda);
    walk(clause.body);
    in_scope = outside;
  }
}

static Expr *walk(Expr *expr) {
  switch (expr->kind) {
  case EXPR_NAME: use_name(expr); break;
  case EXPR_VARIABLE: use(expr->variable->name, expr->variable); break;
  case EXPR_LIBRARY: use(expr->library->spelling, NULL); break;
  case EXPR_PRIMITIVE: use(symbol(expr->call.primitive->name), NULL); break;
  case EXPR_SET: walk(expr->set.target); break;
  case EXPR_LAMBDA: walk_lambda(expr); return expr;
  case EXPR_LET:
  case EXPR_LETREC:
  case EXPR_LETREC_STAR:
  case EXPR_FIX: walk_binding(expr); return expr;
  case EXPR_CONSTANT:
  case EXPR_IF:
  case EXPR_SEQUENCE:
  case EXPR_CALL: break;
  }
  expr_rewrite_parts(expr, walk);
  return expr;
}

void make_names_distinct(Expr *core) {
  last_numbered = (Map){0};
  walk(core);
}
