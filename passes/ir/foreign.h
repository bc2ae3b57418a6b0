/* The declaration of a C function: the operands of a define-foreign.
 *
 *   declaration ::= (name "c_name" (type ...) type option ...)
 *   type        ::= int | double | string | ... | (callback (type ...) type)
 *   option      ::= (header "file" ...) | (link "flag" ...)
 *
 * It passes from the expander to the C emitter as a quoted constant, so no pass between them needs
 * to know of it, and a dump holds all that it takes to make the call.
 */
#ifndef PASSES_IR_FOREIGN_H
#define PASSES_IR_FOREIGN_H

#include "passes/ir/syntax.h"
#include "rebound/c_types.h"

typedef struct Signature Signature;

typedef struct {
  rb_c_type number;
  const char *id, *name, *c_spelling; /* as in rebound/c_types.def */
  size_t size;
  const Signature *callback; /* or NULL */
} CType;

struct Signature {
  ARRAY(const CType *) parameters;
  const CType *result;
};

typedef struct {
  Symbol *name;
  const char *c_name;
  Signature signature;
  bool takes_callbacks;
  Syntaxes headers, link_flags; /* strings */
} Foreign;

/* Where a type stands, which decides what it may be. */
typedef enum {
  AS_ARGUMENT,
  AS_RESULT,
  AS_CALLBACK_RESULT,
  AS_READ, /* from memory, or as a callback's argument */
  AS_WRITTEN,
} TypeRole;

/* Each of these reports what is wrong, and then returns NULL. */
const CType *c_type_read(Syntax *syntax, TypeRole role);
const Foreign *foreign_read(Syntax *declaration);

#endif
