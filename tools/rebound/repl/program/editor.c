/* The line editor: libedit, with its history kept in a file and keys to complete and to discard. */
#include <errno.h>
#include <histedit.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "repl.h"
#include "runtime/shared/lexical.h"

enum { MOST_ENTRIES_KEPT = 1000, USUAL_WIDTH = 80 };

static EditLine *editor;
static FILE *screen;
static History *entries;
static const char *history_file; /* NULL if there is nowhere to keep one */
static bool is_continuing, is_discarded;

/* History. */

static const char *state_folder(void) {
  const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
  if (state && state[0] == '/') return state;
  return home && home[0] ? formatted("%s/.local/state", home) : NULL;
}

static void make_folders_above(const char *path) {
  for (const char *slash = path; (slash = strchr(slash + 1, '/'));)
    mkdir(formatted("%.*s", (int)(slash - path), path), S_IRWXU);
}

/* Reading the file again before each addition keeps what other REPLs have added meanwhile. */
static void load_history(void) {
  HistEvent event;
  if (!history_file || access(history_file, R_OK | W_OK) != 0) return;
  history(entries, &event, H_CLEAR);
  history(entries, &event, H_LOAD, history_file);
}

void editor_remember(const Text *entry) {
  if (strspn(entry->bytes, " \t\n") == entry->length) return;
  HistEvent event;
  load_history();
  history(entries, &event, H_ENTER, formatted("%.*s", (int)entry->length - 1, entry->bytes));
  if (!history_file) return;
  make_folders_above(history_file);
  history(entries, &event, H_SAVE, history_file);
}

static void begin_history(void) {
  HistEvent event;
  entries = history_init();
  history(entries, &event, H_SETSIZE, MOST_ENTRIES_KEPT);
  history(entries, &event, H_SETUNIQUE, 1);
  if (state_folder()) history_file = formatted("%s/rebound/history", state_folder());
  load_history();
  el_set(editor, EL_HIST, history, entries);
}

/* The screen. */

static size_t screen_width(void) {
  struct winsize size;
  return ioctl(fileno(screen), TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : USUAL_WIDTH;
}

/* A whole row of spaces wraps onto the next only if it starts after the first column. */
void editor_fresh_line(void) {
  if (isatty(fileno(screen))) fprintf(screen, "%*s\r", (int)screen_width(), "");
  fflush(screen);
}

static void show_in_columns(Strings words) {
  size_t width = 0;
  EACH (word, words)
    if (strlen(word) > width) width = strlen(word);
  size_t columns = screen_width() / (width + 2);
  for (size_t i = 0; i < words.count; i++)
    fprintf(screen, "%s%-*s", columns && i % columns ? "  " : "\n", (int)width, words.items[i]);
  fputc('\n', screen);
}

static const char *prompt(EditLine *unused) {
  (void)unused;
  return is_continuing ? "... " : "> ";
}

/* Keys. */

static size_t shared_length(const char *a, const char *b) {
  size_t length = 0;
  while (a[length] && a[length] == b[length]) length++;
  while (length > 0 && rb_utf8_is_continuation(a[length])) length--;
  return length;
}

/* Adds as much as all the completions share, or else lists them. Between words, it indents. */
static unsigned char complete(EditLine *self, int key) {
  (void)key;
  const LineInfo *line = el_line(self);
  const char *text = formatted("%.*s", (int)(line->cursor - line->buffer), line->buffer);
  if (text[strspn(text, " ")] == '\0') return el_insertstr(self, "  ") == 0 ? CC_REFRESH : CC_ERROR;
  Strings words = completions(text);
  if (words.count == 0) return CC_ERROR;
  size_t typed = strlen(last_word(text)), shared = shared_length(words.items[0], LAST(words));
  if (shared > typed) {
    el_insertstr(self, formatted("%.*s", (int)(shared - typed), words.items[0] + typed));
    return CC_REFRESH;
  }
  if (words.count == 1) return CC_NORM;
  show_in_columns(words);
  return CC_REDISPLAY;
}

static unsigned char discard(EditLine *self, int key) {
  (void)self, (void)key;
  is_discarded = true;
  return CC_NEWLINE;
}

void editor_begin(void) {
  if (!setlocale(LC_CTYPE, "") || strcmp(nl_langinfo(CODESET), "UTF-8") != 0)
    (void)setlocale(LC_CTYPE, "C.UTF-8");
  screen = isatty(STDOUT_FILENO) ? stdout : stderr;
  editor = el_init("rebound", stdin, screen, stderr);
  el_set(editor, EL_EDITOR, "emacs");
  el_set(editor, EL_SIGNAL, 1);
  el_set(editor, EL_PROMPT, prompt);
  el_set(editor, EL_ADDFN, "complete", "Complete the name before the cursor", complete);
  el_set(editor, EL_ADDFN, "discard", "Discard the entry", discard);
  el_set(editor, EL_BIND, "^I", "complete", NULL);
  el_set(editor, EL_BIND, "^R", "em-inc-search-prev", NULL);
  el_set(editor, EL_BIND, "^W", "ed-delete-prev-word", NULL);
  el_set(editor, EL_BIND, "\033[3~", "ed-delete-next-char", NULL);
  /* While a line is edited Ctrl-C is a key, since a signal could slip in just before a read. */
  el_set(editor, EL_SETTY, "-d", "-intr", NULL);
  el_set(editor, EL_BIND, "^C", "discard", NULL);
  begin_history();
  el_source(editor, NULL);
  fputs("Rebound. Type ,help for help, or Ctrl-D to leave.\n", screen);
}

LineOutcome editor_read_line(Text *entry) {
  is_continuing = entry->length > 0;
  is_discarded = false;
  el_set(editor, EL_PREP_TERM, 1); /* before the prompt invites any keys */
  int count;
  const char *line = el_gets(editor, &count);
  is_discarded |= count < 0 && errno == EINTR;
  if (is_discarded || !line) {
    fputs(is_discarded ? "^C\n" : "\n", screen);
    fflush(screen);
    return is_discarded ? LINE_DISCARDED : LINE_END;
  }
  text_add(entry, line);
  if (!entry->length || entry->bytes[entry->length - 1] != '\n') text_add(entry, "\n");
  return LINE_READ;
}
