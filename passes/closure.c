/* Closure conversion: take away the free variables of functions, since C has no nested functions.
 *
 * A function becomes two things. Its code stands alone. Its closure is an object that is made where
 * the function stood, and holds the code's address and the values of the free variables. The code
 * is handed that closure as `self`, and starts by loading the values into variables of its own.
 *
 *   (fix ((add return.2 x)              (procedure (add/code return.2 x) (self add.2)
 *         (let t (+ x n))                 (let n.2 (%captured add.2 0))
 *         (jump return.2 t)))      =>     (let t (+ x n.2))
 *   (jump k add)                          (jump return.2 t))
 *                                       ...
 *                                       (closures (add add/code n))
 *                                       (jump k add)
 *
 * These are flat closures (Cardelli, "The Functional Abstract Machine"). Each has its own copy of
 * just the values that its code uses, so a load is one step and nothing else is kept alive. Copying
 * is sound because no variable changes: `assign` has put those that did in boxes.
 *
 * One walk does it all. A variable is found to be free at the moment that the walk meets a use of
 * it outside the function that binds it. Continuations need no closures, since each is part of one
 * function; `frames` sees to them.
 *
 * Needs: CPS.  Gives: closed CPS.
 */
#include "passes/passes.h"
#include "passes/support/remark.h"

/* A function that the walk is inside. */
typedef struct Context {
  Lambda *function;
  struct Context *outer;
  Map positions; /* by each free variable so far: its index in the closure */

  /* Each clause of a case-lambda loads what it uses for itself. */
  Map copies;       /* by each free variable so far: the variable that it is loaded into */
  Term **loads_end; /* where the next load goes */
  const Site *site;
} Context;

typedef struct {
  const Context *owner; /* the function that binds the variable */
} Notes;

static Variable *name_for(Variable *variable, Context *here);
static void convert(Term *term, Context *here);

static Notes *notes(Variable *variable) { return notes_on(variable, sizeof(Notes)); }

static void bind(Variable *variable, const Context *here) { notes(variable)->owner = here; }

/* Variables. */

/* Returns the index of a free variable in the function's closure, and adds it if it is new. The
 * code that makes the closure must then have the value too, so this may add it to the closures
 * further out. In (lambda (a) (lambda (b) (lambda (c) a))), the middle one captures `a` just to
 * hand it on.
 */
static size_t position_of(Variable *variable, Context *here) {
  Lambda *function = here->function;
  if (!function->self)
    internal_error("%s is static, but uses %s", variable_text(function->variable),
                   variable_text(variable));
  if (!map_get(&here->positions, variable)) {
    map_put(&here->positions, variable, NEW(size_t, function->captured.count));
    PUSH(function->captured, atom_variable(name_for(variable, here->outer)));
  }
  return *(size_t *)map_get(&here->positions, variable);
}

/* Adds (let copy (%captured self index)) to the start of the clause, and returns the copy. */
static Variable *load(Variable *variable, Context *here) {
  Variable *copy = variable_twin(variable);
  Atom index = atom_constant(syntax_fixnum((int64_t)position_of(variable, here), here->site->span));
  Atoms arguments = atoms_two(atom_variable(here->function->self), index);
  *here->loads_end = term_let(copy, PRIMITIVE(captured), arguments, here->site);
  here->loads_end = &(*here->loads_end)->next;
  return copy;
}

/* Returns the variable that has the value of `variable` inside this function. A recursive function
 * need not capture itself, since it is handed its own closure. */
static Variable *name_for(Variable *variable, Context *here) {
  if (variable_is_everywhere(variable) || notes(variable)->owner == here) return variable;
  if (variable == here->function->variable) return here->function->self;
  if (!map_get(&here->copies, variable)) map_put(&here->copies, variable, load(variable, here));
  return map_get(&here->copies, variable);
}

static Atom convert_atom(Atom atom, Context *here) {
  return variable_in(atom) ? atom_variable(name_for(atom.variable, here)) : atom;
}

static Atoms convert_atoms(Atoms atoms, Context *here) {
  Atoms converted = {0};
  EACH (atom, atoms) PUSH(converted, convert_atom(atom, here));
  return converted;
}

/* Functions. */

static void convert_body(Lambda *lambda, Context *here) {
  EACH (parameter, lambda->parameters) bind(parameter, here);
  convert(lambda->body, here);
}

static void convert_function(Lambda *function, Context *outer) {
  Context *here = NEW(Context, .function = function, .outer = outer);
  Variable *self =
      variable_is_everywhere(function->variable) ? NULL : variable_twin(function->variable);
  EACH_CLAUSE (clause, function) {
    Term *loads = NULL;
    clause->self = self;
    here->copies = (Map){0};
    here->loads_end = &loads;
    here->site = clause->site;
    convert_body(clause, here);
    *here->loads_end = clause->body;
    clause->body = loads;
  }
}

static void remark_on(const Lambda *function) {
  if (!remarks_are_enabled() || !function_is_users(function)) return;
  Variables captured = {0};
  EACH (atom, function->captured) PUSH(captured, atom.variable);
  const char *name = function_in_words(function);
  if (function->variable->is_top_level) {
    remark("closure", function->site->span,
           "%s captures nothing, so no closure is made for it at run time", name);
  } else if (function->self) {
    remark("closure", function->site->span, "%s is a closure that captures %s", name,
           captured.count > 0 ? variables_in_words(sorted_by_age(captured)) : "nothing");
  }
}

/* The members of a group may capture each other, so they are all bound before any is converted.
 *
 * A function at the top level is static: it can see only globals and others like it, so its closure
 * is a constant that any code can name. The passes `static` and `lift` find more such functions. */
static void convert_fix(Lambdas group, Context *here) {
  EACH (member, group) {
    bind(member->variable, here);
    if (member->variable->is_top_level) member->variable->storage = STORAGE_STATIC;
  }
  EACH (member, group) {
    convert_function(member, here);
    remark_on(member);
  }
}

/* Terms. */

static void convert(Term *term, Context *here) {
  for (; term; term = term->next) {
    switch (term->kind) {
    case TERM_LET:
      term->let.operation.arguments = convert_atoms(term->let.operation.arguments, here);
      bind(term->let.variable, here);
      break;
    case TERM_FIX: convert_fix(term->group, here); break;
    case TERM_CONTINUATIONS: /* in the order that they run, so that loads come in the order of use
                              */
      convert(term->next, here);
      EACH (member, term->group) convert_body(member, here);
      return;
    case TERM_IF:
      term->branch.test = convert_atom(term->branch.test, here);
      convert(term->branch.then, here);
      convert(term->branch.otherwise, here);
      break;
    case TERM_CALL:
    case TERM_JUMP:
      if (term->kind == TERM_CALL) term->call.callee = convert_atom(term->call.callee, here);
      term->call.arguments = convert_atoms(term->call.arguments, here);
      break;
    }
  }
}

void convert_closures(Program *program) {
  notes_begin();
  EACH (definition, program->definitions) {
    if (definition->is_template) continue;
    /* Once a function has come out of a closure, a call could not tell which one it is. */
    note_known_calls(definition->cps);
    definition->cps->variable->storage = STORAGE_STATIC;
    convert_function(definition->cps, NULL);
  }
}
