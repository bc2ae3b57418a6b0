/* The process's context: its arguments, its environment, the clock and the exit status. */
#include "port.h"
#include "rebound/heap.h"
#include "rebound/number.h"
#include "rebound/text.h"
#include "runtime/core/core.h"

#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { NANOSECONDS_PER_SECOND = 1000000000 };

static int argument_count;
static char **arguments;
static const char *script_file; /* or NULL */

void rb_initialize_io(int argc, char **argv) {
  argument_count = argc;
  arguments = argv;
  rb_open_standard_ports();
  if (rb_guest) return;
  rb_handle_signals();
  /* `rebound run` sets this. Neither the program nor its children see it. */
  const char *script = secure_getenv("REBOUND_SCRIPT");
  if (!script) return;
  script_file = strdup(script);
  unsetenv("REBOUND_SCRIPT");
}

static rb_value string_from(const char *text) { return rb_string_from_bytes(text, strlen(text)); }

rb_value rb_command_line(void) {
  rb_value list = RB_NULL;
  for (int i = argument_count; i > 0; i--) list = rb_make_pair(string_from(arguments[i - 1]), list);
  return list;
}

rb_value rb_script_file(void) { return script_file ? string_from(script_file) : RB_FALSE; }

rb_value rb_skip_arguments(rb_value count) {
  argument_count -= (int)rb_fixnum_value(count);
  arguments += rb_fixnum_value(count);
  return RB_UNSPECIFIED;
}

rb_value rb_exit_with(rb_value outcome) {
  if (rb_is_fixnum(outcome)) rb_exit((uint8_t)rb_fixnum_value(outcome));
  rb_exit(outcome == RB_TRUE ? EXIT_SUCCESS : EXIT_FAILURE);
}

rb_value rb_environment_variable(rb_value name) {
  size_t length;
  const char *key = rb_string_to_utf8(name, &length);
  /* No variable has NUL or = in its name, and getenv would look up some other name. */
  const char *value = strcspn(key, "=") == length ? getenv(key) : NULL;
  return value ? string_from(value) : RB_FALSE;
}

rb_value rb_environment_variables(void) {
  size_t count = 0;
  while (environ && environ[count]) count++;
  rb_value list = RB_NULL;
  while (count > 0) {
    const char *entry = environ[--count], *equals = strchr(entry, '=');
    if (!equals) continue;
    rb_value name = rb_string_from_bytes(entry, (size_t)(equals - entry));
    list = rb_make_pair(rb_make_pair(name, string_from(equals + 1)), list);
  }
  return list;
}

rb_value rb_current_second(void) {
  struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  return rb_make_flonum((double)now.tv_sec + (double)now.tv_nsec / NANOSECONDS_PER_SECOND);
}

rb_value rb_current_jiffy(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return RB_FIXNUM((int64_t)now.tv_sec * RB_JIFFIES_PER_SECOND +
                   now.tv_nsec / (NANOSECONDS_PER_SECOND / RB_JIFFIES_PER_SECOND));
}
