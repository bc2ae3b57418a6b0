/* Symbols. At run time a symbol is a number, which indexes a table of names.
 *
 * The kernel's symbols come first in that table, so any code knows their numbers. A program's own
 * come next. A prebuilt library cannot know where its own will be, so its code reads their numbers
 * from an array that is filled in when a program starts (rb_prepare_library).
 */
#include "c.h"

static const Program *program;
/* By Symbol: the kernel's at first, and the program's own too after number_symbols. */
static Map numbers;
/* The keys are the symbols that the kernel lacks, in the order of first use. */
static Map own;
static Map constants;               /* by Symbol: the name of its enumeration constant */
static Map spellings;               /* those names, as symbols */
static ARRAY(const Symbol *) table; /* of the program's own, by number. It may have gaps. */

void symbols_begin(const Program *whole) {
  program = whole;
  numbers = own = constants = spellings = (Map){0};
  table.count = 0;
  EACH (entry, program->library_symbols.entries)
    map_put(&numbers, entry.key, NEW(size_t, numbers.entries.count));
}

static bool is_kernels(const Symbol *name) { return map_get(&program->library_symbols, name); }
static bool is_looked_up(const Symbol *name) { return program->prebuilt && !is_kernels(name); }

/* RB_SYMBOL_car. Two symbols may have one spelling in C, as a-b and a.b do, and then the second
 * gets a hash too. */
static const char *spelling_of_constant(const Symbol *name) {
  Symbol *spelling = symbol(formatted("RB_SYMBOL_%s", c_identifier(name)));
  if (map_get(&spellings, spelling)) return stable_name("RB_SYMBOL2", name->text, "");
  map_put(&spellings, spelling, spelling);
  return spelling->text;
}

/* The constant stands for the symbol's number, or for its index in the array that has that. */
static const char *constant_for(const Symbol *name) {
  if (!is_kernels(name)) {
    if (program->is_library_unit && !program->prebuilt)
      internal_error("the kernel must quote `%s` where passes/expand/kernel.c sees it", name->text);
    map_put(&own, name, (void *)name);
  }
  if (!map_get(&constants, name)) map_put(&constants, name, (void *)spelling_of_constant(name));
  map_put(&current_unit()->symbols, name, map_get(&constants, name));
  return map_get(&constants, name);
}

const char *c_symbol_number(const Symbol *name) {
  return is_looked_up(name) ? formatted("symbol_numbers[%s]", constant_for(name))
                            : constant_for(name);
}

const char *c_symbol_placeholder(const Symbol *name) {
  return is_looked_up(name) ? formatted("RB_SYMBOL(%s)", constant_for(name)) : NULL;
}

/* In a program that is split, a symbol's place in the table comes from a hash of its name. The
 * table is mostly gaps, so that a new symbol seldom takes the place of another. */
void number_symbols(void) {
  enum { FEWEST_PLACES = 1024, PLACES_FOR_EACH = 4 };
  size_t count = own.entries.count, places = is_split() ? FEWEST_PLACES : count;
  while (is_split() && places < PLACES_FOR_EACH * count) places *= 4;
  while (table.count < places) PUSH(table, NULL);
  size_t first = program->prebuilt ? 0 : program->library_symbols.entries.count;
  for (size_t i = 0; i < count; i++) {
    const Symbol *name = own.entries.items[i].key;
    size_t place = is_split() ? hash_of_bytes(name->text, name->length) % places : i;
    while (table.items[place]) place = (place + 1) % places;
    table.items[place] = name;
    map_put(&numbers, name, NEW(size_t, first + place));
  }
}

void write_symbol_numbers(Text *out, const Unit *unit) {
  if (unit->symbols.entries.count > 0) {
    text_add(out, "enum {\n");
    EACH (entry, unit->symbols.entries)
      text_printf(out, "  %s = %zu,\n", (const char *)entry.value,
                  *(size_t *)map_get(&numbers, entry.key));
    text_add(out, "};\n\n");
  }
  if (program->prebuilt)
    text_printf(out, "static uint32_t symbol_numbers[%zu];\n\n", table.count + 1);
}

static void write_name(Text *out, const Symbol *name) {
  text_printf(out, "  {%s, %zu},\n", c_string_or_null(name), name ? name->length : 0);
}

const char *write_own_symbols(Text *out) {
  if (own.entries.count == 0) return "{NULL, 0}";
  text_add(out, "static const rb_symbol_name symbols[] = {\n");
  EACH (name, table) write_name(out, name);
  text_add(out, "};\n\n");
  return formatted("{symbols, %zu}", table.count);
}

void write_kernel_symbols(Text *out) {
  text_add(out, "static const rb_symbol_name symbols[] = {\n");
  EACH (entry, program->library_symbols.entries) write_name(out, entry.key);
  text_printf(out, "};\n\nconst rb_symbol_list rb_library_symbols = {symbols, %zu};\n",
              program->library_symbols.entries.count);
}
