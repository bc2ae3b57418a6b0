/* Symbols. At run time a symbol is a number, which indexes a table of names.
 *
 * The kernel's symbols come first in that table, so any code knows their numbers. A program's own
 * come next. A prebuilt library cannot know where its own will be, so its code reads their numbers
 * from an array that is filled in when a program starts (rb_prepare_library).
 */
#include "c.h"

static const Program *program;
static Map indexes;   /* by Symbol: among the kernel's, and then the unit's own */
static Map constants; /* by Symbol: the name of its enumeration constant */
static Map names_taken;
static ARRAY(const Symbol *) own;
static Text enumeration;

static void add_index(const Symbol *name) {
  map_put(&indexes, name, NEW(size_t, indexes.entries.count));
}

void symbols_begin(const Program *whole) {
  program = whole;
  indexes = constants = names_taken = (Map){0};
  enumeration = (Text){0};
  own.count = 0;
  EACH (entry, program->library_symbols.entries) add_index(entry.key);
}

static bool is_looked_up(const Symbol *name) {
  return program->prebuilt && !map_get(&program->library_symbols, name);
}

/* RB_SYMBOL_car. It stands for the symbol's number, or for its index in the array that has that. */
static const char *constant_for(const Symbol *name) {
  if (map_get(&constants, name)) return map_get(&constants, name);
  if (!map_get(&indexes, name)) {
    if (program->is_library_unit && !program->prebuilt)
      internal_error("the kernel must quote `%s` where passes/expand/kernel.c sees it", name->text);
    add_index(name);
    PUSH(own, name);
  }
  size_t index = *(size_t *)map_get(&indexes, name);
  Symbol *constant = symbol(formatted("RB_SYMBOL_%s", c_identifier(name)));
  if (map_get(&names_taken, constant)) constant = symbol(formatted("RB_SYMBOL%zu", index));
  map_put(&names_taken, constant, constant);
  map_put(&constants, name, (void *)constant->text);
  text_printf(&enumeration, "  %s = %zu,\n", constant->text,
              is_looked_up(name) ? index - program->library_symbols.entries.count : index);
  return constant->text;
}

const char *c_symbol_number(const Symbol *name) {
  return is_looked_up(name) ? formatted("symbol_numbers[%s]", constant_for(name))
                            : constant_for(name);
}

const char *c_symbol_placeholder(const Symbol *name) {
  return is_looked_up(name) ? formatted("RB_SYMBOL(%s)", constant_for(name)) : NULL;
}

void write_symbol_numbers(Text *out) {
  if (enumeration.length) text_printf(out, "enum {\n%s};\n\n", enumeration.bytes);
  if (program->prebuilt)
    text_printf(out, "static uint32_t symbol_numbers[%zu];\n\n", own.count + 1);
}

static void write_name(Text *out, const Symbol *name) {
  text_printf(out, "  {%s, %zu},\n", c_string_or_null(name), name->length);
}

const char *write_own_symbols(Text *out) {
  if (own.count == 0) return "{NULL, 0}";
  text_add(out, "static const rb_symbol_name symbols[] = {\n");
  EACH (name, own) write_name(out, name);
  text_add(out, "};\n\n");
  return formatted("{symbols, %zu}", own.count);
}

void write_kernel_symbols(Text *out) {
  text_add(out, "static const rb_symbol_name symbols[] = {\n");
  EACH (entry, program->library_symbols.entries) write_name(out, entry.key);
  text_printf(out, "};\n\nconst rb_symbol_list rb_library_symbols = {symbols, %zu};\n",
              program->library_symbols.entries.count);
}
