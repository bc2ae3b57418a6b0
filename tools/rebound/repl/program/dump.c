/* ,dump: runs the whole compiler on an expression, as a program that sees the REPL's definitions.
 *
 * The passes change the bindings and variables that they are given, so they run in a copy of the
 * process. Macros expand as usual, and each variable of the REPL is a global of unknown value.
 */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "passes/pipeline.h"
#include "repl.h"

static Program *program;

/* A program has no result, so the optimizer would drop the very thing that is to be shown. This one
 * returns the value of its last expression, or else the last thing that it defines. */
static void keep_result(Expr *top_level) {
  if (top_level->kind != EXPR_LETREC_STAR || top_level->let.inits.count == 0) return;
  Init last = LAST(top_level->let.inits);
  top_level->let.body = last.variable ? expr_variable(last.variable, last.value->span) : last.value;
  if (!last.variable) top_level->let.inits.count--;
}

static void declare_if_global(Variable *variable) {
  if (variable->storage != STORAGE_GLOBAL) return;
  EACH (global, program->globals)
    if (global == variable) return;
  variable_number(variable);
  PUSH(program->globals, variable);
}

static Expr *declare_globals(Expr *expr) {
  const Expr *named = expr->kind == EXPR_SET ? expr->set.target : expr;
  if (named->kind == EXPR_VARIABLE) declare_if_global(named->variable);
  expr_rewrite_parts(expr, declare_globals);
  return expr;
}

static void adjust_after(const Pass *pass, Program *whole, double seconds, void *context) {
  (void)seconds, (void)context;
  if (pass == pass_named("expand"))
    keep_result(whole->definitions.items[0]->core->lambda.clauses.items[0].body);
  if (pass == pass_named("rename")) declare_globals(whole->definitions.items[0]->core);
}

static bool compile_and_print(const Pass *pass, Source *source) {
  program = program_in_environment(source, session_environment());
  program->optimizes = true;
  bool is_valid = pipeline_run(program, &(PipelineOptions){.last = pass, .observe = adjust_after});
  if (!show_diagnostics(diagnostics_take()) || !is_valid) return false;
  return fputs(pass_dump(pass, program), stdout) != EOF && fflush(stdout) == 0;
}

bool dump_after(const char *pass_name, Source *source) {
  pid_t child = fork();
  if (child == 0) {
    (void)signal(SIGINT, SIG_DFL);
    _exit(compile_and_print(pass_named(pass_name), source) ? EXIT_SUCCESS : EXIT_FAILURE);
  }
  if (child < 0) {
    fprintf(stderr, "error: cannot start the compiler: %s\n", strerror(errno));
    return false;
  }
  int status = EXIT_FAILURE;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  return status == 0;
}
