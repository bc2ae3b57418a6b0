/* What the explorer shows of the flat program: the words of each closure and of each frame. */
#include "explain.h"

void write_closures(Text *out, const FlatProgram *flat) {
  EACH (layout, flat->layouts) {
    int origin = layout->entry ? origin_of_site(layout->entry->site)
                               : origin_of_span(layout->variable->span);
    if (layout == flat->start || origin == NO_INDEX) continue;
    text_printf(next_element(out), "{\"variable\":%d,\"origin\":%d,\"words\":[",
                variable_index(layout->variable), origin);
    EACH (variable, layout->captured)
      text_printf(next_element(out), "%d", variable_index(variable));
    text_add(out, "]}");
  }
}

/* A return point loads its frame before it does anything else with the stack. */
static const Variable *loaded_from(const Routine *point, size_t slot) {
  for (const Statement *statement = point->body; statement; statement = statement->next)
    if (statement->kind == STATEMENT_LOAD_SLOT && statement->load.index == slot)
      return statement->load.variable;
  return NULL;
}

void write_frames(Text *out, const FlatProgram *flat) {
  EACH (routine, flat->routines) {
    int origin = origin_of_site(routine->site);
    if (routine->kind != ROUTINE_RETURN || origin == NO_INDEX) continue;
    text_printf(next_element(out), "{\"variable\":%d,\"origin\":%d,\"words\":[",
                variable_index(routine->name), origin);
    for (size_t slot = 0; slot < routine->slot_count; slot++)
      text_printf(next_element(out), "%d", variable_index(loaded_from(routine, slot)));
    text_add(out, "]}");
  }
}
