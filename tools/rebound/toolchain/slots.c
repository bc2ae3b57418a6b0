/* How many jobs may run at once.
 *
 * Under `make -j`, Make shares its slots through a pipe, the jobserver, which holds a byte for each
 * free one. A command has one slot of its own. For each further job it reads a byte, and it writes
 * that back when the job ends. See "Sharing Job Slots with GNU make" in the manual of GNU Make.
 */
#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "toolchain.h"

static size_t processor_count(void) {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0
             ? (size_t)CPU_COUNT(&allowed)
             : (size_t)sysconf(_SC_NPROCESSORS_ONLN);
}

/* The rest of the last option in MAKEFLAGS that starts so, or NULL. Variables follow a `--`. */
static const char *option_of_make(const char *start) {
  const char *flags = getenv("MAKEFLAGS"), *found = NULL;
  char *rest = flags ? memory_copy(flags, strlen(flags) + 1) : NULL;
  for (const char *word; (word = strsep(&rest, " ")) && strcmp(word, "--") != 0;)
    if (starts_with(word, start)) found = word + strlen(start);
  return found;
}

static bool is_pipe(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 && S_ISFIFO(status.st_mode);
}

/* `address` is "fifo:PATH", or two descriptors as in "3,4". Make keeps those from a recipe that is
 * not marked with +. The pipe is opened afresh, so that reading it need not wait while Make's does.
 */
static void open_jobserver(Slots *slots, const char *address) {
  const char *comma = strchr(address, ','), *from = "", *to = "";
  if (starts_with(address, "fifo:")) {
    from = to = address + strlen("fifo:");
  } else if (comma) {
    from = formatted("/proc/self/fd/%.*s", (int)(comma - address), address);
    to = formatted("/proc/self/fd/%s", comma + 1);
  }
  if (!is_pipe(from) || !is_pipe(to)) return;
  slots->from_make = open(from, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (slots->from_make >= 0) slots->to_make = open(to, O_WRONLY | O_CLOEXEC);
}

Slots open_slots(const Options *options) {
  Slots slots = {options->most_jobs, -1, -1, {0}};
  const char *address = option_of_make("--jobserver-auth="), *count = option_of_make("-j");
  if (address) open_jobserver(&slots, address);
  if (slots.to_make < 0) slots.from_make = -1;
  /* With Make's slots out of reach, any second job might be one more than its user allowed. */
  if (!slots.most && address && slots.from_make < 0) slots.most = 1;
  if (!slots.most && count) slots.most = strtoul(count, NULL, 10);
  if (!slots.most) slots.most = processor_count();
  return slots;
}

bool take_slot(Slots *slots, size_t running) {
  if (running >= slots->most) return false;
  if (slots->from_make < 0 || running <= slots->tokens.length) return true;
  char token;
  if (read(slots->from_make, &token, 1) != 1) return false;
  text_append(&slots->tokens, &token, 1);
  return true;
}

void release_slots(Slots *slots, size_t running) {
  Text *tokens = &slots->tokens;
  while (tokens->length > 0 && tokens->length >= running)
    if (write(slots->to_make, &tokens->bytes[tokens->length - 1], 1) == 1 || errno != EINTR)
      tokens->length--;
}
