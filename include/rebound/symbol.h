/* The symbol table. A symbol is a number, and this table gives its name.
 *
 * The symbols that these functions make last for ever, so C may hold them anywhere. Those from
 * `string->symbol` and `read` are collected like other objects, and their names with them.
 */
#ifndef REBOUND_SYMBOL_H
#define REBOUND_SYMBOL_H

#include "rebound/value.h"

/* UTF-8, which may hold NUL, with one more NUL after the end. */
typedef struct {
  const char *bytes;
  size_t length;
} rb_symbol_name;

rb_value rb_intern(const char *bytes, size_t length);
bool rb_is_interned(const char *bytes, size_t length);
/* A symbol with this name that is not `eq?` to any other. */
rb_value rb_uninterned_symbol(const char *bytes, size_t length);
rb_symbol_name rb_name_of_symbol(rb_value symbol);

#endif
