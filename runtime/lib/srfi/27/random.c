/* Random numbers, by Blackman and Vigna's xoshiro256** generator. It is not for cryptography. */
#include <time.h>
#include <unistd.h>

#include "rebound/data.h"
#include "runtime/data/mix.h"

enum { STATE_WORDS = 4 };

static rb_value default_state[1 + STATE_WORDS] = {
    RB_HEADER(RB_KIND_BYTEVECTOR, STATE_WORDS * sizeof(uint64_t))};

rb_value rb_default_random_state(void) { return RB_TAGGED(default_state, RB_TAG_OBJECT); }

/* Makes every word depend on the seed and on the state so far. */
rb_value rb_random_stir(rb_value state, rb_value seed) {
  uint64_t *words = rb_slots(state), sum = seed;
  for (size_t i = 0; i < (size_t)2 * STATE_WORDS; i++)
    words[i % STATE_WORDS] = sum = rb_mix(rb_mix(sum + 1, words[i % STATE_WORDS]), i);
  return RB_UNSPECIFIED;
}

static inline uint64_t rotate(uint64_t word, int left) {
  return word << left | word >> (64 - left);
}

/* The generator could never leave a state of zeros, so that stands for the first state. */
static inline uint64_t next_word(rb_value state) {
  uint64_t *words = rb_slots(state);
  if (RB_UNLIKELY(!(words[0] | words[1] | words[2] | words[3]))) rb_random_stir(state, 0);
  uint64_t result = rotate(words[1] * 5, 7) * 9, shifted = words[1] << 17;
  words[2] ^= words[0];
  words[3] ^= words[1];
  words[1] ^= words[2];
  words[0] ^= words[3];
  words[2] ^= shifted;
  words[3] = rotate(words[3], 45);
  return result;
}

/* Drawing just enough bits, and again if they come to too much, favours no result. */
rb_value rb_random_below(rb_value state, rb_value limit) {
  uint64_t bound = (uint64_t)rb_fixnum_value(limit), result;
  if (bound <= 1) return RB_FIXNUM(0);
  int spare_bits = __builtin_clzll(bound - 1);
  do result = next_word(state) >> spare_bits;
  while (result >= bound);
  return RB_FIXNUM(result);
}

rb_value rb_entropy(void) {
  uint64_t word;
  if (getentropy(&word, sizeof word) != 0) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    word = rb_mix(rb_mix((uint64_t)now.tv_sec, (uint64_t)getpid()), (uint64_t)now.tv_nsec);
  }
  return RB_FIXNUM(word & RB_FIXNUM_MAX);
}
