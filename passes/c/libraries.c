/* The names by which a program and the libraries find each other when they are linked. */
#include "c.h"

static Map called; /* the prebuilt libraries whose procedures any unit mentions */

void libraries_called_begin(void) { called = (Map){0}; }

/* Two names of one library may have the same spelling in C, so each has its index after it.
 * One that is written in C goes without, since its author cannot know it. */
const char *c_library_procedure(const LibraryProcedure *procedure) {
  const Library *library = procedure->library;
  if (!library) return c_identifier(procedure->name);
  map_put(&called, library, (void *)library);
  if (procedure->is_native) return formatted("%s_%s", library->tag, c_identifier(procedure->name));
  return formatted("%s_%s_%zu", library->tag, c_identifier(procedure->name), procedure->index);
}

const char *c_primitive(const Primitive *primitive) {
  if (primitive->id == PRIMITIVE_NOT_IN_TABLE)
    map_put(&current_unit()->primitives, primitive, (void *)primitive);
  return formatted("rb_%s", primitive->c_name);
}

static const char *c_type(const Primitive *primitive, Type type) {
  return primitive_uses_double(primitive, type) ? "double" : "rb_value";
}

/* The parentheses around a name keep it from a macro of rebound/open_coded.h. */
void declare_primitives(Text *out, const Unit *unit) {
  EACH (entry, unit->primitives.entries) {
    const Primitive *primitive = entry.key;
    text_printf(out, "%s%s (rb_%s)(", primitive->procedure->never_returns ? "_Noreturn " : "",
                primitive->result == TYPE_BOOLEAN ? "bool" : c_type(primitive, primitive->result),
                primitive->c_name);
    for (size_t i = 0; i < primitive->arity; i++)
      text_printf(out, "%s%s", i ? ", " : "", c_type(primitive, primitive->arguments[i]));
    text_add(out, primitive->arity ? ");\n" : "void);\n");
  }
}

/* The rest of the procedure's static object, if it stands for a record type. */
static const char *record_type_words(const LibraryProcedure *procedure) {
  const StaticRecordType *type = procedure->record_type;
  if (!type) return "";
  return formatted(", RB_RECORD_TYPE_WORDS(%s, %zu, %s)",
                   c_constant(syntax_string(type->name->text, (Span){0})), type->field_count,
                   type->style ? type->style : "PLAIN");
}

/* Every unit that uses a primitive as a value has a copy of it, and the linker keeps one. */
void write_export(Text *out, const Layout *layout) {
  const char *name = c_library_procedure(layout->exported_as);
  bool is_copy = is_only_primitive(layout->exported_as);
  const char *info = formatted("(rb_value)&%s", c_info(layout));
  if (layout->exported_as->lends_its_name) {
    text_printf(out, "static const rb_procedure_info named_%s = %s;\n", name,
                procedure_info(layout, "rb_enter_named"));
    info = formatted("(rb_value)&named_%s, %s", name, info);
  }
  text_printf(out, "%sconst rb_value rb_library_%s[] = {%s%s};\n",
              is_copy ? "__attribute__((weak)) " : "", name, info,
              record_type_words(layout->exported_as));
  if (!is_copy)
    text_printf(out, "rb_entry rb_library_%s_entry __attribute__((alias(\"%s\")));\n", name,
                c_routine(layout->entry));
}

const char *write_libraries_called(Text *out) {
  Text list = {0};
  EACH (entry, called.entries) {
    const Library *library = entry.key;
    text_printf(out, "extern rb_prebuilt_library rb_prebuilt_%s;\n", library->tag);
    text_printf(&list, "&rb_prebuilt_%s, ", library->tag);
  }
  text_printf(out, "static rb_prebuilt_library *const libraries[] = {%sNULL};\n\n",
              text_string(&list));
  return "libraries";
}

/* Only `eval` uses the array of procedures, so the linker drops it from any other program. */
void write_library_description(Text *out, const Library *library) {
  text_printf(out, "\nconst rb_value rb_procedures_of_%s[] = {\n", library->tag);
  EACH (procedure, library->procedures)
    text_printf(out, "  RB_LIBRARY(%s),\n", c_library_procedure(procedure));
  text_printf(out, "  0};\n\nstatic rb_value *const literal_symbols[] = {%sNULL};\n",
              symbol_words_in_literals());
  const char *needs = write_libraries_called(out), *symbols = write_own_symbols(out);
  text_printf(
      out,
      "rb_prebuilt_library rb_prebuilt_%s = {%s, symbol_numbers, literal_symbols, %s, false};\n",
      library->tag, symbols, needs);
}
