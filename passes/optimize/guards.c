/* A guard is an `if` that nearly always holds. The code after it goes in its first branch, and its
 * second branch leaves the fast loop. A dump shows it as a step:
 *
 *   (let ok (%fixnum? n))
 *   (guard ok (jump leave))
 */
#include "guards.h"

#include "operators.h"

typedef struct Passed {
  const Primitive *test;
  Atoms arguments;
  const struct Passed *earlier;
} Passed;

void leave_for(Cursor *cursor, Variable *block, Atoms arguments) {
  const Site *site = (*cursor->place)->site;
  Lambda *leave = continuation_new("leave", NULL, term_jump(block, arguments, site), site);
  *cursor->place = term_bind(leave, *cursor->place);
  cursor->place = &(*cursor->place)->next;
  cursor->leave = leave->variable;
}

Atom add_step(Cursor *cursor, const Primitive *primitive, Atoms arguments) {
  Variable *result = variable_generate(primitive->result == TYPE_BOOLEAN ? "ok" : "t",
                                       (*cursor->place)->site->span);
  result->types = types_allowed(primitive->result);
  Term **step = cursor->place;
  cursor->place = insert_let(step, result, primitive, arguments);
  (*step)->let.operation.proven = ~0U;
  return atom_variable(result);
}

void take_as_passed(Cursor *cursor, const Primitive *test, Atoms arguments) {
  cursor->passed = NEW(Passed, test, atoms_copy(arguments), cursor->passed);
}

/* No test has more than two arguments. */
bool has_passed(const Cursor *cursor, const Primitive *test, Atoms arguments) {
  for (const Passed *passed = cursor->passed; passed; passed = passed->earlier)
    if (passed->test == test && arguments.count > 0 &&
        atoms_are_same(passed->arguments.items[0], arguments.items[0]) &&
        atoms_are_same(LAST(passed->arguments), LAST(arguments)))
      return true;
  return false;
}

void guard(Cursor *cursor, const Primitive *test, Atoms arguments) {
  if (has_passed(cursor, test, arguments)) return;
  take_as_passed(cursor, test, arguments);
  Atom holds = add_step(cursor, test, atoms_copy(arguments));
  Term *rest = *cursor->place;
  *cursor->place =
      term_if(holds, rest, term_jump(cursor->leave, (Atoms){0}, rest->site), rest->site);
  (*cursor->place)->branch.is_guard = true;
  cursor->place = &(*cursor->place)->branch.then;
}

bool is_known_as(const Cursor *cursor, Atom atom, Type type) {
  return !(atom_types(atom) & ~types_certain(type)) ||
         has_passed(cursor, predicate_for(type), atoms_one(atom));
}

void guard_type(Cursor *cursor, Atom atom, Type type) {
  if (!is_known_as(cursor, atom, type)) guard(cursor, predicate_for(type), atoms_one(atom));
}

void guard_index(Cursor *cursor, Atom object, Type type_of_object, Atom index) {
  guard_type(cursor, index, TYPE_FIXNUM);
  guard(cursor, type_of_object == TYPE_VECTOR ? PRIMITIVE(is_in_vector) : PRIMITIVE(is_in_object),
        atoms_two(object, index));
}

static void guard_on_fixnums(Cursor *cursor, const Operator *entry, Atoms operands, Span span) {
  Atom zero = atom_fixnum(0, span), last = LAST(operands);
  if (entry->fits) {
    guard(cursor, entry->fits, operands);
  } else if (entry->condition == NEEDS_ROOM) { /* abs */
    guard(cursor, PRIMITIVE(difference_fits), atoms_two(zero, last));
  } else if (entry->condition == NEEDS_DIVISOR && !(fixnum_in(last) && last.constant->fixnum > 0)) {
    guard(cursor, PRIMITIVE(fixnum_less), atoms_two(zero, last));
  }
}

/* The square root of -0.0 is real, but its logarithm is not. */
static void guard_on_flonums(Cursor *cursor, const Operator *entry, Atom operand, Span span) {
  if (entry->condition == NEEDS_INTEGER) {
    guard(cursor, PRIMITIVE(flonum_fits_fixnum), atoms_one(operand));
  } else if (entry->condition == NEEDS_REAL) {
    guard(cursor, entry->is_inexact ? PRIMITIVE(flonum_less) : PRIMITIVE(flonum_at_most),
          atoms_two(atom_constant(syntax_flonum(0, span)), operand));
  }
}

void guard_operator(Cursor *cursor, const Operation *operation) {
  const Operator *entry = operator_of(operation->primitive);
  bool is_on_flonums = operation->primitive->properties & DOUBLES;
  Span span = (*cursor->place)->site->span;
  EACH (operand, operation->arguments)
    guard_type(cursor, operand, is_on_flonums ? TYPE_FLONUM : TYPE_FIXNUM);
  if (entry && is_on_flonums) guard_on_flonums(cursor, entry, LAST(operation->arguments), span);
  if (entry && !is_on_flonums) guard_on_fixnums(cursor, entry, operation->arguments, span);
}
