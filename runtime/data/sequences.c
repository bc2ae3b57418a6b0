/* Lists and vectors as a pattern such as [a b @rest] sees them. */
#include "rebound/data.h"
#include "rebound/failure.h"
#include "rebound/pattern.h"

/* Fails unless the value is a list or vector of `count` elements, or of more if `allows_more` is
 * true. For [a b @rest] the count is 2, and more are allowed. */
rb_value rb_check_sequence(rb_value value, rb_value count, rb_value allows_more, rb_value pattern) {
  (void)pattern; /* the message gets it from rb.place */
  if (rb_is_vector(value) || rb_is_list(value)) {
    rb_value length = rb_is_vector(value) ? rb_vector_length(value) : rb_length(value);
    if (length == count || (allows_more != RB_FALSE && length > count)) return RB_UNSPECIFIED;
  }
  rb_fail(RB_ERROR_GENERAL, rb_make_pair(value, RB_NULL),
          "expected a list or vector of %s%zu element%s, but got",
          allows_more != RB_FALSE ? "at least " : "", (size_t)rb_fixnum_value(count),
          count == RB_FIXNUM(1) ? "" : "s");
}

/* What @rest is bound to: the elements from `start` on, as a list even if they are in a vector. */
rb_value rb_sequence_tail(rb_value sequence, rb_value start) {
  if (rb_is_vector(sequence)) return rb_vector_to_list(sequence, start, rb_vector_length(sequence));
  for (; start > 0; start -= RB_FIXNUM(1)) sequence = rb_cdr(sequence);
  return sequence;
}
