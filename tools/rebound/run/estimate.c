/* A rough guess, from a program's text alone, at how many steps it takes.
 *
 * Something has to make a loop turn many times: a large number in the text, or the program's input.
 * So take the largest number, n, and suppose the worst: that every loop turns n times, and that
 * they all nest. A recursion that calls itself twice takes 2 to the n steps.
 *
 *   (fact 20)    20 steps
 *   (fib 10)     1,024
 *   (fib 35)     34 thousand million
 *
 * Nearly any program of more than a page comes out as long. The point is to pick out the short
 * ones.
 */
#include <math.h>
#include <string.h>

#include "choice.h"

/* Past this many expressions, any function is taken to be a long loop. */
enum { MOST_STUDIED = 1000 };

static size_t size, loops;
static double largest_number;
static double branching; /* the product of the number of ways that each recursion branches */
static bool is_unbounded, has_library_loop;

/* Recursion. */

static const Expr *group; /* the `fix` whose calls are being counted */
static size_t calls;

static bool names_member(const Expr *expr) {
  if (expr->kind != EXPR_VARIABLE) return false;
  EACH (init, group->let.inits)
    if (init.variable == expr->variable) return true;
  return false;
}

/* Adds the most uses of the group that one run of the expression can make. */
static Expr *count_calls(Expr *expr) {
  if (expr->kind == EXPR_IF) {
    count_calls(expr->branch.test);
    size_t before = calls;
    count_calls(expr->branch.then);
    size_t after_then = calls;
    calls = before;
    count_calls(expr->branch.otherwise);
    if (after_then > calls) calls = after_then;
  } else {
    calls += names_member(expr);
    expr_rewrite_parts(expr, count_calls);
  }
  return expr;
}

static void note_fix(const Expr *fix) {
  size_t most = 0;
  group = fix;
  EACH (init, fix->let.inits) {
    calls = 0;
    count_calls(init.value);
    if (calls > most) most = calls;
  }
  loops += most == 1;
  if (most > 1) branching *= (double)most;
}

/* Numbers. */

/* A small flonum counts by its reciprocal, since it may be the size of a step. */
static double magnitude_of(const Expr *expr) {
  if (expr->kind == EXPR_PRIMITIVE && expr->call.primitive == PRIMITIVE(multiply))
    return magnitude_of(expr->call.arguments.items[0]) *
           magnitude_of(expr->call.arguments.items[1]);
  if (expr->kind != EXPR_CONSTANT) return 1;
  const Syntax *constant = expr->constant;
  if (constant->kind == SYNTAX_FIXNUM) return fabs((double)constant->fixnum);
  if (constant->kind == SYNTAX_FLONUM && constant->flonum != 0)
    return fmax(fabs(constant->flonum), 1 / fabs(constant->flonum));
  return constant->kind == SYNTAX_NUMBER ? INFINITY : 1;
}

/* Whether it takes input, or can make a large number of small ones. */
static bool gives_any_amount(const char *name) {
  return starts_with(name, "read") || strcmp(name, "command-line") == 0 ||
         strcmp(name, "expt") == 0 || strcmp(name, "arithmetic-shift") == 0 ||
         starts_with(name, "current-jiffy");
}

/* Whether it is a call such as (for-each (lambda ...) items), whose loop is in the library. */
static bool loops_in_library(const Expr *call) {
  const Expr *callee = call->call.callee;
  if (callee->kind != EXPR_LIBRARY || callee->library->calls_once) return false;
  EACH (argument, call->call.arguments)
    if (argument->kind == EXPR_LAMBDA) return true;
  return false;
}

static Expr *survey(Expr *expr) {
  bool is_studied = ++size < MOST_STUDIED;
  is_unbounded |= !is_studied;
  if (expr->kind == EXPR_FIX && is_studied) note_fix(expr);
  if (expr->kind == EXPR_FIX && !is_studied) loops++;
  if (expr->kind == EXPR_CALL) has_library_loop |= loops_in_library(expr);
  if (expr->kind == EXPR_LIBRARY) is_unbounded |= gives_any_amount(expr->library->name->text);
  if (expr->kind == EXPR_PRIMITIVE) is_unbounded |= gives_any_amount(expr->call.primitive->name);
  if (is_studied) largest_number = fmax(largest_number, magnitude_of(expr));
  expr_rewrite_parts(expr, survey);
  return expr;
}

Estimate estimate_of(Expr *program) {
  size = loops = 0;
  largest_number = 10;
  branching = 1;
  is_unbounded = has_library_loop = false;
  survey(program);
  if (loops == 0 && branching == 1) {
    if (!has_library_loop) return (Estimate){size, 0};
    loops = 1;
  }
  double steps = pow(largest_number, (double)loops) * pow(branching, largest_number);
  return (Estimate){size, is_unbounded ? INFINITY : steps};
}
