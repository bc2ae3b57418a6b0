/* The ways out of a block: calls, with their frames, and jumps. */
#include "frames.h"
#include "rebound/machine.h"

static Atoms with_variables(Atoms atoms, Variables variables) {
  Atoms all = {0};
  EACH (atom, atoms) PUSH(all, atom);
  EACH (variable, variables) PUSH(all, atom_variable(variable));
  return all;
}

/* Ends the block with `exit`, a call or a transfer that is given `arguments`. Before that it pushes
 * `frame`, unless that is NULL, with the values `saved` in it.
 *
 * The first few arguments go in registers, and the rest in the slots above the new frame. For a
 * call (f a b c d e) that returns to k, where x and y are live:
 *
 *   (set-slot! 0 x)            slot 0   x
 *   (set-slot! 1 y)                 1   y
 *   (set-slot! 3 e)                 2   k    the top of the frame
 *   (push-frame k 2)                3   e    which f will know as slot 0
 *   (call f a b c d)
 */
static void leave(Statement exit, Atoms arguments, const Statement *frame, Variables saved) {
  size_t registers = exit.kind == STATEMENT_CALL ? RB_ENTRY_REGISTERS : RB_DIRECT_REGISTERS;
  Atoms overflow = {0}, contents = with_variables((Atoms){0}, saved);
  EACH (argument, arguments) {
    Atoms *where = exit.jump.arguments.count < registers ? &exit.jump.arguments : &overflow;
    PUSH(*where, argument);
  }
  size_t frame_size = frame ? contents.count + 1 : 0;

  load_atoms(exit.jump.arguments);
  load_for_slots(contents, 0);
  load_for_slots(overflow, frame_size);
  store_in_slots(contents, 0, exit.site);
  store_in_slots(overflow, frame_size, exit.site);
  if (frame) {
    append(*frame);
    current->entry->tests |= TEST_STACK;
  }
  append(exit);
}

/* Whether a tail call gets a frame all the same, which does nothing but record where the call is.
 *
 * A library procedure has no positions of its own, so an error in it is placed at its caller's
 * frame. The extra frame costs no unbounded space: a loop would have to go through one of the few
 * library procedures that end in a tail call, and those get none. */
static bool needs_backtrace_frame(const Term *call) {
  Atom callee = call->call.callee;
  if (callee.kind == ATOM_LIBRARY) return !callee.library->ends_in_tail_call;
  const Lambda *known = call->call.known;
  return known && known->site->activation->is_builtin && !call->site->activation->is_builtin;
}

static void leave_by_call(const Term *call, Statement exit, Atoms arguments, bool is_in_library) {
  Atom callee = call->call.callee;
  Statement frame = {STATEMENT_PUSH_FRAME, call->site,
                     .push.callee = callee.kind == ATOM_LIBRARY ? callee.library : NULL};
  Lambda *point = call->call.continuation->lambda;
  if (point) {
    Notes *known = notes(point->variable);
    if (!known->routine) add_return_point(point);
    frame.push.return_point = known->routine;
    leave(exit, arguments, &frame, known->carried);
  } else {
    bool is_recorded = !is_in_library && needs_backtrace_frame(call);
    leave(exit, arguments, is_recorded ? &frame : NULL, (Variables){0});
  }
}

/* A well-known function takes its closure, if it has one, as a last argument. Any other is called
 * as a procedure, which checks the count of its arguments. */
void write_call(const Term *call, bool is_in_library) {
  Atom callee = call->call.callee;
  Atoms arguments = with_variables(call->call.arguments, (Variables){0});
  const Lambda *known = call->call.known;
  Statement exit = {STATEMENT_TRANSFER, call->site,
                    .jump.routine = known ? notes(known->variable)->routine : NULL};
  if (known && known->is_well_known) {
    if (known->self) PUSH(arguments, callee);
  } else {
    load(variable_in(callee));
    if (!known && callee.kind != ATOM_LIBRARY && !call->call.callee_is_proven)
      append((Statement){STATEMENT_LET, call->site,
                         .let.operation = {.primitive = PRIMITIVE(check_procedure),
                                           .arguments = atoms_one(callee)}});
    exit.kind = STATEMENT_CALL;
    exit.jump.callee = callee;
    exit.jump.count = arguments.count;
  }
  leave_by_call(call, exit, arguments, is_in_library);
}

/* A jump is a return, a transfer to another routine, or a goto within this one. */
void write_jump(const Term *jump) {
  Lambda *target = jump->call.continuation->lambda;
  Notes *known = notes(jump->call.continuation);
  if (!target) {
    append((Statement){STATEMENT_RETURN, jump->site,
                       .result = load_atoms(jump->call.arguments).items[0]});
    current->routine->tests |= TEST_DEPTH;
  } else if (known->is_routine) {
    if (!known->routine) add_join(target);
    leave((Statement){STATEMENT_TRANSFER, jump->site, .jump.routine = known->routine},
          with_variables(jump->call.arguments, known->carried), NULL, (Variables){0});
  } else {
    if (!known->label) add_label(target);
    append((Statement){
        STATEMENT_GOTO, jump->site,
        .jump = {.label = known->label, .arguments = load_atoms(jump->call.arguments)}});
  }
}
