/* Whatever the source holds, a message must be UTF-8 that cannot steer a terminal. */
#include "fuzz.h"
#include "passes/support/diagnostic.h"
#include "runtime/shared/lexical.h"

static void check_printable(Text text) {
  for (size_t i = 0, size; i < text.length; i += size) {
    uint32_t c;
    size = rb_utf8_decode(text.bytes + i, text.length - i, &c);
    REQUIRE(size > 0, "this message is not UTF-8: %s", text.bytes);
    REQUIRE(c == '\n' || (c >= ' ' && c < 0x7f) || c >= 0xa0,
            "this message holds a control character: %s", text.bytes);
  }
}

void check_messages(void) {
  enum { MOST_CHECKED = 8 };
  Diagnostics diagnostics = diagnostics_take();
  if (diagnostics.count > MOST_CHECKED) diagnostics.count = MOST_CHECKED;
  Text text = {0};
  EACH (diagnostic, diagnostics) {
    diagnostic_write_text(&text, diagnostic, false);
    diagnostic_write_json(&text, diagnostic);
  }
  check_printable(text);
}
