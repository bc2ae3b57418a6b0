/* The commands, which start with a comma. They are read as Scheme, so that a mistake in one gets
 * the same kind of message as any other. */
#include <stdio.h>
#include <string.h>

#include "passes/pipeline.h"
#include "repl.h"

static bool apropos(Syntaxes forms), dump(Syntaxes forms), help(Syntaxes forms),
    reload(Syntaxes forms), time_forms(Syntaxes forms);

static const struct {
  const char *name, *operands, *description;
  bool (*run)(Syntaxes forms);
} commands[] = {
    {"apropos", "TEXT", "list the names that hold the text, and the libraries that have them",
     apropos},
    {"dump", "PASS EXPR", "show the expression as that pass leaves it, and do not run it", dump},
    {"help", "", "show this", help},
    {"reload", "[LIBRARY]", "read an edited library again, or all of yours", reload},
    {"time", "EXPR", "run the expression, and show the time and memory that it took", time_forms},
};

Strings command_names(void) {
  Strings names = {0};
  for (size_t i = 0; i < COUNT_OF(commands); i++) PUSH(names, commands[i].name);
  return names;
}

static bool reject(const Syntax *culprit, const char *message) {
  diagnostic_help(report_error(culprit->span, "%s", message),
                  "type ,help for the commands and the passes");
  return show_diagnostics(diagnostics_take());
}

static bool apropos(Syntaxes forms) {
  if (forms.count != 2) return reject(forms.items[0], "expected ,apropos TEXT");
  const Syntax *text = forms.items[1];
  if (is_pair(text) && is_spelt(text->car, "quote") && is_pair(text->cdr)) text = text->cdr->car;
  evaluation_new(text->span.source, session_environment()); /* since it reads libraries */
  print_names_holding(text->kind == SYNTAX_STRING ? text->bytes : span_text(text->span));
  evaluation_commit();
  return true;
}

static bool dump(Syntaxes forms) {
  if (forms.count < 3) return reject(forms.items[0], "expected ,dump PASS EXPR");
  const char *pass = span_text(forms.items[1]->span);
  if (!pass_named(pass)) return reject(forms.items[1], formatted("there is no pass `%s`", pass));
  Span rest = forms.items[2]->span;
  return dump_after(pass, source_from_text(ENTRY_PATH, rest.source->text + rest.start,
                                           rest.source->length - rest.start));
}

static bool help(Syntaxes forms) {
  if (forms.count > 1) return reject(forms.items[1], "expected nothing after ,help");
  puts("Type a definition, an import or an expression. It may take several lines.\n");
  for (size_t i = 0; i < COUNT_OF(commands); i++)
    printf("  %-17s %s\n", formatted(",%s %s", commands[i].name, commands[i].operands),
           commands[i].description);
  puts("\n  Tab               complete a name\n"
       "  Up, Down, Ctrl-R  go through the history, or search it\n"
       "  Ctrl-C            interrupt a computation, or discard what is being typed\n"
       "  Ctrl-D, (exit)    leave\n\nThe passes, in order:\n");
  for (size_t i = 0; i < pass_count; i++)
    printf("  %-9s %s\n", passes[i].name, passes[i].description);
  return true;
}

static bool reload(Syntaxes forms) {
  Syntax *command = forms.items[0], *name = forms.count > 1 ? forms.items[1] : NULL;
  if (forms.count > 2) return reject(forms.items[2], "expected ,reload or ,reload (LIBRARY NAME)");
  evaluation_new(command->span.source, session_environment()); /* to undo a form that failed */
  Syntaxes sets = prepare_to_reload(session_environment(), name), import = {0};
  if (!show_diagnostics(diagnostics_take())) return false;
  if (sets.count == 0)
    return reject(name ? name : command, name ? "this is no library of yours that is imported here"
                                              : "no library of yours is imported here");
  PUSH(import, syntax_pair(syntax_symbol(symbol("import"), command->span),
                           syntax_list(sets, NULL, command->span), command->span));
  run_next(import, false);
  return true;
}

static bool time_forms(Syntaxes forms) {
  if (forms.count < 2) return reject(forms.items[0], "expected ,time EXPR");
  run_next((Syntaxes){forms.items + 1, forms.count - 1, forms.count - 1}, true);
  return true;
}

bool run_command(Syntaxes forms) {
  const char *written = span_text(forms.items[0]->span);
  for (size_t i = 0; i < COUNT_OF(commands); i++) {
    if (strcmp(written + 1, commands[i].name) != 0) continue;
    rb_flush_all_ports();
    bool succeeded = commands[i].run(forms);
    return fflush(stdout) == 0 && succeeded;
  }
  return reject(forms.items[0], formatted("there is no command `%s`", written));
}
