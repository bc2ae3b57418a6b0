/* Case folding for #!fold-case: the only part of the lexer that needs libunistring. */
#include "scanner.h"

#include <stdlib.h>
#include <unicase.h>

void rb_scan_fold_text(rb_lexer *lexer) {
  if (lexer->text_length == 0) return;
  size_t length = 0;
  uint8_t *folded =
      u8_casefold((const uint8_t *)lexer->text, lexer->text_length, NULL, NULL, NULL, &length);
  if (!folded) {
    lexer->out_of_memory = true;
    return;
  }
  clear_text(lexer);
  add_bytes(lexer, (const char *)folded, length);
  free(folded);
}
