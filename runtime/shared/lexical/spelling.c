/* How characters and symbols are spelled: the knowledge that the lexer and the printers share. */
#include "scanner.h"

#include <strings.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

static const struct {
  const char *name;
  uint8_t code_point;
  bool is_standard; /* the others are common in older programs, and are read but never written */
} character_names[] = {
    {"space", ' ', true},    {"newline", '\n', true},   {"tab", '\t', true},
    {"return", '\r', true},  {"null", 0x00, true},      {"alarm", '\a', true},
    {"delete", 0x7f, true},  {"backspace", '\b', true}, {"escape", 0x1b, true},
    {"nul", 0x00, false},    {"linefeed", '\n', false}, {"page", '\f', false},
    {"rubout", 0x7f, false}, {"altmode", 0x1b, false},  {"esc", 0x1b, false},
};

const char *rb_character_name(uint32_t code_point) {
  for (size_t i = 0; i < COUNT(character_names); i++)
    if (character_names[i].is_standard && character_names[i].code_point == code_point)
      return character_names[i].name;
  return NULL;
}

int32_t rb_character_named(const char *name) {
  for (size_t i = 0; i < COUNT(character_names); i++)
    if (strcmp(character_names[i].name, name) == 0) return character_names[i].code_point;
  return -1;
}

static const struct {
  char letter;
  uint8_t code_point;
} escapes[] = {{'a', '\a'}, {'b', '\b'}, {'t', '\t'}, {'n', '\n'}, {'r', '\r'}};

char rb_escape_letter(uint32_t code_point) {
  for (size_t i = 0; i < COUNT(escapes); i++)
    if (escapes[i].code_point == code_point) return escapes[i].letter;
  return 0;
}

int32_t rb_escaped_by(int letter) {
  if (letter == '"' || letter == '|' || letter == '\\') return letter;
  for (size_t i = 0; i < COUNT(escapes); i++)
    if (escapes[i].letter == letter) return escapes[i].code_point;
  return -1;
}

/* Identifiers, by the grammar of R7RS 7.1.1. */

static bool is_sign(char byte) { return byte == '+' || byte == '-'; }

static bool is_subsequent(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || is_digit(byte) ||
         (byte != '\0' && strchr("-!$%&*/:<=>?@^_~+.", byte));
}

/* Whether what follows a sign makes a number, or the start of one, out of a name that the
 * grammar would take for an identifier: +i, -inf.0 or +nan.0@1. */
static bool is_numeric_word(const char *word, size_t length) {
  if (length == 1) return *word == 'i' || *word == 'I';
  return length >= 5 && (strncasecmp(word, "inf.0", 5) == 0 || strncasecmp(word, "nan.0", 5) == 0);
}

bool rb_symbol_needs_bars(const char *name, size_t length) {
  if (length == 0) return true;
  for (size_t i = 0; i < length; i++)
    if (!is_subsequent(name[i])) return true;

  size_t next = 0;
  if (is_sign(name[next])) {
    if (++next == length) return false;
    if (is_numeric_word(name + next, length - next)) return true;
  }
  if (name[next] == '.' && ++next == length) return true;
  return is_digit(name[next]);
}
