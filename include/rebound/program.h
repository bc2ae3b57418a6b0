/* What a compiled program tells the runtime about itself, and how it starts. */
#ifndef REBOUND_PROGRAM_H
#define REBOUND_PROGRAM_H

#include "rebound/object.h"
#include "rebound/symbol.h"

/* A place in the source where a call waits or an operation can fail. */
typedef struct {
  const char *file;
  uint32_t line, column;
  const char *procedure; /* that it stands in; NULL at the top level */
  const char *callee;    /* the library procedure called there, or NULL */
  uint32_t caller;       /* the site of the call that was inlined to bring it here, or 0 */
} rb_site;

/* In a program of several units, a site's number is that of a page and a row within it. Each unit
 * has pages of its own, so its numbers stay the same when another unit gains or loses a site. */
enum { RB_SITES_IN_PAGE = 1024 };

typedef struct {
  const rb_symbol_name *names; /* with NULL bytes at any number that no symbol has */
  size_t count;
} rb_symbol_list;

/* What a prebuilt library needs done before its code runs. It cannot know which numbers its symbols
 * will have in a program, unless they are the kernel's, so it looks those up. */
typedef struct rb_prebuilt_library {
  rb_symbol_list symbols;
  uint32_t *numbers; /* of those symbols, to be filled in */
  /* The words of its literals that hold symbols, up to a NULL. Each starts with its index in
   * `symbols` for a number. */
  rb_value *const *literal_symbols;
  struct rb_prebuilt_library *const *needs; /* the libraries that its code calls, up to a NULL */
  bool is_prepared;
} rb_prebuilt_library;

/* Does nothing the second time. */
void rb_prepare_library(rb_prebuilt_library *library);

typedef struct {
  rb_value start;                        /* a procedure of no arguments */
  const rb_site *sites;                  /* the first is a placeholder for the library */
  rb_symbol_list symbols;                /* numbered after the kernel's */
  rb_prebuilt_library *const *libraries; /* that it calls, up to a NULL; may itself be NULL */
  const uint32_t *site_pages; /* where each page starts in `sites`; NULL if a number is an index */
} rb_program;

extern const rb_symbol_list rb_library_symbols;

/* Runs the program and exits. */
_Noreturn void rb_main(const rb_program *program, int argc, char **argv);

/* For `rebound profile`, whose programs call it before rb_main. */
void rb_start_sampling(bool may_interrupt_waits);

/* Prepares the heap and the stack. rb_main does this itself. */
void rb_initialize(void);

/* The library's procedure with this C name: its code, and the procedure as a value. */
#define RB_DECLARE_LIBRARY(name)      \
  rb_entry rb_library_##name##_entry; \
  extern const rb_value rb_library_##name[]
#define RB_LIBRARY(name) RB_TAGGED(rb_library_##name, RB_TAG_PROCEDURE)

#endif
