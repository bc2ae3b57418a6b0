/* read: builds a datum from the lexer's tokens.
 *
 * This is a shift-reduce parser, so depth costs no C stack. Finished data wait on one stack, and
 * the constructs that are still open on another. A closing parenthesis turns the data above its
 * construct's base into a list or a vector.
 *
 * Objects are thus made after their parts, and a part may refer to an enclosing label before that
 * has a value. A box stands in for it, and each slot that gets a box is patched at the end.
 */
#include "port.h"
#include "rebound/failure.h"
#include "rebound/numeric_vector.h"
#include "rebound/text.h"
#include "runtime/core/core.h"
#include "runtime/data/address_table.h"
#include "runtime/data/symbols.h"
#include "runtime/number/number_text.h"
#include "stack.h"

#include <stdio.h>

typedef enum {
  IN_NOTHING,
  IN_LIST,
  AFTER_DOT,
  AFTER_TAIL,
  IN_VECTOR,
  IN_NUMERIC_VECTOR,
  AFTER_ABBREVIATION, /* the top datum is the keyword */
  AFTER_LABEL,        /* the top datum is the label's box */
  AFTER_DATUM_COMMENT,
} context;

typedef struct {
  context context;
  uint32_t closer;    /* the bracket that ends it, if one does */
  size_t base;        /* where its data start */
  rb_element element; /* of a numeric vector */
} construct;

typedef struct {
  rb_port *port;
  construct innermost;
  STACK(construct) enclosing;
  STACK(rb_value) data;
  rb_address_table labels; /* from a label's number to its box */
  STACK(rb_value *) patches;
} reader;

/* These hold memory from malloc. They are static so that the next read can release what a failure
 * leaves behind. */
static rb_lexer lexer;
static rb_numeral numeral;

/* Input. The lexer works in the port's buffer, with a cursor of its own. */

static void look_at(rb_port *port) {
  lexer.cursor = (const char *)port->window.cursor;
  lexer.end = (const char *)port->window.limit;
  lexer.end_offset = port->dropped_bytes + (size_t)(port->window.limit - port->buffer);
}

static void update_port(rb_port *port) {
  port->window.cursor = (uint8_t *)lexer.cursor;
  port->fold_case = lexer.fold_case;
}

static rb_registers machine; /* while the lexer, which the compiler shares, is running */
static size_t reads_begun;

static bool refill(rb_lexer *self) {
  rb_registers lexers = rb_exchange_registers(machine);
  update_port(self->owner);
  /* The lexer keeps a token outside the heap, and one that never ends must be stopped too. */
  if (self->text_length > rb_heap_limit / 2) rb_out_of_memory();
  size_t reads_before = reads_begun;
  bool has_more = rb_fill(self->owner);
  if (reads_begun != reads_before)
    rb_fail(RB_ERROR_READ, RB_NULL, "a signal handler has called `read` while this call waited");
  look_at(self->owner);
  machine = rb_exchange_registers(lexers);
  return has_more;
}

static void start_lexer(rb_port *port) {
  reads_begun++;
  rb_lexer_release(&lexer);
  lexer = (rb_lexer){.refill = refill, .owner = port, .fold_case = port->fold_case};
  look_at(port);
}

static void stop_lexer(rb_port *port) {
  update_port(port);
  lexer.owner = NULL; /* or it would keep the port from being finalized */
}

static _Noreturn void fail_with(reader *state, const char *problem, rb_value irritants) {
  rb_port *port = state->port;
  stop_lexer(port);
  rb_fail(RB_ERROR_READ, irritants, "line %zu of %s: %s", rb_line_number(port, 0),
          port->name ? port->name : "the string", problem);
}

static _Noreturn void fail(reader *state, const char *problem) {
  fail_with(state, problem, RB_NULL);
}

static _Noreturn void fail_on(reader *state, const char *problem, rb_value irritant) {
  fail_with(state, problem, rb_make_pair(irritant, RB_NULL));
}

/* The lexer has just passed a byte that is not UTF-8 in the buffer. If a coder put it there, it is
 * the file's own encoding that is at fault. */
static _Noreturn void fail_on_token(reader *state, rb_token error) {
  rb_port *port = state->port;
  if (port->coder && strncmp(error.text, "invalid UTF-8", strlen("invalid UTF-8")) == 0) {
    stop_lexer(port);
    rb_report_invalid_text(port, 0, true);
  }
  fail(state, error.text);
}

/* What the innermost construct lacks, given that something else has come. */
static const char *what_is_missing(const reader *state) {
  switch (state->innermost.context) {
  case IN_NOTHING: return "this closing bracket has no opening one";
  case IN_LIST:
  case AFTER_TAIL:
    return state->innermost.closer == ']' ? "a list lacks its ]" : "a list lacks its )";
  case IN_VECTOR: return "a vector lacks its )";
  case IN_NUMERIC_VECTOR:
    return state->innermost.element == RB_U8 ? "a bytevector lacks its )" : "a vector lacks its )";
  case AFTER_DOT: return "a datum must follow the dot";
  case AFTER_ABBREVIATION: return "a datum must follow the quotation mark or comma";
  case AFTER_LABEL: return "a datum must follow the label";
  case AFTER_DATUM_COMMENT: return "a datum must follow #;";
  }
  __builtin_unreachable();
}

/* Constructs. */

static void enter(reader *state, context inner, uint32_t closer) {
  PUSH(state->enclosing, state->innermost);
  state->innermost = (construct){inner, closer, .base = state->data.count};
}

static void enter_with(reader *state, context inner, rb_value first) {
  enter(state, inner, 0);
  PUSH(state->data, first);
}

static void leave(reader *state) {
  state->data.count = state->innermost.base;
  state->innermost = POP(state->enclosing);
}

static size_t gathered_count(const reader *state) {
  return state->data.count - state->innermost.base;
}

/* Labels. A box holds itself until its datum is complete. */

static rb_value *label_entry(reader *state, uint32_t number) {
  return rb_address_entry(&state->labels, RB_FIXNUM((rb_value)number + 1)); /* a key is not 0 */
}

static rb_value new_label(reader *state, uint32_t number) {
  rb_value box = rb_allocate_object(RB_KIND_BOX, 1);
  rb_slots(box)[0] = box;
  return *label_entry(state, number) = box;
}

/* One label may stand for another, as in #0=(#1=#0#). */
static rb_value resolve(rb_value datum) {
  while (rb_has_kind(datum, RB_KIND_BOX) && rb_slots(datum)[0] != datum) datum = rb_slots(datum)[0];
  return datum;
}

static rb_value labelled_datum(reader *state, uint32_t number) {
  rb_value box = *label_entry(state, number);
  if (!box) fail_on(state, "no datum has the label", RB_FIXNUM(number));
  return resolve(box);
}

static void complete_label(reader *state, rb_value box, rb_value datum) {
  if (datum == box) fail(state, "a label stands for nothing but itself");
  rb_slots(box)[0] = datum;
}

static inline void note_slots(reader *state, rb_value *slots, size_t count) {
  if (state->labels.count == 0) return;
  for (size_t i = 0; i < count; i++)
    if (rb_has_kind(slots[i], RB_KIND_BOX)) PUSH(state->patches, &slots[i]);
}

/* Every slot is in an object that this primitive made, so no barrier is needed. */
static void patch_slots(reader *state) {
  while (state->patches.count > 0) {
    rb_value *slot = POP(state->patches);
    *slot = resolve(*slot);
  }
}

/* Building. */

static rb_value build_pair(reader *state, rb_value car, rb_value cdr) {
  rb_value pair = rb_make_pair(car, cdr);
  note_slots(state, RB_WORDS(pair, RB_TAG_PAIR), 2);
  return pair;
}

static rb_value build_list(reader *state, rb_value tail) {
  while (gathered_count(state) > 0) tail = build_pair(state, POP(state->data), tail);
  return tail;
}

static rb_value build_vector(reader *state) {
  size_t count = gathered_count(state);
  rb_value vector = rb_allocate_vector(count);
  for (size_t i = count; i > 0; i--) rb_vector_elements(vector)[i - 1] = POP(state->data);
  note_slots(state, rb_vector_elements(vector), count);
  return vector;
}

static _Noreturn void fail_on_element(reader *state, rb_element element) {
  if (element == RB_U8) fail(state, "a bytevector holds only exact integers from 0 to 255");
  char problem[128];
  (void)snprintf(problem, sizeof problem, "an element of %s must be %s",
                 rb_type_description(RB_TYPE_U8VECTOR + element),
                 rb_type_description(rb_type_of_elements(element)));
  fail(state, problem);
}

static rb_value build_numeric_vector(reader *state) {
  rb_element element = state->innermost.element;
  size_t count = gathered_count(state);
  rb_value vector = rb_allocate_numeric_vector(element, count);
  for (size_t i = count; i > 0; i--) {
    rb_value datum = POP(state->data);
    if (!rb_is_element(element, datum)) fail_on_element(state, element);
    rb_numeric_vector_set(vector, RB_FIXNUM(i - 1), datum);
  }
  return vector;
}

static rb_value close_construct(reader *state, uint32_t closer) {
  context closing = state->innermost.context;
  if (closer != state->innermost.closer || closing == AFTER_DOT)
    fail(state, what_is_missing(state));
  rb_value datum = closing == IN_VECTOR           ? build_vector(state)
                   : closing == IN_NUMERIC_VECTOR ? build_numeric_vector(state)
                   : closing == AFTER_TAIL        ? build_list(state, POP(state->data))
                                                  : build_list(state, RB_NULL);
  leave(state);
  return datum;
}

static rb_value number_or_symbol(reader *state, rb_token atom) {
  rb_numeral_release(&numeral);
  switch (rb_numeral_parse(atom.text, atom.length, 10, &numeral)) {
  case RB_NUMERAL_VALID: return rb_make_number(&numeral);
  case RB_NUMERAL_NOT_A_NUMBER: return rb_intern_collectable(atom.text, atom.length);
  case RB_NUMERAL_NO_VALUE: break;
  }
  fail_on(state, "this number has no value:", rb_string_from_utf8(atom.text, atom.length));
}

/* Parsing. */

static void take_dot(reader *state) {
  if (state->innermost.context != IN_LIST || gathered_count(state) == 0)
    fail(state, "a dot belongs only before the last of two or more data in a list");
  state->innermost.context = AFTER_DOT;
}

/* No token gives this value, so it can stand for "no datum yet". */
#define NO_DATUM RB_UNSPECIFIED

/* Gives the datum that the token completes, if any. */
static rb_value shift(reader *state, rb_token token) {
  switch (token.kind) {
  case RB_TOKEN_END:
    deliver_end(state->port);
    if (state->innermost.context != IN_NOTHING) fail(state, what_is_missing(state));
    return RB_EOF;
  case RB_TOKEN_ERROR: fail_on_token(state, token);
  case RB_TOKEN_OPEN: enter(state, IN_LIST, token.value == '[' ? ']' : ')'); break;
  case RB_TOKEN_OPEN_VECTOR: enter(state, IN_VECTOR, ')'); break;
  case RB_TOKEN_OPEN_BYTEVECTOR:
    enter(state, IN_NUMERIC_VECTOR, ')');
    state->innermost.element = token.value;
    break;
  case RB_TOKEN_DOT: take_dot(state); break;
  case RB_TOKEN_DATUM_COMMENT: enter(state, AFTER_DATUM_COMMENT, 0); break;
  case RB_TOKEN_LABEL: enter_with(state, AFTER_LABEL, new_label(state, token.value)); break;
  case RB_TOKEN_ABBREVIATION:
    enter_with(state, AFTER_ABBREVIATION, rb_intern(token.text, token.length));
    break;
  case RB_TOKEN_CLOSE: return close_construct(state, token.value);
  case RB_TOKEN_LABEL_REFERENCE: return labelled_datum(state, token.value);
  case RB_TOKEN_BOOLEAN: return RB_BOOLEAN(token.value);
  case RB_TOKEN_CHARACTER: return RB_CHAR(token.value);
  case RB_TOKEN_STRING: return rb_string_from_utf8(token.text, token.length);
  case RB_TOKEN_SYMBOL: return rb_intern_collectable(token.text, token.length);
  case RB_TOKEN_ATOM: return number_or_symbol(state, token);
  }
  return NO_DATUM;
}

/* Hands a datum to the constructs that wait for it. Gives it back if it is the whole result. */
static rb_value reduce(reader *state, rb_value datum) {
  for (;; leave(state)) {
    switch (state->innermost.context) {
    case IN_NOTHING: return datum;
    case AFTER_ABBREVIATION: datum = build_list(state, build_pair(state, datum, RB_NULL)); continue;
    case AFTER_LABEL: complete_label(state, POP(state->data), datum); continue;
    case AFTER_DATUM_COMMENT: leave(state); return NO_DATUM;
    case AFTER_TAIL: fail(state, "only one datum may follow the dot");
    case AFTER_DOT: state->innermost.context = AFTER_TAIL; break;
    case IN_LIST:
    case IN_VECTOR:
    case IN_NUMERIC_VECTOR: break;
    }
    PUSH(state->data, datum);
    return NO_DATUM;
  }
}

rb_value rb_read(rb_value port) {
  reader state = {.port = rb_checked_port(port, RB_TEXTUAL_INPUT)};
  start_lexer(state.port);
  rb_value datum;
  do {
    machine = rb_current_registers();
    rb_token token = rb_lexer_next(&lexer);
    rb_exchange_registers(machine);
    datum = shift(&state, token);
    if (datum != NO_DATUM) datum = reduce(&state, datum);
  } while (datum == NO_DATUM);
  stop_lexer(state.port);
  patch_slots(&state);
  return datum;
}
