/* Collects diagnostics, and moves each from a macro's output to the text that the user wrote. */
#include "passes/support/diagnostic.h"

#include <string.h>

/* More than this many would only be counted by the reader, and each may cost a search. */
enum { MOST_KEPT = 200 };

static Diagnostics reported;
static size_t error_count;
static bool are_warnings_muted;

static const char *format_text(const char *format, va_list arguments) {
  Text text = {0};
  text_vprintf(&text, format, arguments);
  return text_string(&text);
}

/* Declares `text` from the variable arguments that follow `format`. */
#define FORMAT_TEXT(text)                            \
  va_list arguments;                                 \
  va_start(arguments, format);                       \
  const char *text = format_text(format, arguments); \
  va_end(arguments)

/* A macro that copies its operand would otherwise have each mistake in it reported twice. */
static bool is_repeat(const Diagnostic *diagnostic) {
  Span span = diagnostic->primary.span;
  EACH (earlier, reported)
    if (earlier->primary.span.source == span.source && earlier->primary.span.start == span.start &&
        strcmp(earlier->message, diagnostic->message) == 0)
      return true;
  return false;
}

static Diagnostic *report(bool is_error, Span span, const char *message) {
  Diagnostic *diagnostic = NEW(Diagnostic, .is_error = is_error, .message = message,
                               .primary.span = span_outermost(span));
  if (span.via) {
    diagnostic->macro = span.via->outermost->macro;
    Span in_template = span_outside_library(span);
    if (in_template.via) PUSH(diagnostic->others, (Label){in_template, "the macro wrote this"});
  }
  if (!is_error && are_warnings_muted) return diagnostic;
  bool is_first_error = is_error && error_count == 0;
  error_count += is_error;
  if (is_first_error || (reported.count < MOST_KEPT && !is_repeat(diagnostic)))
    PUSH(reported, diagnostic);
  return diagnostic;
}

Diagnostic *report_error(Span span, const char *format, ...) {
  FORMAT_TEXT(message);
  return report(true, span, message);
}

Diagnostic *report_warning(Span span, const char *format, ...) {
  FORMAT_TEXT(message);
  return report(false, span, message);
}

void diagnostic_caption(Diagnostic *diagnostic, const char *format, ...) {
  FORMAT_TEXT(text);
  if (!diagnostic->macro) diagnostic->primary.text = text;
}

void diagnostic_label(Diagnostic *diagnostic, Span span, const char *format, ...) {
  FORMAT_TEXT(text);
  span = span_outside_library(span);
  if (!span.source->is_library) PUSH(diagnostic->others, (Label){span, text});
}

void diagnostic_note(Diagnostic *diagnostic, const char *format, ...) {
  FORMAT_TEXT(text);
  PUSH(diagnostic->notes, text);
}

void diagnostic_help(Diagnostic *diagnostic, const char *format, ...) {
  FORMAT_TEXT(text);
  diagnostic->help = text;
}

void diagnostic_mend(Diagnostic *diagnostic, Span span, const char *replacement) {
  if (!span.source->is_library) diagnostic->mend = (Label){span, replacement};
}

void diagnostics_mute_warnings(bool are_muted) { are_warnings_muted = are_muted; }

size_t diagnostics_error_count(void) { return error_count; }

static bool comes_before(const Diagnostic *a, const Diagnostic *b) {
  return a->primary.span.source == b->primary.span.source &&
         a->primary.span.start < b->primary.span.start;
}

Diagnostics diagnostics_take(void) {
  Diagnostics taken = reported;
  reported = (Diagnostics){0};
  error_count = 0;
  for (size_t i = 1; i < taken.count; i++) {
    Diagnostic *moving = taken.items[i];
    size_t place = 0;
    while (place < i && !comes_before(moving, taken.items[place])) place++;
    memmove(taken.items + place + 1, taken.items + place, (i - place) * sizeof(Diagnostic *));
    taken.items[place] = moving;
  }
  return taken;
}

const char *plural(size_t count) { return count == 1 ? "" : "s"; }
