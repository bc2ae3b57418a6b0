/* The primitives behind the SRFI libraries (primitives/srfi.def). */
#ifndef REBOUND_SRFI_H
#define REBOUND_SRFI_H

#include "rebound/value.h"

/* Hash tables. An entry is known by its number, which holds until a key is added or removed. */

/* How a table compares its keys. Only Scheme can call the procedures of a custom one. */
typedef enum { RB_BY_EQ, RB_BY_EQV, RB_BY_EQUAL, RB_BY_STRING, RB_BY_CUSTOM } rb_equivalence;

enum { RB_TABLE_FIELDS = 10 };

rb_value rb_table_find(rb_value table, rb_value key);   /* the entry, or #f */
rb_value rb_table_intern(rb_value table, rb_value key); /* the entry, added if need be */
rb_value rb_table_remove(rb_value table, rb_value entry);
/* For custom tables. The next entry with this hash, or #f; the first if `previous` is #f. */
rb_value rb_table_next(rb_value table, rb_value hash, rb_value previous);
rb_value rb_table_add(rb_value table, rb_value key, rb_value hash);

/* A hash that no collection will change. If there is none yet, asks for one and returns #f. */
rb_value rb_lasting_hash(rb_value key, rb_value equivalence);

/* Random numbers. A state is a bytevector of 32 bytes. */

rb_value rb_default_random_source(void);
rb_value rb_random_below(rb_value state, rb_value limit);
rb_value rb_random_stir(rb_value state, rb_value seed);
rb_value rb_entropy(void);

/* A vector for the few things that the library must remember. Each starts as #f. */
rb_value rb_library_variables(void);

#endif
