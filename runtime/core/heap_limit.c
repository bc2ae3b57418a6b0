/* How much live data a program may have.
 *
 * The kernel hands out more memory than it has, and kills a process that uses too much of it. So a
 * program that grows without end must stop itself, while it can still flush its output and say why.
 */
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/resource.h>
#include <unistd.h>

#include "core.h"

static size_t lesser(size_t a, size_t b) { return a < b ? a : b; }

/* REBOUND_MAX_HEAP is a number of bytes, which may end in K, M or G. */
static size_t parse_setting(const char *text) {
  static const char *const units[] = {"", "K", "M", "G"};
  char *unit;
  size_t number = strtoull(text, &unit, 10);
  for (size_t i = 0; i < sizeof units / sizeof *units; i++)
    if (strcasecmp(unit, units[i]) == 0 && !strchr(text, '-') && number > 0 &&
        number <= SIZE_MAX >> 10 * i)
      return number << 10 * i;
  char reason[200];
  snprintf(reason, sizeof reason,
           "REBOUND_MAX_HEAP is \"%.100s\", but should be a size such as 512M", text);
  rb_give_up(reason);
}

/* The text is empty if the file cannot be read. */
static void read_text(const char *path, char *text, size_t size) {
  int descriptor = open(path, O_RDONLY | O_CLOEXEC);
  ssize_t length = descriptor < 0 ? 0 : read(descriptor, text, size - 1);
  text[length < 0 ? 0 : length] = '\0';
  if (descriptor >= 0) close(descriptor);
}

/* A group such as /a/b is bound by its own limit, and by those of /a and of the top. */
static size_t limit_of_group(const char *mount, const char *group, const char *file) {
  size_t least = SIZE_MAX;
  for (int length = (int)strlen(group); length >= 0; length--) {
    if (group[length] != '/' && group[length] != '\0') continue;
    char path[PATH_MAX], text[32];
    snprintf(path, sizeof path, "%s%.*s/%s", mount, length, group, file);
    read_text(path, text, sizeof text);
    size_t limit = strtoull(text, NULL, 10); /* 0 for "max" */
    if (limit > 0) least = lesser(least, limit);
  }
  return least;
}

static bool lists_memory(const char *controllers) {
  char listed[PATH_MAX];
  snprintf(listed, sizeof listed, ",%s,", controllers);
  return strstr(listed, ",memory,");
}

/* Controllers that are mounted together share a folder, such as cpu,memory. Most systems give it a
 * link under each controller's own name as well, but some have only those. */
static size_t limit_in_first_version(const char *mount, const char *controllers,
                                     const char *group) {
  const char *const names[] = {controllers, "memory"};
  size_t least = SIZE_MAX;
  for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%s/%s", mount, names[i]);
    least = lesser(least, limit_of_group(folder, group, "memory.limit_in_bytes"));
  }
  return least;
}

/* Each line is ID:CONTROLLERS:GROUP. In the first version of control groups, the controllers are a
 * list with commas. In the second there are none, and that line counts if no other has `memory`. */
size_t rb_control_group_limit(const char *memberships, const char *mount) {
  char copy[PATH_MAX], *rest = copy;
  snprintf(copy, sizeof copy, "%s", memberships);
  size_t limit = SIZE_MAX;
  for (char *group; (group = strsep(&rest, "\n"));) {
    strsep(&group, ":");
    const char *controllers = strsep(&group, ":");
    if (!group) continue;
    if (lists_memory(controllers)) return limit_in_first_version(mount, controllers, group);
    if (!*controllers) limit = limit_of_group(mount, group, "memory.max");
  }
  return limit;
}

static size_t real_memory(void) {
  char memberships[PATH_MAX];
  read_text("/proc/self/cgroup", memberships, sizeof memberships);
  return lesser((size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE),
                rb_control_group_limit(memberships, "/sys/fs/cgroup"));
}

size_t rb_resource_limit(int resource) {
  struct rlimit limit;
  return getrlimit(resource, &limit) == 0 ? limit.rlim_cur : SIZE_MAX;
}

const char *rb_heap_limit_setting(void) {
  const char *setting = getenv("REBOUND_MAX_HEAP");
  return setting && *setting ? setting : NULL;
}

/* The heap can reach twice the limit for a moment, which must leave real memory for others. To run
 * out of address space harms nobody else, and is noticed, so more of that may be used. */
size_t rb_choose_heap_limit(void) {
  if (rb_heap_limit_setting()) return parse_setting(rb_heap_limit_setting());
  size_t address_space = lesser(rb_resource_limit(RLIMIT_AS), rb_resource_limit(RLIMIT_DATA));
  return lesser(real_memory() / 3, address_space / 2);
}
