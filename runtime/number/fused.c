/* The general case of (modulo (+ (* a b) c) m), for the pass `modular`. */
#include "wide.h"

/* Generators and hashes keep to 64 bits, and then the product and the sum fit in 128. */
rb_value rb_fused_slow(bool is_modulo, rb_value a, rb_value b, rb_value c, rb_value m,
                       rb_place place) {
  rb.place = place;
  rb_wide x, y, z;
  if (rb_to_wides(a, b, &x, &y) && rb_to_wide(c, &z) && rb_high_limb(x | y | z) == 0)
    return (is_modulo ? rb_modulo_slow
                      : rb_remainder_slow)(rb_from_wide((rb_wide)(uint64_t)x * (uint64_t)y + z), m);
  return (is_modulo ? rb_modulo_slow : rb_remainder_slow)(rb_add_slow(rb_multiply_slow(a, b), c),
                                                          m);
}
