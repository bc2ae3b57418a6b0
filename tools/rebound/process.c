/* Other programs, and the files that they work on. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "command.h"

/* Interruptions. While there are files to remove, a signal is held until they are gone. */

static const int interruptions[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU, SIGXFSZ};
static volatile sig_atomic_t held_signal;
static struct sigaction usual_actions[COUNT_OF(interruptions)];
static size_t holds;

static void hold_signal(int number) { held_signal = number; }

static void hold_interruptions(void) {
  if (holds++ > 0) return;
  for (size_t i = 0; i < COUNT_OF(interruptions); i++) {
    sigaction(interruptions[i], NULL, &usual_actions[i]);
    if (usual_actions[i].sa_handler != SIG_IGN)
      sigaction(interruptions[i], &(struct sigaction){.sa_handler = hold_signal}, NULL);
  }
}

static void release_interruptions(void) {
  if (--holds > 0) return;
  for (size_t i = 0; i < COUNT_OF(interruptions); i++)
    sigaction(interruptions[i], &usual_actions[i], NULL);
  if (held_signal) raise(held_signal);
}

/* The scratch folder. */

static char *scratch;

void scratch_remove(void) {
  if (!scratch) return;
  DIR *folder = opendir(scratch);
  for (struct dirent *entry; folder && (entry = readdir(folder));)
    unlinkat(dirfd(folder), entry->d_name, 0);
  if (folder) closedir(folder);
  rmdir(scratch);
  scratch = NULL;
  release_interruptions();
}

const char *scratch_path(const char *name) {
  if (!scratch) {
    const char *parent = getenv("TMPDIR");
    if (!parent || !*parent) parent = "/tmp";
    hold_interruptions();
    scratch = mkdtemp((char *)formatted("%s/rebound-XXXXXX", parent));
    if (!scratch) fail(EXIT_FAILURE, "cannot make a folder in %s: %s", parent, strerror(errno));
    atexit(scratch_remove);
  }
  return formatted("%s/%s", scratch, name);
}

/* Programs. */

/* The C compiler's own temporary files go in the scratch folder too. */
static char **environment_for_child(void) {
  Strings variables = {0};
  for (char **variable = environ; *variable; variable++)
    if (!starts_with(*variable, "TMPDIR=")) PUSH(variables, *variable);
  PUSH(variables, formatted("TMPDIR=%s", scratch_path("")));
  PUSH(variables, NULL);
  return (char **)variables.items;
}

/* Each child leads a process group, so that stopping it also stops the programs that it started. */
static pid_t start(Command command) {
  Strings arguments = {0};
  EACH (argument, command.arguments) PUSH(arguments, argument);
  PUSH(arguments, NULL);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, command.output,
                                   O_WRONLY | O_CREAT | O_APPEND, 0600);
  posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  pid_t child;
  int problem = posix_spawnp(&child, arguments.items[0], &actions, &attributes,
                             (char **)arguments.items, environment_for_child());
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  if (problem)
    fail(EXIT_FAILURE,
         "cannot run the C compiler `%s`: %s\nInstall one (on Debian, the package gcc), or name "
         "one in CC.",
         arguments.items[0], strerror(problem));
  return child;
}

bool run_commands(Commands commands, void (*report_progress)(size_t done, size_t total)) {
  size_t most_at_once = (size_t)sysconf(_SC_NPROCESSORS_ONLN), running = 0, done = 0;
  ARRAY(pid_t) children = {0};
  bool all_succeeded = true;
  for (;;) {
    for (;
         all_succeeded && !held_signal && running < most_at_once && children.count < commands.count;
         running++)
      PUSH(children, start(commands.items[children.count]));
    if (running == 0) break;
    EACH (child, children)
      if (held_signal && child) kill(-child, SIGKILL);
    int status;
    pid_t finished = wait(&status);
    if (finished < 0 && errno != EINTR)
      fail(EXIT_FAILURE, "cannot wait for the C compiler: %s", strerror(errno));
    EACH (child, children) {
      if (child != finished) continue;
      ITS_PLACE(child) = 0;
      running--;
      all_succeeded &= status == 0;
      if (report_progress) report_progress(++done, commands.count);
    }
  }
  if (held_signal) scratch_remove();
  return all_succeeded;
}

const char *find_program(const char *name) {
  if (strchr(name, '/')) return access(name, X_OK) == 0 ? name : NULL;
  const char *path = getenv("PATH");
  char *rest = path ? memory_copy(path, strlen(path) + 1) : NULL;
  for (const char *folder; (folder = strsep(&rest, ":"));) {
    const char *place = formatted("%s/%s", *folder ? folder : ".", name);
    if (access(place, X_OK) == 0) return place;
  }
  return NULL;
}

/* Files. */

Text read_file(const char *path) {
  Text text = {0};
  if (!text_add_file(&text, path)) fail(EXIT_FAILURE, "cannot read %s: %s", path, strerror(errno));
  return text;
}

static bool write_and_close(int descriptor, const char *bytes, size_t length) {
  if (descriptor < 0) return false;
  for (ssize_t written = 0; length > 0; bytes += written, length -= (size_t)written) {
    written = write(descriptor, bytes, length);
    if (written < 0 && errno == EINTR && !held_signal) written = 0;
    if (written < 0) return false;
  }
  return close(descriptor) == 0;
}

bool replace_file(const char *path, const char *bytes, size_t length, bool is_executable) {
  hold_interruptions();
  const char *slash = strrchr(path, '/');
  const char *temporary =
      formatted("%.*s.rebound-%ld", slash ? (int)(slash + 1 - path) : 0, path, (long)getpid());
  int descriptor =
      open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, is_executable ? 0777 : 0666);
  bool is_written = write_and_close(descriptor, bytes, length) && rename(temporary, path) == 0;
  int problem = errno;
  if (!is_written && descriptor >= 0) unlink(temporary);
  release_interruptions();
  errno = problem;
  return is_written;
}

void write_file(const char *path, const char *bytes, size_t length, bool is_executable) {
  struct stat status;
  bool is_special = stat(path, &status) == 0 && !S_ISREG(status.st_mode);
  if (!(is_special ? write_and_close(open(path, O_WRONLY | O_CLOEXEC), bytes, length)
                   : replace_file(path, bytes, length, is_executable)))
    fail(EXIT_FAILURE, "cannot write %s: %s", path, strerror(errno));
}
