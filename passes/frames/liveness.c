/* Works out which values are live at each continuation.
 *
 * They are its free variables, and whatever is live at the continuations that it goes on to:
 *
 *   (continuations ((j r) (let t (+ r a)) ...))      a is live at j
 *   (continuations ((k) (jump j b)))                 a and b are live at k
 *
 * A continuation can name only those of its own group and those further out. So one walk from the
 * outside in is enough, if all the members of a group are given the same answer.
 */
#include "frames.h"

static void add_live(Variables *live, Variable *variable, const Term *group) {
  if (notes(variable)->live_at == group) return;
  notes(variable)->live_at = group;
  PUSH(*live, variable);
  if (notes(variable)->keeps_alive) add_live(live, notes(variable)->keeps_alive, group);
}

/* Functions that call each other hold each other's closures. So wherever one of them has another's
 * closure live, its own is alive too, and may as well count as live. A frame can then hold just
 * that in place of all the values in it. */
static void note_fellow_members(Lambda *function, const Term *fix) {
  EACH_CLAUSE (clause, function) {
    for (const Term *load = clause->body; is_load_from_closure(load); load = load->next) {
      const Lambda *held = function->captured.items[position_loaded_by(load)].variable->lambda;
      if (held && held->group == fix) notes(load->let.variable)->keeps_alive = function->self;
    }
  }
}

static void settle_group(Term *term, void *unused) {
  (void)unused;
  if (term->kind == TERM_FIX)
    EACH (member, term->group) note_fellow_members(member, term);
  if (term->kind != TERM_CONTINUATIONS) return;
  Variables live = {0};
  EACH (member, term->group) {
    EACH (variable, member->free) {
      if (variable->storage != STORAGE_CONTINUATION) add_live(&live, variable, term);
      EACH (further, notes(variable)->live) add_live(&live, further, term);
    }
  }
  live = sorted_by_age(live);
  EACH (member, term->group) notes(member->variable)->live = live;
}

void find_live_values(Lambda *root) { lambda_visit(root, settle_group, NULL); }
