/* Writes a diagnostic for a person, or as JSON for an editor.
 *
 *   shapes.scm:2:23: error: `width` is bound twice in this `let`
 *     2 | (let ((width 3) (h 1)(width 4)) width)
 *       |                       ^^^^^ bound again here
 *       |        ----- first bound here
 *     help: ...
 */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "passes/support/diagnostic.h"
#include "runtime/shared/lexical.h"

/* A longer line is cut down to this many bytes on each side of the place. */
enum { CONTEXT_BYTES = 100 };

typedef struct {
  Text *out;
  bool in_colour;
  int gutter; /* the width of the line numbers */
  Span shown; /* the line last printed */
} Writer;

static const char RED[] = "1;31", YELLOW[] = "1;33", BLUE[] = "1;34", GREEN[] = "1;32",
                  BOLD[] = "1";

static void paint(Writer *writer, const char *colour, const char *text) {
  if (writer->in_colour) {
    text_printf(writer->out, "\033[%sm%s\033[0m", colour, text);
  } else {
    text_add(writer->out, text);
  }
}

static bool is_control(uint32_t c) { return c < ' ' || (c >= 0x7f && c < 0xa0); }

/* Appends the characters as a terminal should get them, and returns how many columns they take. */
static size_t add_printable(Text *out, const char *bytes, size_t length) {
  size_t columns = 0;
  for (size_t i = 0, size; i < length; i += size ? size : 1, columns++) {
    uint32_t c;
    size = rb_utf8_decode(bytes + i, length - i, &c);
    if (size && c == '\t') {
      text_add(out, "    ");
      columns += 3;
    } else if (size == 0 || is_control(c)) {
      text_add(out, size && c == '\f' ? " " : "\xef\xbf\xbd");
    } else {
      text_append(out, bytes + i, size);
      columns += (c >= 0x2e80 && c < 0xd7a4) || (c >= 0xff01 && c < 0xff61) || c >= 0x1f300;
    }
  }
  return columns;
}

/* A message may quote a name or a string, which may hold anything. Only its lines are kept. */
static const char *printable(const char *text) {
  Text shown = {0};
  for (;; text_add(&shown, "\n")) {
    size_t length = strcspn(text, "\n");
    add_printable(&shown, text, length);
    if (!text[length]) return text_string(&shown);
    text += length + 1;
  }
}

static size_t columns_between(const Source *source, size_t start, size_t end) {
  return add_printable(&(Text){0}, source->text + start, end - start);
}

static uint32_t line_of(Span span) { return source_position(span.source, span.start).line; }

static Span visible_line(Span span) {
  Span line = source_line(span.source, line_of(span));
  if (span.start - line.start > CONTEXT_BYTES) line.start = span.start - CONTEXT_BYTES / 2;
  if (line.end > span.start + CONTEXT_BYTES) line.end = span.start + CONTEXT_BYTES;
  while (line.start < span.start && rb_utf8_is_continuation(span.source->text[line.start]))
    line.start++;
  while (line.end > span.start && rb_utf8_is_continuation(span.source->text[line.end])) line.end--;
  return line;
}

static void write_gutter(Writer *writer, uint32_t line) {
  paint(writer, BLUE,
        line ? formatted("  %*u | ", writer->gutter, line)
             : formatted("  %*s | ", writer->gutter, ""));
}

static void write_label(Writer *writer, Label label, char mark, const char *colour) {
  Span span = label.span, line = visible_line(span);
  if (writer->shown.source && writer->shown.source != span.source)
    text_printf(writer->out, "  in %s:\n", span.source->path);
  if (writer->shown.source != line.source || writer->shown.start != line.start) {
    write_gutter(writer, line_of(span));
    add_printable(writer->out, span.source->text + line.start, line.end - line.start);
    text_add(writer->out, "\n");
    writer->shown = line;
  }
  size_t end = span.end < line.end ? span.end : line.end;
  Text underline = {0};
  text_repeat(&underline, mark,
              end > span.start ? columns_between(span.source, span.start, end) : 1);
  if (label.text) text_printf(&underline, " %s", printable(label.text));
  write_gutter(writer, 0);
  text_repeat(writer->out, ' ', columns_between(span.source, line.start, span.start));
  paint(writer, colour, underline.bytes);
  text_add(writer->out, "\n");
}

/* Shows the lines as they would be with the mend made. */
static void write_mend(Writer *writer, Label mend) {
  Span span = mend.span, after = {span.source, span.end, span.end, NULL};
  size_t start = visible_line(span).start;
  uint32_t line = line_of(span);
  write_gutter(writer, line);
  add_printable(writer->out, span.source->text + start, span.start - start);
  for (const char *rest = mend.text;;) {
    size_t length = strcspn(rest, "\r\n");
    Text piece = {0};
    add_printable(&piece, rest, length);
    paint(writer, GREEN, text_string(&piece));
    if (!rest[length]) break;
    rest += length + (starts_with(rest + length, "\r\n") ? 2 : 1);
    text_add(writer->out, "\n");
    write_gutter(writer, ++line);
  }
  size_t end = visible_line(after).end;
  if (end > span.end) add_printable(writer->out, span.source->text + span.end, end - span.end);
  text_add(writer->out, "\n");
}

static void write_remark(Writer *writer, const char *kind, const char *text) {
  text_add(writer->out, "  ");
  paint(writer, BOLD, kind);
  text_printf(writer->out, " %s\n", printable(text));
}

static int gutter_width(const Diagnostic *diagnostic) {
  uint32_t line = line_of(diagnostic->primary.span);
  EACH (label, diagnostic->others) line = line_of(label.span) > line ? line_of(label.span) : line;
  return (int)strlen(formatted("%u", line));
}

static const char *macro_note(const Diagnostic *diagnostic) {
  return formatted("in the expansion of the macro `%s`", diagnostic->macro->text);
}

/* Emacs's `compile` gives a command a terminal, but cannot find a place that is in colour. */
bool diagnostics_want_colour(void) {
  const char *refusal = getenv("NO_COLOR"), *terminal = getenv("TERM");
  const char *emacs = getenv("INSIDE_EMACS");
  return isatty(STDERR_FILENO) && !(refusal && *refusal) && !(emacs && strstr(emacs, "compile")) &&
         !(terminal && strcmp(terminal, "dumb") == 0);
}

void diagnostic_write_text(Text *out, const Diagnostic *diagnostic, bool in_colour) {
  Writer writer = {.out = out, .in_colour = in_colour, .gutter = gutter_width(diagnostic)};
  Label primary = diagnostic->primary;
  Position position = source_position(primary.span.source, primary.span.start);
  const char *colour = diagnostic->is_error ? RED : YELLOW;
  paint(&writer, BOLD,
        formatted("%s:%u:%u: ", primary.span.source->path, position.line, position.column));
  paint(&writer, colour, diagnostic->is_error ? "error: " : "warning: ");
  paint(&writer, BOLD, printable(diagnostic->message));
  text_add(out, "\n");

  if (diagnostic->macro) primary.text = macro_note(diagnostic);
  write_label(&writer, primary, '^', colour);
  EACH (label, diagnostic->others) write_label(&writer, label, '-', BLUE);
  EACH (note, diagnostic->notes) write_remark(&writer, "note:", note);
  if (diagnostic->help) write_remark(&writer, "help:", diagnostic->help);
  if (diagnostic->mend.text) write_mend(&writer, diagnostic->mend);
}

/* JSON. */

static void text_add_json(Text *out, const char *string) {
  if (!string) {
    text_add(out, "null");
    return;
  }
  text_add(out, "\"");
  for (size_t i = 0, size, length = strlen(string); i < length; i += size ? size : 1) {
    uint32_t c;
    size = rb_utf8_decode(string + i, length - i, &c);
    if (size == 0 || is_control(c) || c == '<') {
      text_printf(out, "\\u%04x", size ? c : 0xfffd);
    } else {
      if (c == '"' || c == '\\') text_add(out, "\\");
      text_append(out, string + i, size);
    }
  }
  text_add(out, "\"");
}

static void add_field(Text *out, const char *name, const char *value) {
  text_printf(out, ",\"%s\":", name);
  text_add_json(out, value);
}

/* Opens an object, and leaves it open for more fields. */
static void open_span(Text *out, Span span) {
  Position start = source_position(span.source, span.start);
  Position end = source_position(span.source, span.end);
  text_add(out, "{\"file\":");
  text_add_json(out, span.source->path);
  text_printf(out, ",\"line\":%u,\"column\":%u,\"endLine\":%u,\"endColumn\":%u", start.line,
              start.column, end.line, end.column);
}

static void add_label(Text *out, Label label, const char *field) {
  open_span(out, label.span);
  add_field(out, field, label.text);
  text_add(out, "}");
}

void diagnostic_write_json(Text *out, const Diagnostic *diagnostic) {
  open_span(out, diagnostic->primary.span);
  add_field(out, "severity", diagnostic->is_error ? "error" : "warning");
  add_field(out, "message", diagnostic->message);
  add_field(out, "caption", diagnostic->macro ? macro_note(diagnostic) : diagnostic->primary.text);
  text_add(out, ",\"labels\":[");
  for (size_t i = 0; i < diagnostic->others.count; i++) {
    if (i > 0) text_add(out, ",");
    add_label(out, diagnostic->others.items[i], "message");
  }
  text_add(out, "],\"notes\":[");
  for (size_t i = 0; i < diagnostic->notes.count; i++) {
    if (i > 0) text_add(out, ",");
    text_add_json(out, diagnostic->notes.items[i]);
  }
  text_add(out, "]");
  add_field(out, "help", diagnostic->help);
  text_add(out, ",\"mend\":");
  if (diagnostic->mend.text) {
    add_label(out, diagnostic->mend, "replacement");
  } else {
    text_add(out, "null");
  }
  text_add(out, "}\n");
}
