/* A profile as text: tables for a person, and folded stacks for other tools. */
#include <inttypes.h>
#include <stdlib.h>

#include "profile.h"

enum { MOST_ROWS = 20, FEW_SAMPLES = 100, WIDEST_EXCERPT = 48 };

/* In per cent. A row with less than this of everything is left out. */
static const double least_share = 0.5;

/* The name, and for one of the user's also its place: "solve (game.scm:12)". */
static const char *procedure_label(const Procedure *procedure) {
  if (!procedure->line) return procedure->name;
  return formatted("%s (%s:%u)", procedure->name, procedure->source->path, procedure->line);
}

/* Tables. */

typedef struct {
  double shares[4]; /* of the time, and then of the allocation; each alone, and then with calls */
  const char *label;
} Row;

typedef ARRAY(Row) Rows;

static double share(const Profile *profile, Cost cost, rb_measure measure) {
  uint64_t total = profile->total.of[measure];
  return total ? 100 * (double)cost.of[measure] / (double)total : 0;
}

static Row row_for(const Profile *profile, Cost own, Cost with_calls, const char *label) {
  return (Row){{share(profile, own, RB_TIME), share(profile, with_calls, RB_TIME),
                share(profile, own, RB_ALLOCATION), share(profile, with_calls, RB_ALLOCATION)},
               label};
}

static int compare_by_time(const void *a, const void *b) {
  const double *first = ((const Row *)a)->shares, *second = ((const Row *)b)->shares;
  for (size_t i = 0; i < 4; i++)
    if (first[i] != second[i]) return first[i] < second[i] ? 1 : -1;
  return 0;
}

/* Past the first rows, only one that stands out in some other column is shown. */
static void add_rows(Text *out, Rows rows, bool has_calls) {
  enum { STANDS_OUT = 5 };
  if (rows.count > 1) qsort(rows.items, rows.count, sizeof(Row), compare_by_time);
  size_t shown = 0;
  EACH (row, rows) {
    double most = row.shares[1] > row.shares[3] ? row.shares[1] : row.shares[3];
    if (most < (shown < MOST_ROWS ? least_share : STANDS_OUT)) continue;
    for (size_t i = 0; i < 4; i += has_calls ? 1 : 2)
      text_printf(out, "%*.1f%%", i == 0 ? 6 : 11, row.shares[i]);
    text_printf(out, "  %s\n", row.label);
    shown++;
  }
}

static const char *excerpt(const Line *line) {
  Span span = source_line(line->source, line->number);
  const char *text = line->source->text;
  while (span.start < span.end && (uint8_t)text[span.start] <= ' ') span.start++;
  if (span.end - span.start <= WIDEST_EXCERPT) return span_text(span);
  span.end = span.start + WIDEST_EXCERPT;
  while ((text[span.end] & 0xc0) == 0x80) span.end--; /* not within a character */
  return formatted("%s...", span_text(span));
}

Text profile_as_tables(const Profile *profile) {
  Text out = {0};
  text_printf(&out,
              "\n%s: %.2f s of processor time, in %zu sample%s. About %s allocated.\n"
              "The collector took %.1f%% of the time.\n",
              profile->title, (double)profile->total.of[RB_TIME] / 1e9, profile->time_samples,
              plural(profile->time_samples), bytes_in_words(profile->total.of[RB_ALLOCATION]),
              share(profile, profile->collector->own, RB_TIME));
  if (profile->time_samples < FEW_SAMPLES)
    text_add(&out, "The run was too short for its shares of the time to mean much.\n");

  Rows procedures = {0}, lines = {0};
  EACH (procedure, profile->procedures)
    if (procedure->source || procedure->own.of[RB_TIME] || procedure->own.of[RB_ALLOCATION])
      PUSH(procedures,
           row_for(profile, procedure->own, procedure->with_calls, procedure_label(procedure)));
  EACH (line, profile->lines)
    PUSH(lines, row_for(profile, line->cost, line->cost,
                        formatted("%s:%u  %s", line->source->path, line->number, excerpt(line))));
  if (procedures.count)
    text_add(&out, "\n   time  with calls  allocation  with calls  procedure\n");
  add_rows(&out, procedures, true);
  if (lines.count) text_add(&out, "\n   time  allocation  line\n");
  add_rows(&out, lines, false);
  return out;
}

/* Folded stacks: "main (a.scm:9);solve (a.scm:2) 1250", with a line for each stack. */

static void add_frame(Text *out, const char *label) {
  for (; *label; label++) text_append(out, *label == ';' || (uint8_t)*label < ' ' ? "_" : label, 1);
}

Text profile_as_folded_stacks(const Profile *profile, rb_measure measure) {
  Text out = {0};
  EACH (stack, profile->stacks) {
    uint64_t amount = stack->cost.of[measure] / (measure == RB_TIME ? 1000 : 1);
    if (amount == 0) continue;
    for (size_t i = 0; i < stack->procedures.count; i++) {
      if (i > 0) text_add(&out, ";");
      add_frame(&out, procedure_label(stack->procedures.items[i]));
    }
    text_printf(&out, " %" PRIu64 "\n", amount);
  }
  return out;
}
