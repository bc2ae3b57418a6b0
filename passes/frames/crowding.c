/* Keeps the number of live variables within a bound.
 *
 * Every frame lists what is live, so a long body that keeps n values across n calls would take time
 * and space in proportion to n squared. Where too many are live, they move into one object on the
 * heap, and each later use loads from that. Only generated programs come near the bound.
 */
#include "frames.h"
#include "passes/support/graph.h"

enum { MOST_LIVE = 100 };

typedef struct {
  Indexes uses; /* the numbers of the terms that use it, in the order of the walk */
  size_t uses_passed;
  Variable *tuple; /* that it is in, in the part being walked */
  size_t index;
  Atoms members; /* of a tuple */
} Crowding;

static size_t now;   /* the number of the term being walked */
static Indexes ends; /* for each term, the number of the last one under it */

static Crowding *crowding(Variable *variable) { return notes_on(variable, sizeof(Crowding)); }

static void note_use(Atom *atom, void *unused) {
  (void)unused;
  if (atom->kind == ATOM_VARIABLE) PUSH(crowding(atom->variable)->uses, ends.count - 1);
}

static void number_terms(Term *term) {
  size_t number = ends.count;
  PUSH(ends, 0);
  term_visit_atoms(term, note_use, NULL);
  if (term->kind == TERM_IF) {
    number_terms(term->branch.then);
    number_terms(term->branch.otherwise);
  } else if (term->kind == TERM_FIX || term->kind == TERM_CONTINUATIONS) {
    EACH (member, term->group)
      EACH_CLAUSE (clause, member) number_terms(clause->body);
  }
  if (term->next) number_terms(term->next);
  ends.items[number] = ends.count - 1;
}

static bool is_used_from_here(Variable *variable) {
  Crowding *known = crowding(variable);
  while (known->uses_passed < known->uses.count && known->uses.items[known->uses_passed] < now)
    known->uses_passed++;
  EACH (member, known->members)
    if (is_used_from_here(member.variable)) return true;
  return known->uses_passed < known->uses.count &&
         known->uses.items[known->uses_passed] <= ends.items[now];
}

/* A tuple may itself be in a later one. */
static void load_if_packed(Atom *atom, void *context) {
  Term **place = context;
  const Crowding *known = atom->kind == ATOM_VARIABLE ? crowding(atom->variable) : NULL;
  if (!known || !known->tuple) return;
  Atom index = atom_fixnum((int64_t)known->index, (*place)->site->span);
  atom->variable = variable_copy(atom->variable);
  insert_let(place, atom->variable, PRIMITIVE(values_ref),
             atoms_two(atom_variable(known->tuple), index));
  load_if_packed(&(*place)->let.operation.arguments.items[0], place);
}

/* The variables in scope, newest first. Tuples count apart, so that they nest only a few deep. */
typedef struct Bound {
  Variable *variable;
  size_t count;
  const struct Bound *older;
} Bound;

enum { LEVELS = 3 };

typedef struct {
  const Bound *levels[LEVELS];
} InScope;

static const Bound *with(const Bound *older, Variable *variable) {
  return NEW(Bound, variable, older ? older->count + 1 : 1, older);
}

static Variables packed; /* along the current path */

static void pack_if_crowded(InScope *scope, size_t level, Term **place) {
  if (level + 1 == LEVELS || !scope->levels[level] ||
      scope->levels[level]->count <= 2 * (size_t)MOST_LIVE)
    return;
  Atoms live = {0};
  for (const Bound *bound = scope->levels[level]; bound; bound = bound->older)
    if (is_used_from_here(bound->variable)) PUSH(live, atom_variable(bound->variable));
  scope->levels[level] = NULL;
  if (live.count <= MOST_LIVE) {
    EACH (atom, live) scope->levels[level] = with(scope->levels[level], atom.variable);
    return;
  }
  Variable *tuple = variable_generate("live", (*place)->site->span);
  insert_let(place, tuple, PRIMITIVE(values), live);
  crowding(tuple)->members = live;
  for (size_t i = 0; i < live.count; i++) {
    Crowding *known = crowding(live.items[i].variable);
    known->tuple = tuple;
    known->index = i;
    PUSH(packed, live.items[i].variable);
  }
  scope->levels[level + 1] = with(scope->levels[level + 1], tuple);
  pack_if_crowded(scope, level + 1, &(*place)->next);
}

static void walk(Term **place, InScope scope);

/* Code that may run many times must not pack what is around it each time. */
static void walk_lambda(Lambda *lambda, InScope scope, bool may_repeat) {
  EACH_CLAUSE (clause, lambda) {
    InScope inside = may_repeat ? (InScope){0} : scope;
    EACH (parameter, clause->parameters) inside.levels[0] = with(inside.levels[0], parameter);
    walk(&clause->body, inside);
  }
}

/* In the same order as number_terms, so that the terms get the same numbers. */
static void walk(Term **place, InScope scope) {
  size_t packed_before = packed.count;
  for (Term *term; (term = *place); place = &term->next) {
    pack_if_crowded(&scope, 0, place);
    now++;
    while (*place != term) place = &(*place)->next;
    term_visit_atoms(term, load_if_packed, place);
    if (term->kind == TERM_LET) {
      scope.levels[0] = with(scope.levels[0], term->let.variable);
    } else if (term->kind == TERM_IF) {
      walk(&term->branch.then, scope);
      walk(&term->branch.otherwise, scope);
    } else if (term->next) {
      EACH (member, term->group)
        walk_lambda(member, scope, term->kind == TERM_FIX || term->is_recursive);
      EACH (member, term->group)
        if (member->self) scope.levels[0] = with(scope.levels[0], member->variable);
    }
  }
  while (packed.count > packed_before) crowding(POP(packed))->tuple = NULL;
}

void pack_crowded_variables(Lambda *root) {
  notes_begin();
  cps_census(root);
  now = ends.count = 0;
  EACH_CLAUSE (clause, root) number_terms(clause->body);
  walk_lambda(root, (InScope){0}, true);
}
