/* `rebound explain`: runs the passes, takes what the explorer shows from each, and writes the page.
 *
 * Passes rewrite the program in place, so each part of the data is written as soon as it is known.
 */
#include <stdlib.h>
#include <string.h>

#include "explain.h"
#include "passes/support/remark.h"
#include "tools/rebound/command.h"

/* Each rewrite by a recursive macro repeats the rest of its input, so the total has to be capped.
 */
enum { MOST_BYTES_OF_STEPS = 8 << 20 };

static const char *const scripts[] = {"data",    "elements", "passes", "selection", "pane",
                                      "details", "macros",   "graph",  "layouts",   "main"};

/* The elements of the data's arrays. */
static Text listings, steps, letrecs, closures, frames;
static size_t steps_left_out;

static void observe_macro(MacroStep step) {
  if (span_outermost(step.use->span).source->is_library) return;
  if (steps.length > MOST_BYTES_OF_STEPS) {
    steps_left_out++;
  } else {
    write_macro_step(next_element(&steps), step);
  }
}

/* Most optimizations leave most programs alone, and then the page needs no second copy. */
static void write_listing_if_changed(const Pass *pass, const Program *program) {
  static Text previous;
  Text listing = {0};
  write_pass_listing(&listing, pass, program);
  text_add(&listings, strcmp(listing.bytes, text_string(&previous)) == 0 ? "null" : listing.bytes);
  previous = listing;
}

static void observe_pass(const Pass *pass, Program *program, double seconds, void *context) {
  (void)seconds;
  const Options *options = context;
  bool is_skipped =
      pass->is_optimization && (!program->optimizes || options->disabled & pass_bit(pass));
  text_printf(next_element(&listings), "{\"name\":\"%s\",\"isSkipped\":%s,\"listing\":", pass->name,
              is_skipped ? "true" : "false");
  write_listing_if_changed(pass, program);
  text_add(&listings, "}");
  if (pass->gives == LANGUAGE_CORE_WITH_LETREC) note_bindings(program);
  if (pass->gives == LANGUAGE_CORE_WITH_SET) write_letrecs(&letrecs, program);
  if (pass->gives != LANGUAGE_FLAT) return;
  write_closures(&closures, &program->flat);
  write_frames(&frames, &program->flat);
}

static void write_data(Text *out, const Program *program) {
  text_printf(out,
              "{\"passes\":[%s],\n\"steps\":[%s],\"stepsLeftOut\":%zu,\n\"letrecs\":[%s],\n"
              "\"closures\":[%s],\n\"frames\":[%s],\n\"remarks\":[",
              text_string(&listings), text_string(&steps), steps_left_out, text_string(&letrecs),
              text_string(&closures), text_string(&frames));
  EACH (made, remarks_made()) {
    text_printf(next_element(out), "{\"pass\":\"%s\",\"origin\":%d,\"text\":", made.pass,
                origin_of_span(made.span));
    json_add_string(out, made.text);
    text_add(out, "}");
  }
  text_add(out, "],\n");
  write_tables(out, program);
  text_add(out, "}");
}

/* HTML lets a page leave out the tags that end it, so the style, data and code can simply follow.
 */
static Text whole_page(const Program *program) {
  Text page = {0};
  text_printf(&page, "%s<style>\n%s</style>\n<script type=\"application/json\" id=\"data\">",
              page_file("explain/page/page.html"), page_file("explain/page/page.css"));
  write_data(&page, program);
  text_add(&page, "</script>\n<script>\n\"use strict\";\n");
  for (size_t i = 0; i < COUNT_OF(scripts); i++)
    text_add(&page, page_file(formatted("explain/page/%s.js", scripts[i])));
  text_add(&page, "</script>\n");
  return page;
}

static const char *page_path(const Options *options) {
  if (options->output) return options->output;
  const char *ending = strrchr(options->input, '.');
  size_t stem =
      ending && !strchr(ending, '/') ? (size_t)(ending - options->input) : strlen(options->input);
  return formatted("%.*s.html", (int)stem, options->input);
}

void explain_command(const Options *options) {
  Program *program = new_program(options);
  program->may_split_c = false;
  file_index(program->source); /* the page opens on the first file */
  remarks_enable();
  macro_steps_observe(observe_macro);
  PipelineOptions pipeline = {.disabled = options->disabled,
                              .checks = options->checks_passes,
                              .observe = observe_pass,
                              .context = (void *)options};
  bool is_valid = pipeline_run(program, &pipeline);
  if (!print_diagnostics(options) || !is_valid) exit(EXIT_SOURCE_ERROR);
  const char *path = page_path(options);
  refuse_to_overwrite_input(path, program);
  Text page = whole_page(program);
  write_file(path, page.bytes, page.length, false);
}
