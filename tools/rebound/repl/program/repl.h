/* What the C files of the REPL share. repl.scm is its loop, and session.c has the primitives that
 * the loop calls. An entry is a line of input, and as many more as it takes to finish its forms. */
#ifndef TOOLS_REPL_REPL_H
#define TOOLS_REPL_REPL_H

#include "tools/evaluator/eval.h"

#define ENTRY_PATH "<repl>" /* what messages call an entry */

static inline Environment *session_environment(void) {
  return unwrap_environment(rb_interaction_environment());
}

/* session.c */

/* For a command: has these forms run next, as if they had been typed. */
void run_next(Syntaxes forms, bool are_timed);

/* stopwatch.c */

void stopwatch_start(void);
/* Writes the time and the memory that have been used since then. */
void stopwatch_report(void);

/* entry.c */

/* From the line editor, or else from the standard input port. NULL at the end of the input. */
Source *read_entry(bool uses_editor);
/* Whether #!fold-case is in force at the end of the entry, given whether it is at the start. */
bool folds_case_after(const Source *entry, bool folds_case);

/* editor.c */

typedef enum { LINE_READ, LINE_DISCARDED, LINE_END } LineOutcome;

void editor_begin(void);
/* Adds a line, with its ending, to the entry. */
LineOutcome editor_read_line(Text *entry);
void editor_remember(const Text *entry);
/* Moves to the start of a line, unless the cursor is at one. */
void editor_fresh_line(void);

/* completion.c */

/* The last word of the text, which may be empty. */
const char *last_word(const char *text);
/* The words that it may be the start of, in order. */
Strings completions(const char *text);
void sort_words(Strings words);

/* apropos.c */

/* Lists the names that hold the text: those in scope, and those that an import would bring. */
void print_names_holding(const char *text);

/* commands.c */

Strings command_names(void);
/* The first form is the command's name after its comma. False if it fails. */
bool run_command(Syntaxes forms);

/* dump.c */

/* Prints the source as the pass leaves it. False if that fails. */
bool dump_after(const char *pass_name, Source *source);

/* messages.c */

/* False if any of them is an error. */
bool show_diagnostics(Diagnostics diagnostics);
void show_condition(rb_value condition);

/* interrupt.c */

/* From now on, a computation that is about to use up the memory is abandoned for `abandon`, which
 * calls `explain` to print why. So is one that gets Ctrl-C, if `catches_signal`. */
void interrupts_begin(bool catches_signal, void (*abandon)(void (*explain)(void)));
/* Drops a Ctrl-C that came when there was nothing to interrupt. */
void interrupts_forget(void);

#endif
