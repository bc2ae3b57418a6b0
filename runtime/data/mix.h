/* The step that hashing and the seeding of random numbers are built from. */
#ifndef RUNTIME_DATA_MIX_H
#define RUNTIME_DATA_MIX_H

#include "rebound/value.h"

/* Adds a word to a running hash. The multiplier is 2^64 over the golden ratio, which carries every
 * bit into the high half, and the shift brings that half back down. */
RB_INLINE uint64_t rb_mix(uint64_t sum, uint64_t word) {
  sum = (sum ^ word) * 0x9e3779b97f4a7c15;
  return sum ^ sum >> 32;
}

#endif
