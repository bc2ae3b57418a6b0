/* Writes a wrapper for each C function that a unit calls, which converts arguments and result.
 *
 *   (c-abs "abs" (int) int)  =>  extern int rb_foreign1_abs(int) __asm__("abs");
 *                                static rb_value rb_foreign1(rb_value rb_v0) {
 *                                  int rb_c0 = rb_to_c_int(rb_v0);
 *                                  rb_c_library_starts();
 *                                  int rb_result = rb_foreign1_abs(rb_c0);
 *                                  rb_c_errno = RB_ERRNO;
 *                                  rb_c_library_ends();
 *                                  return rb_from_c_int(rb_result);
 *                                }
 *
 * With no header the function is declared under a name of its own, so it cannot clash with what the
 * C compiler already knows. The wrappers come last in the unit, where a header's macros can reach
 * nothing else, and every name in them has the runtime's prefix.
 */
#include <string.h>

#include "body.h"
#include "passes/support/diagnostic.h"
#include "signatures.h"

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
  if (atoms.count - 1 != (declared->calls_back ? 0 : foreign_argument_count(declared))) {
    report_error(let->site->span, "these arguments do not match the C function's declaration");
    return "RB_UNSPECIFIED";
  }
  if (declared->calls_back) return formatted("(rb_value)&%s_function", wrapper->name);
  line("rb.place = RB_PLACE(%zu, %s);", site_number(let->site, NULL), wrapper->symbol_number);
  Atoms arguments = {atoms.items + 1, atoms.count - 1, atoms.count - 1};
  return formatted("%s(%s)", wrapper->name, value_list(arguments, 0, NULL));
}

/* Declarations. */

static const char *heading(const Wrapper *wrapper) {
  Text values = {0};
  for (size_t i = 0; i < foreign_argument_count(wrapper->foreign); i++)
    text_printf(&values, "%srb_value rb_v%zu", i ? ", " : "", i);
  return formatted("static rb_value %s(%s)", wrapper->name,
                   wrapper->foreign->calls_back ? "rb_c_call *rb_call, rb_value *rb_v"
                   : values.length              ? values.bytes
                                                : "void");
}

void declare_foreign_wrappers(Text *out, const Unit *unit) {
  EACH (entry, unit->foreign_wrappers.entries) {
    const Wrapper *wrapper = entry.value;
    text_printf(out, "%s;\n", heading(wrapper));
    if (wrapper->foreign->calls_back)
      text_printf(out, "static const rb_foreign_function %s_function = {%s, %s};\n", wrapper->name,
                  wrapper->name, wrapper->symbol_number);
  }
}

/* Writes a line of which whatever the C compiler has to say, it says about the Scheme source. */
static PRINTF_LIKE(3) void blamed(Text *out, const Wrapper *wrapper, const char *format, ...) {
  text_add(out, line_directive(wrapper->span));
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(out, format, arguments);
  va_end(arguments);
  text_add(out, "\n");
}

/* Returns the name to reach a function or a variable by. */
static const char *declare_target(Text *out, const Wrapper *wrapper) {
  const Foreign *foreign = wrapper->foreign;
  const Signature *signature = &foreign->signature;
  if (foreign->headers.count > 0) return foreign->c_name;
  const char *name = formatted("%s_%s", wrapper->name, foreign->c_name);
  if (foreign->target == TARGET_FUNCTION) {
    text_printf(out, "extern %s %s(%s)", signature->result->c_spelling, name,
                list_of(signature, as_parameter, "void"));
  } else {
    const CType *type =
        signature->parameters.count ? LAST(signature->parameters) : signature->result;
    text_printf(out, "extern %s %s", type->c_spelling, name);
  }
  text_printf(out, " __asm__(\"%s\");\n", foreign->c_name);
  return name;
}

/* Conversions. */

static const char *converted_argument(const Wrapper *wrapper, size_t i, const char *given) {
  const Foreign *foreign = wrapper->foreign;
  const CType *type = foreign->signature.parameters.items[i];
  if (type->callback)
    return formatted("rb_to_c_callback(%s, (void *)%s_callback%zu)", given, wrapper->name, i);
  if (type->number == RB_C_string && foreign->calls_back)
    return formatted("rb_to_c_lasting_string(&%s)", given);
  if (type->number == RB_C_bytevector) return formatted("rb_to_c_bytevector(%s)", given);
  if (type->element) return formatted("rb_to_c_numeric_vector(%s, RB_%s)", given, type->id);
  /* The address of a bytevector does not last, so it may be lent to a function but not stored. */
  if (type->structure && foreign->target == TARGET_FUNCTION)
    return formatted("rb_to_c_pointer_to(%s, sizeof(%s), __alignof__(%s))", given, type->structure,
                     type->structure);
  return formatted("rb_to_c_%s(%s)", type->id, given);
}

/* Defines the C variable for an argument. The structure that a field is in stays where it is. */
static void write_argument(Text *out, const Wrapper *wrapper, size_t i) {
  const Foreign *foreign = wrapper->foreign;
  const CType *type = foreign->signature.parameters.items[i];
  const char *given = formatted(foreign->calls_back ? "rb_v[%zu]" : "rb_v%zu", i);
  if (foreign->target == TARGET_FIELD && i == 0) {
    blamed(out, wrapper, "  %s *rb_c0 = rb_to_c_structure(rb_v0, sizeof *rb_c0);", type->structure);
  } else if (type->number == RB_C_structure) {
    blamed(
        out, wrapper,
        "  %s; rb_copy_c_bytes(&rb_c%zu, rb_to_c_structure(%s, sizeof rb_c%zu), sizeof rb_c%zu);",
        as_parameter(type, i), i, given, i, i);
  } else {
    blamed(out, wrapper, "  %s = %s;", as_parameter(type, i),
           converted_argument(wrapper, i, given));
  }
}

/* A header may say that the result points to something const. */
static void write_result(Text *out, const Wrapper *wrapper, const char *expression) {
  const CType *type = wrapper->foreign->signature.result;
  if (type->number == RB_C_void) {
    blamed(out, wrapper, "  %s;", expression);
  } else {
    blamed(out, wrapper, "  %s%s rb_result = %s;", strchr(type->c_spelling, '*') ? "const " : "",
           type->c_spelling, expression);
  }
}

static const char *converted_result(const CType *type) {
  if (type->number == RB_C_void) return "RB_UNSPECIFIED";
  if (type->number == RB_C_structure) return "rb_from_c_structure(&rb_result, sizeof rb_result)";
  return formatted("rb_from_c_%s(rb_result)", type->id);
}

/* Callbacks. */

/* `runner` is the function of the runtime that finds the procedure and runs it. */
static void write_callback(Text *out, const Wrapper *wrapper, const Signature *signature,
                           size_t position, const char *runner) {
  const CType *result = signature->result;
  bool has_result = result->number != RB_C_void;
  blamed(out, wrapper, "static %s %s_callback%zu(%s) {", result->c_spelling, wrapper->name,
         position, list_of(signature, as_parameter, "void"));
  write_callback_opening(out, signature,
                         wrapper->foreign->calls_back
                             ? formatted("&%s_function, %zu", wrapper->name, position)
                             : "NULL, 0");
  if (has_result)
    text_printf(out, "  static %s rb_zero;\n  %s rb_result = rb_zero;\n", result->c_spelling,
                result->c_spelling);
  text_printf(out, "  %s(&rb_this, rb_addresses, %s);\n%s}\n", runner,
              has_result ? result_address(result, "&rb_result") : "NULL",
              has_result ? "  return rb_result;\n" : "");
}

static void write_kept_callback(Text *out, const Wrapper *wrapper) {
  write_callback(out, wrapper, &wrapper->foreign->signature, 0, "rb_call_kept");
  text_printf(out, "%s {\n  return rb_keep_callback(rb_v0, (void *)%s_callback0);\n}\n",
              heading(wrapper), wrapper->name);
}

/* Wrappers. */

static void write_call(Text *out, const Wrapper *wrapper, const char *function) {
  const Foreign *foreign = wrapper->foreign;
  text_add(out, foreign->calls_back ? "  rb_enter_c(rb_call);\n" : "  rb_c_library_starts();\n");
  if (foreign->clears_errno) text_add(out, "  RB_ERRNO = 0;\n");
  write_result(out, wrapper,
               formatted("%s(%s)", function, list_of(&foreign->signature, as_argument, "")));
  text_add(out, "  rb_c_errno = RB_ERRNO;\n");
  text_add(out, foreign->calls_back ? "  rb_leave_c(rb_call);\n" : "  rb_c_library_ends();\n");
}

/* Reads or assigns a place in C. C converts between types of integer without a word, so this checks
 * that the value has come through. The C compiler drops the check if the types agree. */
static void write_access(Text *out, const Wrapper *wrapper, const char *place) {
  const Signature *signature = &wrapper->foreign->signature;
  const char *name = c_string_literal(wrapper->foreign->c_name, strlen(wrapper->foreign->c_name));
  if (signature->result->number != RB_C_void) {
    write_result(out, wrapper, place);
    if (signature->result->is_integer)
      blamed(out, wrapper, "  if (!RB_ARE_EQUAL(rb_result, %s)) rb_reject_c_integer(%s, false);",
             place, name);
    return;
  }
  const char *given = as_argument(NULL, signature->parameters.count - 1);
  if (LAST(signature->parameters)->is_integer) {
    blamed(out, wrapper, "  RB_ASSIGN_INTEGER(%s, %s, %s);", place, given, name);
  } else {
    blamed(out, wrapper, "  %s = %s;", place, given);
  }
}

static void write_wrapper(Text *out, const Wrapper *wrapper) {
  const Foreign *foreign = wrapper->foreign;
  const Signature *signature = &foreign->signature;
  bool has_name = foreign->target == TARGET_FUNCTION || foreign->target == TARGET_VARIABLE;
  const char *target = has_name ? declare_target(out, wrapper) : foreign->c_name;
  for (size_t i = 0; i < signature->parameters.count; i++) {
    const Signature *callback = signature->parameters.items[i]->callback;
    if (callback) write_callback(out, wrapper, callback, i, "rb_call_back");
  }
  text_printf(out, "%s {\n", heading(wrapper));
  for (size_t i = 0; i < signature->parameters.count; i++) write_argument(out, wrapper, i);
  switch (foreign->target) {
  case TARGET_FUNCTION: write_call(out, wrapper, target); break;
  case TARGET_CONSTANT: write_access(out, wrapper, formatted("(%s)", target)); break;
  case TARGET_VARIABLE:
    text_add(out, "  RB_BARRIER;\n");
    write_access(out, wrapper, target);
    text_add(out, "  RB_BARRIER;\n");
    break;
  case TARGET_FIELD: write_access(out, wrapper, formatted("rb_c0->%s", target)); break;
  case TARGET_NEW:
    blamed(out, wrapper, "  static %s rb_result;", signature->result->structure);
    break;
  case TARGET_CALLBACK: break;
  }
  text_printf(out, "  return %s;\n}\n", converted_result(signature->result));
}

void define_foreign_wrappers(Text *out, Unit *unit, Program *program) {
  if (unit->foreign_wrappers.entries.count > 0)
    text_add(out, "\n#include \"rebound/wrappers.h\"\n");
  EACH (entry, unit->foreign_wrappers.entries) {
    const Wrapper *wrapper = entry.value;
    text_add(out, "\n");
    write_needs(out, wrapper->foreign, wrapper->span, unit, program);
    (wrapper->foreign->target == TARGET_CALLBACK ? write_kept_callback : write_wrapper)(out,
                                                                                        wrapper);
  }
}
