/* The table of addresses uses open addressing with linear probing, and is at most half full. */
#include "runtime/data/address_table.h"

#include <stdlib.h>
#include <string.h>

#include "runtime/core/core.h"

/* The entry that holds `key`, or the empty one where it belongs. Addresses differ in few of
 * their bits, so the hash multiplies by 2^64 over the golden ratio, which spreads those over the
 * high half. */
static rb_value *find(const rb_address_table *table, rb_value key) {
  size_t mask = table->capacity - 1;
  size_t index = (size_t)(key * 0x9e3779b97f4a7c15 >> 32) & mask;
  while (table->entries[2 * index] && table->entries[2 * index] != key) index = (index + 1) & mask;
  return table->entries + 2 * index;
}

static void grow(rb_address_table *table) {
  rb_address_table old = *table;
  table->capacity = old.capacity ? 4 * old.capacity : 64;
  size_t words = 2 * table->capacity;
  table->entries = table->uses_malloc ? malloc(words * sizeof(rb_value)) : rb_allocate_raw(words);
  if (!table->entries) rb_out_of_memory();
  memset(table->entries, 0, words * sizeof(rb_value));
  for (size_t i = 0; i < old.capacity; i++) {
    const rb_value *entry = old.entries + 2 * i;
    if (entry[0]) memcpy(find(table, entry[0]), entry, 2 * sizeof(rb_value));
  }
  if (table->uses_malloc) free(old.entries);
}

rb_value *rb_address_entry(rb_address_table *table, rb_value key) {
  if (2 * table->count >= table->capacity) grow(table);
  rb_value *entry = find(table, key);
  if (!entry[0]) {
    entry[0] = key;
    table->count++;
  }
  return entry + 1;
}
