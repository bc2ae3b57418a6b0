/* Reading characters, bytes, lines and blocks.
 *
 * Each operation first gets all that it will take into the buffer, which grows if it must, and
 * then makes its result in one step. A byte that is not valid UTF-8 reads as U+FFFD, and is
 * reported when it is taken. A string port has such bytes only if its string stood for them.
 */
#include "port.h"
#include "rebound/text.h"
#include "runtime/text/range.h"

/* False if the input ends with fewer than `count` bytes unread. */
static bool await_bytes(rb_port *port, size_t count) {
  while (unread_count(port) < count)
    if (!rb_fill(port)) return false;
  return true;
}

/* Characters. */

static bool is_char_incomplete(const rb_port *port, size_t offset) {
  const char *bytes = (const char *)port->window.cursor + offset;
  return rb_utf8_is_incomplete(bytes, unread_count(port) - offset);
}

/* Finds the character `offset` bytes after the cursor. Gives its width, or 0 at the end. */
static size_t await_char(rb_port *port, size_t offset, uint32_t *code_point) {
  while (is_char_incomplete(port, offset))
    if (!rb_fill(port)) break;
  size_t available = unread_count(port) - offset;
  if (available == 0) return 0;
  const uint8_t *start = port->window.cursor + offset;
  size_t width = rb_utf8_decode((const char *)start, available, code_point);
  if (width > 0) return width;
  if (port->is_strict) rb_report_invalid_text(port, offset, true);
  *code_point = port->name ? RB_REPLACEMENT_CHARACTER : RB_RAW_BYTE_BASE + *start;
  return 1;
}

rb_value rb_peek_char_slowly(rb_value value, rb_value unused) {
  (void)unused;
  uint32_t code_point;
  bool found = await_char(rb_checked_port(value, RB_TEXTUAL_INPUT), 0, &code_point) > 0;
  return found ? RB_CHAR(code_point) : RB_EOF;
}

rb_value rb_read_char_slowly(rb_value value, rb_value unused) {
  (void)unused;
  rb_port *port = rb_checked_port(value, RB_TEXTUAL_INPUT);
  uint32_t code_point;
  size_t width = await_char(port, 0, &code_point);
  if (width == 0) return deliver_end(port);
  if (width == 1 && code_point == RB_REPLACEMENT_CHARACTER) rb_report_invalid_text(port, 0, false);
  port->window.cursor += width;
  return RB_CHAR(code_point);
}

bool rb_is_char_ready(rb_value value) {
  rb_port *port = rb_checked_port(value, RB_TEXTUAL_INPUT);
  while (is_char_incomplete(port, 0)) {
    if (!rb_can_fill(port)) return false;
    if (!rb_fill(port)) break;
  }
  return true;
}

/* Strings. */

static rb_value take_string(rb_port *port, size_t size) {
  const char *bytes = (const char *)port->window.cursor;
  size_t valid = port->name ? rb_valid_utf8_length(bytes, size) : size;
  if (valid < size) rb_report_invalid_text(port, valid, port->is_strict);
  rb_value string = (port->name ? rb_string_from_utf8 : rb_string_from_bytes)(bytes, size);
  port->window.cursor += size;
  return string;
}

rb_value rb_read_string(rb_value count, rb_value value) {
  rb_port *port = rb_checked_port(value, RB_TEXTUAL_INPUT);
  size_t size = 0;
  for (int64_t wanted = rb_fixnum_value(count); wanted > 0; wanted--) {
    uint32_t code_point;
    bool is_ascii = size < unread_count(port) && port->window.cursor[size] < 0x80;
    size_t width = is_ascii ? 1 : await_char(port, size, &code_point);
    if (width == 0) return size > 0 ? take_string(port, size) : deliver_end(port);
    size += width;
  }
  return take_string(port, size);
}

/* The number of bytes before the first LF or CR, or before the end. The search goes a stretch at
 * a time, or else each line of a text with no LF would cost a search of the whole. */
static size_t await_line(rb_port *port) {
  enum { STRETCH = 256 };
  size_t size = 0;
  while (await_bytes(port, size + 1)) {
    const uint8_t *from = port->window.cursor + size;
    size_t count = unread_count(port) - size < STRETCH ? unread_count(port) - size : STRETCH;
    const uint8_t *feed = memchr(from, '\n', count);
    const uint8_t *carriage = memchr(from, '\r', feed ? (size_t)(feed - from) : count);
    if (feed || carriage) return (size_t)((carriage ? carriage : feed) - port->window.cursor);
    size += count;
  }
  return size;
}

static bool skip_if_next(rb_port *port, uint8_t byte) {
  if (unread_count(port) == 0 || *port->window.cursor != byte) return false;
  port->window.cursor++;
  return true;
}

/* Whoever sent a CR may be waiting for an answer before sending anything more. */
void rb_skip_line_ending(rb_port *port) {
  port->skips_line_feed = skip_if_next(port, '\r') && unread_count(port) == 0;
  skip_if_next(port, '\n');
}

rb_value rb_read_line(rb_value value) {
  rb_port *port = rb_checked_port(value, RB_TEXTUAL_INPUT);
  if (!await_bytes(port, 1)) return deliver_end(port);
  rb_value line = take_string(port, await_line(port));
  rb_skip_line_ending(port);
  return line;
}

/* Bytes. */

rb_value rb_peek_u8_slowly(rb_value value, rb_value unused) {
  (void)unused;
  rb_port *port = rb_checked_port(value, RB_BINARY_INPUT);
  return await_bytes(port, 1) ? RB_FIXNUM(*port->window.cursor) : RB_EOF;
}

rb_value rb_read_u8_slowly(rb_value value, rb_value unused) {
  (void)unused;
  rb_port *port = rb_checked_port(value, RB_BINARY_INPUT);
  return await_bytes(port, 1) ? RB_FIXNUM(*port->window.cursor++) : deliver_end(port);
}

bool rb_is_u8_ready(rb_value value) {
  rb_port *port = rb_checked_port(value, RB_BINARY_INPUT);
  while (unread_count(port) == 0) {
    if (!rb_can_fill(port)) return false;
    if (!rb_fill(port)) break;
  }
  return true;
}

rb_value rb_read_bytevector(rb_value count, rb_value value) {
  rb_port *port = rb_checked_port(value, RB_BINARY_INPUT);
  size_t size = count >> RB_TAG_BITS;
  if (!await_bytes(port, size)) {
    size = unread_count(port);
    if (size == 0) return deliver_end(port);
  }
  rb_value bytes = rb_bytevector_from(port->window.cursor, size);
  port->window.cursor += size;
  return bytes;
}

/* Moves at most that many bytes, and gives 0 only at the end. */
static size_t take_bytes(rb_port *port, uint8_t *destination, size_t most) {
  enum { WORTH_A_READ = 4096 };
  if (most >= WORTH_A_READ && rb_can_bypass_buffer(port)) {
    size_t count = rb_receive(port, destination, most);
    port->dropped_bytes += count;
    port->is_at_end = count == 0;
    return count;
  }
  if (!await_bytes(port, 1)) return 0;
  size_t count = unread_count(port) < most ? unread_count(port) : most;
  memcpy(destination, port->window.cursor, count);
  port->window.cursor += count;
  return count;
}

/* The destination exists already, so the bytes can go there as they come. */
rb_value rb_read_into(rb_value bytes, rb_value value, rb_value start, rb_value end) {
  rb_port *port = rb_checked_port(value, RB_BINARY_INPUT);
  range part = range_of(bytes, start, end);
  size_t done = 0;
  for (size_t count = 1; done < part.count && count > 0; done += count)
    count = take_bytes(port, rb_bytevector_bytes(bytes) + part.start + done, part.count - done);
  return done == 0 && part.count > 0 ? deliver_end(port) : RB_FIXNUM(done);
}
