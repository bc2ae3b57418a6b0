/* Measures a computation, for ,time. */
#include <stdio.h>
#include <time.h>

#include "passes/pipeline.h"
#include "repl.h"
#include "runtime/core/core.h"

typedef struct {
  double seconds, processor_seconds;
  size_t bytes, collections;
} Reading;

static Reading start;

static Reading reading(void) {
  return (Reading){seconds_now(), (double)clock() / CLOCKS_PER_SEC, rb_bytes_allocated(),
                   rb_collection_count};
}

void stopwatch_start(void) { start = reading(); }

void stopwatch_report(void) {
  Reading end = reading();
  size_t collections = end.collections - start.collections;
  rb_flush_all_ports();
  fprintf(stderr, "; %.3f s (%.3f s of processor time), %s allocated, %zu collection%s\n",
          end.seconds - start.seconds, end.processor_seconds - start.processor_seconds,
          bytes_in_words(end.bytes > start.bytes ? end.bytes - start.bytes : 0), collections,
          plural(collections));
}
