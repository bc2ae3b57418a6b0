/* What the parts of the lexer share: looking at the input, and gathering a token's text. */
#ifndef REBOUND_SCANNER_H
#define REBOUND_SCANNER_H

#include "runtime/shared/lexical.h"

#include <string.h>

enum { END_OF_INPUT = -1 };

static inline bool is_digit(int byte) { return byte >= '0' && byte <= '9'; }

/* Input. Any peek may refill the buffer and move it, so keep no pointer into it across a peek. */

bool rb_scan_refill(rb_lexer *lexer);

/* The byte `distance` places after the cursor, or END_OF_INPUT. At a terminal this waits until
 * that byte is typed, so callers look ahead only where the token cannot have ended yet. */
static inline int peek_ahead(rb_lexer *lexer, size_t distance) {
  while ((size_t)(lexer->end - lexer->cursor) <= distance)
    if (!rb_scan_refill(lexer)) return END_OF_INPUT;
  return (uint8_t)lexer->cursor[distance];
}

static inline int peek(rb_lexer *lexer) { return peek_ahead(lexer, 0); }

static inline bool skip_if(rb_lexer *lexer, int byte) {
  if (peek(lexer) != byte) return false;
  lexer->cursor++;
  return true;
}

static inline size_t offset(const rb_lexer *lexer) {
  return lexer->end_offset - (size_t)(lexer->end - lexer->cursor);
}

/* Takes one character of any width, or one invalid byte. Gives a character or an error token. */
rb_token rb_scan_character(rb_lexer *lexer);

/* Text. */

bool rb_scan_grow_text(rb_lexer *lexer, size_t extra);

static inline void add_bytes(rb_lexer *lexer, const char *bytes, size_t count) {
  if (lexer->text_capacity - lexer->text_length <= count && !rb_scan_grow_text(lexer, count))
    return;
  memcpy(lexer->text + lexer->text_length, bytes, count);
  lexer->text_length += count;
  lexer->text[lexer->text_length] = '\0';
}

static inline void clear_text(rb_lexer *lexer) {
  lexer->text_length = 0;
  add_bytes(lexer, "", 0);
}

/* Moves the input from the cursor up to `stop` into the text. */
static inline void take_bytes(rb_lexer *lexer, const char *stop) {
  add_bytes(lexer, lexer->cursor, (size_t)(stop - lexer->cursor));
  lexer->cursor = stop;
}

void rb_scan_add_character(rb_lexer *lexer, uint32_t code_point);
void rb_scan_fold_text(rb_lexer *lexer);

/* Tokens. Each runs from `start` to the cursor. */

rb_token rb_scan_error(rb_lexer *lexer, size_t start, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

static inline rb_token make_token(rb_lexer *lexer, rb_token_kind kind, size_t start,
                                  uint32_t value) {
  return (rb_token){kind, start, offset(lexer), value, "", 0};
}

static inline rb_token text_token(rb_lexer *lexer, rb_token_kind kind, size_t start) {
  if (lexer->out_of_memory) return rb_scan_error(lexer, start, "this is too long to fit in memory");
  return (rb_token){kind, start, offset(lexer), 0, lexer->text, lexer->text_length};
}

/* The character with a code written in hexadecimal, or an error token. */
rb_token rb_scan_coded_character(rb_lexer *lexer, size_t start, uint64_t code);
/* Appends a hexadecimal digit to `code`, or returns false if the byte is not one. The code stops
 * growing once it is beyond 32 bits, so a long run of digits cannot wrap around to a valid
 * character. */
bool rb_scan_hex_digit(int byte, uint64_t *code);

/* A string or a |symbol|, with the cursor at its opening mark. */
rb_token rb_scan_quoted(rb_lexer *lexer);
/* Adds everything up to the next delimiter to the text. Gives a symbol or an error token. */
rb_token rb_scan_word(rb_lexer *lexer, size_t start);
bool rb_scan_is_delimiter(int byte);

/* The inverses of rb_character_name and rb_escape_letter, which give -1 for what is unknown. */
int32_t rb_character_named(const char *name);
int32_t rb_escaped_by(int letter);

#endif
