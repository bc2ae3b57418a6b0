/* C names and string literals for Scheme's, which may hold any character. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "c.h"
#include "runtime/shared/lexical.h"

enum { LONGEST_NAME = 60 };

static Map names; /* by Variable or Routine */
static Map taken;

void names_begin(void) { names = taken = (Map){0}; }
Map names_given(void) { return names; }

static const char *word_for(char mark) {
  static const char *const words[] = {
      ['?'] = "_p",     ['!'] = "_x",    ['%'] = "private_", ['*'] = "_star", ['+'] = "_plus",
      ['/'] = "_slash", ['<'] = "_less", ['>'] = "_greater", ['='] = "_equal"};
  return (uint8_t)mark < COUNT_OF(words) && words[(uint8_t)mark] ? words[(uint8_t)mark] : "_";
}

const char *c_identifier(const Symbol *name) {
  Text text = {0};
  for (size_t i = 0; i < name->length && i < LONGEST_NAME; i++) {
    char c = name->text[i];
    if (c == '-' && name->text[i + 1] == '>') {
      text_add(&text, "_to_");
      i++;
    } else if (isascii(c) && isalnum(c)) {
      text_append(&text, &c, 1);
    } else {
      text_add(&text, word_for(c));
    }
  }
  return text_string(&text);
}

/* A number at the end keeps it clear of C's keywords and of the names that the emitter makes up. */
static const char *unique_name(const void *key, const char *stem, uint32_t number) {
  bool is_reserved = !isalpha((uint8_t)stem[0]) || strncasecmp(stem, "rb_", 3) == 0;
  Symbol *name = symbol(formatted("%s%s_%u", is_reserved ? "v" : "", stem, number));
  if (map_get(&taken, name)) name = symbol(formatted("%s_%zux", name->text, taken.entries.count));
  map_put(&taken, name, name);
  map_put(&names, key, (void *)name->text);
  return name->text;
}

const char *c_variable(Variable *variable) {
  const char *name = map_get(&names, variable);
  return name ? name : unique_name(variable, c_identifier(variable->name), variable->number);
}

const char *c_routine(const Routine *routine) {
  const char *name = map_get(&names, routine);
  if (name) return name;
  const char *stem = c_identifier(routine->name->name);
  const Symbol *owner = routine->site->activation->name;
  if (routine->name->storage != STORAGE_CONTINUATION)
    return unique_name(routine, formatted("%s_code", stem), routine->name->number);
  return unique_name(routine, formatted("%s_%s", owner ? c_identifier(owner) : "program", stem),
                     routine->name->number);
}

/* Each escape has a fixed length, so it cannot swallow what follows. Escaping the question mark
 * rules out trigraphs. */
static void add_character(Text *literal, uint32_t c) {
  if (c > UINT8_MAX) {
    text_printf(literal, "\\U%08x", c);
  } else if (c < ' ' || c >= 0x7f) {
    text_printf(literal, "\\%03o", c);
  } else {
    bool follows_question_mark = literal->bytes[literal->length - 1] == '?';
    if (c == '"' || c == '\\' || (c == '?' && follows_question_mark)) text_add(literal, "\\");
    text_repeat(literal, (char)c, 1);
  }
}

const char *c_string_literal(const char *bytes, size_t length) {
  Text literal = {0};
  text_add(&literal, "\"");
  for (size_t i = 0; i < length; i++) add_character(&literal, (uint8_t)bytes[i]);
  text_add(&literal, "\"");
  return literal.bytes;
}

const char *c_wide_string_literal(const char *utf8, size_t length) {
  Text literal = {0};
  text_add(&literal, "L\"");
  uint32_t previous = 0, c;
  for (size_t i = 0; i < length;) {
    i += rb_utf8_decode(utf8 + i, length - i, &c);
    /* tcc takes any further hexadecimal digits into a \U escape. */
    if (previous > UINT8_MAX && isascii((int)c) && isxdigit((int)c)) {
      text_printf(&literal, "\\%03o", c);
    } else {
      add_character(&literal, c);
    }
    previous = c;
  }
  text_add(&literal, "\"");
  return literal.bytes;
}

const char *c_string_or_null(const Symbol *name) {
  return name ? c_string_literal(name->text, name->length) : "NULL";
}
