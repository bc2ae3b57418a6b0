/* Calls from a host into the procedures that a library exports.
 *
 * Each call runs under a trampoline of its own, on an empty stack of frames. Whatever would end a
 * program ends only the call. An error that nothing catches is noted, and then becomes a call of
 * `exit`, which leaves each dynamic-wind and each callback in the proper way. The last step of
 * `exit` jumps back here.
 */
#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "guest.h"
#include "rebound/io.h"

enum { SUCCESS, FAILURE };

RB_DECLARE_LIBRARY(exit);
RB_DECLARE_LIBRARY(private_apply);

/* Replies. A failure's message, or a result that is a string or a vector, has to outlast the call.
 * Each thread has its latest, so that another's call does not free it. */

typedef struct {
  bool is_failure;
  max_align_t contents[];
} reply;

static pthread_key_t latest_reply;

/* The priority puts this before any constructor of the host's, in a static library too. */
static __attribute__((constructor(101))) void make_reply_key(void) {
  pthread_key_create(&latest_reply, free);
}

/* Frees the thread's earlier reply. */
static void set_reply(reply *next) {
  free(pthread_getspecific(latest_reply));
  pthread_setspecific(latest_reply, next);
}

/* Gives the copy, or NULL if there is no memory for it. */
static void *reply_with(const void *bytes, size_t count, bool is_failure) {
  reply *made = malloc(sizeof *made + count);
  if (made) {
    made->is_failure = is_failure;
    memcpy(made->contents, bytes, count);
  }
  set_reply(made);
  return made ? made->contents : NULL;
}

const char *rb_export_failure(void) {
  const reply *latest = pthread_getspecific(latest_reply);
  return latest && latest->is_failure ? (const char *)latest->contents : "";
}

static int reply_with_failure(const char *message) {
  reply_with(message, strlen(message) + 1, true);
  return FAILURE;
}

/* Failing. */

static jmp_buf leaving;
static char failure[4096]; /* of this call, or empty */
static bool has_stopped;   /* for good, so that every later call has the same failure */

/* The first news stands. */
static __attribute__((format(printf, 1, 2))) void note_failure(const char *format, ...) {
  if (*failure) return;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(failure, sizeof failure, format, arguments);
  va_end(arguments);
}

static void unwind(void) { rb_abandon_for(RB_LIBRARY(exit), RB_FALSE); }

static void on_uncaught(rb_value condition) {
  const rb_site *site = rb_site_numbered(rb_site_of_condition(condition));
  char *cause = rb_describe_condition(condition);
  if (site->line) note_failure("%s:%u:%u: %s", site->file, site->line, site->column, cause);
  note_failure("%s", *cause ? cause : "an error with no message");
  free(cause);
  unwind();
}

static void on_too_much_data(void) {
  note_failure("out of memory: the recursion is too deep, or more data is kept than fits");
  unwind();
}

static void give_up(const char *reason) {
  note_failure("%s; the library has stopped", reason);
  has_stopped = true;
  _longjmp(leaving, 1);
}

static void on_exit_call(int status) {
  if (rb_is_in_callback()) give_up("emergency-exit was called in a callback");
  note_failure("the library called exit, with the status %d", status);
  _longjmp(leaving, 1);
}

/* One call. */

static struct {
  rb_export *export;
  const void *const *addresses;
  void *result;
  rb_value arguments; /* a list */
} call;

static bool is_vector(rb_c_type type) { return type >= RB_C_first_vector; }

/* The procedure had copies of C's arrays. One that it has not changed may be read-only. */
static void copy_vectors_back(void) {
  const rb_callback *signature = call.export->signature;
  rb_value rest = call.arguments;
  for (size_t i = 0; i < signature->parameter_count; i++, rest = rb_cdr(rest)) {
    if (!is_vector(signature->parameters[i]) || rb_car(rest) == RB_FALSE) continue;
    void *original = ((const rb_c_array *)call.addresses[i])->items;
    const void *copy = rb_bytevector_bytes(rb_car(rest));
    size_t bytes = rb_numeric_vector_bytes(rb_car(rest));
    if (bytes > 0 && memcmp(original, copy, bytes) != 0) memcpy(original, copy, bytes);
  }
}

static void *lasting_copy(const void *bytes, size_t count) {
  void *copy = reply_with(bytes, count, false);
  if (!copy) rb_fail(RB_ERROR_GENERAL, RB_NULL, "not enough memory for the result");
  return copy;
}

static void deliver(rb_value result) {
  rb_c_type type = call.export->signature->result;
  if (type == RB_C_string) {
    const char *text = rb_to_c_string(result);
    *(const char **)call.result = text ? lasting_copy(text, strlen(text) + 1) : NULL;
  } else if (is_vector(type)) {
    rb_c_array array;
    rb_write_c_value(type, &array, result);
    array.items = lasting_copy(array.items, rb_numeric_vector_bytes(result));
    *(rb_c_array *)call.result = array;
  } else {
    rb_write_c_value(type, call.result, result);
  }
}

static void blame_export(void) {
  const char *name = call.export->name;
  rb.place = RB_PLACE(0, rb_symbol_number(rb_intern(name, strlen(name))));
}

static rb_code finish_call(rb_value result) {
  rb_sp--;
  blame_export();
  if (call.result) deliver(result);
  copy_vectors_back();
  return NULL;
}

/* The arguments are converted under the trampoline, since that can raise an error. */
static rb_code begin_call(void) {
  static const rb_return_point back_to_host = {finish_call, 1, 0};
  rb_export *export = call.export;
  rb_push_frame(&back_to_host, 1);
  blame_export();
  if (!export->procedure) rb_store(&export->procedure, rb_exported_procedure(export->name));
  rb_value arguments = RB_NULL;
  for (size_t i = export->signature->parameter_count; i-- > 0;)
    arguments = rb_make_pair(rb_read_c_value(export->signature->parameters[i], call.addresses[i]),
                             arguments);
  rb_store(&call.arguments, arguments);
  return rb_yield_call(export->procedure, arguments, 0, 0, RB_LIBRARY(private_apply),
                       RB_CALL(2, 0));
}

static void run_call(void) { rb_run_trampoline(RB_YIELD(begin_call, 0, 0, 0, 0, 0, 0, 0)); }

static void run_body(void) {
  static const rb_guest_hooks hooks = {on_exit_call, on_uncaught, give_up,
                                       rb_collect_on_this_thread, rb_write_quietly};
  rb_guest = &hooks;
  rb_on_too_much_data = on_too_much_data;
  rb_run_trampoline(rb_prepare_guest());
}

/* Leaves the machine ready for the next call, however this one ends. */
static void attempt(void (*run)(void)) {
  *failure = '\0';
  if (_setjmp(leaving) == 0) run();
  if (has_stopped) return;
  rb_drop_frames();
  rb.winders = rb.handlers = rb.parameters = call.arguments = RB_NULL;
  rb_flush_all_ports();
}

int rb_call_export(rb_export *exported, const void *const *arguments, void *result) {
  static pthread_mutex_t lock = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;
  if (pthread_mutex_lock(&lock) != 0)
    return reply_with_failure("the library was called from C that it had called itself");
  if (!rb_guest) {
    attempt(run_body);
    has_stopped = *failure;
  }
  if (!has_stopped) {
    call.export = exported;
    call.addresses = arguments;
    call.result = result;
    attempt(run_call);
  }
  int status = *failure ? reply_with_failure(failure) : SUCCESS;
  if (status == SUCCESS && *rb_export_failure()) set_reply(NULL);
  pthread_mutex_unlock(&lock);
  return status;
}
