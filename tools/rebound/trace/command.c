/* `rebound trace`: checks a program, runs it under the environment model, and writes the steps as
 * lines of text or as a page that draws them (tools/rebound/trace/page). */
#include "command.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "passes/support/diagnostic.h"
#include "tools/rebound/page.h"
#include "tools/rebound/trace/records.h"

enum { USUAL_MOST_STEPS = 10000, POSITION_WIDTH = 16 };

typedef struct {
  const Options *options;
  size_t most_steps, environments, closures;
  Text lines;   /* that have not been printed */
  Text records; /* in JSON, each followed by a comma */
} Trace;

static bool has_kind(Strings record, const char *kind) {
  return strcmp(record.items[RB_FIELD_KIND], kind) == 0;
}

static void print(Text *text) {
  if (fputs(text_string(text), stdout) == EOF || fflush(stdout) != 0)
    fail(EXIT_FAILURE, "cannot write to standard output: %s", strerror(errno));
  *text = (Text){0};
}

static const char *limit_notice(const Trace *trace) {
  return formatted("stopped after %zu step%s; to go further, raise the limit with --steps=N",
                   trace->most_steps, plural(trace->most_steps));
}

/* Text. */

static bool is_step(Strings record) {
  return has_kind(record, "environment") || has_kind(record, "closure") ||
         has_kind(record, "binding") || has_kind(record, "return") || has_kind(record, "error");
}

static void add_line(Trace *trace, Strings record) {
  if (is_step(record)) {
    text_printf(&trace->lines, "%-*s %s\n", POSITION_WIDTH,
                formatted("%s:", record.items[RB_FIELD_POSITION]), record.items[RB_FIELD_SENTENCE]);
  } else if (has_kind(record, "output")) {
    const char *line = LAST(record);
    text_printf(&trace->lines, "%-*s %.*s\n", POSITION_WIDTH, "output:", (int)strcspn(line, "\n"),
                line);
  } else if (has_kind(record, "limit")) {
    text_printf(&trace->lines, "%s\n", limit_notice(trace));
  }
  if (!trace->options->output) print(&trace->lines);
}

/* The page. */

static void add_json(Trace *trace, Strings record) {
  for (size_t i = 0; i < record.count; i++) {
    text_add(&trace->records, i == 0 ? "[" : ",");
    json_add_string(&trace->records, record.items[i]);
  }
  text_add(&trace->records, "],\n");
}

static Text page_of(const Trace *trace) {
  static const char *const scripts[] = {"history", "diagram", "page"};
  Text page = {0};
  text_printf(&page, "%s<style>\n%s</style>\n", page_file("trace/page/page.html"),
              page_file("trace/page/page.css"));
  text_printf(&page, "<script id=\"records\" type=\"application/json\">[\n%s[\"end\"]]</script>\n",
              text_string(&trace->records));
  for (size_t i = 0; i < COUNT_OF(scripts); i++)
    text_printf(&page, "<script>\n%s</script>\n",
                page_file(formatted("trace/page/%s.js", scripts[i])));
  return page;
}

/* The command. */

/* For a user who does not see the steps go by. */
static void report_if_cut_short(const Trace *trace, Strings record) {
  bool is_printed = !trace->options->writes_html && !trace->options->output;
  if (has_kind(record, "limit") && !is_printed)
    fprintf(stderr, "rebound: %s\n", limit_notice(trace));
  if (has_kind(record, "error") && !(is_printed && isatty(STDOUT_FILENO)))
    fprintf(stderr, "%s: %s\n", record.items[RB_FIELD_POSITION], record.items[RB_FIELD_SENTENCE]);
}

static void read_record(Strings record, void *context) {
  Trace *trace = context;
  trace->environments += has_kind(record, "environment");
  trace->closures += has_kind(record, "closure");
  (trace->options->writes_html ? add_json : add_line)(trace, record);
  report_if_cut_short(trace, record);
}

/* Every message about the source has been given by the end of `letrec`. */
static void check_source(const Options *options) {
  Program *program = new_program(options);
  struct stat file;
  if (stat(options->input, &file) == 0 && !S_ISREG(file.st_mode))
    fail(EXIT_FAILURE, "cannot trace %s: it is read twice, so it must be a regular file",
         options->input);
  bool is_valid = pipeline_run(program, &(PipelineOptions){.last = pass_named("letrec")});
  if (!print_diagnostics(options) || !is_valid) exit(EXIT_SOURCE_ERROR);
  if (options->output) refuse_to_overwrite_input(options->output, program);
}

void trace_command(const Options *options) {
  check_source(options);
  Trace trace = {options,
                 .most_steps = options->most_steps ? options->most_steps : USUAL_MOST_STEPS};
  int status = run_traced(options, trace.most_steps, read_record, &trace);
  text_printf(&trace.lines, "environments: %zu, closures: %zu\n", trace.environments,
              trace.closures);
  Text result = options->writes_html ? page_of(&trace) : trace.lines;
  if (options->output) {
    write_file(options->output, result.bytes, result.length, false);
  } else {
    print(&result);
  }
  exit(status);
}
