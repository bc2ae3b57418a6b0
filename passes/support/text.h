/* Text that grows, and interned symbols. */
#ifndef PASSES_SUPPORT_TEXT_H
#define PASSES_SUPPORT_TEXT_H

#include <stdarg.h>

#include "passes/support/memory.h"

#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))

/* Bytes with a NUL after them, once there are any. Empty text is all zeros. */
typedef struct {
  char *bytes;
  size_t length, capacity;
} Text;

void text_append(Text *text, const char *bytes, size_t length);
void text_add(Text *text, const char *string);
void text_repeat(Text *text, char byte, size_t count);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2);
void text_vprintf(Text *text, const char *format, va_list arguments);
bool text_add_file(Text *text, const char *path); /* false, with errno set, if it cannot be read */
const char *text_string(const Text *text);

const char *formatted(const char *format, ...) PRINTF_LIKE(1);

typedef ARRAY(const char *) Strings;

/* Two symbols are spelt alike only if they are the same object. */
typedef struct Symbol {
  const char *text;
  size_t length;
  struct Name *name;       /* the identifier that a user writes with this spelling (syntax.h) */
  uint32_t variable_count; /* of the numbered variables with this spelling (variable.h) */
} Symbol;

Symbol *symbol_intern(const char *bytes, size_t length);
Symbol *symbol(const char *string);

/* Looks for the likeliest misspelling: start with `wanted` set, and offer each candidate. */
typedef struct {
  const char *wanted;
  const char *nearest; /* NULL while nothing is near enough */
  size_t distance;
} Spelling;

void spelling_consider(Spelling *spelling, const char *candidate);

/* Whether it is the name of a helper of Rebound's own, which would mean nothing to a user. */
static inline bool symbol_is_private(const Symbol *name) { return name->text[0] == '%'; }

/* A hash that is the same in every run and on every machine. */
uint64_t hash_of_bytes(const char *bytes, size_t length);

/* "312 bytes" or "1.5 MB", where a megabyte is 2^20 bytes. */
const char *bytes_in_words(uint64_t bytes);
bool starts_with(const char *text, const char *prefix);

#endif
