/* What the files of `rebound profile` share.
 *
 * The program is built as usual, but with each line of its C marked with a site. It samples itself
 * (runtime/profile), and these files turn the samples into stacks of Scheme procedures.
 */
#ifndef TOOLS_REBOUND_PROFILE_PROFILE_H
#define TOOLS_REBOUND_PROFILE_PROFILE_H

#include "runtime/shared/samples.h"
#include "tools/rebound/command.h"

/* Nanoseconds and bytes, by rb_measure. */
typedef struct {
  uint64_t of[RB_MEASURE_COUNT];
} Cost;

typedef struct {
  const char *name;
  Source *source; /* NULL unless it is the user's */
  uint32_t line;
  size_t index; /* in the profile */
  /* The first counts the library procedures that it calls, but none of the user's. */
  Cost own, with_calls;
} Procedure;

typedef ARRAY(Procedure *) Procedures;

typedef struct {
  Source *source;
  uint32_t number;
  Cost cost;
} Line;

typedef struct {
  Procedures procedures; /* outermost first */
  Cost cost;
} Stack;

typedef struct {
  const char *title;
  Cost total;
  size_t time_samples;
  Procedure *collector;
  Procedures procedures;
  ARRAY(Line *) lines;
  ARRAY(Stack *) stacks;
} Profile;

/* samples.c */

typedef struct {
  rb_sample head;
  /* The sites where the program was, innermost first. Those of inlined calls are not among them. */
  ARRAY(size_t) sites;
} Sample;

typedef ARRAY(Sample) Samples;

/* Reads what a run of the executable has written. */
Samples read_samples(Text written, const char *executable, const Options *options);

/* stacks.c */

Profile make_profile(Samples samples, const Program *program);

/* report.c */

Text profile_as_tables(const Profile *profile);
Text profile_as_folded_stacks(const Profile *profile, rb_measure measure);

/* page.c */

Text profile_as_page(const Profile *profile);

#endif
