/* The symbol table, for the parts of the runtime that need more than rebound/symbol.h. */
#ifndef RUNTIME_DATA_SYMBOLS_H
#define RUNTIME_DATA_SYMBOLS_H

#include "rebound/symbol.h"

typedef enum {
  RB_ENTRY_FREE,
  RB_ENTRY_PERMANENT,
  RB_ENTRY_UNINTERNED, /* permanent too, but not to be found by its name */
  RB_ENTRY_COLLECTABLE,
  RB_ENTRY_SEEN, /* collectable, and met by the collection that is under way */
} rb_entry_state;

typedef struct {
  rb_symbol_name name;
  union {
    uint32_t hash;      /* of the name */
    uint32_t next_free; /* in a free entry: the number of another, or 0 */
  };
  rb_entry_state state;
} rb_symbol_entry;

/* By number. It is NULL until something looks for a symbol by its name. */
extern rb_symbol_entry *rb_symbol_entries;
/* The symbols from this number on were made while the program ran. */
extern size_t rb_first_made_symbol;

/* Like rb_intern, but the symbol lasts only while a Scheme object, a frame or a static variable
 * holds it. Its number and the bytes of its name may then be used for another. */
rb_value rb_intern_collectable(const char *bytes, size_t length);

/* A hash that a program may keep without keeping the symbol. The number of a symbol that was made
 * at run time will not do, since it may get another if it is collected and made again. */
RB_INLINE uint32_t rb_symbol_hash(rb_value symbol) {
  uint32_t number = rb_symbol_number(symbol);
  return number < rb_first_made_symbol ? number : rb_symbol_entries[number].hash;
}

#endif
