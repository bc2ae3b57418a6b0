/* A walk over all the memory that may hold values, for the collection of symbols. */
#ifndef RUNTIME_DATA_LIVE_WORDS_H
#define RUNTIME_DATA_LIVE_WORDS_H

#include "runtime/core/core.h"

/* Gives `visit` the static data, and each object that may hold values and that the collection of
 * the old space which has just ended found to be live. `visit` must not allocate. */
void rb_visit_live_words(rb_range_visitor *visit);

#endif
