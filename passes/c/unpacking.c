/* Chooses how a routine holds each of its numbers.
 *
 * A double is a flonum in a floating-point register. The result of a primitive with the property
 * DOUBLES is one, and so is a parameter that the pass `doubles` has marked.
 *
 * An unpacked number (rebound/number/unpacked.h) is probably a flonum, and is held as a double
 * beside a word that says whether it is. The result of a floating operation is one, and so is any
 * other parameter of a label that is passed a number of either kind.
 *
 * Either is packed into a Scheme value only where one is needed, as when it is stored in a pair.
 */
#include <math.h>

#include "body.h"

static Map forms;

Form form_of(const Variable *variable) {
  const Form *form = variable ? map_get(&forms, variable) : NULL;
  return form ? *form : FORM_VALUE;
}

static void choose(Variable *variable, Form form) {
  if (form_of(variable) == FORM_VALUE) map_put(&forms, variable, NEW(Form, form));
}

static void choose_doubles(Variables parameters) {
  EACH (parameter, parameters)
    if (parameter->is_double) choose(parameter, FORM_DOUBLE);
}

static void choose_for_result(Variable *result, const Operation *operation) {
  if (primitive_gives_double(operation->primitive)) choose(result, FORM_DOUBLE);
  if (operation->is_floating && operation->primitive->result != TYPE_BOOLEAN)
    choose(result, FORM_UNPACKED);
}

static void walk(const Statement *statement) {
  for (; statement; statement = statement->next) {
    if (statement->kind == STATEMENT_LET) {
      if (statement->let.variable)
        choose_for_result(statement->let.variable, &statement->let.operation);
    } else if (statement->kind == STATEMENT_IF) {
      walk(statement->branch.then);
      walk(statement->branch.otherwise);
    } else if (statement->kind == STATEMENT_GOTO) {
      for (size_t i = 0; i < statement->jump.arguments.count; i++)
        if (form_of(variable_in(statement->jump.arguments.items[i])) != FORM_VALUE)
          choose(statement->jump.label->parameters.items[i], FORM_UNPACKED);
    }
  }
}

/* A parameter that becomes unpacked may be passed on by a jump that the walk has already seen, so
 * the walk repeats until it finds nothing new. */
void choose_forms(const Routine *routine) {
  forms = (Map){0};
  if (routine->kind == ROUTINE_DIRECT) choose_doubles(routine->parameters);
  EACH (label, routine->labels) choose_doubles(label->parameters);
  for (size_t before = SIZE_MAX; forms.entries.count != before;) {
    before = forms.entries.count;
    walk(routine->body);
    EACH (label, routine->labels) walk(label->body);
  }
}

const char *converted(const char *number, Form from, Form to) {
  static const char *const conversions[FORM_COUNT][FORM_COUNT] = {
      [FORM_VALUE] = {[FORM_UNPACKED] = "rb_unpack", [FORM_DOUBLE] = "rb_flonum_value"},
      [FORM_UNPACKED] = {[FORM_VALUE] = "rb_pack", [FORM_DOUBLE] = "rb_unpacked_double"},
      [FORM_DOUBLE] = {[FORM_VALUE] = "rb_make_flonum", [FORM_UNPACKED] = "rb_unpacked_flonum"},
  };
  return from == to ? number : formatted("%s(%s)", conversions[from][to], number);
}

const char *value_as(Atom atom, Form wanted) {
  const Syntax *constant = constant_in(atom);
  if (wanted == FORM_DOUBLE && constant && constant->kind == SYNTAX_FLONUM &&
      isfinite(constant->flonum))
    return formatted("%a", constant->flonum);
  Form form = form_of(variable_in(atom));
  return converted(form == FORM_VALUE ? value(atom) : name_in(atom.variable, form), form, wanted);
}

void write_packing(Atom atom) {
  if (form_of(variable_in(atom)) != FORM_VALUE)
    line("%s = %s;", local(atom.variable), value_as(atom, FORM_VALUE));
}

void write_packings(Atoms atoms) {
  EACH (atom, atoms) write_packing(atom);
}

const char *prepare_argument(Atom atom, bool is_double) {
  if (is_double) return value_as(atom, FORM_DOUBLE);
  write_packing(atom);
  return value(atom);
}
