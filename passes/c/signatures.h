/* What the wrappers of C functions and the functions that a library exports have in common. */
#ifndef PASSES_C_SIGNATURES_H
#define PASSES_C_SIGNATURES_H

#include "c.h"

/* Spells the parameter with that index. The parameters of a function are rb_c0, rb_c1 and so on. */
typedef const char *Speller(const CType *type, size_t index);
Speller as_parameter, as_argument;

/* The parameters, with commas between them. */
const char *list_of(const Signature *signature, Speller *spell, const char *if_empty);

/* Writes the start of a function that C calls and Scheme carries out. It defines the rb_callback
 * rb_this, whose first two members are `owner`, and the array rb_addresses of the arguments. A
 * vector's length is in a parameter such as rb_c0_count. */
void write_callback_opening(Text *out, const Signature *signature, const char *owner);
/* The address that the runtime is to put a result at, given that of a C variable of its type. */
const char *result_address(const CType *type, const char *address);

/* Adds the flags that the declaration needs to the program's, and includes those of its headers
 * that the unit lacks. The C compiler's complaints are placed at `span`. */
void write_needs(Text *out, const Foreign *foreign, Span span, Unit *unit, Program *program);
const char *include_directive(const char *header);

#endif
