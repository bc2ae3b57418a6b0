/* The layout of values that live in memory, in 64-bit words.
 *
 *   pair         car, cdr
 *   vector       length as a fixnum, elements
 *   procedure    address of its rb_procedure_info, captured values
 *   record       its record type, fields
 *   other        header, then slots or raw data
 *
 * A header holds a kind in its low byte and a length above that. Every kind is a multiple of
 * eight, so a header is never mistaken for a record's type. Every object has at least two words,
 * which the collector needs to leave a forwarding address.
 */
#ifndef REBOUND_OBJECT_H
#define REBOUND_OBJECT_H

#include "rebound/element.h"

typedef enum {
  /* Raw data. The length counts the unit named. */
  RB_KIND_STRING = 0x08,     /* code points of 32 bits */
  RB_KIND_RAW_VECTOR = 0x10, /* words: the doubles of a vector that holds only flonums */
  RB_KIND_FLONUM = 0x18,     /* words: one double that cannot tag itself */
  RB_KIND_BIGNUM = 0x20,     /* words: a signed count of limbs as in GMP, then the limbs */
  /* Slots that hold values. The length counts them. */
  RB_KIND_RATIO = 0x28,       /* numerator, denominator above 1; in lowest terms */
  RB_KIND_COMPLEX = 0x30,     /* real part, imaginary part; both exact or both flonums */
  RB_KIND_BOX = 0x38,         /* the value of an assigned variable */
  RB_KIND_VALUES = 0x40,      /* the results of (values ...) when there is not exactly one */
  RB_KIND_SEGMENT = 0x48,     /* captured continuation frames */
  RB_KIND_RECORD_TYPE = 0x50, /* name, number of fields, style; never in the nursery */
  /* A C structure that starts with a header; never in the nursery. */
  RB_KIND_PORT = 0x58,
  /* Raw data again: numeric vectors, whose length counts their elements. There is a kind for each
   * type of element, and the first is that of bytes. */
  RB_KIND_BYTEVECTOR = 0x80,
} rb_kind;

enum { RB_MINIMUM_WORDS = 2 };

#define RB_KIND_OF_VECTOR(element) ((rb_kind)(RB_KIND_BYTEVECTOR + 8 * (element)))
#define RB_HEADER(kind, length) ((rb_value)(length) << 8 | (kind))
#define RB_TAGGED(address, tag) ((rb_value)(address) + (tag))
#define RB_WORDS(value, tag) ((rb_value *)((value) - (tag)))

RB_INLINE bool rb_is_pair(rb_value value) { return RB_HAS_TAG(value, RB_TAG_PAIR); }
RB_INLINE bool rb_is_vector(rb_value value) { return RB_HAS_TAG(value, RB_TAG_VECTOR); }
RB_INLINE bool rb_is_procedure(rb_value value) { return RB_HAS_TAG(value, RB_TAG_PROCEDURE); }
RB_INLINE bool rb_is_object(rb_value value) { return RB_HAS_TAG(value, RB_TAG_OBJECT); }

RB_INLINE rb_value rb_car(rb_value pair) { return RB_WORDS(pair, RB_TAG_PAIR)[0]; }
RB_INLINE rb_value rb_cdr(rb_value pair) { return RB_WORDS(pair, RB_TAG_PAIR)[1]; }

RB_INLINE rb_value rb_vector_length(rb_value vector) { return RB_WORDS(vector, RB_TAG_VECTOR)[0]; }
RB_INLINE size_t rb_vector_size(rb_value vector) { return rb_vector_length(vector) >> RB_TAG_BITS; }
RB_INLINE rb_value *rb_vector_elements(rb_value vector) {
  return RB_WORDS(vector, RB_TAG_VECTOR) + 1;
}

RB_INLINE rb_value rb_header(rb_value object) { return RB_WORDS(object, RB_TAG_OBJECT)[0]; }
RB_INLINE size_t rb_object_length(rb_value object) { return rb_header(object) >> 8; }
RB_INLINE rb_value *rb_slots(rb_value object) { return RB_WORDS(object, RB_TAG_OBJECT) + 1; }
RB_INLINE bool rb_has_kind(rb_value value, rb_kind kind) {
  return rb_is_object(value) && (uint8_t)rb_header(value) == kind;
}

RB_INLINE rb_element rb_element_of_kind(rb_kind kind) { return (kind - RB_KIND_BYTEVECTOR) / 8; }
RB_INLINE bool rb_kind_is_raw(rb_kind kind) {
  return kind <= RB_KIND_BIGNUM || kind >= RB_KIND_BYTEVECTOR;
}

/* The words that an object with this header takes, the header included. */
RB_INLINE size_t rb_words_for(rb_kind kind, size_t length) {
  if (kind == RB_KIND_STRING) return 1 + (length + 1) / 2;
  if (kind < RB_KIND_BYTEVECTOR) return 1 + length;
  return 1 + (length * rb_element_size(rb_element_of_kind(kind)) + 7) / 8;
}

RB_INLINE bool rb_is_string(rb_value value) { return rb_has_kind(value, RB_KIND_STRING); }
RB_INLINE bool rb_is_bytevector(rb_value value) { return rb_has_kind(value, RB_KIND_BYTEVECTOR); }
RB_INLINE bool rb_is_port(rb_value value) { return rb_has_kind(value, RB_KIND_PORT); }
RB_INLINE uint32_t *rb_string_chars(rb_value string) { return (uint32_t *)rb_slots(string); }
RB_INLINE uint8_t *rb_bytevector_bytes(rb_value bytes) { return (uint8_t *)rb_slots(bytes); }

/* Numeric vectors, bytevectors among them. The test of the header's low bits rules out a record. */
RB_INLINE bool rb_is_numeric_vector(rb_value value) {
  return rb_is_object(value) &&
         (rb_header(value) & (RB_KIND_BYTEVECTOR | RB_TAG_MASK)) == RB_KIND_BYTEVECTOR;
}
RB_INLINE rb_element rb_element_of(rb_value vector) {
  return rb_element_of_kind((uint8_t)rb_header(vector));
}
RB_INLINE size_t rb_numeric_vector_bytes(rb_value vector) {
  return rb_object_length(vector) * rb_element_size(rb_element_of(vector));
}
RB_INLINE uint8_t *rb_element_address(rb_value vector, rb_value index) {
  return rb_bytevector_bytes(vector) +
         (index >> RB_TAG_BITS) * rb_element_size(rb_element_of(vector));
}

/* A record's type stands where other objects have their header. */
RB_INLINE bool rb_is_any_record(rb_value value) {
  return rb_is_object(value) && rb_is_object(rb_header(value));
}
RB_INLINE bool rb_is_record(rb_value value, rb_value type) {
  return rb_is_object(value) && rb_header(value) == type;
}
RB_INLINE rb_value rb_record_type_name(rb_value type) { return rb_slots(type)[0]; } /* a string */
RB_INLINE size_t rb_record_type_size(rb_value type) { return rb_slots(type)[1] >> RB_TAG_BITS; }

/* How `write` and `equal?` treat the records of a type. Only a library's can be other than plain.
 */
typedef enum {
  RB_STYLE_PLAIN,      /* written with its fields, and equal only to itself */
  RB_STYLE_OPAQUE,     /* the same, but written without its fields */
  RB_STYLE_STRUCTURAL, /* equal to another of its type whose fields are equal */
  RB_STYLE_PAIR_LIKE,  /* structural, with two fields, and a chain of them is written as a list */
} rb_record_style;

RB_INLINE rb_record_style rb_style_of(rb_value record) {
  return (rb_record_style)(rb_slots(rb_header(record))[2] >> RB_TAG_BITS);
}
RB_INLINE bool rb_is_structural_record(rb_value value) {
  return rb_is_any_record(value) && rb_style_of(value) >= RB_STYLE_STRUCTURAL;
}

/* Compiled code returns the code that the trampoline should run next (machine.h). */
typedef void (*rb_code)(void);

/* How every procedure value is entered: four arguments, the procedure itself, and a word that
 * counts the arguments (RB_CALL). Any further arguments lie just above the top frame. */
typedef rb_code rb_entry(rb_value, rb_value, rb_value, rb_value, rb_value self, uint64_t call);

typedef struct {
  rb_entry *entry;
  const char *name;  /* NULL for an anonymous procedure */
  const char *arity; /* in words: "2 arguments" */
  uint32_t captured_count;
  uint16_t fewest_arguments; /* or 65,535, if it needs more */
  /* Its errors belong to its caller, so even a tail call of it should leave a frame that says where
   * the call was. Only the evaluator has to ask: the compiler knows. */
  bool is_builtin;
} rb_procedure_info;

/* What an error message calls a procedure that has no name. */
#define RB_ANONYMOUS_NAME "anonymous procedure"

RB_INLINE const rb_procedure_info *rb_info(rb_value procedure) {
  return (const rb_procedure_info *)RB_WORDS(procedure, RB_TAG_PROCEDURE)[0];
}
RB_INLINE rb_value *rb_captured(rb_value procedure) {
  return RB_WORDS(procedure, RB_TAG_PROCEDURE) + 1;
}

#endif
