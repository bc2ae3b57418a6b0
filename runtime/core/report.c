/* What a program says when it dies: the place, the cause, and the calls that were waiting.
 *
 * backtrace.c finds the first and the last of those.
 */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "core.h"
#include "rebound/control.h"
#include "rebound/data.h"
#include "rebound/io.h"

enum {
  LONGEST_MESSAGE = 4000,
  LONGEST_VALUE = 200,
  MOST_IRRITANTS = 20,
  DEEP_RECURSION = 10000, /* so many waiting calls get the blame when memory runs out */
};

static void print_heading(uint32_t site) {
  rb_flush_all_ports();
  rb_print_place(site);
  fputs("error: ", stderr);
}

/* Conditions. */

static void print_value(FILE *out, rb_value value, bool as_write, size_t limit) {
  char *text = rb_describe(value, as_write, limit);
  fputs(text, out);
  free(text);
}

static void print_cause(FILE *out, rb_value condition) {
  if (!rb_is_record(condition, RB_ERROR_TYPE)) {
    fputs("uncaught exception: ", out);
    print_value(out, condition, true, LONGEST_VALUE);
    return;
  }
  rb_value message = rb_slots(condition)[RB_ERROR_MESSAGE];
  rb_value irritants = rb_slots(condition)[RB_ERROR_IRRITANTS];
  /* Many programs follow R6RS, and write (error 'who "message" irritant ...). */
  if (rb_is_symbol(message) && rb_is_pair(irritants) && rb_is_string(rb_car(irritants))) {
    print_value(out, message, false, LONGEST_VALUE);
    fputs(": ", out);
    message = rb_car(irritants);
    irritants = rb_cdr(irritants);
  }
  print_value(out, message, !rb_is_string(message), LONGEST_MESSAGE);
  for (size_t i = 0; i < MOST_IRRITANTS && rb_is_pair(irritants); i++) {
    fputc(' ', out);
    print_value(out, rb_car(irritants), true, LONGEST_VALUE);
    irritants = rb_cdr(irritants);
  }
  if (rb_is_pair(irritants)) fputs(" ...", out);
}

char *rb_describe_condition(rb_value condition) {
  char *text;
  size_t length;
  FILE *out = open_memstream(&text, &length);
  if (!out) rb_out_of_memory();
  print_cause(out, condition);
  if (fclose(out) != 0) rb_out_of_memory();
  return text;
}

uint32_t rb_site_of_condition(rb_value condition) {
  if (!rb_is_record(condition, RB_ERROR_TYPE)) return rb_nearest_place(0);
  return (uint32_t)rb_fixnum_value(rb_slots(condition)[RB_ERROR_SITE]);
}

void rb_print_condition(rb_value condition) {
  uint32_t site = rb_site_of_condition(condition);
  print_heading(site);
  print_cause(stderr, condition);
  fputc('\n', stderr);
  rb_print_backtrace(site);
}

bool rb_is_about_lost_reader(rb_value condition) {
  return rb_is_record(condition, RB_ERROR_TYPE) &&
         rb_slots(condition)[RB_ERROR_KIND] == RB_FIXNUM(RB_ERROR_NO_READER);
}

/* In `prog | head -1`, it is no news to the user that the reader has gone. */
rb_value rb_report_uncaught(rb_value condition) {
  if (rb_guest) rb_guest->raise(condition);
  rb_end_if_signalled();
  if (rb_is_about_lost_reader(condition)) {
    rb_flush_all_ports();
  } else {
    rb_print_condition(condition);
  }
  _exit(RB_EXIT_ERROR);
}

void rb_give_up(const char *reason) {
  if (rb_guest) rb_guest->give_up(reason);
  print_heading(0);
  fprintf(stderr, "%s\n", reason);
  _exit(RB_EXIT_ERROR);
}

/* Memory. */

static bool is_deep_in_recursion(void) {
  rb_frame_cursor cursor = rb_first_frame();
  size_t count = 0;
  while (count < DEEP_RECURSION && rb_next_frame(&cursor)) count++;
  return count == DEEP_RECURSION;
}

static void print_memory_message(uint32_t site, bool blames_recursion) {
  print_heading(site);
  fprintf(stderr, "out of memory: %s\n",
          blames_recursion ? "the recursion is too deep, and may never end"
                           : "the program keeps more data than fits");
  if (rb_exceeded_depth_limit()) {
    fprintf(stderr, "  note: %s, unless REBOUND_MAX_HEAP is set\n", rb_exceeded_depth_limit());
  } else if (rb_heap_limit >> 20) {
    fprintf(stderr, "  note: it may keep %zu MB; REBOUND_MAX_HEAP changes that\n",
            rb_heap_limit >> 20);
  }
}

void rb_print_lack_of_memory(void) {
  uint32_t site = rb_nearest_place((uint32_t)rb.place);
  print_memory_message(site, is_deep_in_recursion());
  rb_print_backtrace(site);
}

/* `top` is rb_sp, or NULL if the frames cannot be found. */
static _Noreturn void end_for_lack_of_memory(rb_value *top) {
  if (rb_guest) rb_guest->give_up("out of memory");
  if (rb_is_in_stack(top)) {
    rb_sp = top;
    rb_print_lack_of_memory();
  } else {
    print_memory_message((uint32_t)rb.place, false);
  }
  _exit(RB_EXIT_ERROR);
}

void rb_out_of_memory(void) { end_for_lack_of_memory(rb_sp); }
void rb_library_out_of_memory(void) { end_for_lack_of_memory(rb.sp_in_c ? rb.sp_in_c : rb_sp); }

/* Boehm gives up if it has no memory for its own tables. It may have printed the reason itself. */
void rb_collector_failed(const char *reason) {
  char message[200];
  snprintf(message, sizeof message, "the collector cannot go on: %s",
           reason ? reason : "out of memory");
  rb_give_up(message);
}
