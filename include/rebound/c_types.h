/* The numbers by which the compiler tells the runtime of a C type. */
#ifndef REBOUND_C_TYPES_H
#define REBOUND_C_TYPES_H

typedef enum {
#define RB_C_TYPE(id, ...) RB_C_##id,
#define RB_C_INTEGER RB_C_TYPE
#include "rebound/c_types.def"
#undef RB_C_INTEGER
#undef RB_C_TYPE
  /* No value of these is ever read from C. */
  RB_C_bytevector,
  RB_C_callback,
  RB_C_void,
  /* These pass through the runtime as an rb_c_array: a structure as its bytes. */
  RB_C_structure,
  RB_C_first_vector, /* plus an rb_element */
} rb_c_type;

#endif
