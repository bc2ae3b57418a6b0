/* The symbol table: the kernel's symbols, then the program's, then those made while it runs.
 *
 * The first two are static tables that the compiler wrote. Finding a symbol by its name needs a
 * hash table as well, which is built the first time that anything asks.
 *
 * A symbol is no pointer, so the collector does not see which are in use. Once those that a program
 * has made take enough memory to matter, this file looks for them in all that survives a collection
 * of the old space, and frees the rest.
 */
#include "symbols.h"

#include <stdlib.h>
#include <string.h>

#include "live_words.h"
#include "runtime/core/core.h"

/* What a symbol takes in the two tables, which have room to spare, and in malloc's bookkeeping. */
enum { BYTES_BESIDE_A_NAME = 64 };

rb_symbol_entry *rb_symbol_entries;
size_t rb_first_made_symbol = SIZE_MAX;

static size_t count;        /* of entries, with the free ones */
static uint32_t first_free; /* or 0, which is the number of one of the kernel's */
static size_t collectable_bytes;

/* Open addressing, at most half full. A bucket holds a symbol's number plus one, or 0. */
static uint32_t *buckets;
static size_t capacity;

static size_t bytes_for(size_t name_length) { return name_length + BYTES_BESIDE_A_NAME; }

/* Finding by name. */

static uint32_t hash_of(const char *bytes, size_t length) {
  uint64_t hash = 0xcbf29ce484222325; /* FNV-1a */
  for (size_t i = 0; i < length; i++) hash = (hash ^ (uint8_t)bytes[i]) * 0x100000001b3;
  return (uint32_t)(hash ^ hash >> 32);
}

/* The bucket that has this name, or else the empty one where it belongs. */
static uint32_t *find(const char *bytes, size_t length, uint32_t hash) {
  for (size_t i = hash;; i++) {
    uint32_t *bucket = &buckets[i & (capacity - 1)];
    if (*bucket == 0) return bucket;
    const rb_symbol_entry *entry = &rb_symbol_entries[*bucket - 1];
    if (entry->hash == hash && entry->name.length == length &&
        memcmp(entry->name.bytes, bytes, length) == 0)
      return bucket;
  }
}

static void enter(size_t number) {
  const rb_symbol_entry *entry = &rb_symbol_entries[number];
  if (entry->state == RB_ENTRY_FREE || entry->state == RB_ENTRY_UNINTERNED) return;
  size_t i = entry->hash;
  while (buckets[i & (capacity - 1)] != 0) i++;
  buckets[i & (capacity - 1)] = (uint32_t)number + 1;
}

static void fill_buckets(void) {
  memset(buckets, 0, capacity * sizeof *buckets);
  for (size_t i = 0; i < count; i++) enter(i);
}

/* Adding. */

static void grow(void) {
  capacity = capacity ? 2 * capacity : 8192;
  free(buckets);
  buckets = malloc(capacity * sizeof *buckets);
  rb_symbol_entry *entries = realloc(rb_symbol_entries, capacity / 2 * sizeof *entries);
  if (!buckets || !entries) rb_out_of_memory();
  rb_symbol_entries = entries;
  fill_buckets();
}

static rb_value add(rb_symbol_name name, uint32_t hash, rb_entry_state state) {
  size_t number = first_free;
  if (number) {
    first_free = rb_symbol_entries[number].next_free;
  } else {
    if (2 * count >= capacity) grow();
    number = count++;
  }
  rb_symbol_entries[number] = (rb_symbol_entry){name, {hash}, state};
  enter(number);
  return RB_SYMBOL(number);
}

static void add_all(rb_symbol_list list) {
  for (const rb_symbol_name *name = list.names; list.count > 0; list.count--, name++)
    add(*name, hash_of(name->bytes, name->length),
        name->bytes ? RB_ENTRY_PERMANENT : RB_ENTRY_UNINTERNED);
}

/* The number plus one of the symbol with this name, or 0. */
static uint32_t look_up(const char *bytes, size_t length, uint32_t hash) {
  if (!buckets) {
    grow();
    add_all(rb_library_symbols);
    if (rb_running_program) add_all(rb_running_program->symbols);
    rb_first_made_symbol = count;
  }
  return *find(bytes, length, hash);
}

/* Collecting. */

/* Any word that looks like a symbol is taken for one. That may keep a dead symbol, but no more. */
__attribute__((no_sanitize_address)) static void see_symbols_in(void *start, void *end) {
  for (const rb_value *word = start; word + 1 <= (rb_value *)end; word++) {
    if (!rb_is_symbol(*word) || *word >= RB_SYMBOL(count)) continue;
    rb_symbol_entry *entry = &rb_symbol_entries[rb_symbol_number(*word)];
    if (entry->state == RB_ENTRY_COLLECTABLE) entry->state = RB_ENTRY_SEEN;
  }
}

static void release(size_t number) {
  rb_symbol_entry *entry = &rb_symbol_entries[number];
  collectable_bytes -= bytes_for(entry->name.length);
  free((void *)entry->name.bytes);
  *entry = (rb_symbol_entry){.next_free = first_free, .state = RB_ENTRY_FREE};
  first_free = (uint32_t)number;
}

/* The search reads all live data, so it waits until there is a fair share of that to gain. */
static size_t collect_symbols(rb_value *roots, rb_value *roots_end, size_t live_bytes) {
  enum { LEAST_SHARE = 16 };
  size_t before = collectable_bytes;
  if (before < live_bytes / LEAST_SHARE) return 0;
  see_symbols_in(roots, roots_end);
  rb_visit_live_words(see_symbols_in);
  for (size_t number = count - 1; number >= rb_first_made_symbol; number--) {
    rb_entry_state *state = &rb_symbol_entries[number].state;
    if (*state == RB_ENTRY_COLLECTABLE) release(number);
    if (*state == RB_ENTRY_SEEN) *state = RB_ENTRY_COLLECTABLE;
  }
  fill_buckets();
  return before - collectable_bytes;
}

/* What the rest of the runtime uses. */

bool rb_is_interned(const char *bytes, size_t length) {
  return look_up(bytes, length, hash_of(bytes, length));
}

rb_value rb_intern_collectable(const char *bytes, size_t length) {
  uint32_t hash = hash_of(bytes, length), found = look_up(bytes, length, hash);
  if (found) return RB_SYMBOL(found - 1);

  char *copy = malloc(length + 1);
  if (!copy) rb_out_of_memory();
  memcpy(copy, bytes, length);
  copy[length] = '\0';
  rb_count_outside_bytes(bytes_for(length));
  collectable_bytes += bytes_for(length);
  rb_collect_outside = collect_symbols;
  return add((rb_symbol_name){copy, length}, hash, RB_ENTRY_COLLECTABLE);
}

rb_value rb_intern(const char *bytes, size_t length) {
  rb_value symbol = rb_intern_collectable(bytes, length);
  rb_symbol_entry *entry = &rb_symbol_entries[rb_symbol_number(symbol)];
  if (entry->state == RB_ENTRY_COLLECTABLE) collectable_bytes -= bytes_for(length);
  entry->state = RB_ENTRY_PERMANENT;
  return symbol;
}

/* It shares the name of the interned one. Its hash is that of its place in the order of making. */
rb_value rb_uninterned_symbol(const char *bytes, size_t length) {
  static uint32_t made;
  rb_count_outside_bytes(bytes_for(0));
  return add(rb_name_of_symbol(rb_intern(bytes, length)), made++, RB_ENTRY_UNINTERNED);
}

rb_symbol_name rb_name_of_symbol(rb_value symbol) {
  size_t number = rb_symbol_number(symbol);
  if (rb_symbol_entries) return rb_symbol_entries[number].name;
  if (number < rb_library_symbols.count) return rb_library_symbols.names[number];
  return rb_running_program->symbols.names[number - rb_library_symbols.count];
}

void rb_prepare_library(rb_prebuilt_library *library) {
  if (library->is_prepared) return;
  library->is_prepared = true;
  for (size_t i = 0; i < library->symbols.count; i++) {
    rb_symbol_name name = library->symbols.names[i];
    library->numbers[i] = rb_symbol_number(rb_intern(name.bytes, name.length));
  }
  for (rb_value *const *word = library->literal_symbols; *word; word++)
    **word = RB_SYMBOL(library->numbers[rb_symbol_number(**word)]);
  for (rb_prebuilt_library *const *needed = library->needs; *needed; needed++)
    rb_prepare_library(*needed);
}
