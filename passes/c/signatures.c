/* Spells out the types of C functions. */
#include "signatures.h"

#include <string.h>

const char *as_parameter(const CType *type, size_t index) {
  return formatted("%s rb_c%zu", type->c_spelling, index);
}

const char *as_argument(const CType *type, size_t index) {
  (void)type;
  return formatted("rb_c%zu", index);
}

const char *list_of(const Signature *signature, Speller *spell, const char *if_empty) {
  Text list = {0};
  for (size_t i = 0; i < signature->parameters.count; i++)
    text_printf(&list, "%s%s", i ? ", " : "", spell(signature->parameters.items[i], i));
  return list.length ? list.bytes : if_empty;
}

/* Functions that Scheme carries out. */

static const char *as_number(const CType *type, size_t index) {
  (void)index;
  return formatted(type->element ? "RB_C_first_vector + RB_%s" : "RB_C_%s", type->id);
}

const char *result_address(const CType *type, const char *address) {
  if (type->number != RB_C_structure) return address;
  return formatted("&(rb_c_array){%s, sizeof(%s)}", address, type->structure);
}

static const char *as_address(const CType *type, size_t index) {
  if (type->element) return formatted("&(rb_c_array){rb_c%zu, rb_c%zu_count}", index, index);
  return result_address(type, formatted("&rb_c%zu", index));
}

void write_callback_opening(Text *out, const Signature *signature, const char *owner) {
  text_printf(out,
              "  static const rb_c_type rb_types[] = {%s};\n"
              "  static const rb_callback rb_this = {%s, %s, %zu, rb_types};\n"
              "  const void *rb_addresses[] = {%s};\n",
              list_of(signature, as_number, "RB_C_void"), owner, as_number(signature->result, 0),
              signature->parameters.count, list_of(signature, as_address, "NULL"));
}

/* Headers and libraries. */

const char *include_directive(const char *header) {
  return formatted(strchr(header, '"') ? "#include <%s>\n" : "#include \"%s\"\n", header);
}

void write_needs(Text *out, const Foreign *foreign, Span span, Unit *unit, Program *program) {
  EACH (header, foreign->headers) {
    if (map_get(&unit->headers, symbol(header->bytes))) continue;
    map_put(&unit->headers, symbol(header->bytes), header);
    text_printf(out, "%s%s", line_directive(span), include_directive(header->bytes));
  }
  EACH (flag, foreign->link_flags) {
    bool is_new = true;
    EACH (earlier, program->link_flags) is_new &= strcmp(earlier, flag->bytes) != 0;
    if (is_new) PUSH(program->link_flags, flag->bytes);
  }
}
