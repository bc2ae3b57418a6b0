/* The declaration of something in C: the operands of a define-foreign, or what another form of
 * (rebound foreign) comes to.
 *
 *   declaration ::= (name target (type ...) type option ...)
 *   target      ::= "function" | (constant "expression") | (variable "name") | (field "member")
 *                 | (new) | (callback)
 *   type        ::= int | double | string | f64vector | ... | (callback (type ...) type)
 *                 | (struct "C type") | (pointer-to "C type")
 *   option      ::= (header "file" ...) | (link "flag" ...) | (calls-back) | (clear-errno)
 *
 * A field's first argument is the structure. A variable or a field is assigned if there is one more
 * argument, and otherwise read. (new) gives a structure of zeros. (callback) takes a procedure, and
 * gives a C function with the types that are declared.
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
  size_t size;                        /* 0 if only the C compiler knows it */
  bool is_integer;
  const Signature *callback; /* or NULL */
  const char *structure;     /* that it is or points to, as C spells it, or NULL */
  const char *element;       /* of a vector, as C spells it, or NULL */
} CType;

struct Signature {
  ARRAY(const CType *) parameters;
  const CType *result;
};

typedef enum {
  TARGET_FUNCTION,
  TARGET_CONSTANT,
  TARGET_VARIABLE,
  TARGET_FIELD,
  TARGET_NEW,
  TARGET_CALLBACK,
} ForeignTarget;

typedef struct {
  Symbol *name;
  ForeignTarget target;
  const char *c_name; /* the target's string, if it has one */
  Span span;          /* of that */
  Signature signature;
  bool calls_back, clears_errno;
  Syntaxes headers, link_flags; /* strings */
} Foreign;

/* Where a type stands, which decides what it may be. */
typedef enum {
  AS_ARGUMENT,
  AS_RESULT,
  AS_CALLBACK_ARGUMENT,
  AS_CALLBACK_RESULT,
  AS_EXPORT_ARGUMENT,
  AS_EXPORT_RESULT,
  AS_READ, /* through a pointer */
  AS_WRITTEN,
  AS_ASSIGNED, /* to a variable or a field */
} TypeRole;

/* Each of these reports what is wrong, and then returns NULL. */
const CType *c_type_read(Syntax *syntax, TypeRole role);
const Foreign *foreign_read(Syntax *declaration);
/* The operands of a foreign-export, which declare a C function that is written in Scheme. */
const Foreign *export_read(Syntax *declaration);

/* How many arguments Scheme gives it. */
static inline size_t foreign_argument_count(const Foreign *foreign) {
  return foreign->target == TARGET_CALLBACK ? 1 : foreign->signature.parameters.count;
}

#endif
