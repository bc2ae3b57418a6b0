/* The layout of the nursery, which nursery.c and promotion.c share.
 *
 *   | survivors | survivors | new objects ...        |
 */
#ifndef RUNTIME_NURSERY_H
#define RUNTIME_NURSERY_H

#include "core.h"

enum {
  SURVIVOR_BYTES = 1 << 20, /* in each of the two spaces */
  SURVIVOR_WORDS = SURVIVOR_BYTES / sizeof(rb_value),
};

typedef struct {
  rb_value *start, *end;
} range;

/* nursery.c */

/* Asks for a collection at the next safe point. */
void rb_trip_guards(void);
/* Makes the part for new objects empty, after a collection that has copied so many words out of it
 * and out of the last survivors. */
void rb_restart_nursery(size_t copied_words, range last_survivors);

/* promotion.c */

void rb_initialize_promotion(rb_value *span);
/* Has the next collection scan all of an object that was made in the old space. */
void rb_remember_object(rb_value *object, size_t words);

#endif
