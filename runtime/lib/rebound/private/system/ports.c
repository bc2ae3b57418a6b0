/* Ports over descriptors that a library has opened, and the ties between ports. */
#include <errno.h>

#include "rebound/text.h"
#include "runtime/core/core.h"
#include "runtime/io/port.h"

/* `sort` is an rb_port_sort, and `flushing` a flush_policy. If that is #f, the port is only there
 * to own the descriptor, and has next to no buffer. */
rb_value rb_descriptor_to_port(rb_value descriptor, rb_value name, rb_value sort,
                               rb_value flushing) {
  rb_port *port = rb_new_file_port((rb_port_sort)rb_fixnum_value(sort),
                                   flushing == RB_FALSE ? RB_UTF8_MAX : FILE_BUFFER_SIZE,
                                   rb_string_to_utf8(name, NULL));
  if (!rb_attach_descriptor(port, (int)rb_fixnum_value(descriptor))) rb_out_of_memory();
  if (flushing != RB_FALSE) port->flushing = (flush_policy)rb_fixnum_value(flushing);
  if (port->flushing != FLUSH_WHEN_FULL) port->window.limit = port->buffer;
  return value_of(port);
}

bool rb_is_descriptor_taken(rb_value descriptor) {
  return rb_descriptor_has_port((int)rb_fixnum_value(descriptor));
}

rb_value rb_port_descriptor(rb_value value) {
  const rb_port *port = port_of(value);
  return port->is_open && port->descriptor != NO_DESCRIPTOR ? RB_FIXNUM(port->descriptor)
                                                            : RB_FALSE;
}

rb_value rb_port_name(rb_value port) { return rb_from_c_string(port_of(port)->name); }

/* Its first bytes may be no text, so they are never taken for a byte-order mark. */
rb_value rb_mix_port(rb_value port) {
  port_of(port)->is_mixed = true;
  port_of(port)->may_have_mark = false;
  return port;
}

rb_value rb_set_partner(rb_value input, rb_value output) {
  port_of(input)->partner = port_of(output);
  return input;
}

rb_value rb_make_two_way(rb_value input, rb_value output) {
  rb_window(input)->header = RB_HEADER(RB_KIND_PORT, rb_object_length(input) | RB_PORT_TWO_WAY);
  return rb_set_partner(input, output);
}

bool rb_has_unread_input(rb_value port) { return unread_count(port_of(port)) > 0; }

/* All that is left of the input, with every byte kept even if it is not UTF-8. */
rb_value rb_take_all_text(rb_value value) {
  rb_port *port = rb_checked_port(value, RB_BINARY_INPUT);
  while (rb_fill(port)) continue;
  rb_value text = rb_string_from_bytes((const char *)port->window.cursor, unread_count(port));
  port->window.cursor = port->window.limit;
  return text;
}

/* Writes the bytes and closes the pipe. It is no error if its reader has had enough. */
rb_value rb_finish_pipe(rb_value value, rb_value bytes) {
  rb_port *port = port_of(value);
  if (!port->is_open) return RB_UNSPECIFIED;
  rb_drain(port);
  rb_send(port, rb_bytevector_bytes(bytes), rb_object_length(bytes));
  if (port->error == EPIPE) port->error = 0;
  return rb_close_port(value);
}

rb_value rb_text_in_buffer(rb_value buffer) {
  const char *bytes = (const char *)rb_bytevector_bytes(buffer);
  return rb_string_from_bytes(bytes, strnlen(bytes, rb_object_length(buffer)));
}

rb_value rb_flush_every_port(void) {
  rb_flush_all_ports();
  return RB_UNSPECIFIED;
}

/* `path` is whatever the call was about, or a list of several such things, or #f. */
rb_value rb_fail_system_call(rb_value call, rb_value number, rb_value path, rb_value reason) {
  const char *name = rb_name_of_symbol(call).bytes;
  rb_value irritants = path == RB_FALSE   ? RB_NULL
                       : rb_is_pair(path) ? path
                                          : rb_make_pair(path, RB_NULL);
  rb_system_call failed = {name, (int)rb_fixnum_value(number),
                           rb_is_pair(path) ? rb_car(path) : path};
  rb_fail_system(RB_ERROR_FILE, failed, irritants, "%s failed (%s)%s", name,
                 rb_string_to_utf8(reason, NULL), path == RB_FALSE ? "" : ":");
}
