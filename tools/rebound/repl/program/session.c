/* The primitives that repl.scm calls: they hand it one form after another, ready to run. */
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "passes/parse.h"
#include "repl.h"
#include "runtime/core/core.h"

static rb_value restart;
static bool is_interactive, has_failed, folds_case;
static Syntaxes forms; /* of the latest entry */
static size_t next_form;
static bool is_timing;

rb_value rb_repl_fresh_line(void) {
  if (!is_interactive) return RB_UNSPECIFIED;
  rb_flush_all_ports();
  editor_fresh_line();
  return RB_UNSPECIFIED;
}

/* The rest of the entry probably depends on the form that failed, so it is dropped. */
static void begin_failure(void) {
  has_failed = true;
  next_form = forms.count;
  rb_flush_all_ports();
  rb_repl_fresh_line();
}

/* A filter ends when nobody reads it. Any other broken pipe is an error like the rest. */
rb_value rb_repl_report(rb_value condition) {
  if (rb_is_about_lost_reader(condition)) {
    (void)signal(SIGPIPE, SIG_DFL);
    (void)raise(SIGPIPE);
  }
  begin_failure();
  show_condition(condition);
  return RB_UNSPECIFIED;
}

static void abandon(void (*explain)(void)) {
  begin_failure();
  explain();
  rb_abandon_for(restart, RB_FALSE);
}

/* The program's arguments are the folders that hold libraries. */
rb_value rb_repl_begin(rb_value continuation) {
  if (restart) return RB_UNSPECIFIED;
  rb_store(&restart, continuation);
  for (rb_value rest = rb_cdr(rb_command_line()); rest != RB_NULL; rest = rb_cdr(rest))
    evaluation_add_folder(formatted("%s", rb_string_to_utf8(rb_car(rest), NULL)));
  rb_hides_compiled_sites = true;
  is_interactive = isatty(STDIN_FILENO);
  interrupts_begin(is_interactive, abandon);
  if (is_interactive) editor_begin();
  return RB_UNSPECIFIED;
}

static bool is_command(const Syntax *form) {
  return form->span.source->text[form->span.start] == ',';
}

void run_next(Syntaxes next, bool are_timed) {
  forms = next;
  next_form = 0;
  is_timing = are_timed;
}

static void take_entry(void *source) {
  forms = syntax_read(source, folds_case);
  folds_case = folds_case_after(source, folds_case);
  next_form = forms.count;
  if (!show_diagnostics(diagnostics_take())) {
    has_failed = true;
  } else if (forms.count > 0 && is_command(forms.items[0])) {
    has_failed |= !run_command(forms);
  } else {
    run_next(forms, false);
  }
}

rb_value rb_repl_next(void) {
  while (next_form == forms.count) {
    rb_repl_fresh_line();
    if (is_interactive) interrupts_forget();
    Source *source = read_entry(is_interactive);
    if (!source) rb_exit(has_failed && !is_interactive ? EXIT_FAILURE : EXIT_SUCCESS);
    call_compiler(take_entry, source);
  }
  return job_for_syntax(forms.items[next_form++], rb_interaction_environment());
}

rb_value rb_repl_before_form(void) {
  show_diagnostics(latest_diagnostics());
  if (is_timing) stopwatch_start();
  return RB_UNSPECIFIED;
}

rb_value rb_repl_after_form(void) {
  if (!is_timing) return RB_UNSPECIFIED;
  rb_repl_fresh_line();
  stopwatch_report();
  return RB_UNSPECIFIED;
}
