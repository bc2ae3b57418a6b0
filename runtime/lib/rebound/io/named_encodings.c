/* The encodings that (rebound io) takes by name, through the C library's iconv.
 *
 * libunistring's converters stand on iconv too, but they take a whole text at once and do not say
 * where a fault is. A port needs both to go a piece at a time and to give the offset.
 */
#include "rebound/failure.h"
#include "rebound/heap.h"
#include "rebound/text.h"
#include "runtime/io/port.h"

#include <errno.h>
#include <iconv.h>
#include <strings.h>

static bool convert(rb_coder *coder, const uint8_t **from, const uint8_t *from_end, uint8_t **to,
                    const uint8_t *to_end) {
  size_t available = from ? (size_t)(from_end - *from) : 0, room = (size_t)(to_end - *to);
  size_t outcome = iconv(coder->converter, (char **)from, &available, (char **)to, &room);
  return outcome != (size_t)-1 || errno != EILSEQ;
}

static void release(rb_coder *coder) { iconv_close(coder->converter); }

/* NULL for UTF-8, which needs no coder. */
static const char *name_of(rb_value encoding) {
  if (encoding == RB_FALSE) return NULL;
  if (!rb_is_string(encoding)) rb_fail_expected("the name of an encoding or #f", encoding);
  size_t length;
  const char *name = rb_string_to_utf8(encoding, &length);
  /* To iconv, an empty name means the locale's encoding, and a slash starts an option. */
  if (length == 0 || strcspn(name, "/") != length)
    rb_fail_expected("the name of an encoding", encoding);
  return strcasecmp(name, "UTF-8") == 0 || strcasecmp(name, "UTF8") == 0 ? NULL : name;
}

static iconv_t open_converter(rb_value encoding, bool for_output) {
  const char *name = name_of(encoding);
  iconv_t converter = for_output ? iconv_open(name, "UTF-8") : iconv_open("UTF-8", name);
  if (converter == (iconv_t)-1)
    rb_fail(RB_ERROR_GENERAL, rb_make_pair(encoding, RB_NULL), "%s:",
            errno == EINVAL ? "this system knows no such encoding (see `iconv --list`)"
                            : strerror(errno));
  return converter;
}

/* The size of the encoding's code unit, which is what one more letter takes in it. */
static size_t unit_of(rb_value encoding) {
  rb_coder trial = {.converter = open_converter(encoding, true)};
  uint8_t bytes[32], *to = bytes, *after_first = bytes;
  for (int i = 0; i < 2; i++) {
    const uint8_t *letter = (const uint8_t *)"a";
    after_first = to;
    convert(&trial, &letter, letter + 1, &to, bytes + sizeof bytes);
  }
  release(&trial);
  return to > after_first ? (size_t)(to - after_first) : 1;
}

rb_value rb_check_encoding(rb_value encoding) {
  if (name_of(encoding)) iconv_close(open_converter(encoding, false));
  return RB_UNSPECIFIED;
}

static rb_port *unused_text_file(rb_value value) {
  rb_port *port =
      rb_checked_port(value, rb_is_output_port(value) ? RB_TEXTUAL_OUTPUT : RB_TEXTUAL_INPUT);
  if (port->descriptor == NO_DESCRIPTOR) rb_fail_expected("a file port or a standard port", value);
  if (port->coder) rb_fail_expected("a port that has no other encoding yet", value);
  if (!is_output(port) && !port->may_have_mark)
    rb_fail_expected("a port that has not been read", value);
  return port;
}

rb_value rb_set_encoding(rb_value value, rb_value encoding, rb_value is_strict) {
  rb_port *port = unused_text_file(value);
  const char *name = name_of(encoding);
  if (name) {
    size_t size = strlen(name) + 1;
    rb_coder *coder = rb_new_coder((rb_coder){memcpy(rb_allocate_old_raw(size), name, size),
                                              convert, release, .unit = unit_of(encoding)});
    coder->converter = open_converter(encoding, is_output(port));
    if (is_output(port)) {
      rb_drain(port);
      port->window.limit = port->buffer; /* so that every operation finishes on the slow path */
    }
    port->coder = coder;
  }
  port->is_strict = is_strict != RB_FALSE;
  return RB_UNSPECIFIED;
}
