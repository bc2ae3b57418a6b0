/* What `write` prints, `read` turns back into the same datum. The data are drawn from a seed. */
#include "rebound/rebound.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { TRIALS = 20000, DEEPEST = 4, LONGEST = 5, MOST_CONTAINERS = 1000, NO_PLACE = 0 };

#define COUNT(array) (sizeof(array) / sizeof *(array))

TestSuite(round_trip, .init = rb_initialize);

static uint64_t random_bits(void) {
  static unsigned short state[3] = {1, 2, 3};
  uint64_t high = (uint32_t)jrand48(state);
  return high << 32 | (uint32_t)jrand48(state);
}

static size_t random_below(size_t limit) { return random_bits() % limit; }

/* Atoms. */

static rb_value draw_character(void) {
  static const size_t limits[] = {0x80, 0x80, 0x100, 0x3100, 0x110000};
  size_t code = random_below(limits[random_below(COUNT(limits))]);
  return rb_is_scalar_value(code) ? RB_CHAR(code) : draw_character();
}

/* Mostly of pieces that mean something to the reader, so that many look like numbers. */
static rb_value draw_string(void) {
  static const char *const pieces[] = {"+", "-", ".", "i",  "I",  "1", "0",     "e",     "/", "@",
                                       "#", "|", "x", "\\", "\"", ";", "inf.0", "NaN.0", " ", "\n"};
  rb_value string = rb_allocate_string(0);
  for (size_t left = random_below(LONGEST); left > 0; left--) {
    const char *piece = pieces[random_below(COUNT(pieces))];
    string = rb_string_append(string, random_below(4) > 0
                                          ? rb_string_from_utf8(piece, strlen(piece))
                                          : rb_make_string(RB_FIXNUM(1), draw_character()));
  }
  return string;
}

static rb_value draw_integer(void) {
  return rb_arithmetic_shift(rb_make_integer((int64_t)random_bits()),
                             RB_FIXNUM(random_below(130) - 64), NO_PLACE);
}

/* Text has only one NaN. */
static rb_value draw_flonum(void) {
  double real = (rb_double_bits){.bits = random_bits()}.real;
  return rb_make_flonum(isnan(real) ? NAN : real);
}

static rb_value draw_real(void) {
  if (random_below(3) == 0) return draw_flonum();
  rb_value above = draw_integer(), below = draw_integer();
  return random_below(2) || below == RB_FIXNUM(0) ? above : rb_divide(above, below, NO_PLACE);
}

static rb_value draw_complex(void) {
  rb_value real = draw_real();
  return rb_make_rectangular(real, draw_real());
}

static rb_value draw_symbol(void) { return rb_string_to_symbol(draw_string()); }
static rb_value draw_boolean(void) { return RB_BOOLEAN(random_below(2)); }

static rb_value draw_bytevector(void) {
  uint64_t bytes = random_bits();
  return rb_bytevector_from(&bytes, random_below(LONGEST));
}

/* Containers. One may hold any that was begun before it, which gives sharing and cycles. */

static rb_value containers[MOST_CONTAINERS];
static size_t container_count;

static rb_value draw_datum(int depth);

static rb_value begun(rb_value container) {
  if (container_count < MOST_CONTAINERS) containers[container_count++] = container;
  return container;
}

static rb_value draw_list(int depth) {
  static const char *const abbreviated[] = {"quote", "quasiquote", "unquote", "unquote-splicing"};
  if (random_below(3) == 0) return random_below(3) > 0 ? RB_NULL : draw_datum(depth + 1);
  const char *keyword = abbreviated[random_below(COUNT(abbreviated))];
  rb_value pair = begun(rb_make_pair(rb_string_from_utf8(keyword, strlen(keyword)), RB_NULL));
  rb_set_car(pair, random_below(8) > 0 ? draw_datum(depth + 1) : rb_string_to_symbol(rb_car(pair)));
  rb_set_cdr(pair, draw_list(depth));
  return pair;
}

static rb_value draw_vector(int depth) {
  rb_value vector = rb_make_vector(RB_FIXNUM(random_below(LONGEST)), RB_FALSE);
  if (rb_vector_size(vector) > 0) begun(vector);
  for (size_t i = 0; i < rb_vector_size(vector); i++)
    rb_vector_set(vector, RB_FIXNUM(i), draw_datum(depth + 1));
  return vector;
}

static rb_value draw_datum(int depth) {
  static rb_value (*const atoms[])(void) = {draw_character, draw_string,    draw_symbol,
                                            draw_symbol,    draw_real,      draw_complex,
                                            draw_boolean,   draw_bytevector};
  if (container_count > 0 && random_below(20) == 0)
    return containers[random_below(container_count)];
  if (depth >= DEEPEST || random_below(2)) return atoms[random_below(COUNT(atoms))]();
  return random_below(3) > 0 ? draw_list(depth) : draw_vector(depth);
}

/* The properties. */

typedef rb_value writer(rb_value datum, rb_value port);

static rb_value text_of(rb_value datum, writer *write) {
  rb_value port = rb_open_output_string();
  write(datum, port);
  return rb_get_output_string(port);
}

/* Writing the copy again shows that it shares what the writer marks as shared. */
static void check_round_trip(rb_value datum, writer *write) {
  rb_value text = text_of(datum, write), port = rb_open_input_string(text), copy = rb_read(port);
  if (!rb_is_equal(copy, datum) || rb_read(port) != RB_EOF ||
      (write == rb_write_shared && !rb_is_string_equal(text_of(copy, write), text)))
    cr_assert_fail("%s does not read back", rb_string_to_utf8(text, NULL));
}

Test(round_trip, of_random_data) {
  for (int trial = 0; trial < TRIALS; trial++) {
    container_count = 0;
    rb_value datum = draw_datum(0);
    check_round_trip(datum, rb_write);
    check_round_trip(datum, rb_write_shared);
  }
}

Test(round_trip, of_symbols_that_look_like_something_else) {
  for (int trial = 0; trial < 5 * TRIALS; trial++) check_round_trip(draw_symbol(), rb_write);
}

Test(round_trip, of_every_character_up_to_the_surrogates) {
  for (uint32_t code = 0; rb_is_scalar_value(code); code++) {
    rb_value string = rb_make_string(RB_FIXNUM(1), RB_CHAR(code));
    rb_value forms = rb_make_pair(string, rb_string_to_symbol(string));
    check_round_trip(rb_make_pair(RB_CHAR(code), forms), rb_write);
  }
}
