/* Hashing a key, for each equivalence that the runtime knows. */
#ifndef REBOUND_SRFI_HASH_H
#define REBOUND_SRFI_HASH_H

#include "rebound/heap.h"
#include "runtime/data/mix.h"

/* How a table compares its keys. Only Scheme can call the procedures of a custom one. */
typedef enum { RB_BY_EQ, RB_BY_EQV, RB_BY_EQUAL, RB_BY_STRING, RB_BY_CUSTOM } rb_equivalence;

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

#endif
