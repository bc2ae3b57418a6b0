/* The REPL's primitives, for any other program that names them. The REPL has its own (tools/repl),
 * so the linker never takes this file from the archive for it. */
#include "rebound/eval.h"
#include "rebound/failure.h"

rb_value rb_repl_next(void) { rb_fail(RB_ERROR_GENERAL, RB_NULL, "this program is not the REPL"); }

rb_value rb_repl_begin(rb_value restart) {
  (void)restart;
  return rb_repl_next();
}

rb_value rb_repl_report(rb_value condition) {
  (void)condition;
  return rb_repl_next();
}

rb_value rb_repl_fresh_line(void) { return RB_UNSPECIFIED; }
