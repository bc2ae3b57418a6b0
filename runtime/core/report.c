/* What a program says when it dies: the place, the cause, and the calls that were waiting.
 *
 * Each frame's return point names its site, so a backtrace costs nothing until it is printed.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core.h"
#include "rebound/control.h"
#include "rebound/data.h"
#include "rebound/io.h"

enum {
  LONGEST_MESSAGE = 4000,
  LONGEST_VALUE = 200,
  MOST_IRRITANTS = 20,
  LONGEST_CYCLE = 8, /* the most lines that can repeat and be folded */
  FIRST_LINES = 20,  /* of a backtrace that is still long after folding */
  LAST_LINES = 6,
};

/* The sites of the waiting calls, innermost first, inlined ones included. */
typedef struct {
  rb_frame_cursor frames;
  uint32_t next;
} site_cursor;

static uint32_t next_site(site_cursor *cursor) {
  while (cursor->next == 0) {
    const rb_return_point *point = rb_next_frame(&cursor->frames);
    if (!point) return 0;
    cursor->next = point->site;
  }
  uint32_t site = cursor->next;
  cursor->next = rb_running_program->sites[site].caller;
  return site;
}

static bool same_position(uint32_t first, uint32_t second) {
  if (first == 0 || second == 0) return false;
  const rb_site *a = &rb_running_program->sites[first], *b = &rb_running_program->sites[second];
  return a->line == b->line && a->column == b->column && strcmp(a->file, b->file) == 0;
}

/* How many times the next `length` sites repeat after themselves. Moves past every copy. */
static size_t skip_repeats(site_cursor *cursor, size_t length) {
  uint32_t cycle[LONGEST_CYCLE];
  for (size_t i = 0; i < length; i++) cycle[i] = next_site(cursor);
  for (size_t repeats = 0;; repeats++) {
    site_cursor ahead = *cursor;
    for (size_t i = 0; i < length; i++)
      if (!same_position(next_site(&ahead), cycle[i])) return repeats;
    *cursor = ahead;
  }
}

/* A run of `length` sites, and how often it repeats. Moves past them. */
typedef struct {
  site_cursor start;
  size_t length, repeats;
} fold;

static fold next_fold(site_cursor *cursor) {
  site_cursor start = *cursor;
  for (size_t length = 1; length <= LONGEST_CYCLE; length++) {
    *cursor = start;
    size_t repeats = skip_repeats(cursor, length);
    if (repeats > 1) return (fold){start, length, repeats};
  }
  *cursor = start;
  return (fold){start, next_site(cursor) ? 1 : 0, 0};
}

static void print_fold(fold run) {
  for (size_t i = 0; i < run.length; i++) {
    const rb_site *site = &rb_running_program->sites[next_site(&run.start)];
    fprintf(stderr, "  %s:%u:%u: %s%s\n", site->file, site->line, site->column,
            site->procedure ? "in " : "at the top level", site->procedure ? site->procedure : "");
  }
  if (run.repeats > 0 && run.length == 1) fprintf(stderr, "  ... %zu more times\n", run.repeats);
  if (run.repeats > 0 && run.length > 1)
    fprintf(stderr, "  ... these %zu calls %zu more times\n", run.length, run.repeats);
}

/* Whether the backtrace would only repeat the position that the message starts with. */
static bool adds_nothing(site_cursor cursor, uint32_t site) {
  uint32_t first = next_site(&cursor);
  return same_position(first, site) && !rb_running_program->sites[first].procedure &&
         !next_site(&cursor);
}

static void print_backtrace(uint32_t site) {
  /* An error in the library is placed at the innermost frame, which must not show twice. */
  site_cursor cursor = {rb_first_frame(), site == rb_innermost_site() ? 0 : site};
  if (adds_nothing(cursor, site)) return;
  fold last[LAST_LINES];
  size_t count = 0;
  for (fold run; (run = next_fold(&cursor)).length > 0; count++) {
    if (count == 0) fputs("backtrace, innermost first:\n", stderr);
    if (count < FIRST_LINES) print_fold(run);
    last[count % LAST_LINES] = run;
  }
  size_t first_kept = count > FIRST_LINES + LAST_LINES ? count - LAST_LINES : FIRST_LINES;
  if (first_kept > FIRST_LINES) fprintf(stderr, "  ... %zu more lines\n", first_kept - FIRST_LINES);
  for (size_t i = first_kept; i < count; i++) print_fold(last[i % LAST_LINES]);
}

static void print_heading(uint32_t site) {
  rb_flush_all_ports();
  if (site) {
    const rb_site *position = &rb_running_program->sites[site];
    fprintf(stderr, "%s:%u:%u: ", position->file, position->line, position->column);
  }
  fputs("error: ", stderr);
}

static void print_value(rb_value value, bool as_write, size_t limit) {
  char *text = rb_describe(value, as_write, limit);
  fputs(text, stderr);
  free(text);
}

static void print_error_object(rb_value error) {
  rb_value message = rb_slots(error)[RB_ERROR_MESSAGE];
  rb_value irritants = rb_slots(error)[RB_ERROR_IRRITANTS];
  /* Many programs follow R6RS, and write (error 'who "message" irritant ...). */
  if (rb_is_symbol(message) && rb_is_pair(irritants) && rb_is_string(rb_car(irritants))) {
    print_value(message, false, LONGEST_VALUE);
    fputs(": ", stderr);
    message = rb_car(irritants);
    irritants = rb_cdr(irritants);
  }
  print_value(message, !rb_is_string(message), LONGEST_MESSAGE);
  for (size_t i = 0; i < MOST_IRRITANTS && rb_is_pair(irritants); i++) {
    fputc(' ', stderr);
    print_value(rb_car(irritants), true, LONGEST_VALUE);
    irritants = rb_cdr(irritants);
  }
  if (rb_is_pair(irritants)) fputs(" ...", stderr);
}

void rb_print_condition(rb_value condition) {
  if (rb_is_record(condition, RB_ERROR_TYPE)) {
    print_error_object(condition);
  } else {
    fputs("uncaught exception: ", stderr);
    print_value(condition, true, LONGEST_VALUE);
  }
  fputc('\n', stderr);
}

rb_value rb_report_uncaught(rb_value condition) {
  bool is_error = rb_is_record(condition, RB_ERROR_TYPE);
  uint32_t site = is_error ? (uint32_t)rb_fixnum_value(rb_slots(condition)[RB_ERROR_SITE])
                           : rb_innermost_site();
  print_heading(site);
  rb_print_condition(condition);
  print_backtrace(site);
  _exit(RB_EXIT_ERROR);
}

/* Halfway through a collection, a segment that has moved no longer looks like one. */
static uint32_t innermost_intact_site(void) {
  rb_frame_cursor cursor = rb_first_frame();
  while (cursor.top > cursor.bottom || rb_has_kind(cursor.next_segment, RB_KIND_SEGMENT)) {
    uint32_t site = rb_next_frame(&cursor)->site;
    if (site) return site;
  }
  return 0;
}

static _Noreturn void report_out_of_memory(uint32_t site) {
  print_heading(site);
  fputs("out of memory: the program recurses without end, or keeps more data than fits\n", stderr);
  if (rb_heap_limit >> 20)
    fprintf(stderr, "  note: it may keep %zu MB; REBOUND_MAX_HEAP changes that\n",
            rb_heap_limit >> 20);
  _exit(RB_EXIT_ERROR);
}

void rb_out_of_memory(void) { report_out_of_memory(rb_stack ? innermost_intact_site() : 0); }
void rb_library_out_of_memory(void) { report_out_of_memory(0); }

/* Boehm gives up if it has no memory for its own tables. It may have printed the reason itself. */
void rb_collector_failed(const char *reason) {
  print_heading(0);
  fprintf(stderr, "the collector cannot go on: %s\n", reason ? reason : "out of memory");
  _exit(RB_EXIT_ERROR);
}
