/* Writes the C functions that a library exports, and the header that declares them.
 *
 *   (foreign-export mean "stats_mean"    =>    int stats_mean(double *items, size_t count,
 *     (f64vector) double)                                     double *result);
 *
 * Each only describes its arguments to runtime/guest, which does the rest.
 */
#include <ctype.h>
#include <string.h>

#include "signatures.h"

/* Prototypes. */

/* C's way to declare `name`, which may be empty, as a value of the type. */
static const char *declarator(const CType *type, const char *name) {
  const char *spelling = type->element                  ? formatted("%s *", type->element)
                         : type->number == RB_C_string  ? "const char *"
                         : type->number == RB_C_boolean ? "bool"
                                                        : type->c_spelling;
  return formatted("%s%s%s", spelling, *name && !strchr(spelling, '*') ? " " : "", name);
}

static const char *in_definition(const CType *type, size_t index) {
  const char *declared = declarator(type, as_argument(type, index));
  return type->element ? formatted("%s, size_t rb_c%zu_count", declared, index) : declared;
}

static const char *in_header(const CType *type, size_t index) {
  (void)index;
  return formatted("%s%s", declarator(type, ""), type->element ? ", size_t" : "");
}

/* `result` is the name of the last parameter, which the result is stored through. */
static const char *prototype(const Foreign *export, Speller *spell, const char *result) {
  const CType *type = export->signature.result;
  Text list = {0};
  text_add(&list, list_of(&export->signature, spell, ""));
  if (type->number != RB_C_void)
    text_printf(&list, "%s%s", list.length ? ", " : "", declarator(type, formatted("*%s", result)));
  if (type->element) text_printf(&list, ", size_t *%s_count", result);
  return formatted("int %s(%s)", export->c_name, list.length ? list.bytes : "void");
}

/* Definitions. */

static void write_call(Text *out, const CType *result) {
  static const char call[] = "rb_call_export(&rb_exported, rb_addresses";
  if (result->number == RB_C_void) {
    text_printf(out, "  return %s, NULL);\n", call);
  } else if (!result->element) {
    text_printf(out, "  return %s, rb_result ? %s : NULL);\n", call,
                result_address(result, "(void *)rb_result"));
  } else {
    text_printf(out,
                "  rb_c_array rb_array;\n"
                "  int rb_status = %s, &rb_array);\n"
                "  if (rb_status == 0 && rb_result) *rb_result = rb_array.items;\n"
                "  if (rb_status == 0 && rb_result_count) *rb_result_count = rb_array.count;\n"
                "  return rb_status;\n",
                call);
  }
}

static void write_function(Text *out, const Foreign *export) {
  text_printf(out, "\n%s%s {\n", line_directive(span_outside_library(export->span)),
              prototype(export, in_definition, "rb_result"));
  write_callback_opening(out, &export->signature, "NULL, 0");
  text_printf(out, "  static rb_export rb_exported = {\"%s\", &rb_this, 0};\n", export->c_name);
  write_call(out, export->signature.result);
  text_add(out, "}\n");
}

/* The header. */

static void write_header(Text *out, const Program *program) {
  const char *name = program->c_library_name;
  Text guard = {0};
  for (const char *letter = name; *letter; letter++) text_repeat(&guard, (char)toupper(*letter), 1);
  text_printf(
      out,
      C_HEADER_OPENING
      "\n *\n"
      " * Each function returns 0, or else 1, and then %s_error says why. A result goes to\n"
      " * the last parameter, which may be NULL. A string or an array that comes from the library\n"
      " * lasts until the same thread calls it again.\n"
      " */\n"
      "#ifndef REBOUND_EXPORTS_%s_H\n#define REBOUND_EXPORTS_%s_H\n\n"
      "#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n",
      name, guard.bytes, guard.bytes);
  /* A header that stands beside the source has been given its whole path, which is of no use on
   * another machine. */
  Map included = {0};
  EACH (export, program->exports)
    EACH (header, export->headers) {
      const char *as_written =
          header->bytes[0] == '/' ? strrchr(header->bytes, '/') + 1 : header->bytes;
      if (!map_get(&included, symbol(as_written))) text_add(out, include_directive(as_written));
      map_put(&included, symbol(as_written), header);
    }
  text_add(out, "\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n\n");
  EACH (export, program->exports) text_printf(out, "%s;\n", prototype(export, in_header, "result"));
  text_printf(out,
              "\n/* Why this thread's latest call failed, or \"\" if it did not. */\n"
              "const char *%s_error(void);\n\n#ifdef __cplusplus\n}\n#endif\n\n#endif\n",
              name);
}

void write_exports(Text *out, Unit *unit, Program *program) {
  text_printf(out, "\nconst char *%s_error(void) { return rb_export_failure(); }\n",
              program->c_library_name);
  EACH (export, program->exports) {
    write_needs(out, export, span_outside_library(export->span), unit, program);
    write_function(out, export);
  }
  LAST(program->c_units).calls_c = program->calls_c = true;
  write_header(&program->c_header, program);
}
