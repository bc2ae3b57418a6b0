/* Strings and |symbols|, which differ in little but the mark that encloses them. */
#include "scanner.h"

static void skip_blanks(rb_lexer *lexer) {
  while (peek(lexer) == ' ' || peek(lexer) == '\t') lexer->cursor++;
}

/* LF, CR and CRLF each end one line. */
static bool skip_line_ending(rb_lexer *lexer) {
  bool had_return = skip_if(lexer, '\r');
  return skip_if(lexer, '\n') || had_return;
}

static rb_token scan_hex_escape(rb_lexer *lexer, size_t start) {
  uint64_t code = 0;
  size_t first_digit = offset(lexer);
  while (rb_scan_hex_digit(peek(lexer), &code)) lexer->cursor++;
  if (offset(lexer) == first_digit || !skip_if(lexer, ';'))
    return rb_scan_error(lexer, start,
                         "\\x needs hexadecimal digits and a semicolon, as in \\x41;");
  return rb_scan_coded_character(lexer, start, code);
}

/* Gives a character, an error, or an empty string for a backslash that joins two lines. */
static rb_token scan_escape(rb_lexer *lexer) {
  size_t start = offset(lexer);
  lexer->cursor++;
  if (skip_if(lexer, 'x') || skip_if(lexer, 'X')) return scan_hex_escape(lexer, start);

  int letter = peek(lexer);
  if (letter > ' ' && letter <= '~') {
    lexer->cursor++;
    int32_t meaning = rb_escaped_by(letter);
    if (meaning >= 0) return make_token(lexer, RB_TOKEN_CHARACTER, start, (uint32_t)meaning);
    return rb_scan_error(lexer, start, "unknown escape \\%c; write \\\\ for a backslash", letter);
  }

  skip_blanks(lexer);
  if (!skip_line_ending(lexer))
    return rb_scan_error(lexer, start, "a backslash must begin an escape or end the line");
  skip_blanks(lexer);
  return make_token(lexer, RB_TOKEN_STRING, start, 0);
}

/* Scans one escape, line ending or character inside the quotes that `mark` closes. A line ending
 * of any kind becomes a newline, except in a |symbol| that is being read as data. */
static rb_token scan_element(rb_lexer *lexer, int mark) {
  size_t start = offset(lexer);
  if (peek(lexer) == '\\') return scan_escape(lexer);
  if ((mark == '"' || lexer->is_source) && skip_line_ending(lexer))
    return make_token(lexer, RB_TOKEN_CHARACTER, start, '\n');
  return rb_scan_character(lexer);
}

static bool stands_for_itself(uint8_t byte, int mark) {
  return byte < 0x80 && byte != mark && byte != '\\' && byte != '\r';
}

/* Skips past the closing mark after an error, so that the rest of the string is not scanned as
 * code. */
static void skip_rest(rb_lexer *lexer, int mark) {
  for (int byte; (byte = peek(lexer)) != END_OF_INPUT;) {
    lexer->cursor++;
    if (byte == mark) return;
    if (byte == '\\' && peek(lexer) != END_OF_INPUT) lexer->cursor++;
  }
}

static rb_token unclosed(rb_lexer *lexer, size_t start, int mark) {
  rb_token error = rb_scan_error(lexer, start, "unclosed %s: the text ends before the closing %c",
                                 mark == '"' ? "string" : "symbol", mark);
  error.end = start + 1;
  return error;
}

rb_token rb_scan_quoted(rb_lexer *lexer) {
  size_t start = offset(lexer);
  int mark = (uint8_t)*lexer->cursor++;
  clear_text(lexer);
  for (;;) {
    const char *stop = lexer->cursor;
    while (stop < lexer->end && stands_for_itself((uint8_t)*stop, mark)) stop++;
    take_bytes(lexer, stop);

    if (lexer->out_of_memory || skip_if(lexer, mark))
      return text_token(lexer, mark == '"' ? RB_TOKEN_STRING : RB_TOKEN_SYMBOL, start);
    if (peek(lexer) == END_OF_INPUT) return unclosed(lexer, start, mark);

    rb_token element = scan_element(lexer, mark);
    if (element.kind == RB_TOKEN_CHARACTER) rb_scan_add_character(lexer, element.value);
    if (element.kind == RB_TOKEN_ERROR) {
      if (peek(lexer) == END_OF_INPUT) return unclosed(lexer, start, mark);
      skip_rest(lexer, mark);
      return element;
    }
  }
}
