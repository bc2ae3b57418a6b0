/* Hashing by contents. Keys that are eqv? or equal? must get the same code.
 *
 * A key is read as a tree, whatever it shares, since equal? does not see sharing. That tree is
 * endless if the key has a cycle, and may be vast if it shares much. So a key that proves too large
 * or too deep is read again, and hashed by its first few parts. Equal keys have the same tree, so
 * they are treated alike.
 */
#include "hash.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "rebound/failure.h"
#include "rebound/number.h"
#include "runtime/core/core.h"

/* A part is a pair, an element of a vector or a field of a record. */
enum { MOST_PARTS = 1 << 20, MOST_DEPTH = 1000, FIRST_FEW_PARTS = 256 };

typedef struct {
  int parts_left; /* negative once the traversal has given up */
  int depth;
  bool is_plain; /* whether the hash is that of rb_plain_hash */
  /* A part that is in the nursery and was hashed by address, or else one that is not plain. */
  rb_value witness;
} traversal;

static inline uint64_t mix_bytes(uint64_t sum, const void *start, size_t count) {
  const uint8_t *bytes = start;
  sum += count;
  for (uint64_t word; count >= sizeof word; count -= sizeof word, bytes += sizeof word) {
    memcpy(&word, bytes, sizeof word);
    sum = rb_mix(sum, word);
  }
  uint32_t half = 0;
  if (count >= sizeof half) memcpy(&half, bytes, sizeof half);
  uint64_t last = half;
  for (size_t i = count & sizeof half; i < count; i++) last = last << 8 | bytes[i];
  return rb_mix(sum, last);
}

static inline uint64_t mix_string(uint64_t sum, rb_value string) {
  return mix_bytes(sum, rb_string_chars(string), rb_object_length(string) * sizeof(uint32_t));
}

static uint64_t mix_number(uint64_t sum, rb_value number) {
  if (!rb_is_object(number)) return rb_mix(sum, number);
  const rb_value *slots = rb_slots(number);
  if (rb_has_kind(number, RB_KIND_FLONUM)) return rb_mix(sum, slots[0]);
  if (rb_has_kind(number, RB_KIND_BIGNUM))
    return mix_bytes(sum, slots, (1 + (size_t)llabs((int64_t)slots[0])) * sizeof *slots);
  return mix_number(mix_number(sum, slots[0]), slots[1]);
}

/* Plain keys get the same code if their numbers are =, so 1.0 counts as 1. */
static uint64_t word_for_real(double real) {
  if (isnan(real)) return 1;
  bool is_whole = real >= (double)RB_FIXNUM_MIN && real < -(double)RB_FIXNUM_MIN &&
                  real == (double)(int64_t)real;
  return is_whole ? RB_FIXNUM((int64_t)real) : rb_mix(0, (rb_double_bits){.real = real}.bits);
}

static bool is_plain_atom(rb_value atom) {
  return rb_is_null(atom) || rb_is_char(atom) || rb_is_boolean(atom) || rb_is_bytevector(atom);
}

/* For what has no parts, but for a fixnum or a symbol. */
static uint64_t mix_atom(uint64_t sum, rb_value atom, traversal *state) {
  if (rb_is_string(atom)) return mix_string(sum, atom);
  if (state->is_plain && !is_plain_atom(atom)) {
    if (rb_is_flonum(atom)) return rb_mix(sum, word_for_real(rb_flonum_value(atom)));
    state->witness = atom;
    return sum;
  }
  if (!rb_is_pointer(atom)) return rb_mix(sum, atom);
  if (rb_is_numeric_vector(atom))
    return mix_bytes(sum, rb_slots(atom), rb_numeric_vector_bytes(atom));
  if (rb_is_number(atom)) return mix_number(sum, atom);
  if (rb_is_young(atom)) state->witness = atom;
  return rb_mix(sum, atom);
}

/* Keys with parts. */

static uint64_t mix_parts(uint64_t sum, rb_value value, traversal *state);

static inline bool has_parts(rb_value value, const traversal *state) {
  return rb_is_pair(value) || rb_is_vector(value) ||
         (rb_is_structural_record(value) && !state->is_plain);
}

RB_INLINE uint64_t mix_value(uint64_t sum, rb_value value, traversal *state) {
  if (rb_is_fixnum(value)) return rb_mix(sum, value);
  if (rb_is_symbol(value)) return rb_mix(sum, RB_SYMBOL(rb_symbol_hash(value)));
  if (rb_is_null(value)) return rb_mix(sum, value);
  return has_parts(value, state) ? mix_parts(sum, value, state) : mix_atom(sum, value, state);
}

static inline uint64_t mix_slots(uint64_t sum, const rb_value *slots, size_t count,
                                 traversal *state) {
  for (size_t i = 0; i < count && --state->parts_left >= 0; i++)
    sum = mix_value(sum + 1, slots[i], state);
  return sum;
}

/* A chain of pair-like records is a list too, and is read without recursion. */
static inline const rb_value *car_and_cdr(rb_value value, const traversal *state) {
  if (rb_is_pair(value)) return RB_WORDS(value, RB_TAG_PAIR);
  bool is_pair_like = rb_is_any_record(value) && rb_style_of(value) == RB_STYLE_PAIR_LIKE;
  return is_pair_like && !state->is_plain ? rb_slots(value) : NULL;
}

/* A circular list would use up all the parts. It is noticed sooner, by coming back to a pair that
 * was marked, and the marks are ever further apart (Brent's method). The first is beyond the first
 * few parts, since those must be read alike however the cycle is laid out. */
static inline uint64_t mix_list(uint64_t sum, rb_value list, traversal *state) {
  rb_value mark = RB_FALSE;
  int length = 0, next_mark = 2 * FIRST_FEW_PARTS;
  for (const rb_value *pair; (pair = car_and_cdr(list, state)); list = pair[1]) {
    if (list == mark) state->parts_left = 0;
    if (--state->parts_left < 0) return sum;
    if (++length == next_mark) mark = list, next_mark *= 2;
    sum = mix_value(sum + 1, pair[0], state);
  }
  return mix_value(sum, list, state);
}

static uint64_t mix_parts(uint64_t sum, rb_value value, traversal *state) {
  if (++state->depth > MOST_DEPTH) state->parts_left = -1;
  if (car_and_cdr(value, state)) {
    sum = mix_list(sum, value, state);
  } else if (rb_is_vector(value)) {
    sum = rb_mix(sum, rb_vector_length(value));
    sum = mix_slots(sum, rb_vector_elements(value), rb_vector_size(value), state);
  } else {
    sum = mix_slots(sum, rb_slots(value), rb_record_type_size(rb_header(value)), state);
  }
  state->depth--;
  return sum;
}

static rb_hash hash_first_few_parts(rb_value key, bool is_plain) {
  traversal state = {FIRST_FEW_PARTS, 0, is_plain, RB_FALSE};
  uint32_t code = (uint32_t)rb_mix(0, mix_value(0, key, &state));
  return (rb_hash){code, state.witness};
}

static inline rb_hash hash_whole(rb_value key, bool is_plain) {
  traversal state = {MOST_PARTS, 0, is_plain, RB_FALSE};
  uint32_t code = (uint32_t)rb_mix(0, mix_value(0, key, &state));
  if (state.parts_left < 0) return hash_first_few_parts(key, is_plain);
  return (rb_hash){code, state.witness};
}

rb_hash rb_hash_contents(rb_value key, rb_equivalence equivalence) {
  if (equivalence == RB_BY_EQV && !rb_is_number(key)) return rb_hash_identity(key);
  if (rb_is_string(key)) return (rb_hash){(uint32_t)rb_mix(0, mix_string(0, key)), RB_FALSE};
  if (equivalence == RB_BY_STRING) rb_fail_expected("a string", key);
  return hash_whole(key, false);
}

rb_value rb_lasting_hash(rb_value key, rb_value equivalence) {
  if (rb_is_symbol(key) && equivalence != RB_FIXNUM(RB_BY_STRING))
    key = RB_FIXNUM(rb_symbol_hash(key));
  rb_hash hash = rb_hash_key(key, (rb_equivalence)rb_fixnum_value(equivalence));
  if (hash.witness == RB_FALSE) return RB_FIXNUM(hash.code);
  rb_request_collection();
  return RB_FALSE;
}

/* Plain keys. */

static inline rb_value hash_of_word(uint64_t word) {
  if (rb_is_fixnum(word) && rb_quick_plain_hash(word) == word) return word;
  return RB_FIXNUM((uint32_t)rb_mix(0, rb_mix(0, word)));
}

static rb_value code_if_plain(rb_hash hash) {
  return hash.witness == RB_FALSE ? RB_FIXNUM(hash.code) : RB_FALSE;
}

rb_value rb_plain_hash(rb_value key) {
  if (rb_is_fixnum(key)) return hash_of_word(key);
  if (rb_is_symbol(key)) return rb_quick_plain_hash(key);
  if (rb_is_string(key)) return RB_FIXNUM(rb_hash_contents(key, RB_BY_STRING).code);
  if (rb_is_flonum(key)) return hash_of_word(word_for_real(rb_flonum_value(key)));
  return code_if_plain(hash_whole(key, true));
}

/* These two let SRFI 128 hash a copy of a key in the way that the key itself would be. */

bool rb_is_hashed_whole(rb_value key) {
  traversal state = {MOST_PARTS, 0, true, RB_FALSE};
  mix_value(0, key, &state);
  return state.parts_left >= 0;
}

rb_value rb_plain_hash_of_first_parts(rb_value key) {
  return code_if_plain(hash_first_few_parts(key, true));
}
