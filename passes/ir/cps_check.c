/* Checks CPS: scope, argument counts, and that continuations and boxes stay second class, which
 * means that none is ever passed, stored or returned as a value. For boxes that ends at `lift`. */
#include "checker.h"

static Language language;
static const Lambda *current_function;
static Map owners; /* the function that binds each continuation, and in closed CPS each variable */
static Map continuations; /* the Lambda that each names, unless it is a `return` */
static Map boxes;         /* the variables that %box has bound */

static void check_term(const Term *term);

/* The clauses of a case-lambda share their `self`, and the variables that they load from it. */
static void bind_in_each_clause(Variable *variable) {
  checker_bind_again(variable);
  map_put(&owners, variable, (void *)current_function);
}

static void bind(Variable *variable) {
  checker_bind(variable);
  if (language == LANGUAGE_CLOSED_CPS) map_put(&owners, variable, (void *)current_function);
}

static void check_owner(Variable *variable) {
  checker_require(map_get(&owners, variable) == current_function, "is used in another function",
                  variable);
}

static void check_atom(Atom atom) {
  if (atom.kind != ATOM_VARIABLE) return;
  checker_use(atom.variable);
  bool is_value = atom.variable->storage != STORAGE_CONTINUATION &&
                  atom.variable->storage != STORAGE_GLOBAL && !map_get(&boxes, atom.variable);
  checker_require(is_value, "is used as a value", atom.variable);
  if (language == LANGUAGE_CLOSED_CPS && !variable_is_everywhere(atom.variable))
    check_owner(atom.variable);
}

static void check_atoms(Atoms atoms) {
  EACH (atom, atoms) check_atom(atom);
}

static void check_cell(Atom atom, bool is_box) {
  Variable *cell = variable_in(atom);
  checker_require(cell &&
                      (is_box ? map_get(&boxes, cell) != NULL : cell->storage == STORAGE_GLOBAL),
                  "is not a cell", cell);
  if (cell) checker_use(cell);
}

/* A cell, which is a box or a global, may appear only as the first argument of a primitive that
 * reads or writes it. Anywhere else check_atom rejects it. So no cell ever has a second name, and
 * `unbox` and `types` can find every read and write by looking for its variable. */
static void check_let(const Term *let) {
  const Primitive *primitive = let->let.operation.primitive;
  Atoms arguments = let->let.operation.arguments;
  checker_check_arguments(primitive, arguments.count);
  bool tracks_boxes = language == LANGUAGE_CPS;
  bool takes_box =
      tracks_boxes && (primitive == PRIMITIVE(unbox) || primitive == PRIMITIVE(set_box));
  bool takes_global = primitive == PRIMITIVE(global_ref) || primitive == PRIMITIVE(global_set);
  bool has_cell = (takes_box || takes_global) && arguments.count > 0;
  if (has_cell) check_cell(arguments.items[0], takes_box);
  for (size_t i = has_cell ? 1 : 0; i < arguments.count; i++) check_atom(arguments.items[i]);
  (primitive == PRIMITIVE(captured) ? bind_in_each_clause : bind)(let->let.variable);
  if (tracks_boxes && primitive == PRIMITIVE(box))
    map_put(&boxes, let->let.variable, let->let.variable);
}

static void bind_continuation(Variable *variable) {
  checker_require(variable->storage == STORAGE_CONTINUATION, "is not marked as a continuation",
                  variable);
  map_put(&owners, variable, (void *)current_function);
}

/* Checks a jump or a return to `variable`. The continuation must belong to the current function and
 * take this many arguments. A function's `return` takes one. */
static void check_continuation(Variable *variable, size_t argument_count) {
  checker_use(variable);
  check_owner(variable);
  const Lambda *target = map_get(&continuations, variable);
  checker_require(argument_count == (target ? target->parameters.count : 1),
                  "gets the wrong number of arguments", variable);
}

static void check_lambda(Lambda *lambda) {
  const Lambda *outer = current_function;
  check_atoms(lambda->captured);
  EACH_CLAUSE (clause, lambda) {
    size_t scope = checker_enter_scope();
    if (is_function(clause)) {
      current_function = clause;
      checker_bind(clause->return_to);
      bind_continuation(clause->return_to);
    }
    if (clause->self) bind_in_each_clause(clause->self);
    EACH (parameter, clause->parameters) bind(parameter);
    check_term(clause->body);
    checker_leave_scope(scope);
  }
  current_function = outer;
}

static void check_group(const Term *term) {
  EACH (member, term->group) {
    bind(member->variable);
    checker_require(is_continuation(member) == (term->kind == TERM_CONTINUATIONS),
                    "is in the wrong kind of group", member->variable);
    if (is_function(member)) continue;
    bind_continuation(member->variable);
    map_put(&continuations, member->variable, member);
  }
  EACH (member, term->group) check_lambda(member);
}

static void check_term(const Term *term) {
  size_t scope = checker_enter_scope();
  for (; term; term = term->next) {
    checker_require(term->site && term->site->span.source, "a term has no position", NULL);
    checker_require(!term->next == (term->kind >= TERM_IF), "a term ends in the wrong place", NULL);
    switch (term->kind) {
    case TERM_LET: check_let(term); break;
    case TERM_FIX:
    case TERM_CONTINUATIONS: check_group(term); break;
    case TERM_IF:
      check_atom(term->branch.test);
      check_term(term->branch.then);
      check_term(term->branch.otherwise);
      break;
    case TERM_CALL:
      check_atom(term->call.callee);
      check_atoms(term->call.arguments);
      check_continuation(term->call.continuation, 1);
      break;
    case TERM_JUMP:
      check_atoms(term->call.arguments);
      check_continuation(term->call.continuation, term->call.arguments.count);
      break;
    }
  }
  checker_leave_scope(scope);
}

const char *cps_check(const Program *program, Language checked) {
  language = checked;
  checker_begin();
  owners = continuations = boxes = (Map){0};
  EACH (definition, program->definitions)
    if (!definition->is_template || language == LANGUAGE_CPS) check_lambda(definition->cps);
  return checker_verdict();
}
