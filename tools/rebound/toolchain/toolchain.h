/* What turns units of C into an executable: the tools, the jobs that run them, and the cache. */
#ifndef TOOLS_REBOUND_TOOLCHAIN_TOOLCHAIN_H
#define TOOLS_REBOUND_TOOLCHAIN_TOOLCHAIN_H

#include "tools/rebound/command.h"

/* build.c */

/* Compiles and links the C, and returns the path in the scratch folder of the executable, or of the
 * library if one is asked for. */
const char *build_program(const Options *options, const Program *program);
bool c_compiler_has_warned(void);

/* commands.c */

typedef struct {
  const Options *options;
  Strings compiler; /* the words that start a command */
  bool optimizes;
  bool is_from_user; /* named in CC */
  bool is_tcc;
  bool is_tuned; /* it is gcc for x86-64, which can pin registers: see rebound/machine.h */
} Toolchain;

Toolchain choose_toolchain(const Options *options, bool optimizes);
/* Whether tcc is installed, and nothing that the user has asked for rules it out. */
bool may_use_tcc(const Options *options);
bool has_optimizing_compiler(void);
/* The command that compiles such a unit, all but its file names. */
Strings compile_command(const Toolchain *toolchain, const CUnit *unit);
/* The command that links the inputs, all but its output. For tcc they may be files of C. */
Strings link_command(const Toolchain *toolchain, const Program *program, Strings inputs);
/* The same for a library. It writes a shared one, or else one object that has all but the system's
 * libraries in it. */
Strings library_link_command(const Toolchain *toolchain, const Program *program, Strings inputs);
/* The names in C that a library offers. */
Strings exported_names(const Program *program);
/* Adds text that changes whenever the tools or their flags do. */
void describe_toolchain(Text *out, const Options *options);
/* False if CC or CFLAGS may make the compiler read or write files that Rebound does not know of, or
 * if CC has a cache of its own. */
bool may_cache_objects(void);

/* jobs.c */

typedef struct Job {
  Strings arguments;
  void (*on_success)(const struct Job *job); /* may be NULL */
  void *context;
  Text printed; /* to standard output and standard error */
} Job;

typedef ARRAY(Job *) Jobs;

/* Runs them in order and without a shell, as many at once as -j and Make allow. If one fails, this
 * exits with what it printed. `activity` is what the line of progress calls them. */
void run_jobs(Jobs jobs, const Options *options, const char *activity);

static inline void run_job(Job *job, const Options *options, const char *activity) {
  run_jobs((Jobs){&job, 1, 1}, options, activity);
}
/* Where the shell would find it, or NULL. */
const char *find_program(const char *name);

/* slots.c */

typedef struct {
  size_t most;            /* jobs at once */
  int from_make, to_make; /* the ends of the jobserver, or -1 if there is none */
  Text tokens;            /* that have been taken from it */
} Slots;

Slots open_slots(const Options *options);
/* Whether a job may start now, beside that many others. It never waits. */
bool take_slot(Slots *slots, size_t running);
/* Gives back to Make whatever that many jobs do not need. */
void release_slots(Slots *slots, size_t running);

/* cache.c: a folder of files that can be made again. Nothing that goes wrong with it is an error.
 */

/* The name of the file for this key. */
const char *cache_name(Text key, const char *ending);
/* Where that file belongs, or NULL if there is no folder to be trusted. */
const char *cache_path(Text key, const char *ending);
/* Keeps the contents, with the key after them. */
void cache_store(Text key, const char *ending, Text contents, bool is_executable);
/* Opens what cache_store kept, and sets `length` to that of its contents. Gives -1 if there is
 * none.
 */
int cache_open(Text key, const char *ending, size_t *length);
/* Brings the folder within its limits, by removing the files that were used longest ago. */
void cache_trim(void);

#endif
