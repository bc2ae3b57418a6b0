/* The samples that a program sends to `rebound profile`.
 *
 * The command names an open descriptor in RB_SAMPLES_VARIABLE. The program writes each sample there
 * as it is taken, so none is lost however it ends.
 */
#ifndef RUNTIME_SHARED_SAMPLES_H
#define RUNTIME_SHARED_SAMPLES_H

#include <stdbool.h>
#include <stdint.h>

#define RB_SAMPLES_VARIABLE "REBOUND_SAMPLES"

typedef enum { RB_TIME, RB_ALLOCATION, RB_MEASURE_COUNT } rb_measure;

/* After it come the numbers of the sites of the waiting calls, innermost first. */
typedef struct {
  uint64_t amount; /* that it stands for, in nanoseconds or bytes */
  /* The innermost instruction that is not in the runtime's C or a library that this called. Unless
   * it is in the program's own code, `site` tells where that has called C from, or is 0. */
  uint64_t instruction;
  uint32_t site;
  uint16_t call_count;
  uint8_t measure;
  bool is_in_collector; /* and then it has no place */
} rb_sample;

#endif
