/* Prints CPS as a program in (rebound cps), with its steps in flat sequences. A continuation that
 * serves just the call after it is folded into that call: (let x (call f a)) and then its body. */
#include "dump.h"

Sexp *atom_to_sexp(Atom atom) {
  switch (atom.kind) {
  case ATOM_VARIABLE: return variable_to_sexp(atom.variable);
  case ATOM_CONSTANT: return dump_constant(atom.constant);
  case ATOM_LIBRARY: break;
  }
  return dump_library_procedure(atom.library);
}

Sexp *sexp_add_atoms(Sexp *list, Atoms atoms) {
  EACH (atom, atoms) sexp_add(list, atom_to_sexp(atom));
  return list;
}

/* While printing a copy that `inline` has made and `shrink` has yet to move: whose call it is for.
 */
static const Symbol *copied_for;

/* Code from the library fails under the name of the innermost procedure that a user would know. */
static const Symbol *blamed_at(const Site *site) {
  const Symbol *name = NULL;
  for (; site && site->activation->is_builtin; site = site->activation->inlined_at) {
    name = site->activation->name;
    if (name->text[0] != '%') return name;
  }
  return name && copied_for ? copied_for : name;
}

Sexp *call_with_blame(Sexp *call, Atom callee, const Site *site) {
  const Symbol *blamed = blamed_at(site);
  bool is_known = variable_in(callee) && callee.variable->lambda;
  return blamed && !is_known ? dump_within(blamed, call) : call;
}

/* An operation that has lost all the checks that it had is marked as such. */
Sexp *operation_to_sexp(const Operation *operation, const Site *site) {
  bool had_check = false, has_check = false;
  for (size_t i = 0; i < operation->primitive->arity; i++) {
    had_check |= operation->primitive->arguments[i] != TYPE_ANY;
    has_check |= operation_must_check(operation, i);
  }
  Sexp *call = sexp_list(NULL);
  if (operation->is_floating) {
    sexp_add(call, sexp_atom("floating"));
  } else if (had_check && !has_check && operation->primitive->name[0] != '%' &&
             !(operation->primitive->properties & CHECKS)) {
    sexp_add(call, sexp_atom("proven"));
  }
  sexp_add_atoms(sexp_add(call, dump_primitive(operation->primitive)), operation->arguments);
  bool can_fail = has_check || operation->primitive->properties & (FAILS | CHECKS);
  const Symbol *blamed = can_fail ? blamed_at(site) : NULL;
  return blamed && blamed != symbol(operation->primitive->name) ? dump_within(blamed, call) : call;
}

static Sexp *add_steps(Sexp *list, const Term *term);

static Sexp *add_parameters(Sexp *heading, const Lambda *clause) {
  if (is_function(clause)) sexp_add(heading, variable_to_sexp(clause->return_to));
  EACH (parameter, clause->parameters) {
    if (clause->has_rest && parameter == LAST(clause->parameters))
      sexp_add(heading, sexp_atom("."));
    sexp_add(heading, variable_to_sexp(parameter));
  }
  return heading;
}

/* ((f return x) step ...), or for a case-lambda ((f) ((return x) step ...) ...). */
static Sexp *convert_member(Lambda *member) {
  Sexp *heading = sexp_list(variable_to_sexp(member->variable), NULL);
  Sexp *form = sexp_list(heading, NULL);
  Sexp *name = dump_procedure_name(member->name, member->variable);
  if (name && is_function(member) && lambda_escapes(member)) sexp_add(form, name);
  if (member->next_clause) {
    EACH_CLAUSE (clause, member)
      sexp_add(form,
               add_steps(sexp_list(add_parameters(sexp_list(NULL), clause), NULL), clause->body));
  } else {
    add_parameters(heading, member);
    add_steps(form, member->body);
  }
  return sexp_from(member->site->span, dump_definition(member->variable->name, form));
}

static Sexp *convert_group(const Term *term) {
  Sexp *form = sexp_form(term->kind == TERM_FIX ? "fix" : "continuations", NULL);
  form->always_breaks = true;
  const Symbol *outer = copied_for;
  if (term->group.count == 1 && term->next && term->next->kind == TERM_CALL &&
      variable_in(term->next->call.callee) == term->group.items[0]->variable)
    copied_for = blamed_at(term->next->site);
  EACH (member, term->group) sexp_add(form, convert_member(member));
  copied_for = outer;
  return form;
}

static const Lambda *foldable_continuation(const Term *term) {
  if (term->kind != TERM_CONTINUATIONS || term->group.count != 1 || term->next->kind != TERM_CALL)
    return NULL;
  const Lambda *continuation = term->group.items[0];
  bool is_its_own =
      continuation->variable == term->next->call.continuation && continuation->variable->uses == 1;
  return is_its_own ? continuation : NULL;
}

static Sexp *convert_branch(const Term *term) {
  Sexp *block = add_steps(sexp_form("block", NULL), term);
  return block->items.count == 2 ? block->items.items[1] : block;
}

static Sexp *convert_let(const Term *term) {
  const Operation *operation = &term->let.operation;
  const Variable *defined = operation->primitive == PRIMITIVE(global_set)
                                ? operation->arguments.items[0].variable
                                : term->let.variable;
  return dump_definition(defined->name, sexp_call("let", variable_to_sexp(term->let.variable),
                                                  operation_to_sexp(operation, term->site), NULL));
}

static Sexp *add_call(Sexp *form, const Term *call) {
  sexp_add_atoms(sexp_add(form, atom_to_sexp(call->call.callee)), call->call.arguments);
  return call_with_blame(form, call->call.callee, call->site);
}

static Sexp *convert_step(const Term *term) {
  switch (term->kind) {
  case TERM_LET: return convert_let(term);
  case TERM_FIX:
  case TERM_CONTINUATIONS: return convert_group(term);
  case TERM_IF:
    return sexp_call("if", atom_to_sexp(term->branch.test), convert_branch(term->branch.then),
                     convert_branch(term->branch.otherwise), NULL);
  case TERM_CALL:
    return add_call(sexp_call("call-then", variable_to_sexp(term->call.continuation), NULL), term);
  case TERM_JUMP: break;
  }
  return sexp_add_atoms(sexp_call("jump", variable_to_sexp(term->call.continuation), NULL),
                        term->call.arguments);
}

static Sexp *add_steps(Sexp *list, const Term *term) {
  while (term) {
    const Lambda *folded = foldable_continuation(term);
    if (folded) {
      Sexp *call = add_call(sexp_call("call", NULL), term->next);
      sexp_add(list, sexp_call("let", variable_to_sexp(folded->parameters.items[0]),
                               sexp_from(term->site->span, call), NULL));
    } else {
      sexp_add(list, sexp_from(term->site->span, convert_step(term)));
    }
    term = folded ? folded->body : term->next;
    list->always_breaks |= term != NULL;
  }
  return list;
}

Sexp *cps_to_sexp(const Program *program) {
  Sexp *forms = dump_begin(program);
  EACH (definition, program->definitions) {
    if (!definition_is_shown(program, definition)) continue;
    Lambda *root = definition->cps;
    cps_census(root);
    sexp_add(forms, definition->library
                        ? convert_group(term_bind(root, NULL))
                        : add_steps(sexp_form("program", variable_to_sexp(root->return_to), NULL),
                                    root->body));
  }
  return dump_end(forms);
}
