/* Names that an edit elsewhere in the program leaves as they were.
 *
 * The number in `loop_57` counts every `loop` before it, so a new one would rename all the rest,
 * and change each unit that mentions them. A stable name has a hash in its place, as in
 * `loop_h3fa9c1d2`. The hash is that of a label, which says what the thing is. Where an earlier
 * thing has the same label, the name of its neighbour goes into the hash too.
 */
#include <string.h>

#include "c.h"

enum { MOST_OPENING_BYTES = 80 };

static Map taken; /* by the name, as a symbol */

void stable_names_begin(void) { taken = (Map){0}; }

const char *stable_name(const char *stem, const char *label, const char *neighbour) {
  for (Text key = {0};; text_add(&key, neighbour)) {
    text_add(&key, label);
    text_add(&key, "\n");
    Symbol *name =
        symbol(formatted("%s_h%08x", stem, (uint32_t)hash_of_bytes(key.bytes, key.length)));
    if (map_get(&taken, name)) continue;
    map_put(&taken, name, name);
    return name->text;
  }
}

const char *opening_words(Span span) {
  span = span_outermost(span);
  if (!span.source) return "";
  const char *start = span.source->text + span.start;
  size_t length = 0;
  while (length < span.end - span.start && length < MOST_OPENING_BYTES && start[length] != '\n')
    length++;
  return formatted("%.*s", (int)length, start);
}
