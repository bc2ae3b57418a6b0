/* What the explorer shows of bindings: each variable's region, and each letrec's graph.
 *
 * The graph is read off the program on either side of the `letrec` pass. Before it, the program
 * shows which binding mentions which; after it, what each binding became and what was kept
 * together.
 */
#include "explain.h"
#include "passes/support/graph.h"

typedef struct {
  const Expr *expr; /* which `letrec` rewrites in place */
  size_t target;
} Mention;

typedef struct {
  struct Letrec *letrec;
  size_t index;
  Init init;
  Span span;
  bool is_computed; /* in its turn: it is not a lambda or a constant that stays put */
  ARRAY(Mention) mentions;
  const Expr *became; /* the let or fix that now binds it */
  const char *outcome;
} Node;

typedef struct Letrec {
  Span span;
  bool is_top_level;
  ARRAY(Node *) nodes;
  Node *current; /* the binding being walked, or NULL */
} Letrec;

static ARRAY(Letrec *) letrecs;
static Map nodes; /* by Variable */

/* Regions. Derived forms give their own span to the core forms that they make, so a region is put
 * together from the largest expressions in it that do not also hold the binding. */

static Span binding, region;

static void widen_region(Span span) {
  if (span.start < region.start) region.start = span.start;
  if (span.end > region.end) region.end = span.end;
}

static Span beside_binding(Span span) {
  return binding.via ? span_outside_library(span) : span_outermost(span);
}

static bool holds(Span outer, Span inner) {
  return outer.source == inner.source && outer.start <= inner.start && inner.end <= outer.end;
}

static Expr *add_to_region(Expr *expr) {
  Span span = beside_binding(expr->span);
  if (span.source == binding.source && span.via == binding.via && !holds(span, binding)) {
    widen_region(span);
  } else {
    expr_rewrite_parts(expr, add_to_region);
  }
  return expr;
}

/* (define (f) ...) holds the binding of f, and yet is all in its region. A named let is not. */
static void add_value_to_region(Expr *value, const Expr *body) {
  Span span = beside_binding(value->span);
  if (holds(span, binding) && !holds(span, beside_binding(body->span))) widen_region(span);
  add_to_region(value);
}

static void note_region(const Variable *variable, Inits values_in_scope, Expr *body) {
  if (!variable || variable->span.source->is_library) return;
  binding = variable->span;
  region = (Span){binding.source, UINT32_MAX, 0, NULL};
  if (variable->is_top_level) {
    widen_region((Span){.end = (uint32_t)binding.source->length});
  } else {
    EACH (init, values_in_scope) add_value_to_region(init.value, body);
    add_to_region(body);
  }
  if (region.start < region.end) set_region(variable, region);
}

/* Before `letrec`. */

static Expr *walk_before(Expr *expr);

static void note_letrec(const Expr *expr) {
  Letrec *letrec = NEW(Letrec, .span = expr->span);
  PUSH(letrecs, letrec);
  EACH (init, expr->let.inits) {
    bool is_known = init.value->kind == EXPR_LAMBDA || init.value->kind == EXPR_CONSTANT;
    Node *node = NEW(Node, letrec, letrec->nodes.count, init, span_outermost(init.value->span),
                     .is_computed = !init.variable || init.variable->is_assigned || !is_known,
                     .outcome = "expression");
    PUSH(letrec->nodes, node);
    if (!init.variable) continue;
    map_put(&nodes, init.variable, node);
    letrec->is_top_level = init.variable->is_top_level;
    note_region(init.variable, expr->let.inits, expr->let.body);
  }
  EACH (node, letrec->nodes) {
    letrec->current = node;
    walk_before(node->init.value);
  }
  letrec->current = NULL;
  walk_before(expr->let.body);
}

static Expr *walk_before(Expr *expr) {
  if (expr->kind == EXPR_LETREC || expr->kind == EXPR_LETREC_STAR) {
    note_letrec(expr);
    return expr;
  }
  if (expr->kind == EXPR_VARIABLE || expr->kind == EXPR_SET) {
    Node *target = map_get(&nodes, (expr->kind == EXPR_SET ? expr->set.target : expr)->variable);
    if (target && target->letrec->current)
      PUSH(target->letrec->current->mentions, (Mention){expr, target->index});
  } else if (expr->kind == EXPR_LET) {
    EACH (init, expr->let.inits) note_region(init.variable, (Inits){0}, expr->let.body);
  } else if (expr->kind == EXPR_LAMBDA) {
    EACH (clause, expr->lambda.clauses)
      EACH (parameter, clause.parameters) note_region(parameter, (Inits){0}, clause.body);
  }
  expr_rewrite_parts(expr, walk_before);
  return expr;
}

void note_bindings(const Program *program) {
  EACH (definition, program->definitions)
    if (definition_is_shown(program, definition)) walk_before(definition->core);
}

/* After `letrec`. */

static Expr *walk_after(Expr *expr) {
  if (expr->kind == EXPR_LET || expr->kind == EXPR_FIX) {
    EACH (init, expr->let.inits) {
      Node *node = map_get(&nodes, init.variable);
      if (!node) continue;
      bool is_empty = init.value != node->init.value && init.value->kind == EXPR_CONSTANT &&
                      init.value->constant->kind == SYNTAX_UNSPECIFIED;
      node->became = expr;
      node->outcome = expr->kind == EXPR_FIX ? "fix" : is_empty ? "set!" : "let";
    }
  }
  expr_rewrite_parts(expr, walk_after);
  return expr;
}

/* A mention that has grown a check waits for a flag, which is raised in its turn. */
static void note_flags(const Letrec *letrec) {
  EACH (node, letrec->nodes)
    EACH (mention, node->mentions)
      if (mention.expr->kind == EXPR_SEQUENCE || mention.expr->kind == EXPR_IF)
        letrec->nodes.items[mention.target]->is_computed = true;
}

/* `previous` is the computed binding before it, or NULL. */
static void write_binding(Text *out, const Node *node, const Node *previous, Indexes *edges) {
  text_printf(out, "{\"variable\":%d,\"origin\":%d,\"outcome\":\"%s\",\"after\":%d,\"mentions\":[",
              variable_index(node->init.variable), origin_of_span(node->span), node->outcome,
              node->is_computed && previous ? (int)previous->index : NO_INDEX);
  if (node->is_computed && previous) PUSH(edges[node->index], previous->index);
  EACH (mention, node->mentions) {
    if (mention.expr->kind == EXPR_LIBRARY) continue; /* it meant an import after all */
    text_printf(next_element(out), "%zu", mention.target);
    PUSH(edges[node->index], mention.target);
  }
  text_add(out, "]}");
}

/* Locations that are made together are one component, even if only a continuation joins them. */
static void join_to_group(const Node *node, Indexes *edges) {
  const Node *last = node->became ? map_get(&nodes, LAST(node->became->let.inits).variable) : NULL;
  if (last && last != node) PUSH(edges[node->index], last->index);
}

static void write_letrec(Text *out, const Letrec *letrec) {
  Indexes *edges = allocate(letrec->nodes.count * sizeof(Indexes));
  const Node *previous = NULL;
  note_flags(letrec);
  text_printf(out, "{\"origin\":%d,\"isTopLevel\":%s,\"bindings\":[", origin_of_span(letrec->span),
              letrec->is_top_level ? "true" : "false");
  EACH (node, letrec->nodes) {
    write_binding(next_element(out), node, previous, edges);
    join_to_group(node, edges);
    if (node->is_computed) previous = node;
  }
  text_add(out, "],\"components\":[");
  Components components = graph_components(edges, letrec->nodes.count);
  EACH (component, components) {
    text_add(next_element(out), "[");
    EACH (index, component) text_printf(next_element(out), "%zu", index);
    text_add(out, "]");
  }
  text_add(out, "]}");
}

static bool binds_anything(const Letrec *letrec) {
  EACH (node, letrec->nodes)
    if (node->init.variable) return true;
  return false;
}

void write_letrecs(Text *out, const Program *program) {
  EACH (definition, program->definitions)
    if (definition_is_shown(program, definition)) walk_after(definition->core);
  EACH (letrec, letrecs)
    if (binds_anything(letrec)) write_letrec(next_element(out), letrec);
}
