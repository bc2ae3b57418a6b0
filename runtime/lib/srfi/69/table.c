/* Hash tables.
 *
 * Keys and values lie side by side in one vector, so an entry needs no object of its own. The
 * buckets chain entries by number, in a bytevector that the collector need not scan.
 *
 * An entry never moves within its vector, so a walk may go on whatever is done to the table.
 * Removing one leaves a gap. When the vector is used up, or is mostly empty, the entries go to a
 * new one without gaps.
 *
 * An address is a poor hash only once: an object moves when it leaves the nursery, and never again.
 * So entries whose hash may depend on a young address are kept at the end, and the table holds one
 * such object as a witness. It asks that the next collection leave nothing young. So when the
 * witness is found to be old there has been a collection, and just those entries are hashed again.
 *
 * Only Scheme can call a hash function or an equivalence of the user's own. Where a search would
 * need one, C leaves it undecided, and tables.scm then follows the chain itself.
 */
#include <string.h>

#include "hash.h"
#include "rebound/data.h"
#include "rebound/failure.h"
#include "runtime/core/core.h"

/* The fields of the record type in tables.scm. */
typedef struct {
  rb_value entries; /* key, value, key, value... */
  rb_value index;   /* a link for each entry that there is room for, then the buckets */
  rb_value count;
  rb_value used;    /* entries and gaps */
  rb_value changes; /* counts additions and removals */
  rb_value equivalence;
  rb_value witness;     /* #f if every hash is final */
  rb_value first_young; /* valid if there is a witness */
  rb_value equivalence_procedure, hash_procedure;
  rb_value comparator;
  rb_value type_test; /* #f unless Scheme must test a key before it is added */
} table;

typedef struct {
  uint32_t hash, next;
} chain_link;

#define NO_ENTRY UINT32_MAX
#define UNDECIDED (UINT32_MAX - 1)

enum { FIRST_CAPACITY = 8, LARGEST_CAPACITY = 1 << 30, BUCKETS_PER_ENTRY = 2 };

static inline table *table_in(rb_value record) { return (table *)rb_slots(record); }
/* The key of a gap is the type of tables, which no program can get hold of. */
static inline rb_value gap(const table *t) { return ((const rb_value *)t)[-1]; }
static inline uint32_t number(rb_value fixnum) { return (uint32_t)rb_fixnum_value(fixnum); }
static inline size_t capacity(const table *t) { return rb_vector_size(t->entries) / 2; }
static inline chain_link *links(const table *t) { return (chain_link *)rb_slots(t->index); }

static inline rb_value *entry_at(const table *t, uint32_t entry) {
  return rb_vector_elements(t->entries) + 2 * (size_t)entry;
}

/* As Scheme sees it: the entry's number, #f for none, or #t if the search is undecided. */
static inline rb_value outcome(uint32_t entry) {
  return entry < UNDECIDED ? RB_FIXNUM(entry) : RB_BOOLEAN(entry == UNDECIDED);
}

/* Chains. A table with no capacity has no buckets. */

static inline uint32_t *bucket(const table *t, uint32_t hash) {
  return (uint32_t *)(links(t) + capacity(t)) + (hash & (BUCKETS_PER_ENTRY * capacity(t) - 1));
}

static inline uint32_t first_in_chain(const table *t, uint32_t hash) {
  return t->count ? *bucket(t, hash) : NO_ENTRY;
}

static inline void chain(table *t, uint32_t entry, uint32_t hash) {
  uint32_t *head = bucket(t, hash);
  links(t)[entry] = (chain_link){hash, *head};
  *head = entry;
}

static inline void unchain(table *t, uint32_t entry) {
  uint32_t *pointer = bucket(t, links(t)[entry].hash);
  while (*pointer != entry) pointer = &links(t)[*pointer].next;
  *pointer = links(t)[entry].next;
}

/* Finding. */

static void rehash_moved_keys(table *t) {
  t->witness = RB_FALSE;
  for (uint32_t entry = number(t->first_young); entry < number(t->used); entry++) {
    if (*entry_at(t, entry) == gap(t)) continue;
    unchain(t, entry);
    chain(t, entry, rb_hash_key(*entry_at(t, entry), number(t->equivalence)).code);
  }
}

static inline bool contents_match(rb_value a, rb_value b, rb_equivalence equivalence) {
  if (equivalence == RB_BY_EQV) return rb_is_object(a & b) && rb_objects_eqv(a, b) != RB_FALSE;
  if (!rb_is_string(a) || !rb_is_string(b)) return rb_is_equal(a, b);
  return rb_header(a) == rb_header(b) &&
         memcmp(rb_slots(a), rb_slots(b), rb_object_length(a) * sizeof(uint32_t)) == 0;
}

/* Keys that are equal? are equal by value too. If keys with the same hash are not, they may still
 * be like 1 and 1.0, which is rare enough to leave to Scheme. */
static uint32_t find_by_value(const table *t, rb_value key, rb_hash *hash) {
  rb_value code = rb_plain_hash(key);
  if (!rb_is_fixnum(code)) return UNDECIDED;
  *hash = rb_hash_identity(code);
  uint32_t entry = first_in_chain(t, hash->code);
  for (; entry != NO_ENTRY; entry = links(t)[entry].next) {
    if (links(t)[entry].hash != hash->code) continue;
    rb_value other = *entry_at(t, entry);
    return other == key || contents_match(other, key, RB_BY_EQUAL) ? entry : UNDECIDED;
  }
  return NO_ENTRY;
}

RB_INLINE uint32_t find(table *t, rb_value key, rb_hash *hash) {
  if (RB_UNLIKELY(t->witness != RB_FALSE && !rb_is_young(t->witness))) rehash_moved_keys(t);
  rb_equivalence equivalence = number(t->equivalence);
  if (equivalence >= RB_BY_CUSTOM)
    return equivalence == RB_BY_VALUE ? find_by_value(t, key, hash) : UNDECIDED;
  uint32_t entry;
  if (rb_has_only_identity(key, equivalence)) {
    *hash = rb_hash_identity(key);
    entry = first_in_chain(t, hash->code);
    while (entry != NO_ENTRY && *entry_at(t, entry) != key) entry = links(t)[entry].next;
    return entry;
  }
  *hash = rb_hash_contents(key, equivalence);
  for (entry = first_in_chain(t, hash->code); entry != NO_ENTRY; entry = links(t)[entry].next) {
    rb_value other = *entry_at(t, entry);
    if (other == key) break;
    if (links(t)[entry].hash == hash->code && contents_match(other, key, equivalence)) break;
  }
  return entry;
}

/* The commonest searches, in a form that calls nothing and so need save no registers. It leaves all
 * others undecided. */
RB_INLINE uint32_t find_quickly(const table *t, rb_value key) {
  rb_equivalence equivalence = number(t->equivalence);
  rb_value hashed = equivalence == RB_BY_VALUE ? rb_quick_plain_hash(key) : key;
  if (equivalence == RB_BY_VALUE ? hashed == RB_FALSE
                                 : equivalence > RB_BY_EQUAL || rb_is_pointer(key))
    return UNDECIDED;
  uint32_t code = rb_hash_identity(hashed).code, entry = first_in_chain(t, code);
  while (entry != NO_ENTRY && links(t)[entry].hash != code) entry = links(t)[entry].next;
  return entry == NO_ENTRY || *entry_at(t, entry) == key ? entry : UNDECIDED;
}

static __attribute__((noinline)) rb_value find_any(table *t, rb_value key) {
  rb_hash hash;
  return outcome(find(t, key, &hash));
}

rb_value rb_table_find(rb_value record, rb_value key) {
  uint32_t entry = find_quickly(table_in(record), key);
  return entry == UNDECIDED ? find_any(table_in(record), key) : outcome(entry);
}

rb_value rb_table_next(rb_value record, rb_value hash, rb_value previous) {
  const table *t = table_in(record);
  uint32_t code = rb_hash_identity(hash).code;
  uint32_t entry = previous == RB_FALSE ? first_in_chain(t, code) : links(t)[number(previous)].next;
  while (entry != NO_ENTRY && links(t)[entry].hash != code) entry = links(t)[entry].next;
  return outcome(entry);
}

/* Adding. */

/* Moves the entries to a new vector, and leaves at least half of that free. */
static void resize(table *t) {
  size_t count = number(t->count), room = FIRST_CAPACITY;
  while (room < 2 * count) room *= 2;
  if (room > LARGEST_CAPACITY) rb_fail(RB_ERROR_GENERAL, RB_NULL, "the table is full");
  size_t bucket_bytes = room * BUCKETS_PER_ENTRY * sizeof(uint32_t);
  rb_value index = rb_allocate_bytevector(room * sizeof(chain_link) + bucket_bytes);
  rb_value entries = rb_allocate_vector(2 * room);
  const table old = *t;
  rb_store(&t->entries, entries);
  rb_store(&t->index, index);
  memset(bucket(t, 0), 0xff, bucket_bytes); /* NO_ENTRY */
  memset(entry_at(t, (uint32_t)count), 0, 2 * (room - count) * sizeof(rb_value));
  for (uint32_t from = 0, to = 0; from < number(old.used); from++) {
    if (*entry_at(&old, from) != gap(t)) {
      memcpy(entry_at(t, to), entry_at(&old, from), 2 * sizeof(rb_value));
      chain(t, to++, links(&old)[from].hash);
    } else if (from < number(old.first_young)) {
      t->first_young -= RB_FIXNUM(1);
    }
  }
  t->used = t->count;
}

static inline uint32_t add(table *t, rb_value key, rb_hash hash) {
  if (RB_UNLIKELY(number(t->used) == capacity(t))) resize(t);
  uint32_t entry = number(t->used);
  if (hash.witness != RB_FALSE && t->witness == RB_FALSE) {
    rb_promote_all_next_time();
    rb_store(&t->witness, hash.witness);
    t->first_young = t->used;
  }
  rb_store(entry_at(t, entry), key);
  chain(t, entry, hash.code);
  t->count += RB_FIXNUM(1);
  t->used += RB_FIXNUM(1);
  t->changes += RB_FIXNUM(1);
  return entry;
}

rb_value rb_table_intern(rb_value record, rb_value key) {
  rb_hash hash;
  uint32_t entry = find(table_in(record), key, &hash);
  return outcome(entry == NO_ENTRY ? add(table_in(record), key, hash) : entry);
}

bool rb_table_store(rb_value record, rb_value key, rb_value value) {
  table *t = table_in(record);
  rb_hash hash;
  uint32_t entry = find(t, key, &hash);
  if (entry == NO_ENTRY && t->type_test == RB_FALSE) entry = add(t, key, hash);
  if (entry >= UNDECIDED) return false;
  rb_store(entry_at(t, entry) + 1, value);
  return true;
}

rb_value rb_table_add(rb_value record, rb_value key, rb_value hash) {
  return RB_FIXNUM(add(table_in(record), key, rb_hash_identity(hash)));
}

/* Removing. Gaps at the end are given back, so that a walk, which starts there, need not cross
 * them. A table that has lost most of its entries shrinks, so that the time to walk it or copy it
 * follows what it holds now. */

rb_value rb_table_remove(rb_value record, rb_value entry) {
  enum { SMALL_CAPACITY = 64, MOST_ROOM_PER_ENTRY = 16 };
  table *t = table_in(record);
  unchain(t, number(entry));
  entry_at(t, number(entry))[0] = gap(t);
  entry_at(t, number(entry))[1] = RB_FIXNUM(0);
  t->count -= RB_FIXNUM(1);
  t->changes += RB_FIXNUM(1);
  while (t->used && *entry_at(t, number(t->used) - 1) == gap(t)) t->used -= RB_FIXNUM(1);
  if (t->first_young > t->used) t->first_young = t->used;
  if (capacity(t) > SMALL_CAPACITY && number(t->count) < capacity(t) / MOST_ROOM_PER_ENTRY)
    resize(t);
  return RB_UNSPECIFIED;
}
