/* Chooses how each function gets at its free variables, and works out what is live at each
 * continuation. It follows Keep, Hearn and Dybvig, "Optimizing Closures in O(0) time".
 *
 *   - A group with no free variables needs nothing. If one of its functions is used as a value,
 *     that value is a static object.
 *   - If every call is known and the variables fit in registers, the callers pass them as further
 *     arguments. This is lambda lifting.
 *   - Otherwise each function that is used as a value gets a closure, and the rest share the first.
 *
 * To use a function or a continuation is then to use what it needs. Outer groups are settled first,
 * so those needs are known by the time that an inner one asks.
 */
#include <stdlib.h>

#include "closure.h"
#include "passes/support/remark.h"
#include "rebound/machine.h"

/* A set under construction. Only one is ever being added to. */
typedef struct {
  Variables members;
  size_t mark;
} Set;

static Set new_set(void) {
  static size_t marks;
  return (Set){.mark = ++marks};
}

static void add(Set *set, Variable *variable) {
  if (notes(variable)->set_mark == set->mark) return;
  notes(variable)->set_mark = set->mark;
  PUSH(set->members, variable);
}

/* A member of a group that is still being settled needs nothing so far. */
static void add_needs_of_body(Set *set, const Lambda *function) {
  EACH (variable, notes(function->variable)->free) {
    if (!variable->lambda) add(set, variable);
    EACH (needed, notes(variable)->needs) add(set, needed);
  }
}

static int compare_ages(const void *a, const void *b) {
  uint32_t first = (*(Variable *const *)a)->age, second = (*(Variable *const *)b)->age;
  return (first > second) - (first < second);
}

static Variables oldest_first(Set set) {
  if (set.members.count > 1)
    qsort(set.members.items, set.members.count, sizeof(Variable *), compare_ages);
  return set.members;
}

static Variables needs_of_group(Lambdas group) {
  Set needs = new_set();
  EACH (member, group) add_needs_of_body(&needs, member);
  return oldest_first(needs);
}

static bool can_be_lifted(Lambdas group, Variables needs) {
  EACH (member, group)
    if (needs_entry(member) ||
        (needs.count > 1 && member->parameters.count + needs.count > RB_DIRECT_REGISTERS))
      return false;
  return true;
}

static Layout *new_layout(Lambda *function) {
  return notes(function->variable)->layout = NEW(Layout, .variable = function->variable);
}

static void make_static(Lambda *function) {
  new_layout(function);
  function->variable->storage = STORAGE_STATIC;
}

static void make_closures(Lambdas group) {
  Lambda *host = group.items[0];
  EACH (member, group)
    if (needs_entry(member) && !needs_entry(host)) host = member;
  Layout *shared = new_layout(host);
  EACH (member, group) {
    Notes *known = notes(member->variable);
    known->layout = member != host && needs_entry(member) ? new_layout(member) : shared;
    PUSH(known->needs, known->layout->variable);
  }
  EACH (owner, group) {
    Layout *layout = notes(owner->variable)->layout;
    if (layout->variable != owner->variable) continue;
    Set captured = new_set();
    notes(owner->variable)->set_mark = captured.mark; /* a closure need not hold itself */
    add_needs_of_body(&captured, owner);
    if (owner == host) {
      EACH (member, group)
        if (notes(member->variable)->layout == shared) add_needs_of_body(&captured, member);
    }
    layout->captured = oldest_first(captured);
  }
}

static void settle_group(const Term *term) {
  Variables needs = needs_of_group(term->group);
  if (term->kind == TERM_FIX && needs.count > 0 && !can_be_lifted(term->group, needs)) {
    make_closures(term->group);
    return;
  }
  EACH (member, term->group) {
    notes(member->variable)->needs = needs;
    if (term->kind == TERM_FIX && needs_entry(member)) make_static(member);
  }
}

static void remark_on(const Lambda *function) {
  const Notes *known = notes(function->variable);
  const Layout *layout = known->layout;
  Span span = function->site->span;
  if (!remarks_are_enabled() || span.source->is_library || function->site->activation->is_builtin)
    return;
  const char *name = function_in_words(function);
  if (known->needs.count == 0) {
    remark("closure", span, "%s captures nothing, so no closure is made for it at run time", name);
  } else if (!layout) {
    remark("closure", span, "%s needs no closure: it is lifted, and its callers pass it %s", name,
           variables_in_words(known->needs));
  } else if (layout->variable != function->variable) {
    remark("closure", span, "%s shares the closure of `%s`", name, layout->variable->name->text);
  } else {
    remark("closure", span, "%s is a closure that captures %s", name,
           variables_in_words(layout->captured));
  }
}

static void settle_if_group(Term *term, void *unused) {
  (void)unused;
  if (term->kind == TERM_FIX || term->kind == TERM_CONTINUATIONS) settle_group(term);
  if (term->kind == TERM_FIX)
    EACH (member, term->group) remark_on(member);
}

void find_needs(Lambda *root) {
  make_static(root);
  lambda_visit(root, settle_if_group, NULL);
}
