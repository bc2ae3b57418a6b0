/* A continuation can be jumped to only from its scope. To reach it from elsewhere, it has to move
 * outwards, and be passed the variables that it leaves behind. This is lambda lifting again:
 *
 *   (loop i)                              (continuations ((exit x.2) (jump return x.2)))
 *     (let x (vector-ref v i))      =>    (loop i)
 *     (if x (jump return x) ...)            (let x (vector-ref v i))
 *                                           (if x (jump exit x) ...)
 */
#include "blocks.h"

#include "passes/support/map.h"

static Lambda *loop;
static Map on_cycle; /* the keys are terms, and the variables of continuations */
static Map owners;   /* by each variable that the cycle binds: the block that binds it */
static Map added;    /* Variables, by the variable of each block that has moved */

static bool is_on_cycle(const void *key) { return map_get(&on_cycle, key); }

/* Finding the cycle. */

static bool is_simple(const Term *term) {
  if (term->kind == TERM_LET) return term->let.operation.primitive != PRIMITIVE(box);
  if (term->kind == TERM_CONTINUATIONS) return term->group.count == 1 && !term->is_recursive;
  return term->kind == TERM_IF || term->kind == TERM_JUMP;
}

/* Returns whether the term is on the cycle, and adds it to `cycle` if so. */
static bool mark(Term *term, Terms *cycle) {
  bool leads_back = false;
  if (term->kind == TERM_CONTINUATIONS) {
    EACH (member, term->group) leads_back |= mark(member->body, cycle);
    EACH (member, term->group)
      if (leads_back) map_put(&on_cycle, member->variable, member);
  }
  if (term->kind == TERM_IF) {
    leads_back = mark(term->branch.then, cycle);
    leads_back |= mark(term->branch.otherwise, cycle);
  } else {
    leads_back = term->next ? mark(term->next, cycle) : is_on_cycle(term->call.continuation);
  }
  if (leads_back) {
    map_put(&on_cycle, term, term);
    PUSH(*cycle, term);
  }
  return leads_back;
}

Terms find_cycle(Lambda *continuation) {
  loop = continuation;
  on_cycle = (Map){0};
  map_put(&on_cycle, loop->variable, loop);
  Terms cycle = {0};
  mark(loop->body, &cycle);
  EACH (term, cycle)
    if (!is_simple(term)) return (Terms){0};
  return cycle;
}

/* Moving a block. */

Variables added_arguments(Variable *block) {
  const Variables *variables = map_get(&added, block);
  return variables ? *variables : (Variables){0};
}

static void add_arguments(Term *term, void *unused) {
  (void)unused;
  if (term->kind != TERM_JUMP && term->kind != TERM_CALL) return;
  Variables more = added_arguments(term->call.continuation);
  if (term->kind == TERM_CALL && more.count > 0) {
    call_return_by_jump(term, (Atoms){0}); /* the visit goes on to the new jump */
  } else if (more.count > 0) {
    term->call.arguments = atoms_copy(term->call.arguments);
    EACH (variable, more) PUSH(term->call.arguments, atom_variable(variable));
  }
}

typedef struct {
  Lambda *block;
  Variables *needed;
  Map parameters; /* the new one for each variable that is needed */
} Closing;

static void rename_if_left_behind(Atom *atom, void *context) {
  Closing *closing = context;
  const Lambda *owner = variable_in(*atom) ? map_get(&owners, atom->variable) : NULL;
  if (!owner || owner == closing->block) return;
  if (!map_get(&closing->parameters, atom->variable)) {
    PUSH(*closing->needed, atom->variable);
    PUSH(closing->block->parameters, variable_copy(atom->variable));
    map_put(&closing->parameters, atom->variable, LAST(closing->block->parameters));
  }
  atom->variable = map_get(&closing->parameters, atom->variable);
}

static void rename_in(Term *term, void *closing) {
  term_visit_atoms(term, rename_if_left_behind, closing);
}

/* The blocks that this one jumps to have been closed already. What they need, it needs too. */
static void close_block(Lambda *block) {
  Closing closing = {block, .needed = allocate(sizeof(Variables))};
  term_visit(block->body, add_arguments, NULL);
  term_visit(block->body, rename_in, &closing);
  map_put(&added, block->variable, closing.needed);
}

static void note_parameters(Lambda *block) {
  EACH (parameter, block->parameters) map_put(&owners, parameter, block);
}

/* Takes continuations out of the part of the cycle at `place`, which is in the body of `owner`.
 * They are those on the cycle, or those off it. Each is put in `taken` after all it can jump to. */
static void take_blocks(Term **place, Lambda *owner, bool those_on_cycle, Lambdas *taken) {
  for (Term *term; (term = *place)->kind != TERM_JUMP;) {
    if (term->kind == TERM_IF) {
      take_blocks(&term->branch.otherwise, owner, those_on_cycle, taken);
      place = &term->branch.then;
      continue;
    }
    Lambda *block = term->kind == TERM_CONTINUATIONS ? term->group.items[0] : NULL;
    if (!block) map_put(&owners, term->let.variable, owner);
    if (block && is_on_cycle(block->variable)) {
      note_parameters(block);
      take_blocks(&block->body, block, those_on_cycle, taken);
    }
    if (block && is_on_cycle(block->variable) == those_on_cycle) {
      close_block(block);
      PUSH(*taken, block);
      *place = term->next;
    } else {
      place = &term->next;
    }
  }
}

static void move_blocks(Term **destination, bool those_on_cycle) {
  Lambdas taken = {0};
  owners = added = (Map){0};
  note_parameters(loop);
  take_blocks(&loop->body, loop, those_on_cycle, &taken);
  term_visit(loop->body, add_arguments, NULL);
  while (taken.count > 0) *destination = term_bind(POP(taken), *destination);
}

/* Makes the term at `place` the body of a new continuation, and leaves a jump to that. */
static Lambda *make_block(Term **place, const char *name) {
  Lambda *block = continuation_new(name, NULL, *place, (*place)->site);
  *place = term_bind(block, term_jump(block->variable, (Atoms){0}, block->site));
  return block;
}

static void name_if_exit(Term **branch) {
  if (!is_on_cycle(*branch) && (*branch)->kind != TERM_JUMP) make_block(branch, "exit");
}

void move_exits_out(Term **group) {
  Terms cycle = find_cycle(loop);
  EACH (term, cycle) {
    if (term->kind != TERM_IF) continue;
    name_if_exit(&term->branch.then);
    name_if_exit(&term->branch.otherwise);
  }
  move_blocks(group, false);
}

/* An operation that FAILS by itself is a call of C, and may be too slow to do twice. */
Lambda *cut_into_blocks(void) {
  Terms cycle = find_cycle(loop);
  EACH (term, cycle)
    if (term->kind == TERM_LET && term->let.operation.primitive->properties & (EFFECT | FAILS))
      make_block(&term->next, "resume");
  Lambda *first = make_block(&loop->body, "general");
  first->parameters = loop->parameters;
  loop->parameters = (Variables){0};
  EACH (parameter, first->parameters) PUSH(loop->parameters, variable_copy(parameter));
  loop->body->next->call.arguments = atoms_of(loop->parameters);
  find_cycle(loop);
  return first;
}

void flatten_blocks(void) { move_blocks(&loop->body, true); }
