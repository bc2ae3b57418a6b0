/* Finds the code that runs only a few times, or only on the way to an error.
 *
 * The top level runs once, but for its loops. A function runs as often as all its uses together, if
 * each use is a call of it or hands it to a procedure that calls it a known number of times.
 *
 *   (define (try thunk) (guard (e (#t #f)) (thunk)))    runs twice, and calls `thunk` once a run
 *   (try (lambda () A))                                 so A runs once
 *   (try (lambda () (for-each (lambda (x) B) items)))   and B may run any number of times
 *
 * Where there is no telling, as in a loop, the count is multiplied by MANY.
 *
 * call/cc upsets this in two ways. Any call may leave by a continuation, so code that seems sure to
 * end in an error may not. And a continuation that may be called many times, as in backtracking,
 * makes a loop of all the code after it. A wrong mark costs only time, but up to ten times as much.
 */
#include "coldness.h"

enum {
  MANY = 1 << 12, /* code that runs this often is not cold */
  WALKS = 4,      /* each sees through one more function that passes its parameter on */
  NO_LOOP = INT32_MAX,
};

/* What can follow a point in a function. */
typedef struct {
  uint32_t loop;   /* the depth of the outermost loop that it can lead back to, or NO_LOOP */
  bool may_return; /* or else it is sure to raise or exit, if it ends at all */
} Future;

typedef struct {
  /* Of the function that the variable holds, by the uses that this walk has met. Counts are
   * doubles, since they multiply. One that overflows is infinite or NaN, and neither is less than
   * MANY. */
  double runs;
  /* For a parameter, from the walk before: how often one run of its function may call it. */
  bool has_summary;
  double calls_a_run;
  Future future; /* for a continuation */
  /* These two are about continuations that may be called many times. */
  bool may_capture; /* a function that may capture one, or that names a function that may */
  bool may_repeat;  /* a function or a continuation that may run after a capture */
} Notes;

static bool has_call_cc;
static uint32_t depth; /* how many loops the walk is inside */

static Future walk(Term *term, double runs);

static Notes *notes(Variable *variable) { return notes_on(variable, sizeof(Notes)); }

static Future either(Future a, Future b) {
  return (Future){a.loop < b.loop ? a.loop : b.loop, a.may_return || b.may_return};
}

/* How often a term runs at most, if its function runs `runs` times. */
static double runs_of(Future future, double runs) {
  return future.loop == NO_LOOP ? runs : runs * MANY;
}

static double runs_of_lambda(const Lambda *lambda, double runs) {
  return notes(lambda->variable)->may_repeat && runs < MANY ? MANY : runs;
}

static bool is_call_cc(Atom atom) {
  return atom.kind == ATOM_LIBRARY &&
         atom.library->name == symbol("call-with-current-continuation");
}

static void add_runs(Atom atom, double runs) {
  if (atom.kind == ATOM_VARIABLE) notes(atom.variable)->runs += runs;
  has_call_cc |= is_call_cc(atom);
}

/* A function that is stored, or passed to a continuation, may be called from anywhere. */
static void let_escape(Atoms atoms, double runs) {
  EACH (atom, atoms) add_runs(atom, runs * MANY);
}

/* How often one run of the call may lead to a call of that argument. */
static double calls_of_argument(const Term *call, size_t index) {
  if (call->call.callee.kind == ATOM_LIBRARY)
    return call->call.callee.library->calls_once ? 1 : MANY;
  const Lambda *callee = target_of(call);
  if (!callee || index >= lambda_arity(callee).required) return MANY;
  const Notes *parameter = notes(callee->parameters.items[index]);
  return parameter->has_summary ? parameter->calls_a_run : MANY;
}

static Future future_of(Variable *continuation) {
  return continuation->lambda ? notes(continuation)->future : (Future){NO_LOOP, true};
}

static Future walk_call(const Term *call, double runs) {
  Future future = future_of(call->call.continuation);
  future.may_return |= has_call_cc;
  if (atom_never_returns(call->call.callee)) future = (Future){NO_LOOP, false};
  runs = runs_of(future, runs);
  add_runs(call->call.callee, runs);
  for (size_t i = 0; i < call->call.arguments.count; i++)
    add_runs(call->call.arguments.items[i], runs * calls_of_argument(call, i));
  return future;
}

static void walk_function(Lambda *function, double runs) {
  runs = runs_of_lambda(function, runs < 1 ? 1 : runs);
  EACH_CLAUSE (clause, function) {
    EACH (parameter, clause->parameters) notes(parameter)->runs = 0;
    walk(clause->body, runs);
    EACH (parameter, clause->parameters) {
      notes(parameter)->has_summary = true;
      notes(parameter)->calls_a_run = notes(parameter)->runs / runs;
    }
  }
}

/* All the uses of a function that is not recursive are in the code after it. */
static Future walk_fix(const Term *fix, double runs) {
  bool is_recursive = fix->is_recursive || fix->group.count > 1;
  EACH (member, fix->group) notes(member->variable)->runs = 0;
  Future future = walk(fix->next, runs);
  EACH (member, fix->group)
    walk_function(member, is_recursive ? runs * MANY : notes(member->variable)->runs);
  return future;
}

/* The code that follows a loop often stands inside it, in the branch that leaves. So a term is part
 * of a loop only if it can lead back to it. From outside, the loop is just a way to its exits. */
static Future walk_continuations(const Term *term, double runs) {
  bool is_loop = term->is_recursive || term->group.count > 1;
  depth += is_loop;
  EACH (member, term->group) notes(member->variable)->future = (Future){depth, false};
  Future future = {NO_LOOP, false};
  EACH (member, term->group)
    future = either(future, walk(member->body, runs_of_lambda(member, runs)));
  if (is_loop && future.loop == depth) future.loop = NO_LOOP;
  depth -= is_loop;
  EACH (member, term->group) notes(member->variable)->future = future;
  return walk(term->next, runs);
}

static Future walk_parts(Term *term, double runs) {
  switch (term->kind) {
  case TERM_LET: let_escape(term->let.operation.arguments, runs); return walk(term->next, runs);
  case TERM_FIX: return walk_fix(term, runs);
  case TERM_CONTINUATIONS: return walk_continuations(term, runs);
  case TERM_IF: {
    Future then = walk(term->branch.then, runs);
    return either(then, walk(term->branch.otherwise, runs));
  }
  case TERM_CALL: return walk_call(term, runs);
  case TERM_JUMP: break;
  }
  let_escape(term->call.arguments, runs);
  return future_of(term->call.continuation);
}

/* Marks the term and all under it, given how often its function runs. */
static Future walk(Term *term, double runs) {
  Future future = walk_parts(term, runs);
  term->is_cold = runs_of(future, runs) < MANY || (future.loop == NO_LOOP && !future.may_return);
  return future;
}

/* Continuations that may be called many times. Nothing can capture one until some code has named a
 * function that does, so whatever comes before that is safe. */

/* Whether the function, given a continuation, is sure to call it only a few times. */
static bool uses_continuation_seldom(Atom receiver) {
  const Lambda *function = variable_in(receiver) ? receiver.variable->lambda : NULL;
  return function && lambda_is_plain(function) && function->parameters.count == 1 &&
         notes(function->parameters.items[0])->calls_a_run < MANY;
}

static void look_for_capture(Atom *atom, void *is_after) {
  *(bool *)is_after |=
      is_call_cc(*atom) || (variable_in(*atom) && notes(atom->variable)->may_capture);
}

static void note_repeating(Atom *atom, void *unused) {
  (void)unused;
  if (variable_in(*atom)) notes(atom->variable)->may_repeat = true;
}

static bool follow_captures(Term *term, bool is_after);

static void find_capturing(Lambdas functions) {
  bool may_capture = false;
  EACH (function, functions)
    EACH_CLAUSE (clause, function) may_capture |= follow_captures(clause->body, false);
  EACH (function, functions) notes(function->variable)->may_capture = may_capture;
}

/* Walks in the order of running, and returns whether a capture may have happened by the end. */
static bool follow_captures(Term *term, bool is_after) {
  if (term->kind == TERM_FIX) find_capturing(term->group);
  if (term->kind == TERM_CALL && is_call_cc(term->call.callee) && term->call.arguments.count == 1 &&
      uses_continuation_seldom(term->call.arguments.items[0])) {
    look_for_capture(&term->call.arguments.items[0], &is_after);
  } else {
    term_visit_atoms(term, look_for_capture, &is_after);
  }
  if (is_after) term_visit_atoms(term, note_repeating, NULL);
  if (term->kind == TERM_IF)
    return follow_captures(term->branch.otherwise, follow_captures(term->branch.then, is_after));
  if (term->next) is_after = follow_captures(term->next, is_after);
  if (term->kind != TERM_CONTINUATIONS) return is_after;
  EACH (member, term->group) {
    notes(member->variable)->may_repeat = is_after;
    is_after = follow_captures(member->body, is_after);
    notes(member->variable)->may_repeat |= is_after && term->is_recursive;
  }
  return is_after;
}

void find_cold_code(Lambda *root) {
  cps_census(root);
  notes_begin();
  has_call_cc = false;
  for (size_t i = 0; i < WALKS; i++) walk_function(root, 1);
  if (has_call_cc && follow_captures(root->body, false)) walk_function(root, 1);
}
