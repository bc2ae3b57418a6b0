/* What names mean. `expand` builds the scopes, and `rename` looks variables up in them. */
#ifndef PASSES_IR_SCOPE_H
#define PASSES_IR_SCOPE_H

#include "passes/ir/variable.h"

typedef enum { BINDING_VARIABLE, BINDING_LIBRARY, BINDING_MACRO, BINDING_FORM } BindingKind;

/* What a pattern of (rebound match) needs to know about the record type that a name stands for. */
typedef struct {
  Syntaxes fields; /* their names */
  Variable
      *type; /* a variable that always holds it, or NULL if the name may come to mean another */
} RecordShape;

typedef struct Binding {
  BindingKind kind;
  struct Environment *home; /* the top level that defines it, or NULL if it is local */
  union {
    struct {
      Variable *variable;
      const Primitive *type_check; /* for every value that it is given, or NULL */
      const struct PatternVariable *pattern_variable; /* of syntax-case, or NULL */
    };
    struct {
      LibraryProcedure *procedure;
      bool is_result; /* the name stands for what a call of that procedure returns */
    };
    struct Macro *macro;
    const struct Form *form; /* syntax that the expander itself implements */
  };
  const RecordShape *record_shape; /* if define-record-type bound it to a type; otherwise NULL */
  bool yields;                     /* to any other binding that is imported under the same name */
} Binding;

static inline bool is_syntax(const Binding *binding) {
  return binding && (binding->kind == BINDING_MACRO || binding->kind == BINDING_FORM);
}

/* A top-level name became a keyword, or stopped being one. `other` is the meaning that is not now
 * in force: the one before the change or, while the change is taken back, the one after it. */
typedef struct {
  Name *name;
  Binding *other;
} Rebinding;

/* An import set, and the library that it draws on. */
typedef struct {
  Syntax *set;
  struct Library *library;
} Import;

typedef ARRAY(Import) Imports;

/* The top level of a program or a library. */
typedef struct Environment {
  Map bindings; /* by Name */
  struct Library
      *prebuilt;       /* the kernel or the library of Rebound's whose top level it is, or NULL */
  Imports imports;     /* in order, for the REPL to reload */
  bool has_no_imports; /* and so sees every standard library */
  /* Such a file also sees the names of (rebound textbook), but only where it has no meaning of its
   * own for one. This finds those, or is NULL. */
  Binding *(*last_resort)(const struct Environment *, const Symbol *name);
  Map promised; /* by Symbol: what a file that is being loaded is going to define */
  /* For a message that adds an import: where it goes, and the forms of a file that has none. */
  Span start;
  Syntaxes forms;
  /* An earlier error may be why these are unbound, so they go unreported: any name after a
   * failed import, any in capitals after one has been explained, and the excused symbols. */
  bool lacks_an_import, lacks_folding;
  Map excused;
  Map warned_of;    /* by Symbol */
  size_t inits_end; /* of a library: where its part of the program's top level ends */
  /* In the order that they happened. All but the last `rebindings_undone` are in force. */
  ARRAY(Rebinding) rebindings;
  size_t rebindings_undone;

  bool is_interactive; /* forms arrive one at a time, through `eval` */
  bool is_immutable;   /* and none of them may be a definition */
  Map variables;       /* by Name: the one that it stands for, through every redefinition */
} Environment;

Binding *environment_get(const Environment *environment, const Name *name); /* or NULL */
void environment_set(Environment *environment, Name *name, Binding *binding);
/* Gives every name the meaning that it had when there had been `count` rebindings. */
void environment_go_back_to(Environment *environment, size_t count);
/* The variable that a rebinding which is now taken back will give to the name, or NULL. */
Binding *environment_coming_variable(const Environment *environment, const Name *name);

/* The `let` whose initial value is being expanded. Its variables are not in scope there, but a
 * learner may well think that they are. */
typedef struct EnclosingLet {
  Syntax *keyword;
  Syntaxes names;
  Span binder; /* of the value that is being expanded */
  bool is_named, is_sequential;
  size_t lambda_depth;
  const struct EnclosingLet *outer;
} EnclosingLet;

typedef struct Scope {
  const Trie *locals; /* every local Binding that is visible, by Name */
  Environment *top;
  bool is_top_level;
  size_t lambda_depth;
  const EnclosingLet *enclosing_let;
  struct Scope *macro_home; /* inside a transformer: the scope of its macro's definition */
} Scope;

Scope *scope_top_level(Environment *environment);
Scope *scope_inside(const Scope *outer);
void scope_bind(Scope *scope, Name *name, Binding *binding);

/* A binding, with the name that it is bound to and the scope that sees it under that name. For an
 * alias these may be its original and its macro's scope. */
typedef struct {
  Binding *binding;
  Name *name;
  const Scope *scope;
} Resolution;

Resolution scope_resolve(const Scope *scope, Name *name);
Resolution scope_resolve_own(const Scope *scope, Name *name); /* with no last resort */
Binding *scope_lookup(const Scope *scope, Name *name);        /* NULL if it is unbound */
/* The symbols that a user could write here, less the last resort's. */
Map scope_visible_names(const Scope *scope);
/* Older programs name things that they never reach, so in their procedures that is no error. */
static inline bool unbound_names_can_wait(const Scope *scope) {
  return scope->top->has_no_imports && scope->lambda_depth > 0;
}
/* Whether two identifiers, each in its scope, mean the same. */
bool scope_same_meaning(const Scope *a_scope, Name *a, const Scope *b_scope, Name *b);

typedef struct Library {
  const char *name; /* as written: "(scheme base)" */
  Map exports;      /* Binding by Symbol */
  const Imports *imports;
  bool has_errors;

  /* Of a library that comes with Rebound. */
  Environment *top;
  const char *tag; /* "srfi_1", for the names of its C objects; NULL for the kernel */
  LibraryProcedures procedures;
  bool is_private; /* no message should recommend it */
  bool is_language_of_dumps;

  /* Under `eval`, a library whose body did not run to its end is loaded anew by the next import. */
  bool has_run, has_failed;
  Syntax *definition; /* the define-library form, unless it is in a file that can be read again */
} Library;

typedef ARRAY(Library *) Libraries;

#endif
