/* Closure conversion: take away free variables, so that each piece of code can be a C function.
 *
 * A function keeps the variables that it uses in a closure, on the heap. The continuation of a call
 * keeps them in a frame, on the stack. Each holds only what is still needed, so nothing is kept
 * alive by accident.
 *
 *   (fix ((add return.1 x)              (procedure (add/code x) (self add)
 *         (let r (call f x))              (let f (captured add 0))
 *         (let t (+ r n))          =>     (let n (captured add 1))
 *         (jump return.1 t)))             (set-slot! 0 n)
 *                                         (push-frame k 1)
 *                                         (call f x))
 *                                       (return-point (k r) 1
 *                                         (let n (slot 0))
 *                                         (let t (+ r n))
 *                                         (return t))
 *
 * Three analyses come first: free_variables.c, needs.c and routines.c. This file then writes each
 * routine. A value is loaded when it is first used, and one that already lies in the right slot of
 * the next frame is left there.
 *
 * Needs: CPS.  Gives: flat.
 */
#include "closure.h"

#include "crowding.h"
#include "passes/passes.h"
#include "rebound/machine.h"

/* A routine that is yet to be written. */
typedef struct {
  Routine *routine;
  Lambda *head;
  Variables slots;
  const Layout *closure; /* of the function that it is part of, or NULL */
  Routine *entry;        /* of that function */
} Task;

static Program *program;
static ARRAY(Task) tasks;

/* The routine being written. */
static Task task;
static Statement **hole, **prologue_end;
static Variables loaded; /* along the current path */
static Lambdas labels;

static void convert(const Term *term);

static Statement *append(Statement statement) {
  Statement *copy = memory_copy(&statement, sizeof statement);
  *hole = copy;
  hole = &copy->next;
  return copy;
}

/* Getting at values. */

static void locate(Variables variables, Whereabouts whereabouts) {
  for (size_t i = 0; i < variables.count; i++) {
    Notes *known = notes(variables.items[i]);
    known->located_in = task.routine;
    known->whereabouts = whereabouts;
    known->index = i;
    known->is_loaded = false;
  }
}

static Whereabouts whereabouts_of(Variable *variable) {
  return notes(variable)->located_in == task.routine ? notes(variable)->whereabouts : IN_REGISTER;
}

/* A routine with a loop loads at its start: once, and before the loop's safe point moves anything.
 */
static void load(Variable *variable) {
  if (!variable || whereabouts_of(variable) == IN_REGISTER || notes(variable)->is_loaded) return;
  Statement statement = {STATEMENT_LOAD_SLOT, task.routine->site,
                         .load = {variable, NULL, notes(variable)->index}};
  if (whereabouts_of(variable) == IN_CLOSURE) {
    statement.kind = STATEMENT_LOAD_CAPTURED;
    load(statement.load.closure = task.closure->variable);
  }
  notes(variable)->is_loaded = true;
  if (notes(task.head->variable)->has_loop) {
    *prologue_end = memory_copy(&statement, sizeof statement);
    prologue_end = &(*prologue_end)->next;
  } else {
    append(statement);
    PUSH(loaded, variable);
  }
}

static Atoms load_atoms(Atoms atoms) {
  EACH (atom, atoms) load(variable_in(atom));
  return atoms;
}

static Atoms with_variables(Atoms atoms, Variables variables) {
  Atoms all = {0};
  EACH (atom, atoms) PUSH(all, atom);
  EACH (variable, variables) PUSH(all, atom_variable(variable));
  return all;
}

/* The slot that the variable still lies in, or SIZE_MAX. A loop's safe point uses the slots. */
static size_t current_slot(Variable *variable) {
  bool is_there =
      variable && whereabouts_of(variable) == IN_SLOT && !notes(task.head->variable)->has_loop;
  return is_there ? notes(variable)->index : SIZE_MAX;
}

/* Frames. */

/* What a continuation needs, less what it can get from a closure that it needs anyway. */
static Variables values_to_carry(Variable *continuation) {
  Variables needs = notes(continuation)->needs, carried = {0};
  bool has_closure = false;
  EACH (variable, needs) has_closure |= task.closure && variable == task.closure->variable;
  if (!has_closure) return needs;
  size_t next = 0; /* both lists are in order of age */
  EACH (variable, needs) {
    Variables captured = task.closure->captured;
    while (next < captured.count && captured.items[next]->age < variable->age) next++;
    if (next == captured.count || captured.items[next] != variable) PUSH(carried, variable);
  }
  return carried;
}

/* Lays values out in slots with no gaps, moving as few as it can. */
static Variables arrange(Variables values) {
  Variables slots = {allocate(values.count * sizeof(Variable *)), values.count, values.count};
  EACH (value, values)
    if (current_slot(value) < slots.count) slots.items[current_slot(value)] = value;
  size_t gap = 0;
  EACH (value, values) {
    if (current_slot(value) < slots.count) continue;
    while (slots.items[gap]) gap++;
    slots.items[gap] = value;
  }
  return slots;
}

/* Filling slots takes two steps, since every load must come before the first store. */
static void load_for_slots(Atoms values, size_t first_slot) {
  for (size_t i = 0; i < values.count; i++)
    if (current_slot(variable_in(values.items[i])) != first_slot + i)
      load(variable_in(values.items[i]));
}

static void store_in_slots(Atoms values, size_t first_slot, const Site *site) {
  for (size_t i = 0; i < values.count; i++)
    if (current_slot(variable_in(values.items[i])) != first_slot + i)
      append((Statement){STATEMENT_SET_SLOT, site, .store = {first_slot + i, values.items[i]}});
}

/* Routines. */

static Routine *add_routine(RoutineKind kind, Lambda *head, Variables parameters, Variables slots) {
  Routine *routine =
      NEW(Routine, kind, head->variable, head->site, parameters, .slot_count = slots.count);
  bool is_function = head->return_to;
  PUSH(tasks,
       (Task){routine, head, slots, is_function ? notes(head->variable)->layout : task.closure,
              is_function ? routine : task.entry});
  if (kind != ROUTINE_RETURN) routine->tests = TEST_DEPTH;
  return routine;
}

/* The first values go in registers, and the rest in slots. */
static Routine *add_routine_taking(RoutineKind kind, Lambda *head, Variables values) {
  size_t registers = kind == ROUTINE_PROCEDURE ? RB_ENTRY_REGISTERS : RB_DIRECT_REGISTERS;
  Variables parameters = {0}, slots = {0};
  EACH (value, values) {
    Variables *where = parameters.count < registers ? &parameters : &slots;
    PUSH(*where, value);
  }
  return add_routine(kind, head, parameters, slots);
}

static Routine *add_procedure(Lambda *clause, bool is_first) {
  Variables required = clause->parameters;
  required.count -= clause->has_rest;
  Routine *routine = add_routine_taking(ROUTINE_PROCEDURE, clause, required);
  if (!is_first) routine->name = variable_copy(clause->variable);
  routine->arity = lambda_arity(clause);
  routine->rest = clause->has_rest ? LAST(clause->parameters) : NULL;
  routine->self = clause->variable->storage == STORAGE_STATIC ? NULL : clause->variable;
  routine->next_clause = clause->next_clause ? add_procedure(clause->next_clause, false) : NULL;
  return routine;
}

static void add_function(Lambda *function) {
  Notes *known = notes(function->variable);
  bool owns_layout = known->layout && known->layout->variable == function->variable;
  if (owns_layout) PUSH(program->flat.layouts, known->layout);
  if (owns_layout && (needs_entry(function) || function->variable->storage == STORAGE_STATIC)) {
    known->routine = known->layout->entry = add_procedure(function, true);
    known->layout->name = function->name;
    return;
  }
  Variables values = {0};
  EACH (parameter, function->parameters) PUSH(values, parameter);
  EACH (variable, known->needs) PUSH(values, variable);
  known->routine = add_routine_taking(ROUTINE_DIRECT, function, values);
}

/* A join's newest values get the registers. The older ones are likelier to be in slots already. */
static void add_join(Lambda *join) {
  Notes *known = notes(join->variable);
  Variables carried = values_to_carry(join->variable), values = {0};
  EACH (parameter, join->parameters) PUSH(values, parameter);
  while (carried.count > 0 && values.count < RB_DIRECT_REGISTERS) PUSH(values, POP(carried));
  carried = arrange(carried);
  EACH (variable, carried) PUSH(values, variable);
  known->carried = (Variables){0};
  for (size_t i = join->parameters.count; i < values.count; i++)
    PUSH(known->carried, values.items[i]);
  known->routine = add_routine_taking(ROUTINE_DIRECT, join, values);
}

static void add_return_point(Lambda *point) {
  Notes *known = notes(point->variable);
  known->carried = arrange(values_to_carry(point->variable));
  known->routine = add_routine(ROUTINE_RETURN, point, point->parameters, known->carried);
}

/* Exits. */

/* A library procedure has no positions of its own, so even a tail call of one gets a frame that
 * says where it was called from. None of them can loop back in constant space anyway, except for
 * the few that R7RS names. */
static bool needs_backtrace_frame(const Term *call) {
  Atom callee = call->call.callee;
  if (program->is_library_unit) return false;
  if (callee.kind == ATOM_LIBRARY) return !callee.library->ends_in_tail_call;
  const Lambda *function = callee.kind == ATOM_VARIABLE ? callee.variable->lambda : NULL;
  return function && function->site->activation->is_builtin && !call->site->activation->is_builtin;
}

/* Pushes the frame of a call, if it has one, and leaves with `exit` and these arguments. */
static void leave(const Term *term, Statement exit, Atoms arguments) {
  size_t registers = exit.kind == STATEMENT_CALL ? RB_ENTRY_REGISTERS : RB_DIRECT_REGISTERS;
  Atoms overflow = {0}, frame = {0};
  EACH (argument, arguments) {
    Atoms *where = exit.jump.arguments.count < registers ? &exit.jump.arguments : &overflow;
    PUSH(*where, argument);
  }
  Lambda *point = term->kind == TERM_CALL ? term->call.continuation->lambda : NULL;
  if (point && !notes(point->variable)->routine) add_return_point(point);
  if (point) frame = with_variables(frame, notes(point->variable)->carried);
  bool pushes = point || (term->kind == TERM_CALL && needs_backtrace_frame(term));
  size_t frame_size = frame.count + pushes;

  load_atoms(exit.jump.arguments);
  load_for_slots(frame, 0);
  load_for_slots(overflow, frame_size);
  store_in_slots(frame, 0, term->site);
  store_in_slots(overflow, frame_size, term->site);
  if (pushes) {
    Atom callee = term->call.callee;
    append((Statement){STATEMENT_PUSH_FRAME, term->site,
                       .push = {point ? notes(point->variable)->routine : NULL,
                                callee.kind == ATOM_LIBRARY ? callee.library : NULL}});
    task.entry->tests |= TEST_STACK;
  }
  append(exit);
}

static void convert_call(const Term *term) {
  Atom callee = term->call.callee;
  Atoms arguments = term->call.arguments;
  Lambda *function = callee.kind == ATOM_VARIABLE ? callee.variable->lambda : NULL;
  Routine *routine = function ? notes(function->variable)->routine : NULL;
  if (routine && routine->kind == ROUTINE_DIRECT) {
    leave(term, (Statement){STATEMENT_TRANSFER, term->site, .jump.routine = routine},
          with_variables(arguments, notes(function->variable)->needs));
    return;
  }
  load(variable_in(callee));
  if (!function && callee.kind != ATOM_LIBRARY && !term->call.callee_is_proven)
    append((Statement){STATEMENT_LET, term->site,
                       .let.operation = {.primitive = PRIMITIVE(check_procedure),
                                         .arguments = atoms_one(callee)}});
  leave(term,
        (Statement){STATEMENT_CALL, term->site,
                    .jump = {.routine = routine, .callee = callee, .count = arguments.count}},
        arguments);
}

static void convert_jump(const Term *term) {
  Lambda *target = term->call.continuation->lambda;
  Notes *known = notes(term->call.continuation);
  if (!target) {
    append((Statement){STATEMENT_RETURN, term->site,
                       .result = load_atoms(term->call.arguments).items[0]});
    task.routine->tests |= TEST_DEPTH;
  } else if (known->is_routine) {
    if (!known->routine) add_join(target);
    leave(term, (Statement){STATEMENT_TRANSFER, term->site, .jump.routine = known->routine},
          with_variables(term->call.arguments, known->carried));
  } else {
    if (!known->label) {
      known->label = NEW(Block, target->variable, target->parameters, NULL);
      PUSH(task.routine->labels, known->label);
      PUSH(labels, target);
    }
    append((Statement){
        STATEMENT_GOTO, term->site,
        .jump = {.label = known->label, .arguments = load_atoms(term->call.arguments)}});
  }
}

/* Terms. */

static void convert_fix(const Term *term) {
  Layouts closures = {0};
  EACH (member, term->group) {
    add_function(member);
    Layout *layout = notes(member->variable)->layout;
    if (!layout || layout->variable != member->variable ||
        member->variable->storage == STORAGE_STATIC)
      continue;
    EACH (variable, layout->captured) load(variable);
    PUSH(closures, layout);
  }
  if (closures.count == 0) return;
  append((Statement){STATEMENT_CLOSURES, term->site, .closures = closures});
  task.routine->tests |= TEST_HEAP;
}

static void convert_let(const Term *term) {
  load_atoms(term->let.operation.arguments);
  append((Statement){
      STATEMENT_LET, term->site,
      .let = {term->let.variable->uses ? term->let.variable : NULL, term->let.operation}});
  if (term->let.operation.primitive->properties & BUMPS) task.routine->tests |= TEST_HEAP;
}

static void convert_block(const Term *term, Statement **place) {
  size_t loaded_before = loaded.count;
  hole = place;
  convert(term);
  while (loaded.count > loaded_before) notes(POP(loaded))->is_loaded = false;
}

static void convert_if(const Term *term) {
  load(variable_in(term->branch.test));
  Statement *branch =
      append((Statement){STATEMENT_IF, term->site, .branch.test = term->branch.test});
  convert_block(term->branch.then, &branch->branch.then);
  convert_block(term->branch.otherwise, &branch->branch.otherwise);
}

static void convert(const Term *term) {
  for (; term; term = term->next) {
    switch (term->kind) {
    case TERM_LET: convert_let(term); break;
    case TERM_FIX: convert_fix(term); break;
    case TERM_CONTINUATIONS: break; /* each is written once something leads to it */
    case TERM_IF: convert_if(term); break;
    case TERM_CALL: convert_call(term); break;
    case TERM_JUMP: convert_jump(term); break;
    }
  }
}

/* Every loop has a safe point. One that allocates needs it to collect, and any may be interrupted.
 */
static void write_label(const Lambda *label) {
  Notes *known = notes(label->variable);
  hole = &known->label->body;
  if (known->is_loop) {
    Variables live = {0};
    EACH (parameter, label->parameters)
      if (parameter->uses) PUSH(live, parameter);
    EACH (variable, known->needs) PUSH(live, variable);
    EACH (variable, live) load(variable);
    append((Statement){STATEMENT_POLL, label->site, .poll = live});
  }
  convert_block(label->body, hole);
}

static void write_routine(void) {
  Routine *routine = task.routine;
  if (task.closure) locate(task.closure->captured, IN_CLOSURE);
  locate(task.slots, IN_SLOT);
  locate(routine->parameters, IN_REGISTER);
  labels = (Lambdas){0};
  prologue_end = &routine->body;
  Statement *body = NULL;
  convert_block(task.head->body, &body);
  for (size_t i = 0; i < labels.count; i++) write_label(labels.items[i]);
  *prologue_end = body;
  PUSH(program->flat.routines, routine);
}

/* Taking the newest task first keeps each function's routines together, in the order of the source.
 */
static void write_tasks(void) {
  while (tasks.count > 0) {
    task = POP(tasks);
    size_t first = tasks.count;
    write_routine();
    for (size_t last = tasks.count; first + 1 < last; first++, last--) {
      Task swapped = tasks.items[first];
      tasks.items[first] = tasks.items[last - 1];
      tasks.items[last - 1] = swapped;
    }
  }
}

void convert_closures(Program *whole) {
  program = whole;
  EACH (definition, program->definitions) {
    if (definition->is_template) continue;
    Lambda *root = definition->cps;
    pack_crowded_variables(root);
    notes_begin();
    prepare_continuations(root);
    find_free_variables(root);
    find_needs(root);
    find_routines(root);
    add_function(root);
    write_tasks();
    notes(root->variable)->layout->exported_as = definition->library;
    if (!definition->library) program->flat.start = notes(root->variable)->layout;
  }
}
