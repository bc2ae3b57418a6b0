/* Runs the C compiler and the linker, several at a time. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "toolchain.h"

/* The longest that a wait goes on without a look at the signals and the line of progress. */
enum { TICK_MILLISECONDS = 100 };

typedef struct {
  Job *job;
  pid_t process;
  int output; /* a pipe, which ends when the process does */
} Child;

static ARRAY(Child) children;
static const char *failure; /* the message for the first job that has failed, or NULL */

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

/* Starting. */

/* The C compiler's own temporary files go in the scratch folder too. */
static char **environment_for_child(void) {
  Strings variables = {0};
  for (char **variable = environ; *variable; variable++)
    if (!starts_with(*variable, "TMPDIR=")) PUSH(variables, *variable);
  PUSH(variables, formatted("TMPDIR=%s", scratch_path("")));
  PUSH(variables, NULL);
  return (char **)variables.items;
}

/* Returns 0 or the error. Each child leads a process group, so that stopping it also stops the
 * programs that it started. */
static int spawn(pid_t *process, Strings words, int output) {
  Strings arguments = {0};
  EACH (word, words) PUSH(arguments, word);
  PUSH(arguments, NULL);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  int problem = posix_spawnp(process, arguments.items[0], &actions, &attributes,
                             (char **)arguments.items, environment_for_child());
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  return problem;
}

static void start(Job *job) {
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) {
    failure = formatted("cannot make a pipe for the C compiler: %s", strerror(errno));
    return;
  }
  fcntl(ends[0], F_SETFL, O_NONBLOCK);
  Child child = {job, .output = ends[0]};
  int problem = spawn(&child.process, job->arguments, ends[1]);
  close(ends[1]);
  if (problem) {
    close(ends[0]);
    failure = formatted("cannot run the C compiler `%s`: %s\nInstall one (on Debian, the package "
                        "gcc), or name one in CC.",
                        job->arguments.items[0], strerror(problem));
  } else {
    PUSH(children, child);
  }
}

/* Finishing. */

/* Goes by how gcc, clang, tcc and their linkers say that a file is missing. */
static const char *advice_on_packages(const char *printed) {
  static const struct {
    const char *library, *header, *package;
  } needs[] = {
      {"c", "stdint.h", "libc6-dev"},
      {"m", "crt1.o", "libc6-dev"},
      {"gc", "gc.h", "libgc-dev"},
      {"gmp", "gmp.h", "libgmp-dev"},
      {"unistring", "unistr.h", "libunistring-dev"},
  };
  Text advice = {0};
  for (size_t i = 0; i < COUNT_OF(needs); i++) {
    const char *library = needs[i].library, *header = needs[i].header;
    const char *complaints[] = {
        formatted("find -l%s:", library),        formatted("find -l%s\n", library),
        formatted("library -l%s\n", library),    formatted("'%s' not found", library),
        formatted("%s: No such file", header),   formatted("%s' not found", header),
        formatted("%s' file not found", header),
    };
    for (size_t j = 0; j < COUNT_OF(complaints); j++)
      if (strstr(printed, complaints[j]) && !strstr(text_string(&advice), needs[i].package))
        text_printf(&advice, " %s", needs[i].package);
  }
  return advice.length ? formatted("A C library is missing. On Debian, install%s.", advice.bytes)
                       : "";
}

static void finish(Child child, bool has_succeeded) {
  Job *job = child.job;
  const char *printed = text_string(&job->printed);
  close(child.output);
  if (has_succeeded && job->on_success) job->on_success(job);
  if (!has_succeeded && !failure)
    failure = formatted("the C compiler `%s` failed:\n%s%s", job->arguments.items[0], printed,
                        advice_on_packages(printed));
}

/* Takes in what the child has printed so far, and returns whether that is all. */
static bool read_output(Child child) {
  char block[1 << 12];
  ssize_t count;
  while ((count = read(child.output, block, sizeof block)) > 0)
    text_append(&child.job->printed, block, (size_t)count);
  return count == 0;
}

/* A compiler's server may keep the pipe open after the child has ended, so the child is asked too.
 */
static bool has_ended(Child child) {
  int status = 0;
  pid_t ended = waitpid(child.process, &status, read_output(child) ? 0 : WNOHANG);
  if (ended == 0 || (ended < 0 && errno == EINTR)) return false;
  read_output(child);
  finish(child, ended > 0 && status == 0);
  return true;
}

/* Waits until a child prints or ends, or `also` can be read, and returns how many have ended. */
static size_t wait_for_children(int also) {
  size_t count = children.count;
  struct pollfd *watched = allocate((count + 1) * sizeof *watched);
  for (size_t i = 0; i <= count; i++)
    watched[i] = (struct pollfd){i < count ? children.items[i].output : also, POLLIN, 0};
  poll(watched, count + 1, TICK_MILLISECONDS);
  children.count = 0;
  for (size_t i = 0; i < count; i++) {
    Child child = children.items[i];
    if (is_interrupted()) kill(-child.process, SIGKILL);
    if (!has_ended(child)) children.items[children.count++] = child;
  }
  return count - children.count;
}

void run_jobs(Jobs jobs, const Options *options, const char *activity) {
  static Slots slots;
  if (!slots.most) slots = open_slots(options);
  /* If the command's parent had it ignored, no child would leave a status. */
  struct sigaction usual_action;
  sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL}, &usual_action);
  for (size_t started = 0, done = 0;;) {
    bool wants_slot;
    while ((wants_slot = started < jobs.count && !failure && !is_interrupted()) &&
           take_slot(&slots, children.count))
      start(jobs.items[started++]);
    release_slots(&slots, children.count);
    if (children.count == 0) break;
    show_progress(jobs.count > 1 ? formatted("%s: %zu of %zu units", activity, done, jobs.count)
                                 : activity);
    done += wait_for_children(wants_slot && children.count < slots.most ? slots.from_make : -1);
  }
  sigaction(SIGCHLD, &usual_action, NULL);
  if (is_interrupted()) {
    end_progress();
    scratch_remove();
  }
  if (failure) fail(EXIT_FAILURE, "%s", failure);
}
