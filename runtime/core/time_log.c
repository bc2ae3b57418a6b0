/* Tells `rebound run` how long the program took, so that it can choose a better build next time.
 *
 * The program takes the command's place, so the command cannot wait and see for itself. It names a
 * file in REBOUND_TIME_LOG instead. Neither the program nor its children see that variable.
 */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "core.h"

static char *path;
static pid_t process; /* a child that C has forked must not answer for its parent */
static clock_t start; /* the command's own time counts towards the process's */

static void add_milliseconds_used(void) {
  int descriptor = getpid() == process ? open(path, O_WRONLY | O_APPEND | O_CLOEXEC) : -1;
  if (descriptor < 0) return;
  dprintf(descriptor, "%ld\n", (long)((clock() - start) / (CLOCKS_PER_SEC / 1000)));
  close(descriptor);
}

void rb_start_time_log(void) {
  const char *setting = secure_getenv("REBOUND_TIME_LOG");
  if (!setting) return;
  path = strdup(setting);
  unsetenv("REBOUND_TIME_LOG");
  process = getpid();
  start = clock();
  if (path) atexit(add_milliseconds_used);
}
