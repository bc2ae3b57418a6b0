/* Call sites for evaluated code, which give its errors a place and a backtrace.
 *
 * The evaluator is compiled library code, so its own frames say nothing of the user's. It makes
 * each call through a site instead: (site f a b) is (f a b), under a frame that names the site. A
 * tail call gets that frame only if f is built in, just as in compiled code.
 *
 * Sites are never collected, but there is only one for each place in a text. Code that came from a
 * datum has no place, so its sites say only which library procedure is called.
 */
#include <string.h>

#include "eval.h"
#include "runtime/core/core.h"

typedef struct {
  const rb_procedure_info *info; /* which makes it a procedure */
  rb_return_point point;
  bool waits; /* the call is not a tail call, and is worth a line in a backtrace */
} CallSite;

static Map sites; /* by a Symbol that says all that there is to say about one */

/* The first argument is the procedure, so the others each move down a place. */
static rb_code make_call(rb_value callee, rb_value a, rb_value b, rb_value c, rb_value self,
                         uint64_t call) {
  const CallSite *site = (const CallSite *)RB_WORDS(self, RB_TAG_PROCEDURE);
  if (!rb_is_procedure(callee)) return rb_wrong_type(callee, RB_TYPE_PROCEDURE, site->point.site);
  size_t count = RB_ARGUMENT_COUNT(call) - 1;
  rb_value d = rb_sp[0];
  if (site->waits || (rb_info(callee)->is_builtin && site->point.site)) {
    rb_push_frame(&site->point, 1);
  } else if (count > RB_ENTRY_REGISTERS) {
    memmove(rb_sp, rb_sp + 1, (count - RB_ENTRY_REGISTERS) * sizeof *rb_sp);
  }
  return rb_info(callee)->entry(a, b, c, d, callee, RB_CALL(count, site->point.site));
}

static const rb_procedure_info site_info = {make_call, "call site", "at least 1 argument",
                                            .fewest_arguments = 1};

rb_value silent_site(void) {
  static const CallSite silent = {.info = &site_info};
  return RB_TAGGED(&silent, RB_TAG_PROCEDURE);
}

static bool is_in_text(Span span) { return span.source->path[0] && !span.source->is_library; }

static const char *lasting(const char *text) { return text ? symbol(text)->text : NULL; }

static const CallSite *find_site(Span span, const Symbol *procedure, const char *callee,
                                 uint32_t caller, bool waits) {
  rb_site row = {.callee = callee && callee[0] != '%' ? callee : NULL};
  if (is_in_text(span)) {
    Position position = source_position(span.source, span.start);
    row = (rb_site){lasting(span.source->path),         position.line, position.column,
                    procedure ? procedure->text : NULL, row.callee,    caller};
  }
  waits &= row.line != 0;
  /* Each of these strings has one address, so the bytes of the row can serve as its key. */
  const uintptr_t parts[] = {
      (uintptr_t)row.file,   row.line,   row.column, (uintptr_t)row.procedure,
      (uintptr_t)row.callee, row.caller, waits};
  Symbol *key = symbol_intern((const char *)parts, sizeof parts);
  if (!map_get(&sites, key))
    map_put(&sites, key,
            NEW(CallSite, &site_info, {rb_pass_result_on, 1, rb_add_site(row)}, waits));
  return map_get(&sites, key);
}

/* As in passes/c/sites.c, code that a user's macro wrote is as if the macro's use had called it. */
rb_value call_site(Span span, const Symbol *procedure, const char *callee, bool is_tail) {
  span = span_outside_library(span);
  callee = lasting(callee);
  const CallSite *site = find_site(span_outermost(span), procedure, callee, 0, !is_tail);
  if (span.via && is_in_text(span) && is_in_text(span_outermost(span)))
    site = find_site(span, macro_in_backtrace(span), callee, site->point.site, !is_tail);
  return RB_TAGGED(site, RB_TAG_PROCEDURE);
}
