/* Writes a wrapper for each C function that a unit calls, which converts arguments and result.
 *
 *   (c-abs "abs" (int) int)  =>  extern int rb_foreign1_abs(int) __asm__("abs");
 *                                static rb_value rb_foreign1(rb_value rb_v0) {
 *                                  int rb_c0 = rb_to_c_int(rb_v0);
 *                                  rb_c_library_starts();
 *                                  int rb_result = rb_foreign1_abs(rb_c0);
 *                                  rb_c_library_ends();
 *                                  return rb_from_c_int(rb_result);
 *                                }
 *
 * With no header the function is declared under a name of its own, so it cannot clash with what the
 * C compiler already knows. The wrappers come last in the unit, where a header's macros can reach
 * nothing else, and every name in them has the runtime's prefix.
 */
#include "passes/ir/foreign.h"

#include <string.h>

#include "body.h"
#include "passes/support/diagnostic.h"

typedef struct {
  const Foreign *foreign;
  const char *name;
  const char *symbol_number; /* of the Scheme name */
  Span span;
} Wrapper;

/* Uses. */

const char *foreign_operation(const Statement *let) {
  Atoms atoms = let->let.operation.arguments;
  Atom declaration = atoms.items[0];
  if (declaration.kind != ATOM_CONSTANT) {
    report_error(let->site->span, "the declaration of a C function must be a constant");
    return "RB_UNSPECIFIED";
  }
  Map *wrappers = &current_unit()->foreign_wrappers;
  Wrapper *wrapper = map_get(wrappers, declaration.constant);
  if (!wrapper) {
    const Foreign *foreign = foreign_read((Syntax *)declaration.constant);
    if (!foreign) return "RB_UNSPECIFIED";
    wrapper = NEW(Wrapper, foreign, formatted("rb_foreign%zu", wrappers->entries.count + 1),
                  c_symbol_number(foreign->name), span_outside_library(let->site->span));
    map_put(wrappers, declaration.constant, wrapper);
  }
  const Foreign *declared = wrapper->foreign;
  if (atoms.count - 1 != (declared->takes_callbacks ? 0 : declared->signature.parameters.count)) {
    report_error(let->site->span, "these arguments do not match the C function's declaration");
    return "RB_UNSPECIFIED";
  }
  if (declared->takes_callbacks) return formatted("(rb_value)&%s_function", wrapper->name);
  line("rb.place = RB_PLACE(%zu, %s);", site_number(let->site, NULL), wrapper->symbol_number);
  Atoms arguments = {atoms.items + 1, atoms.count - 1, atoms.count - 1};
  return formatted("%s(%s)", wrapper->name, value_list(arguments, 0, NULL));
}

/* Lists. */

typedef const char *Speller(const CType *type, size_t index);

static const char *as_value(const CType *type, size_t index) {
  (void)type;
  return formatted("rb_value rb_v%zu", index);
}

static const char *as_parameter(const CType *type, size_t index) {
  return formatted("%s rb_c%zu", type->c_spelling, index);
}

static const char *as_argument(const CType *type, size_t index) {
  (void)type;
  return formatted("rb_c%zu", index);
}

static const char *as_address(const CType *type, size_t index) {
  return formatted("&%s", as_argument(type, index));
}

static const char *as_number(const CType *type, size_t index) {
  (void)index;
  return formatted("RB_C_%s", type->id);
}

static const char *list_of(const Signature *signature, Speller *spell, const char *if_empty) {
  Text list = {0};
  for (size_t i = 0; i < signature->parameters.count; i++)
    text_printf(&list, "%s%s", i ? ", " : "", spell(signature->parameters.items[i], i));
  return list.length ? list.bytes : if_empty;
}

/* Declarations. */

static const char *heading(const Wrapper *wrapper) {
  return formatted("static rb_value %s(%s)", wrapper->name,
                   wrapper->foreign->takes_callbacks
                       ? "rb_c_call *rb_call, rb_value *rb_v"
                       : list_of(&wrapper->foreign->signature, as_value, "void"));
}

void declare_foreign_wrappers(Text *out, const Unit *unit) {
  EACH (entry, unit->foreign_wrappers.entries) {
    const Wrapper *wrapper = entry.value;
    text_printf(out, "%s;\n", heading(wrapper));
    if (wrapper->foreign->takes_callbacks)
      text_printf(out, "static const rb_foreign_function %s_function = {%s, %s};\n", wrapper->name,
                  wrapper->name, wrapper->symbol_number);
  }
}

/* Definitions. */

/* Whatever the C compiler has to say about the next line, it says about the define-foreign. */
static void blame_source(Text *out, const Wrapper *wrapper) {
  const Source *source = wrapper->span.source;
  text_printf(out, "#line %u %s\n", source_position(wrapper->span.source, wrapper->span.start).line,
              c_string_literal(source->path, strlen(source->path)));
}

static void write_callback(Text *out, const Wrapper *wrapper, size_t position) {
  const Signature *signature = wrapper->foreign->signature.parameters.items[position]->callback;
  const CType *result = signature->result;
  bool has_result = result->number != RB_C_void;
  text_printf(out,
              "static %s %s_callback%zu(%s) {\n"
              "  static const rb_c_type rb_types[] = {%s};\n"
              "  static const rb_callback rb_this = {&%s_function, %zu, RB_C_%s, %zu, rb_types};\n"
              "  const void *rb_addresses[] = {%s};\n",
              result->c_spelling, wrapper->name, position, list_of(signature, as_parameter, "void"),
              list_of(signature, as_number, "RB_C_void"), wrapper->name, position, result->id,
              signature->parameters.count, list_of(signature, as_address, "NULL"));
  if (has_result) text_printf(out, "  %s rb_result = 0;\n", result->c_spelling);
  text_printf(out, "  rb_call_back(&rb_this, rb_addresses, %s);\n%s}\n",
              has_result ? "&rb_result" : "NULL", has_result ? "  return rb_result;\n" : "");
}

static const char *converted_argument(const Wrapper *wrapper, size_t i) {
  const CType *type = wrapper->foreign->signature.parameters.items[i];
  if (!wrapper->foreign->takes_callbacks) return formatted("rb_to_c_%s(rb_v%zu)", type->id, i);
  if (type->callback)
    return formatted("rb_to_c_callback(rb_v[%zu], (void *)%s_callback%zu)", i, wrapper->name, i);
  if (type->number == RB_C_string) return formatted("rb_to_c_lasting_string(&rb_v[%zu])", i);
  return formatted("rb_to_c_%s(rb_v[%zu])", type->id, i);
}

/* Returns the name to call the C function by. */
static const char *declare_function(Text *out, const Wrapper *wrapper, Map *included) {
  const Foreign *foreign = wrapper->foreign;
  EACH (header, foreign->headers) {
    if (map_get(included, symbol(header->bytes))) continue;
    map_put(included, symbol(header->bytes), header);
    blame_source(out, wrapper);
    text_printf(out, strchr(header->bytes, '"') ? "#include <%s>\n" : "#include \"%s\"\n",
                header->bytes);
  }
  if (foreign->headers.count > 0) return foreign->c_name;
  const char *name = formatted("%s_%s", wrapper->name, foreign->c_name);
  text_printf(out, "extern %s %s(%s) __asm__(\"%s\");\n", foreign->signature.result->c_spelling,
              name, list_of(&foreign->signature, as_parameter, "void"), foreign->c_name);
  return name;
}

static void write_wrapper(Text *out, const Wrapper *wrapper, const char *function) {
  const Foreign *foreign = wrapper->foreign;
  const Signature *signature = &foreign->signature;
  for (size_t i = 0; i < signature->parameters.count; i++)
    if (signature->parameters.items[i]->callback) write_callback(out, wrapper, i);
  text_printf(out, "%s {\n", heading(wrapper));
  for (size_t i = 0; i < signature->parameters.count; i++)
    text_printf(out, "  %s = %s;\n", as_parameter(signature->parameters.items[i], i),
                converted_argument(wrapper, i));
  text_add(out,
           foreign->takes_callbacks ? "  rb_enter_c(rb_call);\n" : "  rb_c_library_starts();\n");

  /* A header may say that the result points to something const. */
  const CType *result = signature->result;
  bool is_void = result->number == RB_C_void;
  const char *qualifier = strchr(result->c_spelling, '*') ? "const " : "";
  blame_source(out, wrapper);
  text_printf(out, "  %s%s(%s);\n",
              is_void ? "" : formatted("%s%s rb_result = ", qualifier, result->c_spelling),
              function, list_of(signature, as_argument, ""));
  text_add(out, foreign->takes_callbacks ? "  rb_leave_c(rb_call);\n" : "  rb_c_library_ends();\n");
  text_printf(out, "  return %s;\n}\n",
              is_void ? "RB_UNSPECIFIED" : formatted("rb_from_c_%s(rb_result)", result->id));
}

static void add_link_flags(Program *program, const Foreign *foreign) {
  EACH (flag, foreign->link_flags) {
    bool is_new = true;
    EACH (earlier, program->link_flags) is_new &= strcmp(earlier, flag->bytes) != 0;
    if (is_new) PUSH(program->link_flags, flag->bytes);
  }
}

void define_foreign_wrappers(Text *out, const Unit *unit, Program *program) {
  if (unit->foreign_wrappers.entries.count > 0)
    text_add(out, "\n#include \"rebound/wrappers.h\"\n");
  Map included = {0};
  EACH (entry, unit->foreign_wrappers.entries) {
    const Wrapper *wrapper = entry.value;
    text_add(out, "\n");
    write_wrapper(out, wrapper, declare_function(out, wrapper, &included));
    add_link_flags(program, wrapper->foreign);
    program->calls_c = true;
  }
}
