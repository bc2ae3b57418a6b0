/* The fuzz target for numerals. In each of several radixes, a number that the input spells must be
 * written as text that reads back as the same number. A plain decimal must also agree with strtod.
 */
#include <string.h>

#include "fuzz.h"
#include "rebound/rebound.h"
#include "runtime/number/number_text.h"

/* A few digits of exponent make a million digits of number, which only slow the search. */
enum { MOST_LIMBS_WRITTEN = 200 };
enum { LAST_RADIX_WITHOUT_I = 18 };

static bool is_huge(const rb_real_numeral *real) {
  return real->kind == RB_REAL_EXACT &&
         mpz_size(mpq_numref(real->exact)) + mpz_size(mpq_denref(real->exact)) > MOST_LIMBS_WRITTEN;
}

static rb_value parse(const char *text, size_t length, int radix) {
  rb_numeral numeral;
  if (rb_numeral_parse(text, length, radix, &numeral) != RB_NUMERAL_VALID) return RB_FALSE;
  bool is_wanted = !is_huge(&numeral.real) && !is_huge(&numeral.imaginary);
  rb_value number = is_wanted ? rb_make_number(&numeral) : RB_FALSE;
  rb_numeral_release(&numeral);
  return number;
}

static void check_round_trip(rb_value number, int radix) {
  if (radix > LAST_RADIX_WITHOUT_I && !rb_is_real(number)) return; /* number->string refuses */
  const char *text = rb_number_text(number, radix);
  REQUIRE(rb_is_eqv(number, parse(text, strlen(text), radix)),
          "%s does not read back in radix %d as %s", text, radix, rb_number_text(number, 10));
}

static void check_against_strtod(rb_value number, const char *bytes, size_t length) {
  char *text = strndup(bytes, length);
  if (rb_is_flonum(number) && strspn(text, "+-.0123456789eE") == length)
    REQUIRE(rb_is_eqv(number, rb_make_flonum(strtod(text, NULL))), "strtod disagrees on %s", text);
  free(text);
}

int LLVMFuzzerInitialize(int *argc, char ***argv) {
  (void)argc, (void)argv;
  rb_initialize();
  return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  const int radixes[] = {10, 2, 16, 2 + (int)(length % 35)};
  for (size_t i = 0; i < COUNT_OF(radixes); i++) {
    rb_value number = parse((const char *)bytes, length, radixes[i]);
    if (number == RB_FALSE) continue;
    if (radixes[i] == 10) check_against_strtod(number, (const char *)bytes, length);
    for (size_t j = 0; j < COUNT_OF(radixes); j++) check_round_trip(number, radixes[j]);
  }
  if (RB_HEAP_FULL) rb_collect_in_loop(0, 0);
  return 0;
}
