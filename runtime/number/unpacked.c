/* The general case of arithmetic on unpacked numbers: pack them, operate, and unpack the result. */
#include "rebound/number/unpacked.h"

rb_unpacked rb_unpacked_operands[2];

/* Unlike rb_pack, this leaves rb.place as it is, so that a failure of the operation is placed. */
static rb_value pack(double real, rb_value word) {
  return word == RB_UNPACKED_FLONUM ? rb_make_flonum(real) : word;
}

/* Applies the slow path `operation` to the operands that rb_unpacked_slow has stored. Returns
 * the result's word, and leaves its double in rb_unpacked_operands[0]. */
rb_value rb_operate_on_unpacked(rb_value operation, rb_value first_word) {
  rb_unpacked *operands = rb_unpacked_operands;
  rb_value result = ((rb_slow_path *)operation)(pack(operands[0].real, first_word),
                                                pack(operands[1].real, operands[1].word));
  operands[0] =
      rb_is_flonum(result) ? rb_unpacked_flonum(rb_flonum_value(result)) : rb_unpack(result);
  return operands[0].word;
}
