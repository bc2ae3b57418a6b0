/* The whole of a port, and what the files of this folder do with one.
 *
 *   input    buffer ..consumed.. cursor ..unread.. limit ..free.. end
 *   output   buffer ..unsent.... cursor ..free................... end
 *
 * An output port's limit is its end, unless every write must take the slow path. Then, as in a
 * closed port, the limit is the start of the buffer.
 */
#ifndef REBOUND_PORT_H
#define REBOUND_PORT_H

#include "rebound/io.h"
#include "runtime/shared/lexical.h"

#include <string.h>

enum { NO_DESCRIPTOR = -1, FILE_BUFFER_SIZE = 32 << 10 };

typedef enum { FLUSH_WHEN_FULL, FLUSH_EACH_LINE, FLUSH_ALWAYS } flush_policy;

/* Stands between a port's buffer, which always holds UTF-8, and a file in some other encoding. */
typedef struct rb_coder {
  const char *encoding;
  /* Converts as much as it can, and moves both pointers on. It is false if it has stopped at
   * something invalid, and not just for want of input or room. With NULL for `from`, it gives out
   * whatever it has held back for the end of the text. */
  bool (*convert)(struct rb_coder *, const uint8_t **from, const uint8_t *from_end, uint8_t **to,
                  const uint8_t *to_end);
  void (*release)(struct rb_coder *); /* may be NULL */
  union {
    rb_mark mark;    /* of UTF-16 */
    void *converter; /* of iconv */
  };
  size_t unit; /* the bytes to skip at a fault */

  /* Input has the offset in the file of its first fault, and output the character it lacks. */
  bool has_fault;
  size_t fault;

  /* The file's own bytes: read and not yet decoded, or encoded and not yet written. */
  uint8_t *bytes;
  size_t count;
  size_t offset;    /* of those bytes in an input file */
  bool has_backlog; /* they are waiting for room, and not for the rest of a character */
} rb_coder;

typedef struct rb_port {
  rb_port_window window;
  uint8_t *buffer, *end; /* the collector sees only `buffer`, as it ignores interior pointers */
  const char *name;      /* for messages; NULL for a port in memory */
  int descriptor;
  bool is_open;
  bool is_standard;
  bool is_mixed; /* it takes both text and bytes */

  /* Other ports, any of which may be NULL or closed. The partner is an output port that is flushed
   * before this one is filled or flushed: a prompt must appear before the wait for its answer, and
   * a result before a later complaint. A two-way port also hands its output to its partner. */
  struct rb_port *partner;
  /* Input ports that are read while this one waits, so that whoever writes them is never stuck. */
  struct rb_port *read_ahead[2];

  /* Text. */
  rb_coder *coder; /* NULL for UTF-8 */
  bool is_strict;  /* text that cannot be converted is an error */
  bool has_warned; /* about such text, as a port does once if it is not strict */

  /* Input. */
  bool may_have_mark;   /* it is textual, and nothing has been read */
  bool skips_line_feed; /* the last line ended in a CR, and the byte after that had not yet come */
  size_t mark_bytes;    /* of a byte-order mark that is not counted in `dropped_bytes` */
  bool is_at_end; /* a terminal signals the end only once, so it is kept until it is delivered */
  bool fold_case;
  size_t dropped_bytes, dropped_lines; /* what came before the buffer */
  size_t dropped_columns;              /* the characters before the buffer in its first line */

  flush_policy flushing; /* an input port with FLUSH_ALWAYS reads no more than it must */

  /* Output. */
  int error; /* the errno of a failed write that has not been reported yet */
} rb_port;

static inline rb_port *port_of(rb_value port) { return (rb_port *)rb_window(port); }
static inline rb_value value_of(rb_port *port) { return RB_TAGGED(port, RB_TAG_OBJECT); }
static inline bool is_output(rb_port *port) { return !rb_is_input_port(value_of(port)); }
static inline bool is_two_way(rb_port *port) {
  return rb_object_length(value_of(port)) & RB_PORT_TWO_WAY;
}

/* port.c */

rb_port *rb_new_port(rb_port_sort sort, size_t buffer_size);
/* The same with a buffer that an earlier port had, unless that is NULL. */
rb_port *rb_new_port_with(rb_port_sort sort, uint8_t *buffer, size_t buffer_size);
/* The port that input or output of that sort goes through. Fails unless there is an open one. */
rb_port *rb_checked_port(rb_value value, rb_port_sort sort);
/* Doubles the buffer, keeping its first `used` bytes and the cursor's place in them. */
void rb_grow_buffer(rb_port *port, size_t used);

/* descriptor.c */

/* Reads more, keeping what is unread, though perhaps elsewhere. False at the end of the input. What
 * it reads may be skipped, or be only part of a character, and so add nothing. */
bool rb_fill(rb_port *port);
/* The last step of that, which neither flushes the partner nor calls rb_await_port. */
bool rb_take_in(rb_port *port);
/* If set, this is called before a port reads, and when it cannot write. It may return when the
 * descriptor is ready, or leave the waiting to the read. */
extern void (*rb_await_port)(rb_port *port);
/* Whether rb_fill has no need of the descriptor. */
bool rb_needs_no_input(const rb_port *port);
void rb_flush_partner(const rb_port *port);
/* Whether rb_fill would return at once. */
bool rb_can_fill(rb_port *port);
/* Whether the port's next bytes can be had from rb_receive, with nothing else to be done. */
bool rb_can_bypass_buffer(const rb_port *port);
/* One read of the descriptor. It returns the count, which is 0 at the end. */
size_t rb_receive(rb_port *port, uint8_t *bytes, size_t room);
/* The number, from 1, of the line that holds the byte `distance` after the cursor. */
size_t rb_line_number(const rb_port *port, size_t distance);
/* The number, from 1, of the character at the cursor within its line. */
size_t rb_column_number(const rb_port *port);
/* Drops what has been consumed, and makes sure of room for several more characters. */
void rb_make_room_for_input(rb_port *port);

/* These write to the descriptor. They do not fail, but may set the port's error. */
void rb_send(rb_port *port, const uint8_t *bytes, size_t count);
void rb_drain(rb_port *port); /* empties the buffer */
/* Raises the port's error, if it has one, and forgets it. */
void rb_raise_write_error(rb_port *port);
/* Whether its error is that nothing reads a standard port any more, which is not worth a message.
 */
bool rb_has_lost_reader(const rb_port *port);
/* Writes a line on standard error that starts with the port's name, unless it has had one. */
void rb_warn_once(rb_port *port, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* decoding.c */

rb_coder *rb_new_coder(rb_coder parts);
/* Adds to the buffer from the descriptor, by way of the coder if there is one. It is false if the
 * input has ended, which may still have added something. */
bool rb_receive_text(rb_port *port);
/* Whether that has bytes to work on without reading any. */
static inline bool rb_can_decode(const rb_port *port) {
  return port->coder && port->coder->has_backlog;
}
/* Reports that the byte `distance` after the cursor is invalid: by an error if `is_strict`, and
 * otherwise by a warning. */
void rb_report_invalid_text(rb_port *port, size_t distance, bool is_strict);

/* encoding.c, for an output port that has a coder */

/* Moves the buffer's text to the coder's bytes, sending those whenever they are full. */
void rb_encode(rb_port *port);
/* Sends them all, and at the end of the text whatever else the encoding needs. */
void rb_send_encoded(rb_port *port, bool is_end);
/* If the encoding has lacked a character, raises an error or warns, as the port is strict or not.
 */
void rb_report_missing_character(rb_port *port);

/* file.c */

void rb_open_standard_ports(void);
/* A port for a descriptor, with a copy of the name. It has none until it is given one. */
rb_port *rb_new_file_port(rb_port_sort sort, size_t buffer_size, const char *name);
/* From now on the port closes the descriptor, at the latest when it is unreachable. If there is no
 * memory for that, this closes it at once and is false. */
bool rb_attach_descriptor(rb_port *port, int descriptor);
bool rb_descriptor_has_port(int descriptor);
/* Gives up the descriptor. It does not fail, but may set the port's error. */
void rb_close_file(rb_port *port);

/* input.c */

static inline size_t unread_count(const rb_port *port) {
  return (size_t)(port->window.limit - port->window.cursor);
}

static inline rb_value deliver_end(rb_port *port) {
  port->is_at_end = false;
  return RB_EOF;
}

/* Takes the LF, CR or CR LF at the cursor, if there is one. It never waits. */
void rb_skip_line_ending(rb_port *port);

/* output.c: an operation puts any number of things, and then finishes. */

void rb_put_bytes(rb_port *port, const void *bytes, size_t count);
void rb_put_chars(rb_port *port, const uint32_t *chars, size_t count);
/* Flushes as the port's policy says, and raises any error. Gives the operation's result. */
rb_value rb_finish_output(rb_port *port);

static inline size_t unsent_count(const rb_port *port) {
  return (size_t)(port->window.cursor - port->buffer);
}

static inline void put_byte(rb_port *port, char byte) {
  if (port->window.cursor < port->end)
    rb_append_byte(&port->window, (uint8_t)byte);
  else
    rb_put_bytes(port, &byte, 1);
}

static inline void put_text(rb_port *port, const char *text) {
  rb_put_bytes(port, text, strlen(text));
}

#endif
