/* What the parts of the printer share. */
#ifndef REBOUND_PRINTER_H
#define REBOUND_PRINTER_H

#include "port.h"
#include "rebound/data.h"
#include "rebound/raw_vector.h"
#include "runtime/data/address_table.h"

/* The values that are printed inside a datum. An atom has none. */
typedef struct {
  const rb_value *first;
  size_t count;
} parts;

static inline parts parts_of(rb_value datum) {
  if (rb_is_pair(datum)) return (parts){RB_WORDS(datum, RB_TAG_PAIR), 2};
  if (rb_is_vector(datum)) return (parts){rb_vector_elements(datum), rb_vector_size(datum)};
  if (rb_has_kind(datum, RB_KIND_VALUES)) return (parts){rb_slots(datum), rb_object_length(datum)};
  if (!rb_is_any_record(datum)) return (parts){NULL, 0};
  if (rb_is_record(datum, RB_ERROR_TYPE)) return (parts){rb_slots(datum), RB_ERROR_IRRITANTS + 1};
  if (rb_style_of(datum) == RB_STYLE_OPAQUE) return (parts){NULL, 0};
  return (parts){rb_slots(datum), rb_record_type_size(rb_header(datum))};
}

/* labels.c */

/* The last is SRFI 38's way: it labels shared strings and bytevectors too, and counts from 1. */
typedef enum { LABEL_NOTHING, LABEL_CYCLES, LABEL_SHARING, LABEL_LOCATIONS } labelling;

static inline bool may_have_label(rb_value datum, labelling wanted) {
  if (parts_of(datum).count > 0) return true;
  if (rb_raw_is_vector(datum)) return rb_object_length(datum) > 0;
  return wanted == LABEL_LOCATIONS && (rb_is_string(datum) || rb_is_bytevector(datum)) &&
         rb_object_length(datum) > 0;
}

/* What the table says about an object. The printer replaces NEEDS_LABEL with FIRST_LABEL + n. */
enum { UNSEEN, ON_PATH, SEEN, NEEDS_LABEL, FIRST_LABEL };

/* Looks at no more than `budget` parts. The table may be empty if nothing needs a label. */
rb_address_table rb_find_labels(rb_value datum, labelling wanted, size_t budget);

/* atoms.c */

/* Prints a datum that has no parts, and is not a record or multiple values. It may leave out what
 * would come after the first `limit` + 1 bytes. */
void rb_print_atom(rb_port *port, rb_value atom, bool as_write, size_t limit);
void rb_print_integer(rb_port *port, int64_t integer);

#endif
