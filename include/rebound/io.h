/* Ports, files and the process: the primitives of primitives/io.def.
 *
 * Every port has a buffer of bytes, which for a textual port are UTF-8. Compiled code sees only a
 * window on that buffer. While the window is open, a byte or an ASCII character goes in or out
 * inline. Everything else (a wrong argument, a closed port, a full or empty buffer, a terminal)
 * is found out on the slow path.
 */
#ifndef REBOUND_IO_H
#define REBOUND_IO_H

#include "rebound/machine.h"

/* For the rest of the runtime. */

void rb_initialize_io(int argc, char **argv);
/* Never fails. */
void rb_flush_all_ports(void);
/* Flushes every port. If any output was lost, says so and exits with 70 in place of `status`. */
_Noreturn void rb_exit(int status);
/* What write or display would show, cut short after about `limit` bytes. The caller frees it. */
char *rb_describe(rb_value value, bool as_write, size_t limit);

/* Ports. */

/* A port's sort is the length in its header, so one comparison checks both kind and sort. */
typedef enum {
  RB_PORT_OUTPUT = 1,
  RB_PORT_BINARY = 2,
  RB_PORT_TWO_WAY = 4, /* an input port that takes output too */

  RB_TEXTUAL_INPUT = 0,
  RB_TEXTUAL_OUTPUT = RB_PORT_OUTPUT,
  RB_BINARY_INPUT = RB_PORT_BINARY,
  RB_BINARY_OUTPUT = RB_PORT_BINARY | RB_PORT_OUTPUT,
} rb_port_sort;

typedef struct {
  rb_value header;
  uint8_t *cursor; /* the next byte to read or write */
  uint8_t *limit;  /* the window is open while the cursor is below this */
} rb_port_window;

RB_INLINE rb_port_window *rb_window(rb_value port) {
  return (rb_port_window *)RB_WORDS(port, RB_TAG_OBJECT);
}

RB_INLINE bool rb_is_window_open(rb_value port, rb_port_sort sort) {
  return rb_is_object(port) && rb_header(port) == RB_HEADER(RB_KIND_PORT, sort) &&
         rb_window(port)->cursor < rb_window(port)->limit;
}

RB_INLINE bool rb_is_input_port(rb_value value) {
  return rb_is_port(value) && !(rb_object_length(value) & RB_PORT_OUTPUT);
}
RB_INLINE bool rb_is_output_port(rb_value value) {
  return rb_is_port(value) && (rb_object_length(value) & (RB_PORT_OUTPUT | RB_PORT_TWO_WAY));
}
RB_INLINE bool rb_is_textual_port(rb_value value) {
  return rb_is_port(value) && !(rb_object_length(value) & RB_PORT_BINARY);
}
RB_INLINE bool rb_is_binary_port(rb_value value) {
  return rb_is_port(value) && (rb_object_length(value) & RB_PORT_BINARY);
}

bool rb_is_port_open(rb_value port);
rb_value rb_close_port(rb_value port);

/* By descriptor. The defaults are the current ports outside any parameterize, and are the standard
 * ones until a program assigns them. */
extern rb_value rb_standard_ports[3], rb_default_ports[3];

RB_INLINE rb_value rb_standard_input(void) { return rb_default_ports[0]; }
RB_INLINE rb_value rb_standard_output(void) { return rb_default_ports[1]; }
RB_INLINE rb_value rb_standard_error(void) { return rb_default_ports[2]; }
rb_value rb_set_default_port(rb_value descriptor, rb_value port);

rb_value rb_open_input_string(rb_value string);
rb_value rb_open_input_bytevector(rb_value bytes);
rb_value rb_open_output_string(void);
rb_value rb_open_output_bytevector(void);
rb_value rb_get_output_string(rb_value port);
rb_value rb_get_output_bytevector(rb_value port);

/* Files. */

/* If descriptors have run out and `may_retry` is true, gives #f instead of failing. */
rb_value rb_open_file(rb_value name, rb_value is_output, rb_value is_binary, rb_value may_retry);
bool rb_file_exists(rb_value name);
rb_value rb_delete_file(rb_value name);

/* Input. */

rb_slow_path rb_read_char_slowly, rb_peek_char_slowly, rb_read_u8_slowly, rb_peek_u8_slowly;

RB_INLINE rb_value rb_eof_object(void) { return RB_EOF; }

RB_INLINE bool rb_has_ascii_ready(rb_value port) {
  return RB_LIKELY(rb_is_window_open(port, RB_TEXTUAL_INPUT) && *rb_window(port)->cursor < 0x80);
}

RB_INLINE rb_value rb_read_char(rb_value port, rb_place place) {
  if (rb_has_ascii_ready(port)) return RB_CHAR(*rb_window(port)->cursor++);
  return rb_call_slow(rb_read_char_slowly, port, 0, place);
}

RB_INLINE rb_value rb_peek_char(rb_value port, rb_place place) {
  if (rb_has_ascii_ready(port)) return RB_CHAR(*rb_window(port)->cursor);
  return rb_call_slow(rb_peek_char_slowly, port, 0, place);
}

RB_INLINE rb_value rb_read_u8(rb_value port, rb_place place) {
  if (RB_LIKELY(rb_is_window_open(port, RB_BINARY_INPUT)))
    return RB_FIXNUM(*rb_window(port)->cursor++);
  return rb_call_slow(rb_read_u8_slowly, port, 0, place);
}

RB_INLINE rb_value rb_peek_u8(rb_value port, rb_place place) {
  if (RB_LIKELY(rb_is_window_open(port, RB_BINARY_INPUT)))
    return RB_FIXNUM(*rb_window(port)->cursor);
  return rb_call_slow(rb_peek_u8_slowly, port, 0, place);
}

bool rb_is_char_ready(rb_value port);
bool rb_is_u8_ready(rb_value port);
rb_value rb_read_line(rb_value port);
rb_value rb_read_string(rb_value count, rb_value port);
rb_value rb_read_bytevector(rb_value count, rb_value port);
rb_value rb_read_into(rb_value bytes, rb_value port, rb_value start, rb_value end);
rb_value rb_read(rb_value port);

/* Output. */

rb_slow_path rb_write_char_slowly, rb_write_u8_slowly;

/* The byte goes in before the cursor moves, since a signal handler may flush the port in between.
 */
RB_INLINE void rb_append_byte(rb_port_window *window, uint8_t byte) {
  uint8_t *place = window->cursor;
  *place = byte;
  window->cursor = place + 1;
}

RB_INLINE rb_value rb_write_char(rb_value c, rb_value port, rb_place place) {
  bool is_ascii_char = (c & ~((rb_value)0x7f << 8)) == RB_CHAR(0);
  if (RB_UNLIKELY(!is_ascii_char || !rb_is_window_open(port, RB_TEXTUAL_OUTPUT)))
    return rb_call_slow(rb_write_char_slowly, c, port, place);
  rb_append_byte(rb_window(port), (uint8_t)rb_char_value(c));
  return RB_UNSPECIFIED;
}

RB_INLINE rb_value rb_newline(rb_value port, rb_place place) {
  return rb_write_char(RB_CHAR('\n'), port, place);
}

RB_INLINE rb_value rb_write_u8(rb_value byte, rb_value port, rb_place place) {
  if (RB_UNLIKELY(!rb_is_byte(byte) || !rb_is_window_open(port, RB_BINARY_OUTPUT)))
    return rb_call_slow(rb_write_u8_slowly, byte, port, place);
  rb_append_byte(rb_window(port), (uint8_t)rb_fixnum_value(byte));
  return RB_UNSPECIFIED;
}

rb_value rb_write_string(rb_value string, rb_value port, rb_value start, rb_value end);
rb_value rb_write_bytevector(rb_value bytes, rb_value port, rb_value start, rb_value end);
rb_value rb_flush_output_port(rb_value port);
rb_value rb_display(rb_value datum, rb_value port);
rb_value rb_write(rb_value datum, rb_value port);
rb_value rb_write_shared(rb_value datum, rb_value port);
rb_value rb_write_simple(rb_value datum, rb_value port);

/* The process. */

enum { RB_JIFFIES_PER_SECOND = 1000000 };

rb_value rb_command_line(void);
/* The absolute path of the source, if `rebound run` started the program, and otherwise #f. */
rb_value rb_script_file(void);
/* From now on, the command line lacks its first `count` words. */
rb_value rb_skip_arguments(rb_value count);
rb_value rb_exit_with(rb_value outcome);
rb_value rb_environment_variable(rb_value name);
rb_value rb_environment_variables(void);
rb_value rb_current_second(void);
rb_value rb_current_jiffy(void);
RB_INLINE rb_value rb_jiffies_per_second(void) { return RB_FIXNUM(RB_JIFFIES_PER_SECOND); }

#endif
