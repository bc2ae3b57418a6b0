/* The line that shows how a long build is getting on. Only a terminal gets it. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "command.h"

enum { QUIET_SECONDS = 2 };

static double first_due;  /* 0 if there is to be no line */
static const char *shown; /* NULL if the line is empty */

void begin_progress(void) {
  if (isatty(STDERR_FILENO)) first_due = seconds_now() + QUIET_SECONDS;
}

/* Spaces wipe the line, since not every terminal knows the codes that would. */
void end_progress(void) {
  if (shown) fprintf(stderr, "\r%*s\r", (int)strlen(shown), "");
  shown = NULL;
}

void show_progress(const char *activity) {
  if (first_due == 0 || seconds_now() < first_due) return;
  const char *line = formatted("rebound: %s", activity);
  if (shown && strcmp(line, shown) == 0) return;
  end_progress();
  fputs(shown = line, stderr);
}
