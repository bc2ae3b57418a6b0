/* Finds the free variables of every function and continuation, in time that is in proportion to
 * the size of the answer.
 *
 * A clock ticks at each body that the walk enters. A use of a variable is free in just those open
 * bodies that were entered since the variable was last seen, bound or used. The others either
 * bind it or have it already.
 */
#include "closure.h"

typedef struct {
  Variable *name;
  size_t entered;
} OpenBody;

static ARRAY(OpenBody) open_bodies;
static size_t now;

static void walk(Term *term);

static void bind(Variable *variable) { notes(variable)->last_seen = now; }

static void use(Variable *variable) {
  if (!variable || variable->storage == STORAGE_GLOBAL || notes(variable)->is_closed) return;
  if (variable->storage == STORAGE_CONTINUATION && !variable->lambda) return; /* the top frame */
  for (size_t i = open_bodies.count;
       i > 0 && open_bodies.items[i - 1].entered > notes(variable)->last_seen; i--)
    PUSH(notes(open_bodies.items[i - 1].name)->free, variable);
  notes(variable)->last_seen = now;
}

static void use_all(Atoms atoms) {
  EACH (atom, atoms) use(variable_in(atom));
}

static void walk_function(Lambda *function) {
  PUSH(open_bodies, (OpenBody){function->variable, ++now});
  EACH_CLAUSE (clause, function) {
    EACH (parameter, clause->parameters) bind(parameter);
    walk(clause->body);
  }
  open_bodies.count--;
}

/* Marking these early keeps every top-level function out of every set that comes after it. */
static void mark_if_closed(Term *fix) {
  EACH (member, fix->group)
    EACH (variable, notes(member->variable)->free)
      if (!variable->lambda || variable->lambda->group != fix) return;
  EACH (member, fix->group) notes(member->variable)->is_closed = true;
}

static void walk(Term *term) {
  for (; term; term = term->next) {
    switch (term->kind) {
    case TERM_LET:
      use_all(term->let.operation.arguments);
      bind(term->let.variable);
      break;
    case TERM_FIX:
    case TERM_CONTINUATIONS:
      EACH (member, term->group) {
        bind(member->variable);
        member->group = term;
      }
      EACH (member, term->group) walk_function(member);
      if (term->kind == TERM_FIX) mark_if_closed(term);
      break;
    case TERM_IF:
      use(variable_in(term->branch.test));
      walk(term->branch.then);
      walk(term->branch.otherwise);
      break;
    case TERM_CALL:
    case TERM_JUMP:
      if (term->kind == TERM_CALL) use(variable_in(term->call.callee));
      use(term->call.continuation);
      use_all(term->call.arguments);
      break;
    }
  }
}

void find_free_variables(Lambda *root) { walk_function(root); }
