/* The slow paths of looking at input and gathering text, and the making of error tokens. */
#include "scanner.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

/* Asks for more input, and returns false if there is none. Once memory has run out it acts as if
 * the input had ended, since an endless token would otherwise be scanned for ever. */
bool rb_scan_refill(rb_lexer *lexer) {
  return lexer->refill && !lexer->out_of_memory && lexer->refill(lexer);
}

rb_token rb_scan_character(rb_lexer *lexer) {
  size_t start = offset(lexer);
  while (rb_utf8_is_incomplete(lexer->cursor, (size_t)(lexer->end - lexer->cursor)))
    if (!rb_scan_refill(lexer)) break;

  uint32_t code_point;
  size_t length = rb_utf8_decode(lexer->cursor, (size_t)(lexer->end - lexer->cursor), &code_point);
  if (length == 0) {
    uint8_t byte = (uint8_t)*lexer->cursor++;
    return rb_scan_error(lexer, start, "invalid UTF-8 (byte 0x%02X); save the text as UTF-8", byte);
  }
  lexer->cursor += length;
  return make_token(lexer, RB_TOKEN_CHARACTER, start, code_point);
}

bool rb_scan_hex_digit(int byte, uint64_t *code) {
  int lower = byte | ('a' - 'A');
  bool is_decimal = is_digit(byte);
  if (!is_decimal && (lower < 'a' || lower > 'f')) return false;
  if (*code <= UINT32_MAX)
    *code = *code * 16 + (uint64_t)(is_decimal ? byte - '0' : lower - 'a' + 10);
  return true;
}

rb_token rb_scan_coded_character(rb_lexer *lexer, size_t start, uint64_t code) {
  if (rb_is_scalar_value(code)) return make_token(lexer, RB_TOKEN_CHARACTER, start, (uint32_t)code);
  if (code > 0x10ffff)
    return rb_scan_error(lexer, start, "this character code is beyond Unicode's last, 10FFFF");
  return rb_scan_error(lexer, start, "U+%04X is a surrogate, not a character", (unsigned)code);
}

bool rb_scan_grow_text(rb_lexer *lexer, size_t extra) {
  size_t capacity = 2 * (lexer->text_length + extra) + 64;
  char *text = realloc(lexer->text, capacity);
  if (!text) {
    lexer->out_of_memory = true;
    return false;
  }
  lexer->text = text;
  lexer->text_capacity = capacity;
  return true;
}

void rb_scan_add_character(rb_lexer *lexer, uint32_t code_point) {
  char bytes[RB_UTF8_MAX];
  add_bytes(lexer, bytes, rb_utf8_encode(code_point, bytes));
}

rb_token rb_scan_error(rb_lexer *lexer, size_t start, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(lexer->message, sizeof lexer->message, format, arguments);
  va_end(arguments);
  rb_token token = make_token(lexer, RB_TOKEN_ERROR, start, 0);
  token.text = lexer->message;
  token.length = strlen(lexer->message);
  return token;
}

void rb_lexer_release(rb_lexer *lexer) {
  free(lexer->text);
  lexer->text = NULL;
  lexer->text_length = lexer->text_capacity = 0;
}
