/* Moves bytes between a port's buffer and its file descriptor. */
#include "port.h"
#include "rebound/text.h"
#include "runtime/core/core.h"

#include <errno.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

enum { NO_WAIT = 0, WAIT_FOR_EVER = -1 };

void (*rb_await_port)(rb_port *port);

static bool is_ready(int descriptor, short event, int timeout) {
  struct pollfd request = {.fd = descriptor, .events = event};
  return poll(&request, 1, timeout) > 0;
}

/* After a call has failed. A descriptor may be one that does not wait by itself. */
static bool should_retry(rb_port *port) {
  if (errno != EAGAIN) return errno == EINTR;
  if (is_output(port) && rb_await_port) {
    rb_await_port(port);
  } else {
    is_ready(port->descriptor, is_output(port) ? POLLOUT : POLLIN, WAIT_FOR_EVER);
  }
  return true;
}

static rb_system_call failed_call(const char *name, int error, const rb_port *port) {
  return (rb_system_call){name, error, rb_string_from_bytes(port->name, strlen(port->name))};
}

/* Output. */

/* What could not be written is dropped, so that one loss is reported once. */
void rb_send(rb_port *port, const uint8_t *bytes, size_t count) {
  for (size_t sent = 0; sent < count && !port->error;) {
    ssize_t written =
        (rb_guest ? rb_guest->write : write)(port->descriptor, bytes + sent, count - sent);
    if (written >= 0)
      sent += (size_t)written;
    else if (!should_retry(port))
      port->error = errno;
  }
}

static void send_buffer(rb_port *port) {
  rb_ports_are_busy = true;
  if (port->coder) {
    rb_send_encoded(port, false);
  } else {
    rb_send(port, port->buffer, unsent_count(port));
    port->window.cursor = port->buffer;
  }
  rb_ports_are_busy = false;
}

void rb_flush_partner(const rb_port *port) {
  if (port->partner && port->partner->is_open) send_buffer(port->partner);
}

void rb_drain(rb_port *port) {
  rb_flush_partner(port);
  send_buffer(port);
}

bool rb_has_lost_reader(const rb_port *port) { return port->is_standard && port->error == EPIPE; }

/* The rest of the operation's text is dropped too, or else it would fail again at the exit. */
void rb_raise_write_error(rb_port *port) {
  int error = port->error;
  if (!error) return;
  rb_error_kind kind = rb_has_lost_reader(port) ? RB_ERROR_NO_READER : RB_ERROR_FILE;
  port->error = 0;
  port->window.cursor = port->buffer;
  rb_fail_system(kind, failed_call("write", error, port), RB_NULL, "cannot write to %s: %s",
                 port->name, strerror(error));
}

void rb_warn_once(rb_port *port, const char *format, ...) {
  if (port->has_warned) return;
  port->has_warned = true;
  send_buffer(port_of(rb_standard_ports[STDOUT_FILENO]));
  char text[256];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  dprintf(STDERR_FILENO, "warning: %s: %s\n", port->name, text);
}

/* Input. */

/* In blocks, which the C compiler vectorises, since every byte of every file comes through here. */
RB_INLINE size_t count_bytes(const uint8_t *bytes, const uint8_t *end, uint8_t mask, uint8_t bits) {
  enum { BLOCK = 128 };
  size_t count = 0;
  for (; end - bytes >= BLOCK; bytes += BLOCK) {
    uint8_t in_block = 0;
    for (size_t i = 0; i < BLOCK; i++) in_block += (bytes[i] & mask) == bits;
    count += in_block;
  }
  for (; bytes < end; bytes++) count += (*bytes & mask) == bits;
  return count;
}

static size_t count_lines(const uint8_t *bytes, const uint8_t *end) {
  return count_bytes(bytes, end, 0xff, '\n');
}

/* Every byte starts a character, except those of the form 10xxxxxx. */
static size_t count_characters(const uint8_t *bytes, const uint8_t *end) {
  return (size_t)(end - bytes) - count_bytes(bytes, end, 0xc0, 0x80);
}

size_t rb_line_number(const rb_port *port, size_t distance) {
  return 1 + port->dropped_lines + count_lines(port->buffer, port->window.cursor + distance);
}

size_t rb_column_number(const rb_port *port) {
  const uint8_t *cursor = port->window.cursor;
  const uint8_t *feed = memrchr(port->buffer, '\n', (size_t)(cursor - port->buffer));
  return 1 + (feed ? count_characters(feed + 1, cursor)
                   : port->dropped_columns + count_characters(port->buffer, cursor));
}

/* Leaves room for whatever one step of a decoder may give, which can be several characters. */
void rb_make_room_for_input(rb_port *port) {
  enum { LEAST_ROOM = 64 };
  size_t unread = unread_count(port);
  if (port->window.cursor > port->buffer) {
    if (port->is_mixed || rb_is_textual_port(value_of(port))) {
      port->dropped_lines += count_lines(port->buffer, port->window.cursor);
      port->dropped_columns = rb_column_number(port) - 1;
    }
    port->dropped_bytes += (size_t)(port->window.cursor - port->buffer);
    memmove(port->buffer, port->window.cursor, unread);
    port->window.cursor = port->buffer;
    port->window.limit = port->buffer + unread;
  }
  if (port->end - port->window.limit < LEAST_ROOM) rb_grow_buffer(port, unread);
}

static bool has_no_more(const rb_port *port) {
  return port->descriptor == NO_DESCRIPTOR || port->is_at_end;
}

size_t rb_receive(rb_port *port, uint8_t *bytes, size_t room) {
  if (port->flushing == FLUSH_ALWAYS) room = 1;
  for (;;) {
    rb_allow_interruption();
    ssize_t count = read(port->descriptor, bytes, room);
    if (count >= 0) return (size_t)count;
    if (should_retry(port)) continue;
    int error = errno;
    rb_fail_system(RB_ERROR_FILE, failed_call("read", error, port), RB_NULL,
                   "cannot read from %s: %s", port->name, strerror(error));
  }
}

bool rb_take_in(rb_port *port) {
  rb_make_room_for_input(port);
  size_t unread = unread_count(port);
  port->is_at_end = !rb_receive_text(port);
  bool has_more = !port->is_at_end || unread_count(port) > unread;
  if (port->skips_line_feed && unread_count(port) > 0) {
    port->skips_line_feed = false;
    port->window.cursor += *port->window.cursor == '\n';
  }
  return has_more;
}

bool rb_needs_no_input(const rb_port *port) { return has_no_more(port) || rb_can_decode(port); }

bool rb_can_bypass_buffer(const rb_port *port) {
  return unread_count(port) == 0 && !has_no_more(port) && !port->is_mixed && !port->partner &&
         !rb_await_port;
}

/* While the partner waits to write, this port may be read ahead. */
bool rb_fill(rb_port *port) {
  if (has_no_more(port)) return false;
  size_t unread = unread_count(port);
  rb_flush_partner(port);
  if (unread_count(port) > unread || has_no_more(port)) return unread_count(port) > unread;
  if (rb_await_port && !rb_can_decode(port)) rb_await_port(port);
  return rb_take_in(port);
}

bool rb_can_fill(rb_port *port) {
  if (rb_needs_no_input(port)) return true;
  rb_flush_partner(port);
  return is_ready(port->descriptor, POLLIN, NO_WAIT);
}
