/* What the files of this folder share. They are the part of the runtime that only a program under
 * `rebound profile` has. */
#ifndef RUNTIME_PROFILE_H
#define RUNTIME_PROFILE_H

#include "runtime/core/core.h"
#include "runtime/shared/samples.h"

enum { RB_MOST_SAMPLED_CALLS = 512 };

typedef struct {
  rb_sample head;
  uint32_t calls[RB_MOST_SAMPLED_CALLS];
} rb_whole_sample;

/* places.c */

/* Fills in where the program is. It may be called from a signal handler, which may have come when
 * a frame was half made. Then it is false, or else it faults, having changed nothing. */
bool rb_locate(rb_whole_sample *sample);
/* Of this thread, in nanoseconds. */
uint64_t rb_processor_time(void);

#endif
