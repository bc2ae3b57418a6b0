/* The compiler's view of the table of primitives (rebound/primitives.def), and of the procedures
 * in the standard library. */
#ifndef PASSES_IR_PRIMITIVE_H
#define PASSES_IR_PRIMITIVE_H

#include "passes/ir/syntax.h"

typedef enum {
#define RB_TYPE(name, predicate, description) TYPE_##name,
#include "rebound/types.def"
#undef RB_TYPE
  TYPE_NONE
} Type;

typedef enum {
#define RB_PRIMITIVE(c_name, ...) PRIMITIVE_##c_name,
#include "runtime/shared/primitives.def"
#undef RB_PRIMITIVE
  PRIMITIVE_NOT_IN_TABLE /* one that a library has declared with define-primitive */
} PrimitiveId;

typedef enum {
  PURE = 0,
  READS = 1 << 0,
  EFFECT = 1 << 1,
  ALLOCATES = 1 << 2,
  BUMPS = 1 << 3,
  FAILS = 1 << 4,
  CHECKS = 1 << 5,
  BLAMES = 1 << 6,
  FOLDS = 1 << 7,
  CHAINS = 1 << 8,
  VARIADIC = 1 << 9,
  UNPACKS = 1 << 10,
  UNNAMED = 1 << 11,
  INNER = 1 << 12,
  DOUBLES = 1 << 13,
  STANDS_IN = 1 << 14,
  STORES = 1 << 15,
} Property;

enum { MOST_TYPED_ARGUMENTS = 5 };

typedef struct {
  PrimitiveId id;
  const char *name, *c_name;
  unsigned properties;
  Type result;
  size_t arity; /* the least, if it is variadic */
  Type arguments[MOST_TYPED_ARGUMENTS];
  struct LibraryProcedure *procedure; /* of the same name; only if it is not in the table */
} Primitive;

extern const Primitive primitives[];
extern const size_t primitive_count;

#define PRIMITIVE(c_name) (&primitives[PRIMITIVE_##c_name])

static inline Type primitive_argument_type(const Primitive *primitive, size_t index) {
  return index < primitive->arity ? primitive->arguments[index] : TYPE_ANY;
}

static inline bool primitive_accepts(const Primitive *primitive, size_t count) {
  return count == primitive->arity ||
         (primitive->properties & VARIADIC && count > primitive->arity);
}

/* Whether its C function has an argument or a result of this type as a double. */
static inline bool primitive_uses_double(const Primitive *primitive, Type type) {
  return primitive->properties & DOUBLES && type == TYPE_FLONUM;
}

static inline bool primitive_takes_double(const Primitive *primitive, size_t index) {
  return primitive_uses_double(primitive, primitive->properties & VARIADIC
                                              ? TYPE_FLONUM
                                              : primitive_argument_type(primitive, index));
}

static inline bool primitive_gives_double(const Primitive *primitive) {
  return primitive_uses_double(primitive, primitive->result);
}

/* The name that its errors start with, or NULL for a private one, which offers none. */
const char *primitive_name_in_errors(const Primitive *primitive);
/* The primitive that tests for the type, or NULL. */
const Primitive *predicate_for(Type type);
/* %fx+ for %fx+-fits?, and so on. NULL for any other primitive. */
const Primitive *arithmetic_tested_by(const Primitive *test);

/* Whether some arguments, or a lack of memory, could make it raise an error. */
bool primitive_may_fail(const Primitive *primitive);

const char *type_description(Type type);
Type type_of_elements(rb_element element);
static inline Type type_of_vector(rb_element element) { return TYPE_U8VECTOR + element; }

/* The argument counts that a procedure accepts. */
typedef struct {
  size_t required;
  bool has_rest;
} Arity;

typedef ARRAY(Arity) Arities;

static inline bool arity_accepts(Arity arity, size_t count) {
  return count == arity.required || (arity.has_rest && count > arity.required);
}

bool arities_accept(Arities arities, size_t count);
uint16_t arities_fewest(Arities arities);         /* at most 65,535 */
const char *arities_description(Arities arities); /* "1 or 2 arguments" */

/* A record type that is static data. */
typedef struct {
  Symbol *name;
  size_t field_count;
  const char *style; /* the end of the name of an rb_record_style, or NULL if it is plain */
} StaticRecordType;

/* Compiled when Rebound is built, and called by name from every program. It belongs to the kernel
 * or to a prebuilt library (passes/expand/prebuilt.c). */
typedef struct LibraryProcedure {
  Symbol *name;               /* for messages. It starts with % if no user should see it. */
  Symbol *spelling;           /* in a dump */
  struct Library *library;    /* NULL in the kernel */
  size_t index;               /* among that library's procedures */
  Arities arities;            /* none if they are not known */
  const Primitive *primitive; /* of the same name, or NULL */

  /* Its source is a lambda in this scope, or one that is already expanded. It has neither if it is
   * written in C, or is nothing but the primitive. */
  Syntax *definition;
  struct Scope *scope;
  struct Expr *expanded;
  bool is_native;

  bool is_inline;
  bool never_returns;
  bool calls_once;            /* each procedure that it is given, and keeps none of them */
  bool captures_continuation; /* so that a call may return more than once */
  bool ends_in_tail_call;     /* R7RS needs it to be called without a frame, as `apply` is */
  bool calls_c;               /* it comes from a form of (rebound foreign) */
  bool lends_its_name;        /* to the errors of helpers that it calls */
  bool is_assignable;         /* it stands for a variable, and sets that if given an argument */
  /* Which is kept if it is imported beside the kernel's procedure of the same name. */
  enum { CONFLICTS_WITH_STANDARD, REPLACES_STANDARD, YIELDS_TO_STANDARD } rivalry;
  StaticRecordType *record_type; /* that it returns, or NULL */
  struct Definition *in_program; /* once the program being compiled has asked for it */
} LibraryProcedure;

typedef ARRAY(LibraryProcedure *) LibraryProcedures;

/* The library has no code for such a one. A program that uses it as a value gets a copy. */
static inline bool is_only_primitive(const LibraryProcedure *procedure) {
  return !procedure->definition && !procedure->expanded && !procedure->is_native;
}

/* False for the private primitives that mean something only where the compiler writes them. */
static inline bool can_be_value(const LibraryProcedure *procedure) {
  return !is_only_primitive(procedure) || !(procedure->primitive->properties & (VARIADIC | BLAMES));
}

#endif
