/* Finds the free variables of every function, or of every continuation, in time that is in
 * proportion to the size of the answer.
 *
 * A clock ticks each time the walk enters a body, and each variable remembers when it was last
 * bound or used. At its next use, it is added to just the open bodies that were entered after that.
 * Any other open body either binds it or has it already.
 */
#include "passes/ir/cps.h"

typedef struct {
  size_t last_seen;
} Notes;

typedef struct {
  Lambda *lambda;
  size_t entered;
} OpenBody;

static LambdaKind wanted;
static ARRAY(OpenBody) open_bodies;
static size_t now;

static void walk(Term *term);

static Notes *notes(Variable *variable) { return notes_on(variable, sizeof(Notes)); }

static void bind(Variable *variable) { notes(variable)->last_seen = now; }

static void use(Variable *variable) {
  if (!variable || variable_is_everywhere(variable)) return;
  for (size_t i = open_bodies.count;
       i > 0 && open_bodies.items[i - 1].entered > notes(variable)->last_seen; i--)
    PUSH(open_bodies.items[i - 1].lambda->free, variable);
  notes(variable)->last_seen = now;
}

static void use_all(Atoms atoms) {
  EACH (atom, atoms) use(variable_in(atom));
}

static void walk_lambda(Lambda *lambda) {
  lambda->free = (Variables){0};
  if (lambda->kind == wanted) PUSH(open_bodies, (OpenBody){lambda, ++now});
  if (lambda->self) bind(lambda->self);
  EACH_CLAUSE (clause, lambda) {
    EACH (parameter, clause->parameters) bind(parameter);
    walk(clause->body);
  }
  if (lambda->kind == wanted) open_bodies.count--;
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
      EACH (member, term->group) bind(member->variable);
      EACH (member, term->group) {
        use_all(member->captured);
        walk_lambda(member);
      }
      break;
    case TERM_IF:
      use(variable_in(term->branch.test));
      walk(term->branch.then);
      walk(term->branch.otherwise);
      break;
    case TERM_CALL:
    case TERM_JUMP:
      if (term->kind == TERM_CALL) use(variable_in(term->call.callee));
      if (term->call.continuation->lambda) use(term->call.continuation);
      use_all(term->call.arguments);
      break;
    }
  }
}

void find_free_variables(Lambda *root, LambdaKind kind) {
  notes_begin();
  wanted = kind;
  walk_lambda(root);
}
