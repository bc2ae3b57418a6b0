/* Float speculation: find the arithmetic that probably works on flonums, and mark it.
 *
 * Types cannot prove that a number is a flonum if it may also be an exact 0, or comes from data
 * that the library has had. So this pass guesses. It follows values from wherever flonums are made,
 * through variables, calls and data, and marks each variable and operation that they can reach.
 *
 *   (let x (vector-ref v i))         (let x (vector-ref v i))
 *   (let y (* x x))            =>    (let y (floating * x x))       if v may get a flonum
 *
 * A marked operation keeps its numbers in floating-point registers (rebound/number/unpacked.h). It
 * is still right for any number, so a wrong guess costs only a little time and space.
 *
 * In a large program nearly all data meet somewhere, so one stray flonum would mark every counter.
 * That would cost the C compiler dearly. So there a guess is doubted in a procedure that shows no
 * sign of working with flonums.
 *
 * Complex numbers are followed in the same way, to the sums and products that can meet them.
 */
#include "contents.h"
#include "operators.h"
#include "passes/passes.h"

/* A node in the graph of where values can flow. Each variable and each cell has one. */
typedef struct Place {
  TypeSet may_hold; /* flonums, complex numbers, both or neither */
  bool is_integer;  /* it is used as an index, so whatever flonum might reach it is not meant to */
  bool is_doubted;  /* only procedures with no sign of flonums do arithmetic on it */
  Variable *variable;
  struct Place *elements;   /* of the vector that the variable holds, or NULL */
  struct Place *element_of; /* those elements, if the variable was loaded from them */
  ARRAY(struct Place *) flows_to;
} Place;

static Map pieces_visited;
static Place *source; /* where every flonum starts from */
static Place *complex_source;
static Place *in_literals; /* and in rest lists. It flows into every open cell. */
static Place *unknown_arguments, *unknown_results; /* of all calls whose callee is not known */
static ARRAY(Term *) candidates;                   /* the operations that have a floating version */

static Map with_signs; /* the keys are the activations that show a sign of flonums */

static Place *place_of(Variable *variable) {
  Place *place = notes_on(variable, sizeof(Place));
  place->variable = variable;
  return place;
}

static void flow(Place *from, Place *to) { PUSH(from->flows_to, to); }

/* Whether this pair or vector of a constant is new to the walk. A macro or a datum label can make
 * one piece appear any number of times, and following it each time could take exponentially
 * long. */
static bool is_first_visit(const Syntax *piece) {
  if (map_get(&pieces_visited, piece)) return false;
  map_put(&pieces_visited, piece, (void *)piece);
  return true;
}

/* Connects `source` to wherever the constant has a flonum. For 1.5 that is `to`, and for '(1.5) it
 * is in_literals. */
static void flow_constant(const Syntax *constant, Place *to) {
  for (; is_pair(constant) && is_first_visit(constant); constant = constant->cdr, to = in_literals)
    flow_constant(constant->car, in_literals);
  if (constant->kind == SYNTAX_FLONUM) flow(source, to);
  if (types_of_constant(constant) == MAY_BE_COMPLEX) flow(complex_source, to);
  if (constant->kind == SYNTAX_VECTOR && is_first_visit(constant))
    EACH (element, *constant->elements) flow_constant(element, in_literals);
}

static void flow_atom(Atom atom, Place *to) {
  if (atom.kind == ATOM_VARIABLE) flow(place_of(atom.variable), to);
  if (atom.kind == ATOM_CONSTANT) flow_constant(atom.constant, to);
}

/* Primitives. */

static void flow_from_cell(const Cell *cell, Place *to) {
  flow(place_of(cell->variable), to);
  if (cell->is_open) flow(in_literals, to);
}

static bool makes_flonums(const Primitive *primitive) {
  const Operator *entry = operator_of(primitive);
  return primitive->result == TYPE_FLONUM || primitive == PRIMITIVE(sqrt) ||
         (entry && entry->is_inexact);
}

/* Whether the result is probably a flonum if an argument is. */
static bool passes_flonums_on(const Operation *operation) {
  const Primitive *primitive = operation->primitive;
  const Operator *entry = operator_of(primitive);
  if (primitive == PRIMITIVE(box) || primitive == PRIMITIVE(unbox) ||
      primitive == PRIMITIVE(global_ref))
    return true;
  return (primitive->result == TYPE_NUMBER || primitive->result == TYPE_REAL) &&
         !operation->is_exact && primitive != PRIMITIVE(exact) && (!entry || entry->on_flonums);
}

/* Nothing shows what a vector from `read` holds. But if one element is added to a flonum or
 * compared with one, the others are probably flonums too. */
static void guess_from_company(const Operation *operation, Place *result) {
  const Operator *entry = operator_of(in_plain_terms(*operation, result->variable->span).primitive);
  bool takes_likes =
      entry && (entry->condition == NEEDS_NO_LOSS || entry->general == PRIMITIVE(add) ||
                entry->general == PRIMITIVE(subtract));
  for (size_t i = 0; takes_likes && operation->arguments.count == 2 && i < 2; i++) {
    Variable *operand = variable_in(operation->arguments.items[i]);
    if (operand && place_of(operand)->element_of)
      flow_atom(operation->arguments.items[1 - i], place_of(operand)->element_of);
  }
}

static void note_index(const Term *let, Place *result) {
  const Operation *operation = &let->let.operation;
  if (primitive_argument_type(operation->primitive, 1) != TYPE_INDEX) return;
  Variable *vector = variable_in(operation->arguments.items[0]),
           *index = variable_in(operation->arguments.items[1]);
  if (index) place_of(index)->is_integer = true;
  if (!vector || !cell_read_by(let)) return;
  if (!place_of(vector)->elements) place_of(vector)->elements = allocate(sizeof(Place));
  result->element_of = place_of(vector)->elements;
  flow(result->element_of, result);
}

static bool has_fixnum_operand(const Operation *operation) {
  EACH (argument, operation->arguments)
    if (fixnum_in(argument)) return true;
  return false;
}

/* Programs that work with integers seldom use `/`, or multiply two variables. */
static bool is_sign_of_flonums(const Operation *operation) {
  const Primitive *primitive = operation->primitive;
  if (makes_flonums(primitive) || primitive == PRIMITIVE(divide)) return true;
  EACH (argument, operation->arguments)
    if (!(atom_types(argument) & ~(TypeSet)(MAY_BE_FLONUM | MAY_BE_COMPLEX))) return true;
  return primitive == PRIMITIVE(multiply) && !has_fixnum_operand(operation) && !operation->is_exact;
}

/* Adds the edges for one operation: from each argument to the result or to where it is stored, and
 * to the result from where it is loaded. An argument that goes nowhere flows into a place that
 * nothing reads, because a constant list or vector must still be searched for flonums. */
static void walk_let(Term *term) {
  Operation *operation = &term->let.operation;
  const Primitive *primitive = operation->primitive;
  Place *result = place_of(term->let.variable);
  Place *to = passes_flonums_on(operation) ? result : allocate(sizeof(Place));
  if (primitive == PRIMITIVE(set_box) || primitive == PRIMITIVE(global_set))
    to = place_of(operation->arguments.items[0].variable);
  EACH (argument, operation->arguments) flow_atom(argument, to);
  Stores stores = stores_made_by(term);
  EACH (store, stores) {
    if (store.from) {
      flow_from_cell(store.from, place_of(store.to->variable));
    } else {
      flow_atom(store.value, place_of(store.to->variable));
    }
  }
  if (cell_read_by(term)) flow_from_cell(cell_read_by(term), result);
  note_index(term, result);
  guess_from_company(operation, result);
  if (makes_flonums(primitive) || term->let.variable->types == MAY_BE_FLONUM) flow(source, result);
  if (primitive == PRIMITIVE(make_rectangular) || primitive == PRIMITIVE(make_polar))
    flow(complex_source, result);
  if (primitive->properties & UNPACKS) PUSH(candidates, term);
  if (is_sign_of_flonums(operation)) map_put(&with_signs, term->site->activation, term);
}

/* Calls. */

/* Connects the arguments to the parameters of `target`, which is NULL if the callee is unknown. */
static void flow_arguments(Atoms arguments, const Lambda *target) {
  for (size_t i = 0; i < arguments.count; i++)
    flow_atom(arguments.items[i], !target ? unknown_arguments
                                  : i < lambda_arity(target).required
                                      ? place_of(target->parameters.items[i])
                                      : in_literals);
}

static void walk_call(const Term *call) {
  Atom callee = call->call.callee;
  if (callee.kind == ATOM_LIBRARY) return;
  const Lambda *clause = target_of(call);
  flow_arguments(call->call.arguments, clause);
  flow(clause ? place_of(clause->return_to) : unknown_results,
       place_of(receiver_of(call->call.continuation)));
}

static void walk_jump(const Term *jump) {
  Variable *continuation = jump->call.continuation;
  if (continuation->lambda) {
    flow_arguments(jump->call.arguments, continuation->lambda);
  } else {
    flow_atom(jump->call.arguments.items[0], place_of(continuation));
  }
}

static void connect_to_unknown_callers(Lambda *function) {
  EACH_CLAUSE (clause, function) {
    EACH (parameter, clause->parameters) flow(unknown_arguments, place_of(parameter));
    flow(place_of(clause->return_to), unknown_results);
  }
}

static void walk(Term *term, void *unused) {
  (void)unused;
  switch (term->kind) {
  case TERM_LET: walk_let(term); break;
  case TERM_FIX:
    EACH (member, term->group)
      if (lambda_escapes(member)) connect_to_unknown_callers(member);
    break;
  case TERM_CALL: walk_call(term); break;
  case TERM_JUMP: walk_jump(term); break;
  case TERM_CONTINUATIONS:
  case TERM_IF: break;
  }
}

/* Large programs. */

/* Whether the procedure that has the operation shows a sign, or one that it was inlined into. */
static bool stands_near_sign(const Term *let) {
  enum { MOST_LEVELS = 3 };
  const Site *site = let->site;
  for (size_t i = 0; site && i < MOST_LEVELS; i++, site = site->activation->inlined_at)
    if (map_get(&with_signs, site->activation)) return true;
  return false;
}

static void set_doubt(const Term *let, bool is_doubted) {
  EACH (argument, let->let.operation.arguments)
    if (variable_in(argument)) place_of(argument.variable)->is_doubted = is_doubted;
}

/* Far from any sign, (+ n 1) is always doubted. (+ x y) is only if most arithmetic is far from one.
 */
static void doubt_far_from_signs(void) {
  enum { RARE_IF_ONE_IN = 4 };
  ARRAY(Term *) near_signs = {0};
  EACH (let, candidates)
    if (stands_near_sign(let)) PUSH(near_signs, let);
  bool are_rare = near_signs.count * RARE_IF_ONE_IN <= candidates.count;
  EACH (let, candidates)
    if (are_rare || has_fixnum_operand(&let->let.operation)) set_doubt(let, true);
  EACH (let, near_signs) set_doubt(let, false);
}

/* Marking. */

static void spread(Place *place, TypeSet type) {
  Variable *variable = place->variable;
  if (place->may_hold & type || place->is_integer || place->is_doubted) return;
  if (variable && !(atom_types(atom_variable(variable)) & type)) return;
  place->may_hold |= type;
  if (variable && type == MAY_BE_FLONUM) variable->is_probably_flonum = true;
  EACH (next, place->flows_to) spread(next, type);
}

static void mark(Operation *operation) {
  const Primitive *primitive = operation->primitive;
  TypeSet met = 0;
  EACH (argument, operation->arguments)
    met |= variable_in(argument) ? place_of(argument.variable)->may_hold : atom_types(argument);
  operation->is_complex = met & MAY_BE_COMPLEX && !operation->is_exact &&
                          (primitive == PRIMITIVE(add) || primitive == PRIMITIVE(subtract) ||
                           primitive == PRIMITIVE(multiply));
  operation->is_floating = primitive == PRIMITIVE(inexact) || operation->is_complex ||
                           (met & MAY_BE_FLONUM && !operation->is_exact);
}

void speculate_on_floats(Program *program) {
  notes_begin();
  EACH (definition, program->definitions) {
    if (definition->library) continue;
    Place **shared[] = {&source, &complex_source, &in_literals, &unknown_arguments,
                        &unknown_results};
    for (size_t i = 0; i < COUNT_OF(shared); i++) *shared[i] = allocate(sizeof(Place));
    candidates.count = 0;
    pieces_visited = with_signs = (Map){0};
    cps_census(definition->cps);
    find_contents(definition);
    lambda_visit(definition->cps, walk, NULL);
    if (program->is_large) doubt_far_from_signs();
    spread(source, MAY_BE_FLONUM);
    spread(complex_source, MAY_BE_COMPLEX);
    EACH (let, candidates) mark(&let->let.operation);
  }
}
