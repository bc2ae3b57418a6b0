/* Measures functions and copies them. Every variable that a copy binds is a fresh one, and so is
 * every activation. */
#include "copy.h"

/* Measuring. */

/* A read of a global is folded into its use, and a call that never returns is off the usual path.
 */
static size_t weight_of(const Term *term, Weights weights) {
  if (term->kind == TERM_CALL) return atom_never_returns(term->call.callee) ? 2 : weights.call;
  if (term->kind == TERM_LET) return term->let.operation.primitive != PRIMITIVE(global_ref);
  if (term->kind == TERM_CONTINUATIONS) return term->is_recursive ? weights.loop : 0;
  return term->kind == TERM_FIX ? weights.fix : 1;
}

/* Returns `size` plus the size of the term, or some number above `limit` if that sum is. */
static size_t add_size(size_t size, const Term *term, size_t limit, Weights weights) {
  for (; term && size <= limit; term = term->next) {
    size += weight_of(term, weights);
    if (term->kind == TERM_IF) {
      size = add_size(size, term->branch.then, limit, weights);
      size = add_size(size, term->branch.otherwise, limit, weights);
    } else if (term->kind == TERM_FIX || term->kind == TERM_CONTINUATIONS) {
      EACH (member, term->group)
        EACH_CLAUSE (clause, member) size = add_size(size, clause->body, limit, weights);
    }
  }
  return size;
}

bool size_is_within(const Lambda *clause, size_t limit, Weights weights) {
  return add_size(0, clause->body, limit, weights) <= limit;
}

/* Copying. */

static Map copies; /* of variables, sites and activations, by their originals */

/* Copies a site with its activation, and with the sites that the activation was inlined at.
 * Inlining a copy records its call in the activation, so two copies cannot share one without
 * confusing their backtraces. */
static const Site *copy_site(const Site *site) {
  Site *copy = site ? map_get(&copies, site) : NULL;
  if (copy || !site) return copy;
  Activation *activation = map_get(&copies, site->activation);
  if (!activation) {
    activation = memory_copy(site->activation, sizeof *activation);
    map_put(&copies, site->activation, activation);
    activation->inlined_at = copy_site(activation->inlined_at);
  }
  copy = NEW(Site, site->span, activation);
  map_put(&copies, site, copy);
  return copy;
}

static Variable *copy_binder(Variable *variable) {
  Variable *copy = variable_copy(variable);
  map_put(&copies, variable, copy);
  return copy;
}

Variable *copy_of_variable(Variable *variable) {
  Variable *copy = map_get(&copies, variable);
  return copy ? copy : variable;
}

static Atom copy_atom(Atom atom) {
  return atom.kind == ATOM_VARIABLE ? atom_variable(copy_of_variable(atom.variable)) : atom;
}

static Atoms copy_atoms(Atoms atoms) {
  Atoms copy = {0};
  EACH (atom, atoms) PUSH(copy, copy_atom(atom));
  return copy;
}

static Term *copy_term(const Term *term);

static Lambda *copy_clause(const Lambda *clause, Variable *name) {
  Lambda *copy = memory_copy(clause, sizeof *clause);
  copy->variable = name;
  copy->site = copy_site(clause->site);
  copy->next_clause = NULL;
  if (is_function(clause)) copy->return_to = copy_binder(clause->return_to);
  copy->parameters = (Variables){0};
  EACH (parameter, clause->parameters) PUSH(copy->parameters, copy_binder(parameter));
  copy->body = copy_term(clause->body);
  return copy;
}

static Lambdas copy_group(Lambdas group) {
  Lambdas members = {0};
  EACH (member, group) copy_binder(member->variable);
  EACH (member, group) {
    Lambda *first = NULL, **link = &first;
    EACH_CLAUSE (clause, member) {
      *link = copy_clause(clause, copy_of_variable(member->variable));
      link = &(*link)->next_clause;
    }
    PUSH(members, first->variable->lambda = first);
  }
  return members;
}

static Term *copy_term(const Term *term) {
  if (!term) return NULL;
  Term *copy = memory_copy(term, sizeof *term);
  copy->site = copy_site(term->site);
  switch (term->kind) {
  case TERM_LET:
    copy->let.operation.arguments = copy_atoms(term->let.operation.arguments);
    copy->let.variable = copy_binder(term->let.variable);
    break;
  case TERM_FIX:
  case TERM_CONTINUATIONS: copy->group = copy_group(term->group); break;
  case TERM_IF:
    copy->branch.test = copy_atom(term->branch.test);
    copy->branch.then = copy_term(term->branch.then);
    copy->branch.otherwise = copy_term(term->branch.otherwise);
    break;
  case TERM_CALL:
  case TERM_JUMP:
    if (term->kind == TERM_CALL) copy->call.callee = copy_atom(term->call.callee);
    copy->call.continuation = copy_of_variable(term->call.continuation);
    copy->call.arguments = copy_atoms(term->call.arguments);
    break;
  }
  copy->next = copy_term(term->next);
  return copy;
}

Lambda *copy_function(const Lambda *clause) {
  copies = (Map){0};
  return copy_clause(clause, variable_copy(clause->variable));
}

void give_call_its_own(Term *call, Lambda *copy) {
  call->call.callee = atom_variable(copy->variable);
  copy->variable->uses = 1;
  *call = *term_bind(copy, memory_copy(call, sizeof *call));
}
