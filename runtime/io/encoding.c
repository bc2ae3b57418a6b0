/* Takes an output port's text, which is UTF-8, to a file in another encoding.
 *
 * Each operation's text is encoded as it finishes, so a character that the encoding lacks is
 * reported by the operation that wrote it.
 */
#include "port.h"
#include "rebound/failure.h"

enum { LEAST_ROOM = 16 /* for one character in any encoding */ };

static void send_bytes(rb_port *port) {
  rb_send(port, port->coder->bytes, port->coder->count);
  port->coder->count = 0;
}

/* False if it has stopped at a character that the encoding lacks. */
static bool encode_some(rb_port *port, const uint8_t **from, const uint8_t *end) {
  rb_coder *coder = port->coder;
  if (FILE_BUFFER_SIZE - coder->count < LEAST_ROOM) send_bytes(port);
  uint8_t *to = coder->bytes + coder->count;
  bool is_valid = coder->convert(coder, from, end, &to, coder->bytes + FILE_BUFFER_SIZE);
  coder->count = (size_t)(to - coder->bytes);
  return is_valid;
}

/* A strict port leaves the character out, and any other writes a question mark. */
static size_t skip_character(rb_port *port, const uint8_t *start, const uint8_t *end) {
  rb_coder *coder = port->coder;
  uint32_t code_point = RB_REPLACEMENT_CHARACTER;
  size_t width = rb_utf8_decode((const char *)start, (size_t)(end - start), &code_point);
  if (!coder->has_fault) coder->fault = code_point;
  coder->has_fault = true;
  if (!port->is_strict) {
    const uint8_t *question_mark = (const uint8_t *)"?";
    encode_some(port, &question_mark, question_mark + 1);
  }
  return width > 0 ? width : 1;
}

/* If the buffer has filled in the middle of a character, the start of that stays in it. */
void rb_encode(rb_port *port) {
  const uint8_t *from = port->buffer, *end = port->window.cursor;
  while (!rb_utf8_is_incomplete((const char *)from, (size_t)(end - from))) {
    const uint8_t *before = from;
    if (!encode_some(port, &from, end) || from == before) from += skip_character(port, from, end);
  }
  memmove(port->buffer, from, (size_t)(end - from));
  port->window.cursor = port->buffer + (end - from);
}

void rb_send_encoded(rb_port *port, bool is_end) {
  rb_encode(port);
  if (is_end) encode_some(port, NULL, NULL);
  send_bytes(port);
}

void rb_report_missing_character(rb_port *port) {
  rb_coder *coder = port->coder;
  if (!coder->has_fault) return;
  coder->has_fault = false;
  if (port->is_strict)
    rb_fail(RB_ERROR_FILE, RB_NULL, "cannot write to %s: %s has no character U+%04zX", port->name,
            coder->encoding, coder->fault);
  rb_warn_once(port, "%s has no character U+%04zX, so it is written as ?, as any more will be",
               coder->encoding, coder->fault);
}
