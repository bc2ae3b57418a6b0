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
}

static void settle_group(Term *term, void *unused) {
  (void)unused;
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
