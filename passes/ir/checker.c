/* The bookkeeping that the checkers share. */
#include "checker.h"

typedef struct {
  bool was_bound;
  size_t bindings_in_scope;
} Notes;

static const char *first_complaint;
static Variables in_scope;

static Notes *notes(Variable *variable) { return notes_on(variable, sizeof(Notes)); }

void checker_begin(void) {
  notes_begin();
  first_complaint = NULL;
  in_scope.count = 0;
}

const char *checker_verdict(void) { return first_complaint; }

void checker_require(bool holds, const char *complaint, const Variable *subject) {
  if (holds || first_complaint) return;
  first_complaint = subject ? formatted("%s %s", variable_text(subject), complaint) : complaint;
}

void checker_bind_again(Variable *variable) {
  notes(variable)->was_bound = true;
  notes(variable)->bindings_in_scope++;
  PUSH(in_scope, variable);
}

void checker_bind(Variable *variable) {
  checker_require(!notes(variable)->was_bound, "is bound twice", variable);
  checker_bind_again(variable);
}

void checker_bind_all(Variables variables) {
  EACH (variable, variables) checker_bind(variable);
}

void checker_use(Variable *variable) {
  checker_require(variable_is_everywhere(variable) || notes(variable)->bindings_in_scope,
                  "is used out of scope", variable);
}

size_t checker_enter_scope(void) { return in_scope.count; }

void checker_leave_scope(size_t entered) {
  while (in_scope.count > entered) notes(POP(in_scope))->bindings_in_scope--;
}

void checker_check_arguments(const Primitive *primitive, size_t count) {
  if (!primitive_accepts(primitive, count))
    checker_require(false, formatted("%s has %zu arguments", primitive->name, count), NULL);
}
