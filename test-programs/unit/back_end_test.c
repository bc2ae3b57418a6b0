/* The passes from CPS to C, each by what it must leave in a small program or take out of it. */
#include <criterion/criterion.h>

#include "compile.h"

/* Handing the procedure to `write` keeps it alive, and its arguments unknown. */
static const char *after(const char *pass, const char *procedure) {
  return dumped(formatted("(write %s)", procedure), pass);
}

static void expect_count(const char *dump, const char *piece, size_t count) {
  cr_expect_eq(occurrences(dump, piece), count, "expected %zu of \"%s\" in %s", count, piece, dump);
}

static const char counted_loop[] = "(lambda (v)"
                                   "  (do ((i 0 (+ i 1)) (sum 0 (* sum (vector-ref v i))))"
                                   "      ((>= i (vector-length v)) sum)))";

Test(cps, gives_a_tail_call_the_callers_continuation) {
  const char *dump = after("cps", "(lambda (f) (f 1))");
  expect_count(dump, "(lambda.1 return.2 f.1) (call-then return.2 f.1 1)", 1);
}

Test(cps, names_a_join_point_instead_of_copying_what_follows) {
  const char *dump = after("cps", "(lambda (f x) (f 'once (if x (f 1) 2)))");
  expect_count(dump, "'once", 1);
  expect_count(dump, "(jump join.1 2)", 1);
}

Test(shrink, folds_constants_and_drops_dead_branches) {
  const char *dump = after("shrink", "(lambda () (let ((n (* 6 7))) (if (< n 0) 'dead n)))");
  expect_count(dump, " 42)", 1);
  expect_count(dump, "dead", 0);
}

Test(shrink, keeps_an_unused_operation_only_if_it_can_fail) {
  const char *dump = after("shrink", "(lambda (x) (cons x x) (car x) 1)");
  expect_count(dump, "cons", 0);
  expect_count(dump, "(car x.", 1);
}

Test(contify, leaves_no_call_of_a_loop) {
  const char *dump = after("contify", counted_loop);
  expect_count(dump, "(jump loop.", 2);
}

Test(inline, leaves_no_call_of_a_small_procedure) {
  const char *dump =
      after("optimize", "(lambda (a b) (define (head x) (car x)) (cons (head a) (head b)))");
  expect_count(dump, "head", 0);
  expect_count(dump, "(car ", 2);
}

Test(thread, makes_no_boolean_only_to_test_it) {
  const char *dump = after("optimize", "(lambda (x) (if (and (pair? x) (null? (cdr x))) 1 2))");
  expect_count(dump, "#f)", 1); /* the program's own result */
  expect_count(dump, "(null? ", 1);
}

Test(types, drops_the_check_that_a_test_has_made) {
  const char *dump = after("optimize", "(lambda (x) (if (pair? x) (car x) (cdr x)))");
  expect_count(dump, "(proven car x.", 1);
  expect_count(dump, "(cdr x.", 1);
}

Test(types, knows_the_type_of_a_typed_variable) {
  expect_count(after("optimize", "(lambda (x::pair) (car x))"), "(proven car ", 1);
}

Test(types, counts_in_fixnums_up_to_a_length) {
  expect_count(after("optimize", counted_loop), "(+ ", 0);
}

Test(optimize, leaves_no_box_for_internal_definitions) {
  const char *dump = after("optimize", "(lambda (n) (define (f) (cons a g)) (define a (car n))"
                                       "  (define (g) (cons a f)) f)");
  expect_count(dump, "%box", 0);
}

Test(frames, saves_in_a_frame_only_what_is_live) {
  const char *dump = after("frames", "(lambda (f x y) (cons (f y) x))");
  expect_count(dump, "(set-slot! ", 1);
  expect_count(dump, "(set-slot! 0 x.", 1);
}

Test(frames, saves_a_closure_in_place_of_its_contents_if_it_is_alive_anyway) {
  const char *dump = after("frames", "(lambda (a b c) (define (f h) (h) (list a b c g))"
                                     "  (define (g) f) (list f g))");
  expect_count(dump, "(set-slot! ", 1);
}

Test(closure, captures_only_what_is_named) {
  const char *dump = after("closure", "(lambda (x y) (lambda () x))");
  expect_count(dump, "(%captured ", 1);
  expect_count(dump, "y.1", 1);
}

Test(closure, allocates_nothing_for_a_closed_procedure) {
  expect_count(after("closure", "(lambda () (lambda (x) x))"), "(closures ", 0);
}

Test(c, keeps_names_from_the_source_and_writes_loops_with_goto) {
  const char *dump = after("c", formatted("(let ((multiply-all %s)) multiply-all)", counted_loop));
  cr_expect_gt(occurrences(dump, "multiply_all"), 0, "%s", dump);
  cr_expect_gt(occurrences(dump, "goto loop"), 0, "%s", dump);
}
