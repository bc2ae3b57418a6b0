/* What `explain`, `trace` and `profile` need to write a page that stands alone. */
#ifndef TOOLS_REBOUND_PAGE_H
#define TOOLS_REBOUND_PAGE_H

#include "passes/support/text.h"

/* A file that is built into the command, by its path below tools/, such as "trace/page.js". */
const char *page_file(const char *path);

/* Adds text as a JSON string, quotation marks and all, that is safe inside a script element. */
void json_add_bytes(Text *out, const char *bytes, size_t length);
void json_add_string(Text *out, const char *string);

#endif
