/* A hash table keyed by the addresses of objects, for walks over data that may be cyclic.
 *
 * It is good only until the next safe point, when objects may move. An empty table is all zeros.
 * Its memory is scratch space, with nothing to free, unless its owner asks for malloc.
 */
#ifndef REBOUND_ADDRESS_TABLE_H
#define REBOUND_ADDRESS_TABLE_H

#include "rebound/value.h"

typedef struct {
  rb_value *entries; /* key, value, key, value, ... */
  size_t count, capacity;
  bool uses_malloc; /* and then the owner frees `entries` */
} rb_address_table;

/* The slot for `key`, which holds 0 if it is new. It is valid until the next call. */
rb_value *rb_address_entry(rb_address_table *table, rb_value key);

#endif
