/* What all ports have in common, and the ports in memory: those over strings and bytevectors. */
#include "port.h"

#include <unistd.h>

#include "rebound/failure.h"
#include "rebound/heap.h"
#include "rebound/text.h"

enum { FIRST_OUTPUT_SIZE = 64 };

rb_port *rb_new_port(rb_port_sort sort, size_t buffer_size) {
  return rb_new_port_with(sort, NULL, buffer_size);
}

rb_port *rb_new_port_with(rb_port_sort sort, uint8_t *buffer, size_t buffer_size) {
  rb_port *port = rb_allocate_old(sizeof *port);
  port->buffer = buffer ? buffer : rb_allocate_old_raw(buffer_size > 0 ? buffer_size : 1);
  port->end = port->buffer + buffer_size;
  port->window = (rb_port_window){.header = RB_HEADER(RB_KIND_PORT, sort),
                                  .cursor = port->buffer,
                                  .limit = sort & RB_PORT_OUTPUT ? port->end : port->buffer};
  port->descriptor = NO_DESCRIPTOR;
  port->is_open = true;
  port->may_have_mark = sort == RB_TEXTUAL_INPUT;
  return port;
}

static bool has_sort(rb_value value, rb_port_sort sort) {
  if (!rb_is_port(value)) return false;
  size_t difference = (rb_object_length(value) & ~(size_t)RB_PORT_TWO_WAY) ^ sort;
  return difference == 0 || (difference == RB_PORT_BINARY && port_of(value)->is_mixed);
}

/* A file has one position, so output must go where the program's reading has got to. */
static rb_value output_side(rb_port *port) {
  off_t ahead = port->is_open ? (off_t)unread_count(port) : 0;
  if (ahead > 0 && lseek(port->descriptor, -ahead, SEEK_CUR) >= 0) {
    port->window.limit = port->window.cursor;
    port->is_at_end = false;
  }
  return value_of(port->partner);
}

rb_port *rb_checked_port(rb_value value, rb_port_sort sort) {
  static const char *const descriptions[] = {
      [RB_TEXTUAL_INPUT] = "a textual input port",
      [RB_TEXTUAL_OUTPUT] = "a textual output port",
      [RB_BINARY_INPUT] = "a binary input port",
      [RB_BINARY_OUTPUT] = "a binary output port",
  };
  if (sort & RB_PORT_OUTPUT && rb_is_port(value) && is_two_way(port_of(value)))
    value = output_side(port_of(value));
  if (!has_sort(value, sort)) rb_fail_expected(descriptions[sort], value);
  if (!port_of(value)->is_open) rb_fail_expected("an open port", value);
  if (sort == RB_BINARY_INPUT) port_of(value)->may_have_mark = false; /* bytes come as they are */
  return port_of(value);
}

void rb_grow_buffer(rb_port *port, size_t used) {
  size_t size = 2 * (size_t)(port->end - port->buffer);
  uint8_t *buffer = rb_allocate_old_raw(size);
  memcpy(buffer, port->buffer, used);
  port->window.cursor = buffer + (port->window.cursor - port->buffer);
  port->window.limit = buffer + (is_output(port) ? size : used);
  port->buffer = buffer;
  port->end = buffer + size;
}

bool rb_is_port_open(rb_value port) { return port_of(port)->is_open; }

rb_value rb_close_port(rb_value value) {
  rb_port *port = port_of(value);
  if (!port->is_open) return RB_UNSPECIFIED;
  if (port->descriptor != NO_DESCRIPTOR) rb_close_file(port);
  port->is_open = false;
  port->window.limit = port->buffer;
  if (is_two_way(port)) rb_close_port(value_of(port->partner));
  rb_raise_write_error(port);
  return RB_UNSPECIFIED;
}

/* Ports in memory. An input port reads a copy, so later changes to the original do not show. */

static rb_port *new_full_port(rb_port_sort sort, size_t size) {
  rb_port *port = rb_new_port(sort, size);
  port->window.limit = port->end;
  return port;
}

rb_value rb_open_input_string(rb_value string) {
  const uint32_t *chars = rb_string_chars(string);
  size_t count = rb_object_length(string);
  rb_port *port = new_full_port(RB_TEXTUAL_INPUT, rb_utf8_size(chars, count));
  rb_utf8_encode_all(chars, count, (char *)port->buffer);
  return value_of(port);
}

rb_value rb_open_input_bytevector(rb_value bytes) {
  rb_port *port = new_full_port(RB_BINARY_INPUT, rb_object_length(bytes));
  memcpy(port->buffer, rb_bytevector_bytes(bytes), rb_object_length(bytes));
  return value_of(port);
}

rb_value rb_open_output_string(void) {
  return value_of(rb_new_port(RB_TEXTUAL_OUTPUT, FIRST_OUTPUT_SIZE));
}

rb_value rb_open_output_bytevector(void) {
  return value_of(rb_new_port(RB_BINARY_OUTPUT, FIRST_OUTPUT_SIZE));
}

/* The port may be closed, as it is after call-with-port. */
static rb_port *checked_accumulator(rb_value value, rb_port_sort sort, const char *description) {
  if (!has_sort(value, sort) || port_of(value)->name) rb_fail_expected(description, value);
  return port_of(value);
}

rb_value rb_get_output_string(rb_value value) {
  rb_port *port = checked_accumulator(value, RB_TEXTUAL_OUTPUT, "a port from open-output-string");
  return rb_string_from_bytes((const char *)port->buffer, unsent_count(port));
}

rb_value rb_get_output_bytevector(rb_value value) {
  rb_port *port =
      checked_accumulator(value, RB_BINARY_OUTPUT, "a port from open-output-bytevector");
  return rb_bytevector_from(port->buffer, unsent_count(port));
}
