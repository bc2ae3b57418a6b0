/* Float speculation: find the arithmetic that probably works on flonums, and mark it.
 *
 * Types can seldom prove that a number is a flonum, since most come out of vectors and records. So
 * this pass guesses. It follows values from wherever flonums are made, through variables, calls and
 * data, and marks each operation that they can reach.
 *
 *   (let x (vector-ref v i))         (let x (vector-ref v i))
 *   (let y (* x x))            =>    (let y (floating * x x))       if some vector gets a flonum
 *
 * A marked operation keeps its numbers in floating-point registers (rebound/number/unpacked.h). It
 * is still right for any number, so a wrong guess costs only a little time and space.
 */
#include "passes/passes.h"

/* A node in the graph of where values can flow. Each variable has a place of its own. Data is
 * treated more coarsely: one place stands for the fields of all pairs, for example, so a flonum
 * that is put in any pair may come out of every `car`. */
typedef struct Place {
  bool may_hold_flonum;
  ARRAY(struct Place *) flows_to;
} Place;

typedef struct {
  Place place;
  Place *fields; /* if the variable holds a record type: a place for each field of its records */
} Notes;

enum { FIELDS_TOLD_APART = 16 };

static Map pieces_visited;
static Place *source; /* where every flonum starts from */
static Place *in_pairs, *in_vectors, *in_values;
static Place *unknown_arguments, *unknown_results; /* of all calls whose callee is not known */
static ARRAY(Term *) candidates;                   /* the operations that have a floating version */

static Notes *notes(Variable *variable) { return notes_on(variable, sizeof(Notes)); }
static Place *place_of(Variable *variable) { return &notes(variable)->place; }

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
 * is in_pairs. */
static void flow_constant(const Syntax *constant, Place *to) {
  for (; is_pair(constant) && is_first_visit(constant); constant = constant->cdr, to = in_pairs)
    flow_constant(constant->car, in_pairs);
  if (constant->kind == SYNTAX_FLONUM) flow(source, to);
  if (constant->kind == SYNTAX_VECTOR && is_first_visit(constant))
    EACH (element, *constant->elements) flow_constant(element, in_vectors);
}

static void flow_atom(Atom atom, Place *to) {
  if (atom.kind == ATOM_VARIABLE) flow(place_of(atom.variable), to);
  if (atom.kind == ATOM_CONSTANT) flow_constant(atom.constant, to);
}

/* Primitives. */

static Place *fields_of(Variable *type) {
  if (!notes(type)->fields) notes(type)->fields = allocate(FIELDS_TOLD_APART * sizeof(Place));
  return notes(type)->fields;
}

/* Returns the place for one field of all the records of a type. Fields whose indexes differ by
 * FIELDS_TOLD_APART share a place, which can only cause a wrong guess. */
static Place *field(Atom type, size_t index) {
  return type.kind == ATOM_VARIABLE ? fields_of(type.variable) + index % FIELDS_TOLD_APART
                                    : in_values;
}

/* For %record-ref and %record-set!. An index that is computed shares the first field's place. */
static Place *field_used_by(const Operation *operation) {
  const Syntax *index = fixnum_in(operation->arguments.items[2]);
  return field(operation->arguments.items[1], index ? (size_t)index->fixnum : 0);
}

/* Where an operation keeps its argument, or NULL. */
static Place *stored_in(const Operation *operation, size_t index, Variable *result) {
  PrimitiveId id = operation->primitive->id;
  const Atom *arguments = operation->arguments.items;
  if (id == PRIMITIVE_cons || id == PRIMITIVE_list || id == PRIMITIVE_set_car ||
      id == PRIMITIVE_set_cdr)
    return in_pairs;
  if (id == PRIMITIVE_vector || (index == 2 && id == PRIMITIVE_vector_set) ||
      (index == 1 && (id == PRIMITIVE_make_vector || id == PRIMITIVE_vector_fill)))
    return in_vectors;
  if (id == PRIMITIVE_values) return in_values;
  if (id == PRIMITIVE_box) return place_of(result);
  if (index == 1 && (id == PRIMITIVE_set_box || id == PRIMITIVE_global_set))
    return place_of(arguments[0].variable);
  if (index > 0 && id == PRIMITIVE_record) return field(arguments[0], index - 1);
  if (index == 3 && id == PRIMITIVE_record_set) return field_used_by(operation);
  return NULL;
}

/* Where an operation gets its result from, or NULL. */
static Place *loaded_from(const Operation *operation) {
  PrimitiveId id = operation->primitive->id;
  const Atom *arguments = operation->arguments.items;
  if (id == PRIMITIVE_car || id == PRIMITIVE_cdr || operation->primitive->properties & INNER)
    return in_pairs;
  if (id == PRIMITIVE_vector_ref || id == PRIMITIVE_sequence_ref) return in_vectors;
  if (id == PRIMITIVE_values_ref) return in_values;
  if (id == PRIMITIVE_unbox || id == PRIMITIVE_global_ref) return place_of(arguments[0].variable);
  if (id == PRIMITIVE_record_ref) return field_used_by(operation);
  bool makes_flonums = id == PRIMITIVE_inexact || id == PRIMITIVE_sqrt || id == PRIMITIVE_exp ||
                       id == PRIMITIVE_log || id == PRIMITIVE_sin || id == PRIMITIVE_cos ||
                       id == PRIMITIVE_atan || operation->primitive->result == TYPE_FLONUM;
  return makes_flonums ? source : NULL;
}

/* Whether this is arithmetic whose result is probably a flonum if an operand is. */
static bool passes_flonums_on(const Primitive *primitive) {
  return (primitive->result == TYPE_NUMBER || primitive->result == TYPE_REAL) &&
         primitive != PRIMITIVE(exact) && primitive != PRIMITIVE(quotient) &&
         primitive != PRIMITIVE(remainder) && primitive != PRIMITIVE(modulo);
}

/* Adds the edges for one operation: from each argument to the result or to where it is stored, and
 * to the result from where it is loaded. An argument that goes nowhere flows into a place that
 * nothing reads, because a constant list or vector must still be searched for flonums. */
static void walk_let(Term *term) {
  Operation *operation = &term->let.operation;
  Variable *result = term->let.variable;
  for (size_t i = 0; i < operation->arguments.count; i++) {
    Place *to = passes_flonums_on(operation->primitive) && !operation->is_exact
                    ? place_of(result)
                    : stored_in(operation, i, result);
    flow_atom(operation->arguments.items[i], to ? to : allocate(sizeof(Place)));
  }
  Place *from = loaded_from(operation);
  if (from) flow(from, place_of(result));
  if (operation->primitive == PRIMITIVE(global_ref))
    notes(result)->fields = fields_of(operation->arguments.items[0].variable);
  if (operation->primitive == PRIMITIVE(list_to_vector)) flow(in_pairs, in_vectors);
  if (operation->primitive == PRIMITIVE(vector_to_list)) flow(in_vectors, in_pairs);
  if (operation->primitive->properties & UNPACKS) PUSH(candidates, term);
}

/* Calls. */

/* Returns the place that gets a result which is passed to this continuation. That is its parameter,
 * except that a function's `return` has none and so uses its own place. */
static Place *result_place(Variable *continuation) {
  return place_of(continuation->lambda ? continuation->lambda->parameters.items[0] : continuation);
}

/* Connects the arguments to the parameters of `target`, which is NULL if the callee is unknown.
 * Those that a rest parameter collects end up in pairs. */
static void flow_arguments(Atoms arguments, const Lambda *target) {
  for (size_t i = 0; i < arguments.count; i++)
    flow_atom(arguments.items[i], !target ? unknown_arguments
                                  : i < lambda_arity(target).required
                                      ? place_of(target->parameters.items[i])
                                      : in_pairs);
}

static void walk_call(const Term *call) {
  Atom callee = call->call.callee;
  if (callee.kind == ATOM_LIBRARY) return;
  const Lambda *clause = lambda_clause_for(variable_in(callee) ? callee.variable->lambda : NULL,
                                           call->call.arguments.count);
  flow_arguments(call->call.arguments, clause);
  flow(clause ? place_of(clause->return_to) : unknown_results,
       result_place(call->call.continuation));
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

static void spread(Place *place) {
  if (place->may_hold_flonum) return;
  place->may_hold_flonum = true;
  EACH (next, place->flows_to) spread(next);
}

static bool may_be_flonum(Atom atom) {
  if (atom.kind == ATOM_VARIABLE) return place_of(atom.variable)->may_hold_flonum;
  return atom.kind == ATOM_CONSTANT && atom.constant->kind == SYNTAX_FLONUM;
}

void speculate_on_floats(Program *program) {
  notes_begin();
  EACH (definition, program->definitions) {
    if (definition->library) continue;
    Place **shared[] = {&source,    &in_pairs,          &in_vectors,
                        &in_values, &unknown_arguments, &unknown_results};
    for (size_t i = 0; i < COUNT_OF(shared); i++) *shared[i] = allocate(sizeof(Place));
    candidates.count = 0;
    pieces_visited = (Map){0};
    cps_census(definition->cps);
    lambda_visit(definition->cps, walk, NULL);
    spread(source);
    EACH (let, candidates) {
      Operation *operation = &let->let.operation;
      operation->is_floating = operation->primitive == PRIMITIVE(inexact);
      EACH (argument, operation->arguments)
        operation->is_floating |= !operation->is_exact && may_be_flonum(argument);
    }
  }
}
