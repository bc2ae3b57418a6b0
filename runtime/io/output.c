/* Writing characters, bytes and blocks.
 *
 * A failed write is noted in the port and raised when the operation finishes, so the code that
 * puts things in a buffer never has to expect it.
 */
#include "port.h"
#include "rebound/text.h"
#include "runtime/core/core.h"
#include "runtime/text/range.h"

/* Returns the free space, which is enough for one character at least. */
static size_t make_room(rb_port *port) {
  if (port->end - port->window.cursor < RB_UTF8_MAX) {
    if (port->descriptor == NO_DESCRIPTOR)
      rb_grow_buffer(port, unsent_count(port));
    else
      rb_drain(port);
    rb_allow_interruption();
  }
  return (size_t)(port->end - port->window.cursor);
}

void rb_put_bytes(rb_port *port, const void *bytes, size_t count) {
  for (size_t done = 0; done < count;) {
    size_t room = make_room(port), piece = count - done < room ? count - done : room;
    memcpy(port->window.cursor, (const uint8_t *)bytes + done, piece);
    port->window.cursor += piece;
    done += piece;
  }
}

void rb_put_chars(rb_port *port, const uint32_t *chars, size_t count) {
  for (size_t done = 0; done < count;) {
    size_t room = make_room(port) / RB_UTF8_MAX, piece = count - done < room ? count - done : room;
    port->window.cursor += rb_utf8_encode_all(chars + done, piece, (char *)port->window.cursor);
    done += piece;
  }
}

static bool is_flush_due(const rb_port *port) {
  if (port->flushing == FLUSH_EACH_LINE) return memchr(port->buffer, '\n', unsent_count(port));
  return port->flushing == FLUSH_ALWAYS;
}

rb_value rb_finish_output(rb_port *port) {
  if (is_flush_due(port)) {
    rb_drain(port);
  } else if (port->coder) {
    rb_ports_are_busy = true;
    rb_encode(port);
    rb_ports_are_busy = false;
  }
  if (port->error) rb_raise_write_error(port);
  if (port->coder) rb_report_missing_character(port);
  return RB_UNSPECIFIED;
}

rb_value rb_write_char_slowly(rb_value c, rb_value value) {
  if (!rb_is_char(c)) rb_fail_expected("a character", c);
  rb_port *port = rb_checked_port(value, RB_TEXTUAL_OUTPUT);
  uint32_t code_point = rb_char_value(c);
  rb_put_chars(port, &code_point, 1);
  return rb_finish_output(port);
}

rb_value rb_write_u8_slowly(rb_value byte, rb_value value) {
  if (!rb_is_byte(byte)) rb_fail_expected("an exact integer from 0 to 255", byte);
  rb_port *port = rb_checked_port(value, RB_BINARY_OUTPUT);
  put_byte(port, (char)rb_fixnum_value(byte));
  return rb_finish_output(port);
}

rb_value rb_write_string(rb_value string, rb_value value, rb_value start, rb_value end) {
  rb_port *port = rb_checked_port(value, RB_TEXTUAL_OUTPUT);
  range part = range_of(string, start, end);
  rb_put_chars(port, rb_string_chars(string) + part.start, part.count);
  return rb_finish_output(port);
}

rb_value rb_write_bytevector(rb_value bytes, rb_value value, rb_value start, rb_value end) {
  rb_port *port = rb_checked_port(value, RB_BINARY_OUTPUT);
  range part = range_of(bytes, start, end);
  rb_put_bytes(port, rb_bytevector_bytes(bytes) + part.start, part.count);
  return rb_finish_output(port);
}

rb_value rb_flush_output_port(rb_value value) {
  if (!rb_is_output_port(value)) rb_fail_expected("an output port", value);
  rb_port *port =
      rb_checked_port(value, rb_is_binary_port(value) ? RB_BINARY_OUTPUT : RB_TEXTUAL_OUTPUT);
  if (port->descriptor != NO_DESCRIPTOR) rb_drain(port);
  return rb_finish_output(port);
}
