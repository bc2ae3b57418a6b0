/* Weighs the time that a tuned build would cost against the time that it would save.
 *
 * The first time, there is only the program's text to go by (estimate.c). If that does not call for
 * a tuned build, the run is timed, and one that proves long gets a tuned build the next time. The
 * note of the time is kept by the program's path, so it outlasts edits.
 *
 * A note starts with T or Q for the build that ran. The runtime adds the milliseconds when the
 * program exits (runtime/core/time_log.c). One that was stopped, as by Ctrl-C, counts as long.
 */
#include "choice.h"

#include <math.h>
#include <stdlib.h>

#include "tools/rebound/toolchain/toolchain.h"

enum {
  /* A quick build takes about as long over this many steps as the smallest tuned build takes. */
  MOST_QUICK_STEPS = 2000000,
  SMALLEST_BUILD_MILLISECONDS = 100,
  EXPRESSIONS_A_MILLISECOND = 4,
  /* The longest that a user is kept waiting on the strength of a guess. */
  MOST_MILLISECONDS_ON_A_GUESS = 3000,
  TUNED_SPEEDUP = 10,
};

static const char *note_path; /* NULL if this run is not to be timed */

/* How long the last run would have taken with a quick build, or 0 if there was none. */
static double quick_milliseconds(void) {
  Text note = {0};
  if (!note_path || !text_add_file(&note, note_path) || note.length == 0) return 0;
  if (note.length == 1) return INFINITY;
  return strtod(note.bytes + 1, NULL) * (note.bytes[0] == 'T' ? TUNED_SPEEDUP : 1);
}

bool deserves_tuned_build(const Program *program, bool has_tcc) {
  Estimate estimate = {0};
  EACH (definition, program->definitions)
    if (!definition->library) estimate = estimate_of(definition->core);
  bool seems_long = estimate.steps > MOST_QUICK_STEPS;
  /* Any other compiler takes about as long over a large program at either level. */
  if (!has_tcc) return seems_long;
  size_t build_milliseconds =
      SMALLEST_BUILD_MILLISECONDS + estimate.size / EXPRESSIONS_A_MILLISECOND;
  if (seems_long && build_milliseconds <= MOST_MILLISECONDS_ON_A_GUESS) return true;
  Text name = {0};
  text_add(&name, absolute_path(program->source->path));
  note_path = cache_path(name, ".time");
  return quick_milliseconds() > (double)build_milliseconds;
}

void start_timing_if_wanted(bool is_tuned) {
  if (note_path && replace_file(note_path, is_tuned ? "T" : "Q", 1, false))
    setenv("REBOUND_TIME_LOG", note_path, true);
}
