/* Errors and warnings about the source. A pass reports them and carries on as best it can. */
#ifndef PASSES_SUPPORT_DIAGNOSTIC_H
#define PASSES_SUPPORT_DIAGNOSTIC_H

#include "passes/support/source.h"

typedef struct {
  Span span;
  const char *text;
} Label;

typedef struct {
  bool is_error;
  const char *message;
  Label primary; /* its text may be NULL */
  Symbol *macro; /* used at the primary span, if the fault is in what it wrote */
  ARRAY(Label) others;
  Strings notes;
  const char *help;
  Label mend; /* text to put in place of a span, if there is any */
} Diagnostic;

typedef ARRAY(Diagnostic *) Diagnostics;

Diagnostic *report_error(Span span, const char *format, ...) PRINTF_LIKE(2);
Diagnostic *report_warning(Span span, const char *format, ...) PRINTF_LIKE(2);

/* Words under the underline, a second place, background, advice, and the advice carried out. */
void diagnostic_caption(Diagnostic *diagnostic, const char *format, ...) PRINTF_LIKE(2);
void diagnostic_label(Diagnostic *diagnostic, Span span, const char *format, ...) PRINTF_LIKE(3);
void diagnostic_note(Diagnostic *diagnostic, const char *format, ...) PRINTF_LIKE(2);
void diagnostic_help(Diagnostic *diagnostic, const char *format, ...) PRINTF_LIKE(2);
void diagnostic_mend(Diagnostic *diagnostic, Span span, const char *replacement);

/* While this is true, warnings are dropped. */
void diagnostics_mute_warnings(bool are_muted);

size_t diagnostics_error_count(void);
/* Everything reported since the last call, in the order of the source. */
Diagnostics diagnostics_take(void);

/* "s" unless the count is one. */
const char *plural(size_t count);

/* Whether standard error is a terminal that wants it. */
bool diagnostics_want_colour(void);
void diagnostic_write_text(Text *out, const Diagnostic *diagnostic, bool in_colour);
void diagnostic_write_json(Text *out, const Diagnostic *diagnostic); /* one line */

#endif
