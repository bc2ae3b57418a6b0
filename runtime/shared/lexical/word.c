/* Words: the runs of characters between delimiters that make symbols, numbers and names.
 *
 * A word may hold more than R7RS's identifiers do, so 1+ and x' are symbols. What it may not hold
 * are the characters that come from pasting code out of a document, and that look like others.
 */
#include "scanner.h"

/* A suspect byte starts a character that must be decoded and checked. SUSPECT is zero, so it is the
 * class of every byte that the table leaves out. */
typedef enum { SUSPECT, DELIMITER, PLAIN } byte_class;

static const uint8_t classes[256] = {
    ['\t' ... '\r'] = DELIMITER, [' '] = DELIMITER, ['"'] = DELIMITER,      ['('] = DELIMITER,
    [')'] = DELIMITER,           [';'] = DELIMITER, ['['] = DELIMITER,      [']'] = DELIMITER,
    ['|'] = DELIMITER,           ['!'] = PLAIN,     ['#' ... '\''] = PLAIN, ['*' ... ':'] = PLAIN,
    ['<' ... 'Z'] = PLAIN,       ['\\'] = PLAIN,    ['^' ... 'z'] = PLAIN,  ['~'] = PLAIN,
};

bool rb_scan_is_delimiter(int byte) { return byte == END_OF_INPUT || classes[byte] == DELIMITER; }

/* What is wrong with a character that is not plain ASCII, or NULL if it may stand in a word. */
static const char *objection_to(uint32_t code_point) {
  switch (code_point) {
  case '{':
  case '}': return "a brace, which Scheme reserves; use parentheses";
  case 0x00: return "a NUL, as in UTF-16 with no byte-order mark; save the text as UTF-8";
  case 0x01 ... 0x1f:
  case 0x7f ... 0x9f: return "a control character; remove it";
  case 0x2018 ... 0x201b: return "a curly quote; use a straight '";
  case 0x201c ... 0x201f: return "a curly quote; use a straight \"";
  case 0x00a0:
  case 0x2007:
  case 0x202f: return "a non-breaking space; use an ordinary space";
  case 0x1680:
  case 0x2000 ... 0x2006:
  case 0x2008 ... 0x200a:
  case 0x2028 ... 0x2029:
  case 0x205f:
  case 0x3000: return "a typographic space; use an ordinary space";
  case 0x200b:
  case 0x2060: return "a zero-width space; remove it";
  case 0xfeff: return "a byte-order mark in the middle of the text; remove it";
  default: return NULL;
  }
}

static rb_token scan_suspect(rb_lexer *lexer) {
  rb_token character = rb_scan_character(lexer);
  if (character.kind == RB_TOKEN_ERROR) return character;
  const char *objection = objection_to(character.value);
  if (!objection) return character;
  return rb_scan_error(lexer, character.start, "U+%04X is %s", character.value, objection);
}

rb_token rb_scan_word(rb_lexer *lexer, size_t start) {
  for (;;) {
    const char *stop = lexer->cursor;
    while (stop < lexer->end && classes[(uint8_t)*stop] == PLAIN) stop++;
    take_bytes(lexer, stop);

    int byte = peek(lexer);
    if (rb_scan_is_delimiter(byte)) return text_token(lexer, RB_TOKEN_SYMBOL, start);
    if (classes[byte] == SUSPECT) {
      rb_token character = scan_suspect(lexer);
      if (character.kind == RB_TOKEN_ERROR) return character;
      rb_scan_add_character(lexer, character.value);
    }
  }
}
