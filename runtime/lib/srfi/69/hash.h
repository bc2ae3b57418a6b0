/* Hashing a key, for each equivalence that the runtime knows. */
#ifndef REBOUND_SRFI_HASH_H
#define REBOUND_SRFI_HASH_H

#include "rebound/heap.h"
#include "runtime/data/mix.h"
#include "runtime/data/symbols.h"

/* How a table compares its keys. */
typedef enum {
  RB_BY_EQ,
  RB_BY_EQV,
  RB_BY_EQUAL,
  RB_BY_STRING,
  RB_BY_CUSTOM, /* with procedures that only Scheme can call */
  RB_BY_VALUE,  /* as the default comparator does: a custom table where C can find plain keys */
} rb_equivalence;

typedef struct {
  uint32_t code;
  /* An object in the nursery whose address went into the code, or #f. The code holds for just as
   * long as that object stays young. */
  rb_value witness;
} rb_hash;

/* Runs of 64 neighbours keep their order, so that consecutive integers, or objects made one after
 * another, share cache lines. The runs themselves are scattered. */
RB_INLINE rb_hash rb_hash_identity(rb_value key) {
  uint64_t place = key >> (rb_is_fixnum(key) ? RB_TAG_BITS : rb_is_pointer(key) ? 4 : 8);
  return (rb_hash){(uint32_t)(place + rb_mix(0, rb_mix(0, place >> 6))),
                   rb_is_pointer(key) && rb_is_young(key) ? key : RB_FALSE};
}

rb_hash rb_hash_contents(rb_value key, rb_equivalence equivalence);

/* Whether the key is equivalent to nothing but itself, as far as its tag can tell. */
RB_INLINE bool rb_has_only_identity(rb_value key, rb_equivalence equivalence) {
  if (equivalence == RB_BY_STRING) return false;
  return !rb_is_pointer(key) || equivalence == RB_BY_EQ ||
         (equivalence == RB_BY_EQV && !rb_is_object(key));
}

RB_INLINE rb_hash rb_hash_key(rb_value key, rb_equivalence equivalence) {
  return rb_has_only_identity(key, equivalence) ? rb_hash_identity(key)
                                                : rb_hash_contents(key, equivalence);
}

/* A value is plain if it is a fixnum, a flonum, a symbol, a character, a boolean, the empty list, a
 * string or a bytevector, or if it is a pair or vector of plain values. This gives the default-hash
 * of SRFI 128 for a plain key, as a fixnum below 2^32, and #f for any other. */
rb_value rb_plain_hash(rb_value key);

/* The plain hash of a symbol or a small fixnum, which needs no call. For any other key, #f. */
RB_INLINE rb_value rb_quick_plain_hash(rb_value key) {
  if (rb_is_symbol(key)) return RB_FIXNUM(rb_symbol_hash(key));
  return (key & ~RB_FIXNUM(UINT32_MAX)) == 0 ? key : RB_FALSE;
}

#endif
