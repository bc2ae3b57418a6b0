/* define-library, and finding the file that holds a library.
 *
 * A library is expanded the first time that it is imported. Its definitions join the program's own
 * top level, ahead of whatever imports it, and all that is kept apart is its table of names.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "expander.h"
#include "passes/ir/reader.h"

static Map libraries; /* by the symbol for the whole name; those being loaded too */
static Libraries loading;
static Inits *top_level;

/* "(a b)" and "a/b.sld". */
typedef struct {
  Symbol *key;
  const char *file;
} LibraryName;

static bool read_name(Syntax *syntax, LibraryName *name) {
  Syntaxes parts = {0};
  bool is_valid = syntax_unpack_list(syntax, &parts) && parts.count > 0;
  Text written = {0}, file = {0};
  EACH (part, parts) {
    is_valid &= is_name(part) || (part->kind == SYNTAX_FIXNUM && part->fixnum >= 0);
    if (!is_valid) break;
    text_printf(&written, "%s%s", written.length ? " " : "", syntax_to_sexp(part)->atom);
    text_printf(&file, "%s%s", file.length ? "/" : "",
                is_name(part) ? spelling_of(part) : syntax_excerpt(part));
  }
  if (is_valid) {
    *name =
        (LibraryName){symbol(formatted("(%s)", written.bytes)), formatted("%s.sld", file.bytes)};
  } else {
    report_error(syntax->span, "expected a library's name, such as (scheme base)");
  }
  return is_valid;
}

/* Declarations. */

typedef struct {
  Library *library;
  Scope *scope;
  Syntaxes exports, body;
} Declarations;

static void declare(Declarations *declarations, Syntaxes forms);

/* A dump may name any procedure of the library, private or not. */
static void declare_language_of_dumps(Library *library) {
  current_program->is_dump = true;
  EACH (entry, standard_scope()->top->bindings.entries)
    if (((const Binding *)entry.value)->kind == BINDING_LIBRARY)
      map_put(&library->exports, ((const Name *)entry.key)->symbol, entry.value);
}

static void declare_one(Declarations *declarations, Syntax *form) {
  Syntax *word = is_pair(form) ? form->car : form;
  Syntaxes operands = {0};
  bool is_list = is_pair(form) && syntax_unpack_list(form->cdr, &operands);
  if (is_list && is_spelt(word, "export")) {
    EACH (export, operands) PUSH(declarations->exports, export);
  } else if (is_list && is_spelt(word, "import")) {
    import_sets(operands, declarations->scope);
  } else if (is_spelt(word, "language-of-dumps") && declarations->library->is_standard) {
    declare_language_of_dumps(declarations->library);
  } else if (is_list && is_spelt(word, "cond-expand")) {
    declare(declarations, splice_as("cond-expand", form, declarations->scope));
  } else if (is_list && is_spelt(word, "include-library-declarations")) {
    declare(declarations, splice_as("include", form, declarations->scope));
  } else if (is_list && (is_spelt(word, "begin") || is_spelt(word, "include") ||
                         is_spelt(word, "include-ci"))) {
    Syntaxes forms = splice_as(spelling_of(word), form, declarations->scope);
    EACH (body_form, forms) PUSH(declarations->body, body_form);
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
  } else if (earlier && earlier != binding && !library->is_standard) {
    report_error(outside->span, "%s exports two different things as `%s`", library->name,
                 spelling_of(outside));
  } else {
    map_put(&library->exports, outside->name->symbol, binding);
  }
}

void library_register(Library *library) {
  put_tentatively(&libraries, symbol(library->name), library);
}

/* `form` is a define-library with at least one operand. */
static void expand_library(Syntax *form, bool may_replace, bool is_from_file) {
  Syntaxes operands = {0};
  syntax_unpack(form->cdr, &operands);
  LibraryName name;
  if (!read_name(operands.items[0], &name)) return;
  if (map_get(&libraries, name.key) && !may_replace) {
    report_error(operands.items[0]->span, "there is already a library named %s", name.key->text);
    return;
  }
  size_t errors = diagnostics_error_count();
  Library *library =
      NEW(Library, .name = name.key->text, .is_standard = form->span.source->is_library,
          .definition = is_from_file ? NULL : form);
  library_register(library);
  PUSH(loading, library);
  Declarations declarations = {.library = library,
                               .scope = scope_top_level(allocate(sizeof(Environment)))};
  declare(&declarations, syntaxes_from(operands, 1));
  expand_top_level(declarations.body, declarations.scope, top_level);
  declarations.scope->top->inits_end = top_level->count;
  note_library_end(library);
  EACH (export, declarations.exports) export_name(&declarations, export);
  loading.count--;
  library->has_errors = diagnostics_error_count() > errors;
}

void define_library(Use use, Body *body) {
  (void)body;
  if (use.scope->is_top_level) {
    expand_library(use.syntax, use.scope->top->is_interactive, false);
  } else {
    report_error(use.span, "a library can be defined only at the top level");
  }
}

/* Files. */

static Strings places_for(LibraryName name) {
  Strings places = {0};
  bool is_reserved =
      strncmp(name.file, "scheme/", 7) == 0 || strncmp(name.file, "rebound/", 8) == 0;
  const char *built_in = formatted(LIBRARY_FOLDER "%s", name.file);
  if (is_reserved) PUSH(places, built_in);
  PUSH(places, source_relative_path(current_program->source, name.file));
  EACH (folder, current_program->library_folders)
    PUSH(places, formatted("%s/%s", folder, name.file));
  const char *path = getenv("REBOUND_PATH");
  char *rest = path ? memory_copy(path, strlen(path) + 1) : NULL;
  for (const char *folder; (folder = strsep(&rest, ":"));)
    if (*folder) PUSH(places, formatted("%s/%s", folder, name.file));
  if (!is_reserved) PUSH(places, built_in);
  return places;
}

/* The first place that has such a file, readable or not. */
static const char *find_file(LibraryName name) {
  Strings places = places_for(name);
  EACH (place, places)
    if (source_read(place) || (errno != ENOENT && errno != ENOTDIR)) return place;
  return NULL;
}

static void report_missing(LibraryName name, Span span) {
  Diagnostic *error = report_error(span, "cannot find the library %s", name.key->text);
  Strings places = places_for(name);
  EACH (place, places)
    if (strncmp(place, LIBRARY_FOLDER, strlen(LIBRARY_FOLDER)) != 0)
      diagnostic_note(error, "tried %s", place);
  Spelling spelling = {.wanted = name.key->text};
  EACH (library, current_program->standard_libraries) spelling_consider(&spelling, library->name);
  if (spelling.nearest && spelling.distance <= 2) {
    diagnostic_help(error, "did you mean %s?", spelling.nearest);
  } else {
    diagnostic_help(error, "to search another folder, name it with -I or in REBOUND_PATH");
  }
}

/* `failed` is the library that an earlier attempt left under this name, or NULL. */
static void load_file(LibraryName name, const char *path, Span span, const Library *failed) {
  Source *source = read_needed_file(path);
  if (!source) {
    report_error(span, "cannot read %s: %s", path, strerror(errno));
    return;
  }
  size_t errors = diagnostics_error_count();
  Syntaxes forms = syntax_read(source, false);
  if (diagnostics_error_count() > errors) return;
  EACH (form, forms) {
    Syntaxes operands = {0};
    if (is_pair(form) && is_spelt(form->car, "define-library") &&
        syntax_unpack_list(form->cdr, &operands) && operands.count > 0) {
      expand_library(form, failed, true);
    } else {
      report_error(form->span, "expected (define-library %s ...) in this file", name.key->text);
    }
  }
  if (diagnostics_error_count() == errors && map_get(&libraries, name.key) == failed)
    report_error(span, "%s does not define the library %s", path, name.key->text);
}

static bool report_if_cycle(const Library *library, Span span) {
  Text cycle = {0};
  EACH (outer, loading)
    if (outer == library || cycle.length) text_printf(&cycle, "%s -> ", outer->name);
  if (cycle.length)
    report_error(span, "these libraries import each other: %s%s", cycle.bytes, library->name);
  return cycle.length > 0;
}

static Library *find_library(LibraryName name, Span span) {
  Library *library = map_get(&libraries, name.key);
  if (library && library->has_failed && library->definition) {
    expand_library(library->definition, true, false);
  } else if ((!library || library->has_failed) && expansion_may_continue(COST_OF_A_FILE, span)) {
    const char *path = find_file(name);
    if (path) {
      load_file(name, path, span, library);
    } else {
      report_missing(name, span);
    }
  }
  library = map_get(&libraries, name.key);
  return library && (library->has_failed || report_if_cycle(library, span)) ? NULL : library;
}

Library *library_named(Syntax *syntax) {
  LibraryName name;
  return read_name(syntax, &name) ? find_library(name, syntax->span) : NULL;
}

bool library_exists(Syntax *syntax) {
  LibraryName name;
  if (!read_name(syntax, &name)) return false;
  return map_get(&libraries, name.key) ||
         (expansion_may_continue(COST_OF_A_FILE, syntax->span) && find_file(name));
}

/* The standard libraries. Each is a list of names from the one namespace, (rebound internal). */

static void define_internal_library(void) {
  Library *internal = NEW(Library, .name = "(rebound internal)", .is_standard = true);
  EACH (entry, standard_scope()->top->bindings.entries)
    map_put(&internal->exports, ((const Name *)entry.key)->symbol, entry.value);
  map_put(&libraries, symbol(internal->name), internal);
}

void libraries_begin(Inits *inits) {
  top_level = inits;
  loading.count = 0;
  if (libraries.entries.count == 0) define_internal_library();
}

void load_standard_libraries(void) {
  /* In the order that an unbound name is looked for in them. */
  static const char names[] =
      "(scheme base) (scheme case-lambda) (scheme char) (scheme complex) (scheme cxr) (scheme eval)"
      "(scheme file) (scheme inexact) (scheme lazy) (scheme load) (scheme process-context)"
      "(scheme read) (scheme repl) (scheme time) (scheme write) (scheme r5rs) (rebound base)";
  Syntaxes standard = syntax_read(source_from_text(LIBRARY_FOLDER, names, strlen(names)), false);
  EACH (name, standard) PUSH(current_program->standard_libraries, library_named(name));
}

Libraries added_libraries(void) {
  Libraries added = {0};
  EACH (entry, libraries.entries)
    if (!((const Library *)entry.value)->is_standard) PUSH(added, entry.value);
  return added;
}
