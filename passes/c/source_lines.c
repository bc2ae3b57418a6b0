/* For -g: tells the C compiler which line of Scheme each line of C was written for.
 *
 *                                     #line 3 "fact.scm"
 *   t_1 = rb_multiply(n_1, ...);  =>  t_1 = rb_multiply(n_1, ...);
 *
 * Every line of a function needs a directive, as the C compiler would otherwise count on from the
 * last. Whatever was inlined from the library is placed at its call.
 */
#include <string.h>

#include "c.h"

const char *line_directive(Span span) {
  return formatted("#line %u %s\n", source_position(span.source, span.start).line,
                   c_string_literal(span.source->path, strlen(span.source->path)));
}

static const char *directive_for(const Site *site) {
  while (site && site->activation->is_builtin) site = site->activation->inlined_at;
  return site ? line_directive(span_outside_library(site->span)) : NO_SOURCE_LINE;
}

Text with_source_lines(Text code, CPieces pieces) {
  Text marked = {0};
  CPiece function = {0};
  size_t next = 0;
  for (size_t start = 0, end; start < code.length; start = end) {
    const char *newline = memchr(code.bytes + start, '\n', code.length - start);
    end = newline ? (size_t)(newline + 1 - code.bytes) : code.length;
    const Site *site = function.site;
    for (; next < pieces.count && pieces.items[next].start < end; next++) {
      if (pieces.items[next].start >= function.end) function = pieces.items[next];
      if (pieces.items[next].site) site = pieces.items[next].site;
    }
    if (start < function.end) text_add(&marked, directive_for(site));
    text_append(&marked, code.bytes + start, end - start);
    if (next == pieces.count && start < function.end && end >= function.end)
      text_add(&marked, NO_SOURCE_LINE);
  }
  return marked;
}
