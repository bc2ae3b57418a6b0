/* What the files of the expander share. */
#ifndef PASSES_EXPAND_EXPANDER_H
#define PASSES_EXPAND_EXPANDER_H

#include "passes/evaluation.h"
#include "passes/macro_evaluator.h"
#include "passes/support/diagnostic.h"

typedef struct Form Form;
typedef struct Body Body;
typedef struct Macro Macro;

/* One use of a special form, already known to have a fitting number of operands. */
typedef struct {
  const Form *form;
  Syntax *syntax;
  Syntaxes operands;
  Scope *scope;
  Span span;
} Use;

/* A special form has one of these three jobs. With none it is a keyword such as `else`. */
struct Form {
  const char *name;
  const char *usage;
  size_t fewest_operands, most_operands;
  Expr *(*expand)(Use);        /* an expression */
  void (*define)(Use, Body *); /* a definition */
  Syntaxes (*splice)(Use);     /* stands for other forms, which may be either */
  bool takes_patterns;         /* the version in (rebound base), or a form of (rebound match) */
};

/* expand.c */

extern Program *current_program;

/* Libraries will add their definitions and expressions to `top_level`. */
void begin_expansion(Program *program, Inits *top_level);

Expr *expand(Syntax *syntax, Scope *scope);
Exprs expand_each(Syntaxes forms, size_t first, Scope *scope);
/* Expands macros until the form is not a use of one, and gives its special form, if it has one. */
Syntax *expand_head(Syntax *syntax, Scope *scope, const Form **form);
/* Checks the operands against the form's table entry, and reports what is wrong. */
bool begin_use(Use *use, const Form *form, Syntax *syntax, Scope *scope);
/* Reports an error, adds the form's usage to it, and returns it. */
Diagnostic *report_malformed(Use use, Span span, const char *message);
/* The stand-in for an expression with an error in it. */
Expr *expr_invalid(Span span);
/* Keeps the names in a definition that could not be expanded from being reported as unbound. */
void excuse_names(const Syntax *syntax, Scope *scope);

/* The variable that a top-level definition further on makes of this keyword, or NULL. */
Binding *variable_replacing(const Syntax *keyword, const Scope *scope);
void override_if_standard(Syntax *name, Scope *scope);

/* limits.c */

enum { COST_OF_A_FILE = 500 };      /* the work of looking for one */
extern size_t work_for_any_program; /* a variable so that the fuzzer can lower it */

void limits_begin(void);
void expansion_stop(void);
bool expansion_has_stopped(void);
/* Counts work towards the limit that stops a runaway macro. False once it has been reached. */
bool expansion_may_continue(size_t cost, Span span);
void expansion_allow_for(const Source *source);
/* Brackets each recursive step. If it is false a limit has been reached, and there is no leaving.
 * Every walk over syntax needs it, since a piece that is shared may be met any number of times. */
bool nesting_enter(Span span);
void nesting_leave(void);

/* forms.c */

void bind_special_forms(Scope *scope);
const Form *form_named(const char *name);
/* The forms that `syntax` would stand for if its first word were this special form's name. */
Syntaxes splice_as(const char *name, Syntax *syntax, Scope *scope);
/* Whether `syntax` is a name that means what `keyword` does in the standard library. */
bool is_keyword(Syntax *syntax, const Scope *scope, const char *keyword);
bool is_keyword_form(Syntax *syntax, const Scope *scope, const char *keyword); /* (keyword ...) */
/* The operand, if `syntax` is (keyword operand), and otherwise NULL. */
Syntax *operand_of(Syntax *syntax, const Scope *scope, const char *keyword);
/* Whether both are the same special form, in the standard version or that of (rebound base). */
bool is_same_form(const Binding *a, const Binding *b);
Syntaxes syntaxes_from(Syntaxes all, size_t first);

/* binders.c: what stands where a variable is bound. */

typedef struct Binder {
  enum { BINDER_NAME, BINDER_IGNORED, BINDER_SEQUENCE } kind;
  Syntax *syntax;              /* for a name, without its type */
  const Primitive *type_check; /* or NULL */
  ARRAY(struct Binder *) parts;
  struct Binder *rest; /* or NULL */
} Binder;

typedef ARRAY(Binder *) Binders;

/* Variables that are bound together, so that no two may have one name. */
typedef struct {
  Use use;
  Scope *scope;
  const char *description; /* "this `let`" */
  bool are_parameters;
  Map names;
  Inits unpacking; /* takes patterns apart, in order, before the body runs */
} Group;

/* Reads one binder from `items`, at and past *next. NULL after an error. */
Binder *binder_read(Use use, Syntaxes items, size_t *next, bool allows_sequence);
Binding *binder_define(Binder *name, Scope *scope, Span form);
/* The variable that takes the binder's whole value. `value`, if not NULL, gets the type check. */
Variable *binder_bind(Group *group, Binder *binder, Expr **value);
Variable *group_bind_name(Group *group, Binder *name);
const char *type_names(void);
Expr *group_unpack(const Group *group, Expr *body);
Expr *with_type_check(const Primitive *type_check, Expr *value, Symbol *variable);

/* binding_forms.c */

Expr *expand_lambda(Use use);
Expr *expand_case_lambda(Use use);
Expr *expand_procedure(Use use, Syntax *formals, Syntaxes body, Symbol *name);
Expr *expand_let(Use use);
Expr *expand_let_star(Use use);
Expr *expand_letrec(Use use);
Expr *expand_letrec_star(Use use);
/* `parts` has more than one item from `first` on, where a single value belongs. */
void report_extra_parts(Use use, Syntaxes parts, size_t first, const Syntax *name);
Expr *named_after(Symbol *name, Expr *value);

/* body.c */

Expr *expand_body(Use use, Syntaxes forms, Scope *scope);
/* Adds the definitions and expressions of a top level to `inits`. */
void expand_top_level(Syntaxes forms, Scope *scope, Inits *inits);
void define_variable(Use use, Body *body);
void define_macro(Use use, Body *body);
/* Defines a name whose value is already expanded. A prebuilt library has no variable to return. */
Variable *body_define(Body *body, Syntax *name, Expr *value);

/* dump_forms.c */

void expect_dump(bool is_one); /* a program is one if it imports a language of dumps */
bool is_expanding_dump(void);
/* Of a procedure that is bound to a variable with this spelling. NULL if it is anonymous. */
Symbol *name_implied_in_dump(Symbol *variable);
Expr *expand_named(Use use);
Expr *expand_within(Use use);
Expr *expand_until_defined(Use use);

/* foreign.c */

void define_foreign(Use use, Body *body);
void define_foreign_constant(Use use, Body *body);
void define_foreign_variable(Use use, Body *body);
void define_foreign_struct(Use use, Body *body);
Expr *expand_foreign_callback(Use use);
Expr *expand_foreign_export(Use use);
Expr *expand_pointer_ref(Use use);
Expr *expand_pointer_set(Use use);
Expr *expand_size_of(Use use);

/* match.c */

Expr *expand_match(Use use);
Expr *expand_match_lambda(Use use);
Expr *expand_match_lambda_star(Use use);
Expr *expand_match_let(Use use);
Expr *expand_match_let_star(Use use);
Expr *expand_match_letrec(Use use);

/* records.c and quasiquote.c */

void define_record_type(Use use, Body *body);
Expr *expand_quasiquote(Use use);

/* macros.c */

/* A macro with an error in it is still bound, and its uses expand to nothing of note. */
Binding *macro_binding(Syntax *name, Syntax *transformer, Scope *scope);
/* `keyword` is the macro's name in the use: its first word, all of it, or the target of a set!. */
Syntax *macro_expand(Macro *macro, Syntax *use, const Syntax *keyword, Scope *scope);
/* Whether it is a macro that has a say when its name is used as a variable's would be. */
bool may_stand_alone(const Binding *binding);

/* transformers.c and early.c */

void transformers_begin(void);
/* Reports the mistakes in the transformers of those macros that nothing has used. */
void check_unused_transformers(Inits *top_level);
void early_begin(void);
/* A program that computes `expr` now, after the definitions that it needs. NULL after an error. */
Program *program_to_run_early(Expr *expr);

/* syntax_case.c and syntax_templates.c */

Expr *expand_syntax_case(Use use);
Expr *expand_syntax(Use use);
Expr *expand_quasisyntax(Use use);
/* A call of a procedure of (rebound private syntax), with the arguments up to a NULL. */
Expr *call_syntax_helper(const char *name, Span span, ...);
/* Code for the identifier that #'name would give. */
Expr *introduce_name(Syntax *name, Scope *scope);

/* inclusion.c */

Syntaxes splice_cond_expand(Use use);
Syntaxes splice_include(Use use);
Syntaxes splice_include_folding(Use use);
bool can_be_included(const Syntax *file); /* there is a file by that name */
Expr *expand_feature_list(Use use);
/* NULL, with errno set, if it cannot be read. Records the file as one that the program needs. */
Source *read_needed_file(const char *path);

/* libraries.c */

/* Reads the declarations of a define-library form into `library`, and adds its body to `inits`. */
void expand_library(Library *library, Syntaxes declarations, Inits *inits);

/* library_search.c */

void libraries_begin(Inits *top_level);
void library_register(Library *library);
/* Whether the program has a library of its own under the name of this one. */
bool is_displaced(const Library *shipped);
Libraries added_libraries(void); /* all but Rebound's own */
void define_library(Use use, Body *body);
Library *library_named(Syntax *name); /* NULL after an error */
bool library_exists(Syntax *name);
Strings search_folders(void);              /* from -I, and then from REBOUND_PATH */
const char *first_existing(Strings paths); /* readable or not; NULL if there is none */

/* shipped.c */

/* A library's name in two spellings: "(a b)" and "a/b.sld". */
typedef struct {
  Symbol *key;
  const char *file;
} LibraryName;

bool read_library_name(Syntax *syntax, LibraryName *name); /* false after an error */
Library *find_shipped(LibraryName name);                   /* NULL if Rebound has no such library */
Library *shipped_in_file(const char *path);
/* What a file with no imports sees: the libraries of R7RS, and (rebound base). */
Strings usual_library_names(void);
Strings shipped_srfi_features(void); /* "srfi-1" and so on */
bool is_usual_library(const Symbol *name);
/* Those of public_libraries that export the name, or all of them if it is NULL. */
Libraries libraries_exporting(const Symbol *name);

/* textbook.c */

Binding *textbook_binding(const Environment *environment, const Symbol *name); /* or NULL */

/* loads.c */

/* Expands the forms that follow a program's imports. */
Inits expand_program_body(Syntaxes forms, Scope *scope);
/* Adds the symbols that a top-level form seems to define. */
void add_defined_names(const Syntax *form, Map *names);

/* missing_names.c */

/* Whether the name is unbound, and was probably meant as a keyword. */
bool is_missing_keyword(const Syntax *name, const Scope *scope);
/* Keeps the rest of a form that opens with such a name from drawing messages of its own. */
void pass_over_operands(const Syntax *form, Scope *scope);

/* imports.c */

void define_imports(Use use, Body *body);
void import_sets(Syntaxes sets, Scope *scope);
void allow_later_imports(Environment *environment);
void import_standard_libraries(Environment *environment);
/* Takes the imports and libraries that a program opens with, and returns the forms after them. */
Syntaxes expand_prologue(Syntaxes forms, Scope *scope);

/* kernel.c */

/* The namespace that the kernel's files share with the special forms and the primitives. */
Scope *standard_scope(void);
Map kernel_symbols(void);
/* A name that means what it does in the kernel, wherever it is put. */
Syntax *kernel_name(const char *spelling, Span span);
Expr *expand_library_procedures(Use use);

/* prebuilt.c */

static inline bool is_prebuilt(const Scope *scope) {
  return scope->is_top_level && scope->top->prebuilt;
}

/* The procedure that this top level itself has under the name, which is made if there is none. */
LibraryProcedure *prebuilt_procedure(Scope *scope, Name *name);
void define_prebuilt(Use use);
void define_prebuilt_lambda(Scope *scope, Syntax *name, Expr *lambda);
/* The lambda calls C. If `is_value`, the name stands for what it returns. */
void define_prebuilt_foreign(Scope *scope, Syntax *name, Expr *lambda, bool is_value);
LibraryProcedure *define_prebuilt_record_type(Scope *scope, Syntax *name, StaticRecordType type);
bool calls_helpers(const LibraryProcedure *procedure); /* ones that no user would know by name */
/* Comes once the library has all its definitions and exports. `body` holds the forms of its body.
 */
void finish_prebuilt(Library *library, Syntaxes body);

/* declarations.c */

void define_inline(Use use, Body *body);
void define_native(Use use, Body *body);
void define_primitive(Use use, Body *body);
void declare_property(Use use, Body *body);

/* templates.c */

/* Asks for the procedure's source to be expanded along with the program, if it can be inlined. */
void request_template(LibraryProcedure *procedure);
void expand_library_unit(void);
void expand_requested_templates(void);
void forget_templates(void);

/* interaction.c */

bool is_evaluating(void); /* for `eval`, and not for the compiler */
/* map_put, which is undone if it was for an evaluation that fails. */
void put_tentatively(Map *map, const void *key, void *value);
/* scope_bind, likewise. */
void bind_tentatively(Scope *scope, Name *name, Binding *binding);
Variable *variable_to_define(const Scope *scope, const Syntax *name);
void note_import(Environment *environment, Name *name, const Binding *binding);
/* Says that the library's body has just been added to the top level. */
void note_library_end(Library *library);

/* describe_libraries.c and restore_libraries.c */

/* The top level, with whatever `eval` needs in order to import the program's libraries. */
Inits with_libraries_shared(Inits top_level, Span span);
/* How the description writes an alias: as a symbol that starts with a NUL. */
Symbol *alias_mark(size_t number);
/* Returns the libraries' variables, in the order that the program numbers them. */
Variables restore_libraries(Source *description);

#endif
