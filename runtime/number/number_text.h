/* Numbers to and from text, for the reader and the printer. */
#ifndef REBOUND_NUMBER_TEXT_H
#define REBOUND_NUMBER_TEXT_H

#include "rebound/value.h"
#include "runtime/shared/numeral.h"

/* The caller still releases the numeral. */
rb_value rb_make_number(const rb_numeral *numeral);

/* Text that reads back in the same radix, which is from 2 to 18. It lasts until the next safe
 * point. */
char *rb_number_text(rb_value number, int radix);

#endif
