/* Finds the counter of a fast loop, and the values that move in step with it. The textbook calls
 * them induction variables. */
#include "counter.h"

/* What is in the loop. */

static void survey(Term *term, void *context) {
  Loop *loop = context;
  if (term->kind == TERM_JUMP && term->call.continuation == loop->fast->variable) {
    PUSH(loop->jumps_back, term);
  } else if (term->kind == TERM_CONTINUATIONS) {
    map_put(&loop->inside, term->group.items[0]->variable, term);
    EACH (parameter, term->group.items[0]->parameters) map_put(&loop->inside, parameter, term);
  } else if (term->kind == TERM_LET) {
    const Primitive *primitive = term->let.operation.primitive;
    map_put(&loop->inside, term->let.variable, term);
    if (primitive->properties & EFFECT) PUSH(loop->effects, term);
    loop->allocates |= primitive->properties & (ALLOCATES | BUMPS | FAILS) &&
                       !primitive_gives_double(primitive) && primitive != PRIMITIVE(may_go_on);
  }
}

Loop survey_loop(Term **place) {
  Term *group = *place;
  Loop loop = {group->group.items[0], group->next->call.arguments, .before.place = place};
  EACH (parameter, loop.fast->parameters) map_put(&loop.inside, parameter, group);
  lambda_visit(loop.fast, survey, &loop);
  leave_for(&loop.before, loop.fast->general, atoms_copy(loop.first_arguments));
  return loop;
}

bool is_invariant(const Loop *loop, Atom atom) {
  return atom.kind != ATOM_VARIABLE || !map_get(&loop->inside, atom.variable);
}

const Operation *definition_in(const Loop *loop, Atom atom) {
  const Term *binder = atom.kind == ATOM_VARIABLE ? map_get(&loop->inside, atom.variable) : NULL;
  return binder && binder->kind == TERM_LET ? &binder->let.operation : NULL;
}

/* What every turn does. */

/* Whether the term can go round the loop again, other than by way of `avoided`. */
static bool leads_back(const Loop *loop, const Term *term, const Variable *avoided, Map *seen) {
  while (term->next) term = term->next;
  if (term->kind == TERM_IF)
    return leads_back(loop, term->branch.then, avoided, seen) ||
           leads_back(loop, term->branch.otherwise, avoided, seen);
  const Variable *target = term->call.continuation;
  if (target == loop->fast->variable) return true;
  if (target == avoided || !map_get(&loop->inside, target) || map_get(seen, target)) return false;
  map_put(seen, target, target->lambda);
  return leads_back(loop, target->lambda->body, avoided, seen);
}

static bool can_repeat(const Loop *loop, const Term *term, const Variable *avoided) {
  return leads_back(loop, term, avoided, &(Map){0});
}

/* Stops at a jump, or at an `if` of which both branches stay in the loop. Every turn that gets past
 * there may still come to one join, and then the visit goes on from that. */
static void visit_from(const Loop *loop, Term **place, bool (*visit)(Term *, Term *)) {
  for (Term *term; (term = *place)->kind != TERM_JUMP;) {
    Term **rest = &term->next;
    if (term->kind == TERM_CONTINUATIONS) {
      Lambda *join = term->group.items[0];
      bool is_on_every_way = !can_repeat(loop, term->next, join->variable);
      visit_from(loop, rest, visit);
      if (is_on_every_way) visit_from(loop, &join->body, visit);
      return;
    }
    if (term->kind == TERM_IF) {
      bool first_repeats = can_repeat(loop, term->branch.then, NULL);
      if (first_repeats == can_repeat(loop, term->branch.otherwise, NULL)) return;
      rest = first_repeats ? &term->branch.then : &term->branch.otherwise;
    }
    if (visit(term, *rest)) {
      *place = *rest;
    } else {
      place = rest;
    }
  }
}

void visit_every_turn(const Loop *loop, bool (*visit)(Term *step, Term *rest)) {
  if (loop->jumps_back.count > 0) visit_from(loop, &loop->fast->body, visit);
}

/* The counter. */

/* Sets the stride and the direction, and returns true, if every jump back passes the parameter plus
 * or minus the same amount. A stride that is a constant comes out positive. */
static bool find_stride(const Loop *loop, Counter *counter) {
  Atom parameter = atom_variable(loop->fast->parameters.items[counter->index]);
  EACH (jump, loop->jumps_back) {
    const Operation *step = definition_in(loop, jump->call.arguments.items[counter->index]);
    bool adds = step && step->primitive == PRIMITIVE(fixnum_add);
    if (!adds && !(step && step->primitive == PRIMITIVE(fixnum_subtract))) return false;
    size_t side = adds && atoms_are_same(step->arguments.items[1], parameter);
    Atom stride = step->arguments.items[1 - side];
    if (!atoms_are_same(step->arguments.items[side], parameter) || !is_invariant(loop, stride))
      return false;
    if (fixnum_in(stride) && stride.constant->fixnum < 0 && stride.constant->fixnum > INT32_MIN) {
      stride = atom_fixnum(-stride.constant->fixnum, stride.constant->span);
      adds = !adds;
    }
    if (jump != loop->jumps_back.items[0] &&
        (adds != counter->goes_up || !atoms_are_same(stride, counter->stride)))
      return false;
    counter->goes_up = adds;
    counter->stride = stride;
  }
  return true;
}

static bool is_one(Atom atom) { return fixnum_in(atom) && atom.constant->fixnum == 1; }

/* The test is a < b, a <= b or (eq? a b), with the counter on either side. A loop that goes on
 * while a < b is false goes on while b <= a. */
void note_exit(Loop *loop, const Term *exit, const Term *rest) {
  const Operation *test = definition_in(loop, exit->branch.test);
  if (loop->counter.exit || !test || test->arguments.count != 2) return;
  bool goes_on_if_true = rest == exit->branch.then;
  for (size_t index = 0; index < loop->fast->parameters.count; index++) {
    Atom parameter = atom_variable(loop->fast->parameters.items[index]);
    bool is_first = atoms_are_same(test->arguments.items[0], parameter);
    Counter counter = {exit, index, .limit = test->arguments.items[is_first]};
    if (!atoms_are_same(test->arguments.items[!is_first], parameter) ||
        !is_invariant(loop, counter.limit) || !find_stride(loop, &counter))
      continue;
    bool is_less = test->primitive == PRIMITIVE(fixnum_less),
         is_eq = test->primitive == PRIMITIVE(is_eq);
    bool is_order = is_less || test->primitive == PRIMITIVE(fixnum_less_or_equal);
    counter.stops_short = is_eq || is_less == goes_on_if_true;
    if (is_eq ? !goes_on_if_true && is_one(counter.stride)
              : is_order && (is_first == goes_on_if_true) == counter.goes_up)
      loop->counter = counter;
  }
}

/* Values that follow it. */

static bool is_counter(const Loop *loop, Atom atom) {
  return loop->counter.exit &&
         variable_in(atom) == loop->fast->parameters.items[loop->counter.index];
}

/* The depth keeps this from taking exponential time on a long chain such as x + x. */
static bool follows(const Loop *loop, Atom atom, size_t depth);

static bool is_linear_within(const Loop *loop, const Primitive *arithmetic, Atoms operands,
                             size_t depth) {
  bool multiplies = arithmetic == PRIMITIVE(fixnum_multiply);
  if (depth == 0 || (!multiplies && arithmetic != PRIMITIVE(fixnum_add) &&
                     arithmetic != PRIMITIVE(fixnum_subtract)))
    return false;
  Atom a = operands.items[0], b = operands.items[1];
  return (!multiplies || is_invariant(loop, a) || is_invariant(loop, b)) &&
         follows(loop, a, depth - 1) && follows(loop, b, depth - 1);
}

static bool follows(const Loop *loop, Atom atom, size_t depth) {
  const Operation *step = definition_in(loop, atom);
  if (step) return is_linear_within(loop, step->primitive, step->arguments, depth);
  return is_counter(loop, atom) || is_invariant(loop, atom);
}

enum { DEEPEST = 8 };

bool follows_counter(const Loop *loop, Atom atom) { return follows(loop, atom, DEEPEST); }

bool is_linear(const Loop *loop, const Primitive *arithmetic, Atoms operands) {
  return is_linear_within(loop, arithmetic, operands, DEEPEST);
}

bool keeps_pace(const Loop *loop, Atom atom) {
  const Operation *step = definition_in(loop, atom);
  if (!step) return is_counter(loop, atom);
  Atom a = step->arguments.items[0], b = step->arguments.items[1];
  return step->primitive != PRIMITIVE(fixnum_multiply) &&
         is_invariant(loop, a) != is_invariant(loop, b) &&
         keeps_pace(loop, is_invariant(loop, a) ? b : a);
}

static Atom compute(Loop *loop, const Primitive *arithmetic, Atom a, Atom b) {
  guard_operator(&loop->before, &(Operation){arithmetic, .arguments = atoms_two(a, b)});
  return add_step(&loop->before, arithmetic, atoms_two(a, b));
}

/* Moves a value by `amount` in the direction of the counter, or else against it. */
static Atom moved(Loop *loop, Atom value, Atom amount, bool is_forwards) {
  bool adds = is_forwards == loop->counter.goes_up;
  return compute(loop, adds ? PRIMITIVE(fixnum_add) : PRIMITIVE(fixnum_subtract), value, amount);
}

/* From 3 by 4 while below 20, the last is 19; from 2 it is 18. A loop that is to take no turn at
 * all is left to the general copy. */
static Atom last_count(Loop *loop, Atom first) {
  const Counter *counter = &loop->counter;
  Span span = loop->fast->site->span;
  Atom bound = counter->limit;
  guard_type(&loop->before, bound, TYPE_FIXNUM);
  if (counter->stops_short) bound = moved(loop, bound, atom_fixnum(1, span), false);
  Atom low = counter->goes_up ? first : bound, high = counter->goes_up ? bound : first;
  guard(&loop->before, PRIMITIVE(fixnum_less_or_equal), atoms_two(low, high));
  if (is_one(counter->stride)) return bound;
  Atom distance = compute(loop, PRIMITIVE(fixnum_subtract), high, low);
  return moved(loop, bound, compute(loop, PRIMITIVE(fixnum_remainder), distance, counter->stride),
               false);
}

static Atom count_on(Loop *loop, Atom counter, Turn turn) {
  if (turn == LAST_TURN) return last_count(loop, value_on(loop, counter, FIRST_TURN));
  if (turn == AFTER_LAST_TURN)
    return moved(loop, value_on(loop, counter, LAST_TURN), loop->counter.stride, true);
  guard_type(&loop->before, loop->first_arguments.items[loop->counter.index], TYPE_FIXNUM);
  return loop->first_arguments.items[loop->counter.index];
}

Atom value_on(Loop *loop, Atom atom, Turn turn) {
  if (is_invariant(loop, atom)) return atom;
  const Atom *known = map_get(&loop->values[turn], atom.variable);
  if (known) return *known;
  const Operation *step = definition_in(loop, atom);
  Atom value;
  if (step) {
    Atom a = value_on(loop, step->arguments.items[0], turn);
    value = compute(loop, step->primitive, a, value_on(loop, step->arguments.items[1], turn));
  } else {
    value = count_on(loop, atom, turn);
  }
  map_put(&loop->values[turn], atom.variable, memory_copy(&value, sizeof value));
  return value;
}
