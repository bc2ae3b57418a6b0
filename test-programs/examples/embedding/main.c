/* Calls the Scheme library in stats.sld. Rebound writes stats.h when it builds that. */
#include <stdio.h>

#include "stats.h"

int main(void) {
  double numbers[] = {5, 1, 2}, median;
  if (stats_median(numbers, 3, &median) == 0) printf("median: %g\n", median);
  if (stats_normalize(numbers, 3) == 0) printf("first share: %g\n", numbers[0]);

  /* An error is a status and a message, and the library goes on working. */
  if (stats_median(numbers, 0, &median) != 0) printf("failed: %s\n", stats_error());

  const char *words[] = {"to", "be", "or", "not", "TO"}, *text;
  for (int i = 0; i < 100000; i++) stats_count_word(words[i % 5], NULL);
  if (stats_commonest_word(&text) == 0) printf("commonest: %s\n", text);
  if (stats_factorial_digits(25, &text) == 0) printf("25! = %s\n", text);
  return 0;
}
