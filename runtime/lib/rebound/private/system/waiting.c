/* Waiting for descriptors. Every wait of the system libraries comes through here, so each one has
 * two properties: a signal with a Scheme handler ends it, and it reads ahead any ports that must
 * not be left to fill.
 */
#include "waiting.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>

#include "runtime/core/core.h"
#include "runtime/io/port.h"

enum { MICROSECONDS = 1000000, MOST_READ_AHEAD = 2 };

static bool can_read_ahead(const rb_port *port) {
  return port && port->is_open && !port->is_at_end;
}

static struct pollfd request_for(const rb_port *port) {
  return (struct pollfd){can_read_ahead(port) ? port->descriptor : -1, POLLIN, 0};
}

/* A port may be named twice, so the descriptor is asked again. */
static void read_ahead(rb_port *port) {
  struct pollfd request = request_for(port);
  if (poll(&request, 1, 0) > 0) rb_take_in(port);
}

/* As ppoll. Signals are blocked until the wait has begun, or one that came just before it would
 * not be handled until it was over. */
static int poll_unless_interrupted(struct pollfd *requests, size_t count,
                                   const struct timespec *limit) {
  if (!rb_next_signal_handler) return ppoll(requests, count, limit, NULL);
  sigset_t all, usual;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &usual);
  int outcome =
      ppoll(requests, count, rb_is_interruption_due() ? &(struct timespec){0} : limit, &usual);
  int error = errno;
  pthread_sigmask(SIG_SETMASK, &usual, NULL);
  errno = error;
  return outcome;
}

/* One port. */

/* The operation that is waiting has counted on the port's buffer staying as it is. */
static void let_handlers_run(rb_port *port) {
  rb_port_window before = port->window;
  if (rb_interrupt_primitive() && port->is_open && port->window.cursor == before.cursor &&
      port->window.limit == before.limit)
    return;
  rb_fail_system(RB_ERROR_FILE, (rb_system_call){"read", EINTR, rb_from_c_string(port->name)},
                 RB_NULL, "cannot go on reading from %s after what a signal handler has done",
                 port->name);
}

/* A port that is half flushed cannot be shown to a handler, so a write lets none run. */
static void await_port(rb_port *port) {
  bool is_input = !is_output(port);
  if (is_input && !rb_next_signal_handler && !port->read_ahead[0]) return;
  for (;;) {
    struct pollfd requests[1 + MOST_READ_AHEAD] = {
        {port->descriptor, is_input ? POLLIN : POLLOUT, 0}};
    for (size_t i = 0; i < MOST_READ_AHEAD; i++) requests[1 + i] = request_for(port->read_ahead[i]);
    int outcome = is_input ? poll_unless_interrupted(requests, 1 + MOST_READ_AHEAD, NULL)
                           : poll(requests, 1 + MOST_READ_AHEAD, -1);
    if (requests[0].revents || (outcome < 0 && errno != EINTR)) return;
    for (size_t i = 0; i < MOST_READ_AHEAD; i++)
      if (requests[1 + i].revents) read_ahead(port->read_ahead[i]);
    if (is_input) rb_allow_interruption();
    if (is_input && rb_is_interruption_due()) let_handlers_run(port);
  }
}

void rb_watch_waiting_ports(void) { rb_await_port = await_port; }

rb_value rb_add_read_ahead(rb_value value, rb_value other) {
  rb_port *port = port_of(value);
  port->read_ahead[port->read_ahead[0] ? 1 : 0] = port_of(other);
  rb_watch_waiting_ports();
  return RB_UNSPECIFIED;
}

rb_value rb_ports_read_ahead(rb_value value) {
  rb_value ports = RB_NULL;
  for (size_t i = 0; i < MOST_READ_AHEAD; i++)
    if (port_of(value)->read_ahead[i])
      ports = rb_make_pair(value_of(port_of(value)->read_ahead[i]), ports);
  return ports;
}

/* Whether an input port can give something without its descriptor. */
bool rb_is_input_at_hand(rb_value value) {
  rb_port *port = port_of(value);
  rb_flush_partner(port);
  return unread_count(port) > 0 || rb_needs_no_input(port);
}

/* Several descriptors. */

/* Waits once, for at most so many microseconds, or with #f for as long as it takes. Each item of
 * the vector `wanted` is #f, a descriptor that is to be read, or the pair (descriptor) of one that
 * is to be written. It is replaced by whether that is ready. Each port in the vector `others` is
 * read ahead if it can be. */
rb_value rb_wait_once(rb_value wanted, rb_value others, rb_value microseconds) {
  size_t count = rb_vector_size(wanted), other_count = rb_vector_size(others);
  rb_value *items = rb_vector_elements(wanted), *ports = rb_vector_elements(others);
  _Static_assert(sizeof(struct pollfd) == sizeof(rb_value), "a request takes one word");
  struct pollfd *requests = (struct pollfd *)rb_allocate_raw(count + other_count);
  for (size_t i = 0; i < count; i++) {
    rb_value descriptor = rb_is_pair(items[i]) ? rb_car(items[i]) : items[i];
    requests[i] = (struct pollfd){descriptor == RB_FALSE ? -1 : (int)rb_fixnum_value(descriptor),
                                  rb_is_pair(items[i]) ? POLLOUT : POLLIN, 0};
  }
  for (size_t i = 0; i < other_count; i++) requests[count + i] = request_for(port_of(ports[i]));

  int64_t time = microseconds == RB_FALSE ? 0 : rb_fixnum_value(microseconds);
  struct timespec limit = {time / MICROSECONDS, time % MICROSECONDS * 1000};
  if (poll_unless_interrupted(requests, count + other_count,
                              microseconds == RB_FALSE ? NULL : &limit) < 0 &&
      errno != EINTR) {
    int error = errno;
    rb_fail_system(RB_ERROR_FILE, (rb_system_call){"poll", error, RB_FALSE}, RB_NULL,
                   "poll failed (%s)", strerror(error));
  }
  for (size_t i = 0; i < count; i++) items[i] = RB_BOOLEAN(requests[i].revents != 0);
  for (size_t i = 0; i < other_count; i++)
    if (requests[count + i].revents) read_ahead(port_of(ports[i]));
  rb_allow_interruption();
  if (rb_is_interruption_due()) rb_request_interruption();
  return RB_UNSPECIFIED;
}
