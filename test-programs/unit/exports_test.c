/* The standard libraries against the report's lists, and those lists against the test programs. */
#include <criterion/criterion.h>
#include <glob.h>
#include <string.h>

#include "compile.h"
#include "passes/evaluation.h"
#include "passes/parse.h"

enum { STANDARD_LIBRARY_COUNT = 16 };

static Syntaxes read_file(const char *path) {
  Source *source = source_read(path);
  cr_assert_not_null(source, "cannot read %s; run the tests from the top of the tree", path);
  return syntax_read(source, false);
}

/* Each is a library's name, and then its exports. */
static Syntaxes report_lists(void) {
  Syntaxes lists = read_file("test-programs/unit/data/standard-exports.scm");
  cr_assert_eq(lists.count, STANDARD_LIBRARY_COUNT);
  return lists;
}

/* Adds the symbols of all the names in it, but for those that are only quoted or imported. */
static void add_names(Map *names, Syntax *syntax) {
  if (is_name(syntax)) map_put(names, syntax->name->symbol, syntax);
  if (!is_pair(syntax)) return;
  add_names(names, syntax->car);
  if (is_spelt(syntax->car, "quote") || is_spelt(syntax->car, "import")) return;
  for (syntax = syntax->cdr; is_pair(syntax); syntax = syntax->cdr) add_names(names, syntax->car);
}

static void expect_all_in(const Map *names, const Map *others, const char *complaint) {
  EACH (entry, names->entries)
    cr_expect(map_get(others, entry.key), "%s %s", complaint, ((const Symbol *)entry.key)->text);
}

Test(exports, are_exactly_those_of_the_report) {
  Syntaxes lists = report_lists();
  compiled("", "expand");
  EACH (list, lists) {
    Map listed = {0};
    add_names(&listed, list->cdr);
    const Library *library = shipped_library(span_text(list->car->span));
    cr_assert_not_null(library, "there is no %s", span_text(list->car->span));
    expect_all_in(&listed, &library->exports, formatted("%s lacks", library->name));
    expect_all_in(&library->exports, &listed, formatted("%s should not have", library->name));
  }
}

Test(exports, are_each_used_by_a_test_program) {
  glob_t outputs;
  cr_assert_eq(glob("test-programs/*/*.out", 0, NULL, &outputs), 0);
  Map used = {0};
  for (char **path = outputs.gl_pathv; *path; path++) {
    if (strstr(*path, "/bench/")) continue;
    Syntaxes forms = read_file(formatted("%.*s.scm", (int)(strrchr(*path, '.') - *path), *path));
    EACH (form, forms) add_names(&used, form);
  }
  globfree(&outputs);

  Syntaxes lists = report_lists();
  Map listed = {0};
  EACH (list, lists) add_names(&listed, list->cdr);
  expect_all_in(&listed, &used, "no test program uses");
}
