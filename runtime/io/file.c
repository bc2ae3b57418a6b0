/* File ports from opening to closing, and the other operations on files.
 *
 * A port that the program does not close is closed by a finalizer once it is unreachable, or else
 * flushed at exit. Neither has anyone to raise an error to, so both report lost output on standard
 * error and spoil the exit status.
 */
#include "port.h"
#include "rebound/text.h"
#include "runtime/core/core.h"

#include <errno.h>
#include <fcntl.h>
#include <gc/gc.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { ANYONE_MAY_READ_AND_WRITE = 0666 };

rb_value rb_standard_ports[3], rb_default_ports[3];

/* The open files, by descriptor. The collector does not scan memory from malloc, so this keeps no
 * port alive, and a port's finalizer takes it out before it is freed. */
static rb_port **open_files;
static size_t open_files_size;

static bool was_output_lost;

/* The buffer of the file that was closed last, or NULL. A program that goes through many files then
 * uses one buffer, which stays in the processor's cache. */
static uint8_t *spare_buffer;

static void report_lost_output(rb_port *port) {
  if (!port->error) return;
  if (!rb_has_lost_reader(port))
    dprintf(STDERR_FILENO, "error: cannot write to %s: %s\n", port->name, strerror(port->error));
  port->error = 0;
  was_output_lost = true;
}

/* Closing. */

void rb_close_file(rb_port *port) {
  if (is_output(port)) rb_drain(port);
  /* If a standard descriptor were given up, the next file to be opened would take its place. */
  if (port->is_standard) return;

  open_files[port->descriptor] = NULL;
  if (port->coder && is_output(port)) rb_send_encoded(port, true);
  if (port->coder && port->coder->release) port->coder->release(port->coder);
  port->coder = NULL;
  GC_register_finalizer(port, NULL, NULL, NULL, NULL);
  if (close(port->descriptor) != 0 && errno != EINTR && is_output(port) && !port->error)
    port->error = errno;

  /* A closed port that stays reachable should not hold on to its buffer. */
  static uint8_t no_buffer[1];
  if (port->end - port->buffer == FILE_BUFFER_SIZE) spare_buffer = port->buffer;
  port->buffer = port->end = port->window.cursor = port->window.limit = no_buffer;
}

/* Ports that point to each other are finalized in any order. */
static void finalize(void *object, void *unused) {
  (void)unused;
  rb_port *port = object;
  port->read_ahead[0] = port->read_ahead[1] = NULL;
  rb_close_file(port);
  port->is_open = false;
  report_lost_output(port);
}

static void for_each_output_file(void action(rb_port *)) {
  for (size_t i = STDOUT_FILENO; i <= STDERR_FILENO; i++)
    if (rb_standard_ports[i]) action(port_of(rb_standard_ports[i]));
  for (size_t i = 0; i < open_files_size; i++)
    if (open_files[i] && is_output(open_files[i])) action(open_files[i]);
}

void rb_flush_all_ports(void) { for_each_output_file(rb_drain); }

static void flush_for_the_last_time(void) {
  rb_flush_all_ports();
  rb_end_if_signalled();
  for_each_output_file(report_lost_output);
}

void rb_exit(int status) {
  if (rb_guest) rb_guest->exit(status);
  flush_for_the_last_time();
  status = was_output_lost ? RB_EXIT_ERROR : status;
  was_output_lost = false;
  rb_c_library_starts();
  exit(status);
}

/* A C function that the program calls may call `exit` itself. */
static void flush_at_exit(void) {
  flush_for_the_last_time();
  if (!was_output_lost) return;
  fflush(NULL);
  _exit(RB_EXIT_ERROR);
}

/* Opening. */

/* If a standard descriptor is closed, the next file to be opened would take its place. So it is
 * given /dev/null. That swallows what goes to standard error. The other two get it the wrong way
 * round, so that to use them is still an error. */
static void reserve(int descriptor) {
  if (fcntl(descriptor, F_GETFD) >= 0) return;
  if (open("/dev/null", descriptor == STDOUT_FILENO ? O_RDONLY : O_WRONLY) < 0) open("/", O_PATH);
}

static void open_standard_port(int descriptor, const char *name, flush_policy flushing) {
  if (!rb_guest) reserve(descriptor);
  rb_port_sort sort = descriptor == STDIN_FILENO ? RB_TEXTUAL_INPUT : RB_TEXTUAL_OUTPUT;
  rb_port *port = rb_new_port(sort, FILE_BUFFER_SIZE);
  port->descriptor = descriptor;
  port->name = name;
  port->is_standard = port->is_mixed = true;
  if (descriptor != STDOUT_FILENO) port->partner = port_of(rb_standard_ports[STDOUT_FILENO]);
  port->flushing = flushing;
  if (flushing != FLUSH_WHEN_FULL) port->window.limit = port->buffer;
  rb_standard_ports[descriptor] = rb_default_ports[descriptor] = value_of(port);
}

/* A port is never in the nursery, so this needs no barrier. */
rb_value rb_set_default_port(rb_value descriptor, rb_value port) {
  rb_default_ports[rb_fixnum_value(descriptor)] = port;
  return RB_UNSPECIFIED;
}

void rb_open_standard_ports(void) {
  open_standard_port(STDOUT_FILENO, "standard output",
                     isatty(STDOUT_FILENO) ? FLUSH_EACH_LINE : FLUSH_WHEN_FULL);
  open_standard_port(STDIN_FILENO, "standard input", FLUSH_WHEN_FULL);
  open_standard_port(STDERR_FILENO, "standard error", FLUSH_ALWAYS);
  if (!rb_guest) atexit(flush_at_exit);
}

static _Noreturn void fail_on_file(const char *verb, rb_system_call failed) {
  rb_fail_system(RB_ERROR_FILE, failed, rb_make_pair(failed.path, RB_NULL),
                 "cannot %s the file (%s):", verb, strerror(failed.error));
}

/* The system would stop at a NUL, and so act on some other file. */
static const char *checked_path(rb_value name) {
  size_t length;
  const char *path = rb_string_to_utf8(name, &length);
  if (strlen(path) != length)
    rb_fail(RB_ERROR_FILE, rb_make_pair(name, RB_NULL), "a file name cannot hold a NUL:");
  return path;
}

static bool make_room_in_open_files(size_t descriptor) {
  if (descriptor < open_files_size) return true;
  size_t size = 2 * descriptor + 1;
  rb_ports_are_busy = true;
  rb_port **files = reallocarray(open_files, size, sizeof(rb_port *));
  if (files) {
    for (size_t i = open_files_size; i < size; i++) files[i] = NULL;
    open_files = files;
    open_files_size = size;
  }
  rb_ports_are_busy = false;
  return files;
}

static bool is_directory(int descriptor) {
  struct stat status;
  return fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode);
}

rb_port *rb_new_file_port(rb_port_sort sort, size_t buffer_size, const char *name) {
  uint8_t *buffer = buffer_size == FILE_BUFFER_SIZE ? spare_buffer : NULL;
  if (buffer) spare_buffer = NULL;
  /* Each descriptor weighs the same, so that those which are dropped are soon closed. */
  if (buffer || buffer_size < FILE_BUFFER_SIZE) rb_count_allocation(FILE_BUFFER_SIZE);
  rb_port *port = rb_new_port_with(sort, buffer, buffer_size);
  size_t name_size = strlen(name) + 1;
  port->name = memcpy(rb_allocate_old_raw(name_size), name, name_size);
  return port;
}

bool rb_attach_descriptor(rb_port *port, int descriptor) {
  if (!make_room_in_open_files((size_t)descriptor)) {
    close(descriptor);
    return false;
  }
  port->descriptor = descriptor;
  open_files[descriptor] = port;
  GC_register_finalizer_no_order(port, finalize, NULL, NULL, NULL);
  return true;
}

bool rb_descriptor_has_port(int descriptor) {
  return descriptor <= STDERR_FILENO ||
         ((size_t)descriptor < open_files_size && open_files[descriptor]);
}

/* Gives the port a descriptor, or returns the errno that says why not. */
static int attach_file(rb_port *port) {
  int flags = O_CLOEXEC | (is_output(port) ? O_WRONLY | O_CREAT | O_TRUNC : O_RDONLY);
  int descriptor;
  while ((descriptor = open(port->name, flags, ANYONE_MAY_READ_AND_WRITE)) < 0)
    if (errno != EINTR) return errno;
  if (!is_directory(descriptor)) return rb_attach_descriptor(port, descriptor) ? 0 : ENOMEM;
  close(descriptor);
  return EISDIR;
}

rb_value rb_open_file(rb_value name, rb_value is_output, rb_value is_binary, rb_value may_retry) {
  const char *path = checked_path(name);
  rb_port_sort sort =
      (is_output == RB_TRUE ? RB_PORT_OUTPUT : 0) | (is_binary == RB_TRUE ? RB_PORT_BINARY : 0);
  /* Allocation comes first, because it can fail and would then strand the descriptor. */
  rb_port *port = rb_new_file_port(sort, FILE_BUFFER_SIZE, path);
  int error = attach_file(port);
  if (!error) return value_of(port);
  if ((error == EMFILE || error == ENFILE) && may_retry == RB_TRUE) return RB_FALSE;
  fail_on_file("open", (rb_system_call){"open", error, name});
}

/* Files by name. */

bool rb_file_exists(rb_value name) { return access(checked_path(name), F_OK) == 0; }

rb_value rb_delete_file(rb_value name) {
  if (unlink(checked_path(name)) != 0)
    fail_on_file("delete", (rb_system_call){"unlink", errno, name});
  return RB_UNSPECIFIED;
}
