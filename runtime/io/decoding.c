/* Brings a file's text into an input port as UTF-8, however it was saved.
 *
 * A byte-order mark is skipped, and if it is one of UTF-16 the port gets a coder. Whatever a coder
 * finds invalid goes into the buffer as a byte that is not valid UTF-8. So there is one kind of
 * fault, which input.c reports when the program comes to read it.
 */
#include "port.h"
#include "rebound/failure.h"
#include "rebound/heap.h"
#include "runtime/shared/lexical.h"

enum { INVALID_BYTE = 0xff, LONGEST_SEQUENCE = 16 /* that any encoding has for one character */ };

rb_coder *rb_new_coder(rb_coder parts) {
  parts.bytes = rb_allocate_old_raw(FILE_BUFFER_SIZE);
  return memcpy(rb_allocate_old(sizeof parts), &parts, sizeof parts);
}

static size_t room_in(const rb_port *port) { return (size_t)(port->end - port->window.limit); }

/* Coders. */

static bool convert_utf16(rb_coder *coder, const uint8_t **from, const uint8_t *from_end,
                          uint8_t **to, const uint8_t *to_end) {
  while (from && to_end - *to >= RB_UTF8_MAX) {
    uint32_t code_point;
    size_t available = (size_t)(from_end - *from);
    size_t size = rb_utf16_decode((const char *)*from, available, coder->mark, &code_point);
    if (size == 0) return available < 2 * coder->unit;
    *from += size;
    *to += rb_utf8_encode(code_point, (char *)*to);
  }
  return true;
}

static void put_fault(rb_port *port, size_t offset) {
  if (!port->coder->has_fault) port->coder->fault = offset;
  port->coder->has_fault = true;
  *port->window.limit++ = INVALID_BYTE;
}

/* Decodes what the coder holds, as far as there is room. Until the input has ended, the start of a
 * character waits there for the rest. */
static void decode(rb_port *port, bool is_end) {
  rb_coder *coder = port->coder;
  const uint8_t *from = coder->bytes, *end = from + coder->count;
  for (;;) {
    bool is_valid = coder->convert(coder, &from, end, &port->window.limit, port->end);
    coder->has_backlog = from < end && room_in(port) < LONGEST_SEQUENCE;
    if (from == end || coder->has_backlog || (is_valid && !is_end)) break;
    put_fault(port, coder->offset + (size_t)(from - coder->bytes));
    from += (size_t)(end - from) < coder->unit ? (size_t)(end - from) : coder->unit;
  }
  if (is_end) coder->convert(coder, NULL, NULL, &port->window.limit, port->end);
  coder->offset += (size_t)(from - coder->bytes);
  coder->count = (size_t)(end - from);
  memmove(coder->bytes, from, coder->count);
}

static bool receive_some(rb_port *port) {
  rb_coder *coder = port->coder;
  size_t count = 1;
  if (!coder) {
    count = rb_receive(port, port->window.limit, room_in(port));
    port->window.limit += count;
    return count > 0;
  }
  if (!coder->has_backlog) {
    count = rb_receive(port, coder->bytes + coder->count, FILE_BUFFER_SIZE - coder->count);
    coder->count += count;
  }
  decode(port, count == 0);
  return count > 0;
}

/* Marks. */

/* The buffer holds the start of the file, which turns out not to be UTF-8. */
static void begin_utf16(rb_port *port, rb_mark mark, bool is_end) {
  port->coder = rb_new_coder((rb_coder){"UTF-16", convert_utf16, .mark = mark, .unit = 2,
                                        .count = unread_count(port) - RB_UTF16_MARK_BYTES,
                                        .offset = RB_UTF16_MARK_BYTES});
  memcpy(port->coder->bytes, port->buffer + RB_UTF16_MARK_BYTES, port->coder->count);
  port->window.limit = port->buffer;
  decode(port, is_end);
}

bool rb_receive_text(rb_port *port) {
  bool has_more = receive_some(port);
  if (!port->may_have_mark) return has_more;
  const char *start = (const char *)port->buffer;
  while (has_more && rb_mark_is_incomplete(start, unread_count(port)))
    has_more = receive_some(port);
  port->may_have_mark = false;
  rb_mark mark = rb_find_mark(start, unread_count(port));
  if (mark == RB_UTF8_MARK) {
    port->mark_bytes = RB_UTF8_MARK_BYTES;
    port->window.limit -= RB_UTF8_MARK_BYTES;
    memmove(port->buffer, start + RB_UTF8_MARK_BYTES, unread_count(port));
  } else if (mark != RB_NO_MARK && !port->coder) {
    begin_utf16(port, mark, !has_more);
  }
  return has_more;
}

/* Faults. */

void rb_report_invalid_text(rb_port *port, size_t distance, bool is_strict) {
  if (port->has_warned && !is_strict) return;
  const char *encoding = port->coder ? port->coder->encoding : "UTF-8";
  size_t in_buffer = (size_t)(port->window.cursor - port->buffer) + distance;
  size_t offset =
      port->coder ? port->coder->fault : port->mark_bytes + port->dropped_bytes + in_buffer;
  size_t line = rb_line_number(port, distance);
  if (is_strict)
    rb_fail(RB_ERROR_READ, RB_NULL, "line %zu of %s: invalid %s at byte offset %zu", line,
            port->name, encoding, offset);
  rb_warn_once(port,
               "line %zu: invalid %s at byte offset %zu is read as U+FFFD, as any more will be",
               line, encoding, offset);
}
