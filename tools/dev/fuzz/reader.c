/* The fuzz target for the two readers: the compiler's, and `read`. They must accept the same texts.
 * What they accept must give equal data as it stands, as the compiler prints it, and as `write`
 * does. And the lexer must find the same tokens when its input comes a byte at a time.
 */
#include <setjmp.h>
#include <string.h>

#include "fuzz.h"
#include "passes/parse.h"
#include "passes/support/diagnostic.h"
#include "rebound/rebound.h"
#include "runtime/io/port.h"
#include "runtime/shared/lexical.h"

/* The lexer. */

static bool add_one_byte(rb_lexer *lexer) {
  const Source *source = lexer->owner;
  if (lexer->end_offset == source->length) return false;
  lexer->end++;
  lexer->end_offset++;
  return true;
}

static void check_tokens(Source *source) {
  const char *text = source->text;
  rb_lexer whole = {.cursor = text, .end = text + source->length, .end_offset = source->length};
  rb_lexer slow = {.cursor = text, .end = text, .refill = add_one_byte, .owner = source};
  for (rb_token a = {.kind = RB_TOKEN_ERROR}, b; a.kind != RB_TOKEN_END;) {
    a = rb_lexer_next(&whole);
    b = rb_lexer_next(&slow);
    REQUIRE(a.kind == b.kind && a.start == b.start && a.end == b.end && a.value == b.value &&
                a.length == b.length && memcmp(a.text, b.text, a.length) == 0,
            "the token at %zu depends on how the input arrives", a.start);
  }
  rb_lexer_release(&whole);
  rb_lexer_release(&slow);
}

/* `read`. No Scheme code is running, so the linker sends its failures here (fuzz.mk). */

static jmp_buf on_failure;

_Noreturn void fail_to_read(void) __asm__("__wrap_rb_abandon_for");
void fail_to_read(void) { longjmp(on_failure, 1); }

/* A list of the data, last first, or #f after an error. */
static rb_value read_all(const char *text, size_t length) {
  if (setjmp(on_failure)) return RB_FALSE;
  rb_port *port = rb_new_port(RB_TEXTUAL_INPUT, length);
  memcpy(port->buffer, text, length);
  port->window.limit = port->end;
  rb_value data = RB_NULL;
  for (rb_value datum; (datum = rb_read(value_of(port))) != RB_EOF;)
    data = rb_make_pair(datum, data);
  return data;
}

static void check_written(rb_value data) {
  rb_port *port = port_of(rb_open_output_string());
  rb_write_shared(data, value_of(port));
  int length = (int)unsent_count(port);
  rb_value again = read_all((const char *)port->buffer, (size_t)length);
  REQUIRE(rb_is_pair(again) && rb_is_equal(data, rb_car(again)),
          "what `write` gave does not read back: %.*s", length, port->buffer);
}

/* The compiler's reader. */

static void check_printed(Syntaxes forms, rb_value data) {
  Text text = {0};
  EACH (form, forms) {
    syntax_excerpt(form);
    sexp_print(&text, syntax_to_sexp(form));
  }
  REQUIRE(rb_is_equal(data, read_all(text_string(&text), text.length)),
          "the compiler reads other data than `read` does: %s", text_string(&text));
}

/* Such as #e1e999999, which takes a second to write. */
static bool may_hold_huge_number(const Source *source) {
  bool has_exact_prefix = false, has_long_exponent = false;
  for (const char *at = source->text; at < source->text + source->length; at++) {
    has_exact_prefix |= at[0] == '#' && (at[1] == 'e' || at[1] == 'E');
    has_long_exponent |= *at && strchr("esfdlESFDL", *at) && strspn(at + 1, "+-0123456789") > 4;
  }
  return has_exact_prefix && has_long_exponent;
}

int LLVMFuzzerInitialize(int *argc, char ***argv) {
  (void)argc, (void)argv;
  rb_initialize();
  checkpoint_prepare();
  checkpoint_save();
  return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  checkpoint_restore();
  Source *source = source_from_text("input.scm", (const char *)bytes, length);
  if (may_hold_huge_number(source)) return 0;
  check_tokens(source);
  Syntaxes forms = syntax_read(source, false);
  bool is_valid = diagnostics_error_count() == 0;
  check_messages();

  rb_value data = read_all(source->text, source->length);
  REQUIRE(is_valid == (data != RB_FALSE), "only %s accepts this",
          is_valid ? "the compiler" : "`read`");
  /* The two differ on purpose over a carriage return after #\ or between bars. */
  if (is_valid && !memchr(source->text, '\r', source->length)) check_printed(forms, data);
  if (is_valid) check_written(data);
  if (RB_HEAP_FULL) rb_collect_in_loop(0, 0);
  return 0;
}
