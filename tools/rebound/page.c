/* Finds the pages' files, and writes the strings of their data. */
#include "page.h"

#include <string.h>

#include "passes/support/source.h"
#include "runtime/shared/lexical.h"

/* Written when Rebound is built. The last has a NULL path. */
extern const EmbeddedFile page_files[];

const char *page_file(const char *path) {
  for (const EmbeddedFile *file = page_files; file->path; file++)
    if (strcmp(file->path, path) == 0) return file->text;
  internal_error("%s is not built into the command", path);
}

/* Only a `<` can end a script element, or start a comment that hides its end. The pages find their
 * way by offsets in bytes, so a byte that is not UTF-8 becomes a character of one byte. */
void json_add_bytes(Text *out, const char *bytes, size_t length) {
  text_add(out, "\"");
  for (size_t at = 0, width; at < length; at += width ? width : 1) {
    uint32_t character;
    width = rb_utf8_decode(bytes + at, length - at, &character);
    if (width == 0) {
      text_add(out, "?");
    } else if (character == '\n') {
      text_add(out, "\\n");
    } else if (character < ' ' || character == '<') {
      text_printf(out, "\\u%04x", (unsigned)character);
    } else {
      if (character == '"' || character == '\\') text_add(out, "\\");
      text_append(out, bytes + at, width);
    }
  }
  text_add(out, "\"");
}

void json_add_string(Text *out, const char *string) { json_add_bytes(out, string, strlen(string)); }
