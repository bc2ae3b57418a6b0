/* What the fuzz targets share. */
#ifndef TOOLS_FUZZ_FUZZ_H
#define TOOLS_FUZZ_FUZZ_H

#include <stdio.h>
#include <stdlib.h>

#include "passes/support/text.h"

/* libFuzzer calls the first once, and the second for each input. */
int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

/* libFuzzer takes the abort as a finding, and keeps the input. */
#define REQUIRE(condition, ...)   \
  do {                            \
    if (condition) break;         \
    fprintf(stderr, __VA_ARGS__); \
    fputs("\n", stderr);          \
    abort();                      \
  } while (0)

/* checkpoint.c */

/* Must come before the compiler allocates anything. */
void checkpoint_prepare(void);
void checkpoint_save(void);
/* Puts the compiler's variables and memory back as they were when they were saved. */
void checkpoint_restore(void);

/* messages.c */

/* Writes the waiting diagnostics in each of their forms, and checks the text. */
void check_messages(void);

#endif
