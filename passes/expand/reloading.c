/* Finds what has to be done again when a library has been edited, for the REPL.
 *
 * A library whose body has failed is loaded anew by the next import. So to reload one is only to
 * mark it in that way, with those that import it, and to repeat the imports that lead to them.
 */
#include "expander.h"

/* Every library of the user's is stale if `edited` is NULL. */
static bool is_stale(const Library *library, const Symbol *edited, Map *answers) {
  if (library->top || !library->imports) return false;
  const Symbol *name = symbol(library->name);
  bool *answer = map_get(answers, name);
  if (answer) return *answer;
  map_put(answers, name, answer = NEW(bool, !edited || name == edited));
  EACH (import, *library->imports) *answer |= is_stale(import.library, edited, answers);
  return *answer;
}

Syntaxes prepare_to_reload(const Environment *environment, Syntax *name) {
  LibraryName edited = {0};
  if (name && !read_library_name(name, &edited)) return (Syntaxes){0};
  Map answers = {0}, seen = {0};
  Libraries libraries = added_libraries();
  EACH (library, libraries) library->has_failed |= is_stale(library, edited.key, &answers);
  Syntaxes sets = {0};
  EACH (import, environment->imports) {
    if (map_get(&seen, import.set) || !is_stale(import.library, edited.key, &answers)) continue;
    map_put(&seen, import.set, import.set);
    PUSH(sets, import.set);
  }
  return sets;
}
