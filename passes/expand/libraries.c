/* The declarations of define-library: its imports, its body and its exports.
 *
 * A user's library adds its definitions to the program's own top level, ahead of whatever imports
 * it, and all that is kept apart is its table of names. One that comes with Rebound is prebuilt.
 */
#include <string.h>

#include "expander.h"

typedef struct {
  Library *library;
  Scope *scope;
  Syntaxes exports, body;
  Syntaxes yielding; /* those exports that give way to any other import of their name */
  bool exports_everything;
} Declarations;

static void declare(Declarations *declarations, Syntaxes forms);

/* A dump may name any procedure of (rebound internal) without importing it. */
static void declare_language_of_dumps(Library *library) {
  library->is_private = library->is_language_of_dumps = true;
  const Library *internal = shipped_library("(rebound internal)");
  EACH (entry, internal->exports.entries)
    if (!is_syntax(entry.value)) map_put(&library->exports, entry.key, entry.value);
}

/* Puts `word` in the place of the @ in each name, so that @vector-ref becomes s16vector-ref. */
static void fill_in_names(Syntax *syntax, const char *word) {
  for (; is_pair(syntax); syntax = syntax->cdr) fill_in_names(syntax->car, word);
  const char *name = is_name(syntax) ? spelling_of(syntax) : "", *at = strchr(name, '@');
  if (at)
    syntax->name =
        name_of_symbol(symbol(formatted("%.*s%s%s", (int)(at - name), name, word, at + 1)));
}

/* (include-template "file" word ...) includes the file's declarations once for each word. */
static void include_template(Declarations *declarations, Syntax *form, Syntaxes operands) {
  Syntax *inclusion = syntax_pair(
      form->car, syntax_pair(operands.items[0], syntax_plain(SYNTAX_NULL, form->span), form->span),
      form->span);
  EACH (word, syntaxes_from(operands, 1)) {
    Syntaxes forms = splice_as("include", inclusion, declarations->scope);
    EACH (declaration, forms) fill_in_names(declaration, spelling_of(word));
    declare(declarations, forms);
  }
}

static void declare_one(Declarations *declarations, Syntax *form) {
  Syntax *word = is_pair(form) ? form->car : form;
  Syntaxes operands = {0};
  bool is_list = is_pair(form) && syntax_unpack_list(form->cdr, &operands);
  if (is_list && is_spelt(word, "export")) {
    EACH (export, operands) PUSH(declarations->exports, export);
  } else if (is_list && is_spelt(word, "import")) {
    import_sets(operands, declarations->scope);
  } else if (is_spelt(word, "language-of-dumps") && is_prebuilt(declarations->scope)) {
    declare_language_of_dumps(declarations->library);
  } else if (is_spelt(word, "export-everything") && is_prebuilt(declarations->scope)) {
    declarations->library->is_private = declarations->exports_everything = true;
  } else if (is_spelt(word, "export-imports") && is_prebuilt(declarations->scope)) {
    declarations->exports_everything = true;
  } else if (is_spelt(word, "export-yielding") && is_prebuilt(declarations->scope)) {
    EACH (export, operands) PUSH(declarations->exports, export);
    EACH (export, operands) PUSH(declarations->yielding, export);
  } else if (is_spelt(word, "include-template") && is_prebuilt(declarations->scope)) {
    include_template(declarations, form, operands);
  } else if (is_list && is_spelt(word, "cond-expand")) {
    declare(declarations, splice_as("cond-expand", form, declarations->scope));
  } else if (is_list && is_spelt(word, "include-library-declarations")) {
    declare(declarations, splice_as("include", form, declarations->scope));
  } else if (is_list && (is_spelt(word, "begin") || is_spelt(word, "include") ||
                         is_spelt(word, "include-ci"))) {
    Syntaxes forms = splice_as(spelling_of(word), form, declarations->scope);
    EACH (body_form, forms) PUSH(declarations->body, body_form);
  } else if (is_list && (is_spelt(word, "error") || is_spelt(word, "syntax-error")) &&
             operands.count > 0 && operands.items[0]->kind == SYNTAX_STRING) {
    /* Portable libraries end a cond-expand so, for the Schemes that they do not know. */
    report_error(form->span, "%s", operands.items[0]->bytes);
    declarations->scope->top->lacks_an_import = true;
  } else {
    Diagnostic *error =
        report_error(form->span, "expected `export`, `import`, `begin`, `include`, `include-ci`, "
                                 "`include-library-declarations` or `cond-expand`");
    diagnostic_help(error, "a library's definitions go inside (begin ...)");
    declarations->scope->top->lacks_an_import = true;
  }
}

static void declare(Declarations *declarations, Syntaxes forms) {
  EACH (form, forms) {
    if (!nesting_enter(form->span)) return;
    declare_one(declarations, form);
    nesting_leave();
  }
}

static void export_name(Declarations *declarations, Syntax *export) {
  Syntaxes parts = {0};
  bool is_rename =
      syntax_unpack_list(export, &parts) && parts.count == 3 && is_spelt(parts.items[0], "rename");
  Syntax *inside = is_rename ? parts.items[1] : export,
         *outside = is_rename ? parts.items[2] : export;
  if (!is_name(inside) || !is_name(outside)) {
    report_error(export->span, "expected a name or (rename inside outside) to export");
    return;
  }
  Library *library = declarations->library;
  Binding *binding = scope_lookup(declarations->scope, inside->name);
  Binding *earlier = map_get(&library->exports, outside->name->symbol);
  if (!binding) {
    if (!declarations->scope->top->lacks_an_import)
      report_error(inside->span, "%s exports `%s`, but neither defines nor imports it",
                   library->name, spelling_of(inside));
  } else if (earlier && earlier != binding && !library->is_language_of_dumps) {
    report_error(outside->span, "%s exports two different things as `%s`", library->name,
                 spelling_of(outside));
  } else {
    map_put(&library->exports, outside->name->symbol, binding);
  }
}

void expand_library(Library *library, Syntaxes forms, Inits *inits) {
  size_t errors = diagnostics_error_count();
  Environment *top = library->top ? library->top : allocate(sizeof(Environment));
  library->imports = &top->imports;
  Declarations declarations = {.library = library, .scope = scope_top_level(top)};
  if (forms.count > 0) top->start = forms.items[0]->span;
  declare(&declarations, forms);
  expand_top_level(declarations.body, declarations.scope, inits);
  top->inits_end = inits->count;
  EACH (export, declarations.exports) export_name(&declarations, export);
  EACH (name, declarations.yielding) scope_lookup(declarations.scope, name->name)->yields = true;
  if (declarations.exports_everything) {
    EACH (entry, top->bindings.entries)
      map_put(&library->exports, ((const Name *)entry.key)->symbol, entry.value);
  }
  library->has_errors = diagnostics_error_count() > errors;
  if (top->prebuilt && !library->has_errors) finish_prebuilt(library, declarations.body);
}
