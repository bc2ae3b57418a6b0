/* import: from a library's exports, through only, except, prefix and rename, into a top level. */
#include "expander.h"

/* Each of these fills in a table of Binding by Symbol, and is false after an error. */

static bool check_present(const Map *names, const Syntax *name, const Syntax *set) {
  if (!is_name(name)) {
    report_error(name->span, "expected a name here");
    return false;
  }
  if (map_get(names, name->name->symbol)) return true;
  Diagnostic *error =
      report_error(name->span, "%s has no `%s`", syntax_excerpt(set), spelling_of(name));
  Spelling spelling = {.wanted = spelling_of(name)};
  EACH (entry, names->entries) spelling_consider(&spelling, ((const Symbol *)entry.key)->text);
  if (spelling.nearest) diagnostic_help(error, "did you mean `%s`?", spelling.nearest);
  return false;
}

static bool keep_or_drop(Syntaxes operands, const Map *inner, bool keeps, Map *names) {
  Map listed = {0};
  EACH (name, syntaxes_from(operands, 1)) {
    if (!check_present(inner, name, operands.items[0])) return false;
    map_put(&listed, name->name->symbol, name);
  }
  EACH (entry, inner->entries)
    if ((map_get(&listed, entry.key) != NULL) == keeps) map_put(names, entry.key, entry.value);
  return true;
}

static bool add_prefix(Syntaxes operands, const Map *inner, Map *names) {
  if (operands.count != 2 || !is_name(operands.items[1])) {
    report_error(LAST(operands)->span, "expected (prefix import-set name)");
    return false;
  }
  EACH (entry, inner->entries) {
    const Symbol *name = entry.key;
    map_put(names, symbol(formatted("%s%s", spelling_of(operands.items[1]), name->text)),
            entry.value);
  }
  return true;
}

static bool apply_renames(Syntaxes operands, const Map *inner, Map *names) {
  Map renamed = {0};
  EACH (pair, syntaxes_from(operands, 1)) {
    Syntaxes parts = {0};
    if (!syntax_unpack_list(pair, &parts) || parts.count != 2 || !is_name(parts.items[1])) {
      report_error(pair->span, "expected (old-name new-name) here");
      return false;
    }
    if (!check_present(inner, parts.items[0], operands.items[0])) return false;
    map_put(&renamed, parts.items[0]->name->symbol, pair);
    map_put(names, parts.items[1]->name->symbol, map_get(inner, parts.items[0]->name->symbol));
  }
  EACH (entry, inner->entries)
    if (!map_get(&renamed, entry.key) && !map_get(names, entry.key))
      map_put(names, entry.key, entry.value);
  return true;
}

/* Sets `library` to the one that the names come from, if it is found. */
static bool read_import_set(Syntax *set, Map *names, Library **library) {
  Syntaxes operands = {0};
  if (!is_pair(set) || !syntax_unpack_list(set->cdr, &operands) || operands.count == 0 ||
      !is_pair(operands.items[0])) {
    *library = library_named(set);
    if (*library) *names = (*library)->exports;
    return *library;
  }
  Map inner = {0};
  if (!nesting_enter(set->span)) return false;
  bool is_valid = read_import_set(operands.items[0], &inner, library) && !(*library)->has_errors;
  nesting_leave();
  if (!is_valid || !expansion_may_continue(inner.entries.count, set->span)) return false;
  if (is_spelt(set->car, "only")) return keep_or_drop(operands, &inner, true, names);
  if (is_spelt(set->car, "except")) return keep_or_drop(operands, &inner, false, names);
  if (is_spelt(set->car, "prefix")) return add_prefix(operands, &inner, names);
  if (is_spelt(set->car, "rename")) return apply_renames(operands, &inner, names);
  report_error(set->car->span, "expected `only`, `except`, `prefix` or `rename` here");
  return false;
}

/* Whether two bindings may be imported under one name, and `kept` is the one that it then has.
 * (rebound base) can be imported beside (scheme base), since its binding forms do all that theirs
 * do. A procedure of a shipped library may declare how it stands to the standard one. A name that a
 * library has gained since its release yields, or it might clash with one of the program's. */
static bool prevails(const Binding *kept, const Binding *other) {
  if (kept->yields != other->yields) return other->yields;
  if (is_same_form(kept, other)) return kept->form->takes_patterns;
  if (kept->kind != BINDING_LIBRARY || other->kind != BINDING_LIBRARY) return false;
  const LibraryProcedure *a = kept->procedure, *b = other->procedure;
  return a->name == b->name && ((a->rivalry == REPLACES_STANDARD && !b->library) ||
                                (b->rivalry == YIELDS_TO_STANDARD && !a->library));
}

static void import_all(const Map *names, Environment *environment, Span span) {
  EACH (entry, names->entries) {
    Name *name = name_of_symbol((Symbol *)entry.key);
    Binding *binding = entry.value, *earlier = map_get(&environment->bindings, name);
    if (earlier && prevails(earlier, binding)) continue;
    bool may_replace =
        !earlier || earlier == binding || prevails(binding, earlier) || environment->has_no_imports;
    if (!may_replace) {
      Diagnostic *error = report_error(
          span, "`%s` is imported here, but already means something else", name->symbol->text);
      diagnostic_help(error, "leave one of them out with `except`, or `rename` it");
    }
    note_import(environment, name, binding);
    environment_set(environment, name, binding);
  }
}

void import_sets(Syntaxes sets, Scope *scope) {
  EACH (set, sets) {
    Map names = {0};
    Library *library = NULL;
    if (read_import_set(set, &names, &library) && !library->has_errors) {
      PUSH(scope->top->imports, (Import){set, library});
    } else {
      scope->top->lacks_an_import = true;
    }
    import_all(&names, scope->top, set->span);
  }
}

void import_standard_libraries(Environment *environment) {
  environment->has_no_imports = true;
  environment->last_resort = textbook_binding;
  Strings names = usual_library_names();
  EACH (name, names) import_all(&shipped_library(name)->exports, environment, (Span){0});
}

void define_imports(Use use, Body *body) {
  (void)body;
  if (use.scope->is_top_level) {
    import_sets(use.operands, use.scope);
  } else {
    report_error(use.span, "`import` belongs at the top of the program");
    use.scope->top->lacks_an_import = true;
  }
}

/* Nothing is bound yet when a program opens, so its first forms count by their spelling. */
static bool take_prologue(Syntaxes forms, Scope *scope, Syntaxes *rest) {
  bool has_import = false;
  EACH (form, forms) {
    Syntax *word = is_pair(form) && rest->count == 0 ? form->car : form;
    Use use;
    if (word != form && is_spelt(word, "cond-expand")) {
      if (!nesting_enter(form->span)) break;
      has_import |= take_prologue(splice_as("cond-expand", form, scope), scope, rest);
      nesting_leave();
    } else if (word != form && (is_spelt(word, "import") || is_spelt(word, "define-library"))) {
      has_import |= is_spelt(word, "import");
      const Form *special = form_named(spelling_of(word));
      if (begin_use(&use, special, form, scope)) special->define(use, NULL);
    } else {
      PUSH(*rest, form);
    }
  }
  return has_import;
}

void allow_later_imports(Environment *environment) {
  static const char *const words[] = {"import", "define-library"};
  for (size_t i = 0; i < COUNT_OF(words); i++) {
    Name *name = name_of_symbol(symbol(words[i]));
    if (!map_get(&environment->bindings, name))
      map_put(&environment->bindings, name, scope_lookup(standard_scope(), name));
  }
}

Syntaxes expand_prologue(Syntaxes forms, Scope *scope) {
  Syntaxes rest = {0};
  if (forms.count > 0) scope->top->start = forms.items[0]->span;
  if (!take_prologue(forms, scope, &rest)) import_standard_libraries(scope->top);
  scope->top->forms = rest;
  allow_later_imports(scope->top);
  return rest;
}
