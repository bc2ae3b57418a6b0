/* Collects the lines of one C function, and the names that they use. */
#include "body.h"

static Text lines;
static CPieces pieces; /* of `lines` */
static const Site *current_site;
static int depth;
static Map locals[FORM_COUNT]; /* the C name, by Variable */

void body_begin(void) {
  lines.length = pieces.count = 0;
  depth = 1;
  for (Form form = 0; form < FORM_COUNT; form++) locals[form] = (Map){0};
}

static void declare(Text *out, const char *type, const Map *names) {
  enum { ON_ONE_LINE = 8 };
  for (size_t i = 0; i < names->entries.count; i++) {
    if (i % ON_ONE_LINE == 0) text_printf(out, "  %s ", type);
    text_add(out, names->entries.items[i].value);
    text_add(out, (i + 1) % ON_ONE_LINE == 0 || i + 1 == names->entries.count ? ";\n" : ", ");
  }
}

void add_pieces(CPieces *all, CPieces added, size_t offset) {
  EACH (piece, added) PUSH(*all, (CPiece){piece.start + offset, piece.end + offset, piece.site});
}

void body_finish(Text *out) {
  declare(out, "rb_value", &locals[FORM_VALUE]);
  declare(out, "rb_unpacked", &locals[FORM_UNPACKED]);
  declare(out, "double", &locals[FORM_DOUBLE]);
  add_pieces(&current_unit()->pieces, pieces, out->length);
  text_append(out, lines.bytes, lines.length);
}

size_t body_line_count(void) { return pieces.count; }

void lines_are_for(const Site *site) { current_site = site; }

void line(const char *format, ...) {
  text_add(&lines, profile_marker(current_site));
  text_repeat(&lines, ' ', 2 * (size_t)depth);
  size_t start = lines.length;
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&lines, format, arguments);
  va_end(arguments);
  PUSH(pieces, (CPiece){start, lines.length, current_site});
  text_add(&lines, "\n");
}

void indent_by(int levels) { depth += levels; }

const char *name_in(Variable *variable, Form form) {
  return form == FORM_VALUE ? c_variable(variable) : formatted("%s_real", c_variable(variable));
}

const char *local_in(Variable *variable, Form form) {
  if (!map_get(&locals[form], variable))
    map_put(&locals[form], variable, (void *)name_in(variable, form));
  return map_get(&locals[form], variable);
}

const char *local(Variable *variable) { return local_in(variable, FORM_VALUE); }

const char *library_name(LibraryProcedure *procedure) {
  map_put(&current_unit()->library_procedures, procedure, procedure);
  return c_library_procedure(procedure);
}

const char *routine_name(const Routine *routine) {
  map_put(&current_unit()->routines, routine, (void *)routine);
  return c_routine(routine);
}

const char *value(Atom atom) {
  if (atom.kind == ATOM_CONSTANT) return c_constant(atom.constant);
  if (atom.kind == ATOM_LIBRARY) return formatted("RB_LIBRARY(%s)", library_name(atom.library));
  Variable *variable = atom.variable;
  if (variable->storage == STORAGE_GLOBAL) return formatted("&%s", c_global(variable));
  return variable->storage == STORAGE_STATIC
             ? formatted("RB_TAGGED(%s, RB_TAG_PROCEDURE)", c_static_closure(variable))
             : c_variable(variable);
}

const char *value_list(Atoms atoms, size_t count, const char *filler) {
  Text list = {0};
  for (size_t i = 0; i < atoms.count || i < count; i++)
    text_printf(&list, "%s%s", i ? ", " : "", i < atoms.count ? value(atoms.items[i]) : filler);
  return text_string(&list);
}
