/* The first half of `eval`: the compiler's own front passes, from a datum or a file to core.
 *
 *   datum --data.c--> syntax --expand, rename, letrec, assign--> core --code.c--> code
 *
 * The second half, which runs that code, is
 * tools/evaluator/lib/rebound/private/evaluator/nodes.scm. The passes are called by name here,
 * because the table in pipeline.c would bring the back end into the program too.
 */
#include <errno.h>
#include <string.h>

#include "eval.h"
#include "passes/parse.h"
#include "passes/passes.h"

/* A file that `load` is working through. */
typedef struct {
  Source *source;
  Syntaxes forms;
  size_t next;
  Diagnostics read_errors; /* that come after the forms */
} SourceFile;

/* What goes to the compiler's stack, and what comes back. */
typedef struct {
  rb_value datum;
  SourceFile *file;
  Syntax *form;
  Environment *environment;
  void (*rename)(Program *); /* NULL for the usual pass */
  rb_value code;
  Diagnostics diagnostics;
} Job;

static Source *no_source; /* where a datum comes from */
static rb_value interaction_environment;

/* Environments. */

#define ENVIRONMENT_TYPE rb_library_record_type(RB_FIXNUM(RB_ENVIRONMENT_RECORD))

static rb_value wrap_environment(const Environment *environment) {
  return rb_list_to_record(ENVIRONMENT_TYPE, rb_make_pair((rb_value)environment, RB_NULL));
}

Environment *unwrap_environment(rb_value value) {
  if (!rb_is_record(value, ENVIRONMENT_TYPE)) rb_fail_expected("an environment", value);
  return (Environment *)rb_slots(value)[0];
}

static void prepare(void *procedures) {
  cells_begin(*(rb_value *)procedures);
  rb_store(&interaction_environment, wrap_environment(interaction_environment_new()));
  no_source = source_from_text("", "", 0);
}

bool rb_is_evaluator_ready(void) { return no_source; }

rb_value rb_prepare_evaluator(rb_value procedures) {
  call_compiler(prepare, &procedures);
  return RB_UNSPECIFIED;
}

rb_value rb_new_environment(void) { return wrap_environment(rb_allocate_old(sizeof(Environment))); }
rb_value rb_interaction_environment(void) { return interaction_environment; }

/* Errors. A condition holds the first line of the first one. The REPL asks for the rest. */

static Diagnostics latest;

static const Diagnostic *first_error(Diagnostics diagnostics) {
  EACH (diagnostic, diagnostics)
    if (diagnostic->is_error) return diagnostic;
  return NULL;
}

static bool is_in_text(const Diagnostic *error) { return error->primary.span.source->path[0]; }

static const char *first_line(const Diagnostic *error) {
  Span span = error->primary.span;
  if (!is_in_text(error)) return error->message;
  Position position = source_position(span.source, span.start);
  return formatted("%s:%u:%u: %s", span.source->path, position.line, position.column,
                   error->message);
}

static void raise_first_error(Diagnostics diagnostics, rb_error_kind kind) {
  latest = diagnostics;
  const Diagnostic *error = first_error(diagnostics);
  if (!error) return;
  rb.place = RB_PLACE(0, RB_NO_OPERATION);
  rb_fail(kind, RB_NULL, "%s", first_line(error));
}

Diagnostics latest_diagnostics(void) { return latest; }

bool is_latest_diagnostic(rb_value error) {
  rb_value message = rb_slots(error)[RB_ERROR_MESSAGE];
  const Diagnostic *first = first_error(latest);
  return first && is_in_text(first) && rb_is_string(message) &&
         strcmp(rb_string_to_utf8(message, NULL), first_line(first)) == 0;
}

/* Translation. */

static void finish_translation(Job *job, Evaluation *evaluation) {
  Program *program = &evaluation->program;
  if (diagnostics_error_count() == 0) (job->rename ? job->rename : rename_variables)(program);
  if (diagnostics_error_count() == 0) convert_letrec(program);
  job->diagnostics = diagnostics_take();
  if (first_error(job->diagnostics)) return;
  convert_assignments(program);
  EACH (link, evaluation->links) link_cell(link);
  job->code = core_to_code(program->definitions.items[0]->core->lambda.clauses.items[0].body);
  evaluation_commit();
}

static void translate_form(Job *job, Source *source, Syntax *form) {
  Evaluation *evaluation = evaluation_new(source, job->environment);
  expand_evaluated_form(evaluation, form);
  finish_translation(job, evaluation);
}

static Syntax *syntax_of_datum(const Job *job) {
  return datum_to_syntax(job->datum, (Span){.source = no_source});
}

static void translate_datum(void *job) { translate_form(job, no_source, syntax_of_datum(job)); }

static void translate_text(void *job) {
  Syntax *form = ((Job *)job)->form;
  translate_form(job, form->span.source, form);
}

static void translate_import_sets(void *job) {
  Syntaxes sets = {0};
  syntax_unpack(syntax_of_datum(job), &sets);
  Evaluation *evaluation = evaluation_new(no_source, ((Job *)job)->environment);
  expand_environment(evaluation, sets);
  finish_translation(job, evaluation);
}

static rb_value run(void (*translate)(void *), Job job) {
  call_compiler(translate, &job);
  raise_first_error(job.diagnostics, RB_ERROR_GENERAL);
  return job.code;
}

rb_value rb_translate(rb_value datum, rb_value environment) {
  return run(translate_datum, (Job){datum, .environment = unwrap_environment(environment)});
}

rb_value translate_syntax(Syntax *form, rb_value environment) {
  return run(translate_text, (Job){.form = form, .environment = unwrap_environment(environment)});
}

rb_value rb_translate_imports(rb_value import_sets, rb_value new_environment) {
  return run(translate_import_sets,
             (Job){import_sets, .environment = unwrap_environment(new_environment)});
}

/* Files. */

/* The forms before a mistake in the text still run, as they would if each were read in its turn. */
static void read_forms(void *pending) {
  SourceFile *file = pending;
  file->forms = syntax_read(file->source, false);
  file->read_errors = diagnostics_take();
  const Diagnostic *error = first_error(file->read_errors);
  while (error && file->forms.count > 0 && LAST(file->forms)->span.end > error->primary.span.start)
    file->forms.count--;
}

rb_value rb_open_source(rb_value path) {
  size_t length;
  const char *name = rb_string_to_utf8(path, &length);
  errno = ENOENT;
  Source *source = strlen(name) == length ? source_read(formatted("%s", name)) : NULL;
  if (!source) rb_fail(RB_ERROR_FILE, rb_make_pair(path, RB_NULL), "%s:", strerror(errno));
  SourceFile *file = NEW(SourceFile, .source = source);
  call_compiler(read_forms, file);
  return (rb_value)file;
}

rb_value rb_translate_next(rb_value source, rb_value environment) {
  SourceFile *file = (SourceFile *)source;
  unwrap_environment(environment); /* which must be one, even for an empty file */
  if (file->next < file->forms.count)
    return translate_syntax(file->forms.items[file->next++], environment);
  raise_first_error(file->read_errors, RB_ERROR_READ);
  return RB_FALSE;
}

/* Whole programs. The job's datum lists the folders that hold libraries. */

static void translate_whole(void *pending) {
  Job *job = pending;
  Evaluation *evaluation = evaluation_new(job->file->source, allocate(sizeof(Environment)));
  Syntaxes folders = {0};
  syntax_unpack(syntax_of_datum(job), &folders);
  evaluation->program.library_folders = (Strings){0};
  EACH (folder, folders) PUSH(evaluation->program.library_folders, folder->bytes);
  expand_evaluated_program(evaluation, job->file->forms);
  finish_translation(job, evaluation);
}

rb_value translate_program(rb_value file, rb_value folders, void (*rename)(Program *)) {
  return run(translate_whole, (Job){folders, (SourceFile *)file, .rename = rename});
}
