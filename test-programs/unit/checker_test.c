/* The checkers, on small programs that are built right and then broken in one way. */
#include <criterion/criterion.h>

#include "compile.h"

static Span span;
static Site site;
static Variable *x, *y;

static void set_up(void) {
  site.span = span = (Span){source_from_text("test.scm", "x", 1), 0, 1, NULL};
  x = variable_generate("x", span);
  y = variable_generate("y", span);
}

static void expect_complaint(const char *complaint, const char *expected) {
  cr_assert_not_null(complaint, "expected the complaint that %s", expected);
  cr_expect_str_eq(complaint, expected, "the complaint is that %s", complaint);
}

static Program *program_of(Definition definition) {
  Program *program = allocate(sizeof *program);
  PUSH(program->definitions, memory_copy(&definition, sizeof definition));
  return program;
}

/* Core. */

TestSuite(core_check, .init = set_up);

static Expr *use(Variable *variable) { return expr_variable(variable, span); }
static Expr *let_x(Expr *body) { return expr_let(x, expr_unspecified(span), body, span); }

static const char *core_complaint(Expr *expr, Language language) {
  return core_check(program_of((Definition){.core = expr}), language);
}

Test(core_check, holds_variables_to_their_scope) {
  cr_expect_null(core_complaint(let_x(use(x)), LANGUAGE_CORE));
  expect_complaint(core_complaint(let_x(use(y)), LANGUAGE_CORE), "y.1 is used out of scope");
  expect_complaint(core_complaint(expr_let(x, use(x), use(x), span), LANGUAGE_CORE),
                   "x.1 is used out of scope");
  expect_complaint(core_complaint(let_x(let_x(use(x))), LANGUAGE_CORE), "x.1 is bound twice");
}

Test(core_check, rejects_forms_that_a_pass_should_have_removed) {
  Expr *expr = let_x(expr_set(use(x), use(x), span));
  expect_complaint(core_complaint(expr, LANGUAGE_CORE_WITH_SET),
                   "x.1 is set but not marked as assigned");
  x->is_assigned = true;
  cr_expect_null(core_complaint(expr, LANGUAGE_CORE_WITH_SET));
  expect_complaint(core_complaint(expr, LANGUAGE_CORE), "a set! is left");
  expr->kind = EXPR_LETREC;
  expect_complaint(core_complaint(expr, LANGUAGE_CORE_WITH_SET), "a letrec is left");
}

Test(core_check, rejects_malformed_nodes) {
  expect_complaint(core_complaint(let_x(expr_variable(x, (Span){0})), LANGUAGE_CORE),
                   "an expression has no position");
  expect_complaint(
      core_complaint(let_x(expr_primitive(PRIMITIVE(cons), span, use(x), NULL)), LANGUAGE_CORE),
      "cons has 1 arguments");
  Expr *fix = let_x(use(x));
  fix->kind = EXPR_FIX;
  expect_complaint(core_complaint(fix, LANGUAGE_CORE),
                   "x.1 is in a fix, but is not a lambda that stays put");
}

/* CPS. */

TestSuite(cps_check, .init = set_up);

static Lambda *function_of(Variable *parameter) {
  Lambda *function = NEW(Lambda, LAMBDA_FUNCTION, .variable = variable_generate("f", span),
                         .return_to = continuation_variable("return", span), .site = &site);
  PUSH(function->parameters, parameter);
  return function;
}

static Term *returning(const Lambda *function, Variable *result) {
  return term_jump(function->return_to, atoms_one(atom_variable(result)), &site);
}

static Language language = LANGUAGE_CPS;

static const char *cps_complaint(Lambda *function, Term *body) {
  function->body = body;
  return cps_check(program_of((Definition){.cps = function}), language);
}

Test(cps_check, checks_scope_and_argument_counts) {
  Lambda *f = function_of(x);
  cr_expect_null(cps_complaint(f, returning(f, x)));
  expect_complaint(cps_complaint(f, returning(f, y)), "y.1 is used out of scope");
  expect_complaint(cps_complaint(f, term_jump(f->return_to, (Atoms){0}, &site)),
                   "return.1 gets the wrong number of arguments");
  expect_complaint(
      cps_complaint(f, term_let(y, PRIMITIVE(car), atoms_one(atom_variable(x)), &site)),
      "a term ends in the wrong place");
}

Test(cps_check, keeps_continuations_second_class) {
  Lambda *outer = function_of(x), *inner = function_of(y);
  expect_complaint(cps_complaint(outer, returning(outer, outer->return_to)),
                   "return.1 is used as a value");
  inner->body = returning(outer, y);
  expect_complaint(cps_complaint(outer, term_bind(inner, returning(outer, x))),
                   "return.1 is used in another function");
}

Test(cps_check, keeps_boxes_second_class) {
  Lambda *f = function_of(x);
  Term *box = term_let(y, PRIMITIVE(box), atoms_one(atom_variable(x)), &site);
  box->next = returning(f, y);
  expect_complaint(cps_complaint(f, box), "y.1 is used as a value");
  Term *unbox = term_let(y, PRIMITIVE(unbox), atoms_one(atom_variable(x)), &site);
  unbox->next = returning(f, y);
  expect_complaint(cps_complaint(f, unbox), "x.1 is not a cell");
}

Test(cps_check, finds_a_free_variable_in_a_closed_program) {
  Lambda *outer = function_of(x), *inner = function_of(y);
  inner->body = returning(inner, x);
  cr_expect_null(cps_complaint(outer, term_bind(inner, returning(outer, x))));
  language = LANGUAGE_CLOSED_CPS;
  expect_complaint(cps_complaint(outer, outer->body), "x.1 is used in another function");
}

/* Flat. */

TestSuite(flat_check, .init = set_up);

/* The body is that of a routine that is given x, and no slots. */
static const char *flat_complaint(Statement *body) {
  Routine routine = {ROUTINE_DIRECT, .name = variable_generate("f", span), .body = body};
  PUSH(routine.parameters, x);
  Program program = {0};
  PUSH(program.flat.routines, &routine);
  return flat_check(&program);
}

static Statement *flat_return(Variable *result) {
  return NEW(Statement, STATEMENT_RETURN, .result = atom_variable(result));
}

Test(flat_check, allows_only_values_that_a_routine_was_given) {
  cr_expect_null(flat_complaint(flat_return(x)));
  expect_complaint(flat_complaint(flat_return(y)), "y.1 is used out of scope");
  expect_complaint(flat_complaint(NEW(Statement, STATEMENT_LOAD_SLOT, .next = flat_return(y),
                                      .load.variable = y)),
                   "y.1 is loaded from a slot that was not given");
}

Test(flat_check, checks_where_control_goes) {
  Block foreign = {.name = variable_generate("label", span), .body = flat_return(x)};
  expect_complaint(flat_complaint(NEW(Statement, STATEMENT_GOTO, .jump.label = &foreign)),
                   "label.1 is in another routine");
  Routine return_point = {ROUTINE_RETURN, .name = variable_generate("k", span)};
  expect_complaint(
      flat_complaint(NEW(Statement, STATEMENT_TRANSFER, .jump.routine = &return_point)),
      "k.1 is entered in the wrong way");
}
