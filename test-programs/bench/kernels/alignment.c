/* The best score for aligning two sequences, by dynamic programming. */
#include <stdio.h>

enum { LENGTH = 12000 };

static char a[LENGTH], b[LENGTH];
static long rows[2][LENGTH + 1];

static void fill(char *text, long state) {
  for (long i = 0; i < LENGTH; i++) {
    text[i] = "acgt"[state / 16 % 4];
    state = (state * 75 + 74) % 65537;
  }
}

static long max(long x, long y) { return x > y ? x : y; }

int main(void) {
  fill(a, 1);
  fill(b, 2);
  long *above = rows[0], *row = rows[1];
  for (long i = 0; i < LENGTH; i++) {
    for (long j = 1; j <= LENGTH; j++) {
      long bonus = a[i] == b[j - 1] ? 2 : -1;
      row[j] = max(max(above[j - 1] + bonus, above[j] - 1), row[j - 1] - 1);
    }
    long *done = row;
    row = above;
    above = done;
  }
  printf("%ld\n", above[LENGTH]);
}
