/* Sorts the program's data into classes, by unification (Steensgaard, "Points-to Analysis in Almost
 * Linear Time").
 *
 * Each variable has a class, and so has each part of a class. Wherever a value can flow from one to
 * another, the two classes are merged, and so are their parts. Here u and v end up in one class, so
 * x comes from a cell that 1.5 is stored in. Nothing links w to them, so its 7 does not count.
 *
 *   (let u (make-vector n 1.5))
 *   (let w (make-vector n 7))
 *   (let v (if p u #f))
 *   (let x (vector-ref v 0))
 *
 * Whatever is handed to code that is out of sight, or comes from it, joins the class `outside`.
 *
 * Only code that has a record's type can reach its fields. So they count as parts of the type, and
 * it does not matter where the records themselves go.
 */
#include "contents.h"

#include <string.h>

/* The slots are those of multiple values, and the fields of a record type. */
enum { CAR, CDR, ELEMENTS, FIRST_SLOT, MOST_SLOTS = 256 };

/* The kinds of value that have parts. Multiple values and record types are among the others. */
enum { HOLDERS = MAY_BE_PAIR | MAY_BE_VECTOR | MAY_BE_OTHER };

typedef struct {
  struct Class *class; /* of what is stored there */
  Cell *cell;
  bool is_changed;
} Part;

typedef struct Class {
  struct Class *merged_into;
  TypeSet holders; /* the kinds that are made in it */
  ARRAY(Part) parts;
} Class;

typedef struct {
  Class *holder; /* NULL for no place at all */
  size_t part;
} Place;

/* Classes go on merging until the walk is over, so until then a cell is known only by its place. */
typedef struct {
  Place to;
  Atom value;
  Place from;
} Flow;

typedef struct {
  Place read;
  ARRAY(Flow) flows;
  Stores stores; /* the same flows, once they have been asked for */
} Access;

/* A check that puts its argument in an error object if it fails. The kinds `passes` never do. */
typedef struct {
  Class *class;
  TypeSet passes;
} Leak;

static Class *outside;
static Map classes;  /* by Variable */
static Map accesses; /* by the Variable of a `let` */
static ARRAY(Leak) leaks;
static bool reads_irritants; /* so that what is in an error object can come back to the program */

/* Classes. */

static Class *new_class(void) { return allocate(sizeof(Class)); }

static Class *root_of(Class *class) {
  return class->merged_into ? class->merged_into = root_of(class->merged_into) : class;
}

/* Returns the part, which gets the class `if_new` if it has none yet. */
static Part *part_or(Place place, Class *if_new) {
  Class *holder = root_of(place.holder);
  while (holder->parts.count <= place.part) PUSH(holder->parts, (Part){0});
  Part *part = &holder->parts.items[place.part];
  if (!part->class) part->class = holder == outside ? outside : if_new ? if_new : new_class();
  return part;
}

static Part *part_at(Place place) { return part_or(place, NULL); }

static void merge(Class *a, Class *b) {
  a = root_of(a), b = root_of(b);
  if (a == b) return;
  Class *kept = b == outside ? b : a, *gone = kept == a ? b : a;
  gone->merged_into = kept;
  kept->holders |= gone->holders;
  for (size_t i = 0; i < gone->parts.count; i++) {
    Part old = gone->parts.items[i];
    if (!old.class) continue;
    Part *part = part_or((Place){kept, i}, old.class);
    part->is_changed |= old.is_changed;
    merge(part->class, old.class);
  }
}

static Class *class_of_variable(Variable *variable) {
  if (!map_get(&classes, variable)) map_put(&classes, variable, new_class());
  return map_get(&classes, variable);
}

/* A literal list or vector counts as coming from outside. */
static Class *class_of(Atom atom) {
  if (atom.kind == ATOM_VARIABLE) return class_of_variable(atom.variable);
  const LibraryProcedure *procedure = atom.kind == ATOM_LIBRARY ? atom.library : NULL;
  reads_irritants |=
      procedure && (procedure->library || procedure->name == symbol("error-object-irritants"));
  return atom_types(atom) & (MAY_BE_PAIR | MAY_BE_VECTOR) ? outside : new_class();
}

static void escape(Atom atom) { merge(class_of(atom), outside); }
static void leak(Atom atom, TypeSet passes) { PUSH(leaks, (Leak){class_of(atom), passes}); }

/* Primitives. */

static Variable *result; /* of the `let` that is being walked */

static Access *access(void) {
  if (!map_get(&accesses, result)) map_put(&accesses, result, allocate(sizeof(Access)));
  return map_get(&accesses, result);
}

static Class *make(TypeSet kind) {
  root_of(class_of_variable(result))->holders |= kind;
  return class_of_variable(result);
}

static void load(Place from) {
  access()->read = from;
  merge(class_of_variable(result), part_at(from)->class);
}

static void store(Place to, Atom value) {
  PUSH(access()->flows, (Flow){to, .value = value});
  merge(class_of(value), part_at(to)->class);
}

static void change(Place to, Atom value) {
  part_at(to)->is_changed = true;
  store(to, value);
}

static void copy(Place to, Place from) {
  PUSH(access()->flows, (Flow){to, .from = from});
  Class *copied = part_at(from)->class;
  merge(copied, part_at(to)->class);
}

/* For an operation that walks down a list: the pairs after the first are in its class too. */
static Class *as_list(Class *class) {
  merge(class, part_at((Place){class, CDR})->class);
  return class;
}

/* For one that makes a list. The two constants stand for what its cdrs hold. */
static Class *make_list(Span span) {
  Place links = {as_list(make(MAY_BE_PAIR)), CDR};
  Syntax *end = syntax_plain(SYNTAX_NULL, span);
  PUSH(access()->flows, (Flow){links, .value = atom_constant(end)});
  PUSH(access()->flows, (Flow){links, .value = atom_constant(syntax_pair(end, end, span))});
  return links.holder;
}

/* A slot whose number is not a small constant could be any, so then all of them are given up. */
static Place slot(Class *holder, Atom number) {
  const Syntax *known = fixnum_in(number);
  if (known && known->fixnum >= 0 && known->fixnum < MOST_SLOTS)
    return (Place){holder, FIRST_SLOT + (size_t)known->fixnum};
  merge(holder, outside);
  return (Place){outside, FIRST_SLOT};
}

static void store_in_slots(Class *holder, const Atom *values, size_t count, Span span) {
  for (size_t i = 0; i < count; i++) store(slot(holder, atom_fixnum((int64_t)i, span)), values[i]);
}

/* Each of these three returns false if the operation is none of those that it knows. */

static bool walk_on_pairs(PrimitiveId id, Atoms arguments, Class *first, Span span) {
  if (id == PRIMITIVE_cons) {
    store((Place){make(MAY_BE_PAIR), CAR}, arguments.items[0]);
    store((Place){make(MAY_BE_PAIR), CDR}, arguments.items[1]);
  } else if (id == PRIMITIVE_car || id == PRIMITIVE_inner_car) {
    load((Place){first, CAR});
  } else if (id == PRIMITIVE_cdr || id == PRIMITIVE_inner_cdr) {
    load((Place){first, CDR});
  } else if (id == PRIMITIVE_set_car || id == PRIMITIVE_set_cdr) {
    change((Place){first, id == PRIMITIVE_set_car ? CAR : CDR}, arguments.items[1]);
  } else if (id == PRIMITIVE_list) {
    Class *list = make_list(span);
    EACH (item, arguments) store((Place){list, CAR}, item);
  } else if (id == PRIMITIVE_reverse || id == PRIMITIVE_append) {
    merge(first, make_list(span));
    if (id == PRIMITIVE_append) store((Place){first, CDR}, arguments.items[1]);
  } else {
    return id == PRIMITIVE_length || id == PRIMITIVE_is_list || id == PRIMITIVE_count_down;
  }
  return true;
}

static bool walk_on_vectors(PrimitiveId id, Atoms arguments, Class *first, Span span) {
  Place elements = {first, ELEMENTS};
  if (id == PRIMITIVE_vector) {
    Class *vector = make(MAY_BE_VECTOR);
    EACH (element, arguments) store((Place){vector, ELEMENTS}, element);
  } else if (id == PRIMITIVE_make_vector) {
    store((Place){make(MAY_BE_VECTOR), ELEMENTS}, arguments.items[1]);
  } else if (id == PRIMITIVE_vector_ref) {
    load(elements);
  } else if (id == PRIMITIVE_vector_set || id == PRIMITIVE_vector_fill) {
    change(elements, arguments.items[id == PRIMITIVE_vector_set ? 2 : 1]);
  } else if (id == PRIMITIVE_vector_copy) {
    merge(first, make(MAY_BE_VECTOR));
  } else if (id == PRIMITIVE_vector_move) {
    part_at(elements)->is_changed = true;
    merge(first, class_of(arguments.items[2]));
  } else if (id == PRIMITIVE_list_to_vector) {
    copy((Place){make(MAY_BE_VECTOR), ELEMENTS}, (Place){as_list(first), CAR});
  } else if (id == PRIMITIVE_vector_to_list) {
    copy((Place){make_list(span), CAR}, elements);
  } else {
    return false;
  }
  return true;
}

static bool walk_on_others(PrimitiveId id, Atoms arguments, Class *first, Span span) {
  const Atom *given = arguments.items;
  if (id == PRIMITIVE_box || id == PRIMITIVE_unbox || id == PRIMITIVE_global_ref ||
      id == PRIMITIVE_check_record_type || (id == PRIMITIVE_values && arguments.count == 1)) {
    merge(first, class_of_variable(result));
  } else if (id == PRIMITIVE_set_box || id == PRIMITIVE_global_set) {
    merge(first, class_of(given[1]));
  } else if (id == PRIMITIVE_values) {
    store_in_slots(make(MAY_BE_OTHER), given, arguments.count, span);
  } else if (id == PRIMITIVE_values_ref) {
    load(slot(first, given[1]));
  } else if (id == PRIMITIVE_make_record_type) {
    make(MAY_BE_OTHER);
  } else if (id == PRIMITIVE_record) {
    store_in_slots(first, given + 1, arguments.count - 1, span);
  } else if (id == PRIMITIVE_record_ref) {
    load(slot(class_of(given[1]), given[2]));
  } else if (id == PRIMITIVE_record_set) {
    change(slot(class_of(given[1]), given[2]), given[3]);
  } else {
    return id == PRIMITIVE_check_values || id == PRIMITIVE_reject || id == PRIMITIVE_display ||
           id == PRIMITIVE_write;
  }
  return true;
}

/* Any other primitive is taken to do its worst. But one that only computes, and whose result has no
 * parts, can do nothing with an argument but fail on it. */
static void walk_on_unknown(const Operation *operation) {
  const Primitive *primitive = operation->primitive;
  bool may_give_holder = types_allowed(primitive->result) & HOLDERS;
  bool only_computes = !may_give_holder && !(primitive->properties & (READS | EFFECT)) &&
                       primitive->id != PRIMITIVE_NOT_IN_TABLE;
  if (may_give_holder) escape(atom_variable(result));
  for (size_t i = 0; i < operation->arguments.count && !only_computes; i++)
    if (types_allowed(primitive_argument_type(primitive, i)) & HOLDERS)
      escape(operation->arguments.items[i]);
}

static void note_leaks(const Operation *operation) {
  const Primitive *primitive = operation->primitive;
  bool may_show_any = primitive->properties & (FAILS | CHECKS) ||
                      (primitive->properties & INNER && operation_must_check(operation, 0));
  for (size_t i = 0; i < operation->arguments.count; i++) {
    Type type = primitive_argument_type(primitive, i);
    bool is_stored =
        i == 1 && (primitive == PRIMITIVE(make_vector) || primitive == PRIMITIVE(vector_fill));
    if (type == TYPE_ANY ? may_show_any && !is_stored : operation_must_check(operation, i))
      leak(operation->arguments.items[i], type == TYPE_ANY ? 0 : types_certain(type));
  }
}

static void walk_let(const Term *let) {
  const Operation *operation = &let->let.operation;
  PrimitiveId id = operation->primitive->id;
  Atoms arguments = operation->arguments;
  Class *first = arguments.count > 0 ? class_of(arguments.items[0]) : NULL;
  Span span = let->site->span;
  result = let->let.variable;
  note_leaks(operation);
  if (!walk_on_pairs(id, arguments, first, span) && !walk_on_vectors(id, arguments, first, span) &&
      !walk_on_others(id, arguments, first, span))
    walk_on_unknown(operation);
}

/* Calls. */

/* The arguments that no parameter gets by itself, as with an unknown callee, go out of sight. */
static void pass(Atoms arguments, const Lambda *target) {
  size_t required = target ? lambda_arity(target).required : 0;
  for (size_t i = 0; i < arguments.count; i++)
    merge(class_of(arguments.items[i]),
          i < required ? class_of_variable(target->parameters.items[i]) : outside);
}

static void walk_call(const Term *call) {
  Atom callee = call->call.callee;
  const Lambda *target = target_of(call);
  const LibraryProcedure *procedure = callee.kind == ATOM_LIBRARY ? callee.library : NULL;
  const char *name = procedure && !procedure->library ? procedure->name->text : "";
  bool only_prints = strcmp(name, "display") == 0 || strcmp(name, "write") == 0;
  leak(callee, 0);
  if (only_prints || (strcmp(name, "error") == 0 && call->call.arguments.count > 0)) {
    if (!only_prints) escape(call->call.arguments.items[0]);
    for (size_t i = 1; i < call->call.arguments.count; i++) leak(call->call.arguments.items[i], 0);
    return;
  }
  pass(call->call.arguments, target);
  merge(class_of_variable(receiver_of(call->call.continuation)),
        target ? class_of_variable(target->return_to) : outside);
}

static void walk_function(Lambda *function, bool has_unknown_callers) {
  EACH_CLAUSE (clause, function) {
    if (clause->has_rest) escape(atom_variable(LAST(clause->parameters)));
    if (!has_unknown_callers) continue;
    EACH (parameter, clause->parameters) escape(atom_variable(parameter));
    escape(atom_variable(clause->return_to));
  }
}

static void walk(Term *term, void *unused) {
  (void)unused;
  switch (term->kind) {
  case TERM_LET: walk_let(term); break;
  case TERM_FIX:
    EACH (member, term->group) walk_function(member, lambda_escapes(member));
    break;
  case TERM_CALL: walk_call(term); break;
  case TERM_JUMP:
    if (target_of(term)) {
      pass(term->call.arguments, target_of(term));
    } else {
      merge(class_of(term->call.arguments.items[0]),
            class_of_variable(receiver_of(term->call.continuation)));
    }
    break;
  case TERM_CONTINUATIONS:
  case TERM_IF: break;
  }
}

void find_contents(const Definition *definition) {
  outside = new_class();
  classes = accesses = (Map){0};
  leaks.count = 0;
  reads_irritants = definition->library;
  walk_function(definition->cps, true);
  lambda_visit(definition->cps, walk, NULL);
  if (!reads_irritants) return;
  EACH (check, leaks)
    if (root_of(check.class)->holders & ~check.passes) merge(check.class, outside);
}

/* The answers. */

static Cell *cell_at(Place place) {
  if (!place.holder) return NULL;
  Part *part = part_at(place);
  bool is_open = root_of(place.holder) == outside;
  if (!part->cell)
    part->cell =
        NEW(Cell, variable_new(symbol("cell"), (Span){0}), is_open, is_open || part->is_changed);
  return part->cell;
}

Cell *cell_read_by(const Term *let) {
  const Access *found = map_get(&accesses, let->let.variable);
  return found ? cell_at(found->read) : NULL;
}

Stores stores_made_by(const Term *let) {
  Access *found = map_get(&accesses, let->let.variable);
  if (!found) return (Stores){0};
  if (found->stores.count > 0) return found->stores;
  EACH (flow, found->flows)
    PUSH(found->stores, (Store){cell_at(flow.to), flow.value, cell_at(flow.from)});
  return found->stores;
}

Cell *elements_in_sight(Variable *variable) {
  Class *class = root_of(class_of_variable(variable));
  return class != outside && class->holders == MAY_BE_VECTOR ? cell_at((Place){class, ELEMENTS})
                                                             : NULL;
}
