/* Sites and backtraces: where the program is, and which calls are waiting.
 *
 * Each frame's return point names its site, so a backtrace costs nothing until it is printed.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core.h"

enum {
  LONGEST_CYCLE = 8, /* the most lines that can repeat and be folded */
  FIRST_LINES = 20,  /* of a backtrace that is still long after folding */
  LAST_LINES = 6,
};

/* The table of sites. */

#define FIRST_ADDED_SITE ((uint32_t)1 << 31)

bool rb_hides_compiled_sites;

static struct {
  rb_site *items;
  size_t count, capacity;
} added;

const rb_site *rb_site_numbered(uint32_t number) {
  static const rb_site nowhere;
  if (number >= FIRST_ADDED_SITE) return &added.items[number - FIRST_ADDED_SITE];
  if (number == 0 || rb_hides_compiled_sites) return &nowhere;
  const uint32_t *pages = rb_running_program->site_pages;
  if (pages) number = pages[number / RB_SITES_IN_PAGE] + number % RB_SITES_IN_PAGE;
  return &rb_running_program->sites[number];
}

uint32_t rb_add_site(rb_site site) {
  if (added.count == added.capacity) {
    added.capacity = 2 * added.capacity + 256;
    rb_site *items = reallocarray(added.items, added.capacity, sizeof site);
    if (!items) rb_out_of_memory();
    added.items = items;
  }
  added.items[added.count] = site;
  return FIRST_ADDED_SITE + (uint32_t)added.count++;
}

static bool has_place(uint32_t site) { return rb_site_numbered(site)->line != 0; }

/* Walking. */

/* Over the sites of the waiting calls that have a place, innermost first, inlined ones included. */
typedef struct {
  rb_frame_cursor frames;
  uint32_t next;
} site_cursor;

/* 0 after the last. */
static inline uint32_t next_site(site_cursor *cursor) {
  while (!has_place(cursor->next)) {
    const rb_return_point *point = rb_next_frame(&cursor->frames);
    if (!point) return 0;
    cursor->next = point->site;
  }
  uint32_t site = cursor->next;
  cursor->next = rb_site_numbered(site)->caller;
  return site;
}

uint32_t rb_nearest_place(uint32_t site) {
  return next_site(&(site_cursor){rb_first_frame(), site});
}

/* Which library procedure was called. A site says so for a call by name. A call through a value,
 * as in (map string-pad ...), leaves a frame instead, whose one slot is that procedure. */

static rb_code leave_named(rb_value result) {
  if (RB_TOO_DEEP) return rb_yield_return(result);
  rb_sp -= 2;
  return RB_RETURN(result);
}

static const rb_return_point named_call = {leave_named, 2, 0};

rb_code rb_enter_named(rb_value a, rb_value b, rb_value c, rb_value d, rb_value self,
                       uint64_t call) {
  enum { MOST_ARGUMENTS = 16 }; /* more might leave no room on the stack */
  if (RB_TOO_DEEP || RB_STACK_FULL) return rb_yield_call(a, b, c, d, self, call);
  size_t count = RB_ARGUMENT_COUNT(call);
  if (count <= MOST_ARGUMENTS) {
    for (size_t i = count; i > RB_ENTRY_REGISTERS; i--)
      rb_sp[i + 1 - RB_ENTRY_REGISTERS] = rb_sp[i - 1 - RB_ENTRY_REGISTERS];
    rb_sp[0] = self;
    rb_push_frame(&named_call, 2);
  }
  return ((const rb_procedure_info *)rb_captured(self)[0])->entry(a, b, c, d, self, call);
}

const char *rb_innermost_callee(void) {
  rb_frame_cursor cursor = rb_first_frame();
  for (const rb_return_point *point; (point = rb_next_frame(&cursor));) {
    if (point == &named_call) return rb_info(cursor.top[0])->name;
    if (point->site) return rb_site_numbered(point->site)->callee;
  }
  return NULL;
}

/* Folding. */

static bool same_position(uint32_t first, uint32_t second) {
  if (first == 0 || second == 0) return false;
  if (first == second) return true;
  const rb_site *a = rb_site_numbered(first), *b = rb_site_numbered(second);
  return a->line == b->line && a->column == b->column && strcmp(a->file, b->file) == 0;
}

/* Moves past that many copies of the cycle, if they come next. */
static bool skip_copies(site_cursor *cursor, const uint32_t *cycle, size_t length, size_t copies) {
  site_cursor ahead = *cursor;
  while (copies-- > 0)
    for (size_t i = 0; i < length; i++)
      if (!same_position(next_site(&ahead), cycle[i])) return false;
  *cursor = ahead;
  return true;
}

/* How many times the next `length` sites repeat after themselves. Moves past every copy. There may
 * be a hundred million, so it takes long strides first. */
static size_t skip_repeats(site_cursor *cursor, size_t length) {
  enum { STRIDE = 1000 };
  uint32_t cycle[LONGEST_CYCLE];
  for (size_t i = 0; i < length; i++) cycle[i] = next_site(cursor);
  size_t repeats = 0;
  while (skip_copies(cursor, cycle, length, STRIDE)) repeats += STRIDE;
  while (skip_copies(cursor, cycle, length, 1)) repeats++;
  return repeats;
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

/* Printing. */

void rb_print_place(uint32_t number) {
  const rb_site *site = rb_site_numbered(number);
  if (has_place(number)) fprintf(stderr, "%s:%u:%u: ", site->file, site->line, site->column);
}

static void print_fold(fold run) {
  for (size_t i = 0; i < run.length; i++) {
    const rb_site *site = rb_site_numbered(next_site(&run.start));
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
  return same_position(first, site) && !rb_site_numbered(first)->procedure && !next_site(&cursor);
}

void rb_print_backtrace(uint32_t site) {
  /* An error in the library is placed at the innermost frame, which must not show twice. */
  site_cursor cursor = {rb_first_frame(), site == rb_nearest_place(0) ? 0 : site};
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
