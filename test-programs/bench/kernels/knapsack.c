/* The best load for a knapsack, from a table that is filled backwards. */
#include <stdio.h>

enum { CAPACITY = 50000 };

static long best[CAPACITY + 1];

static void consider(long weight, long value) {
  for (long room = CAPACITY; room >= weight; room--) {
    long with_it = best[room - weight] + value;
    if (with_it > best[room]) best[room] = with_it;
  }
}

int main(void) {
  for (long item = 1; item <= 6000; item++) consider(10 + item * 37 % 500, 1 + item * item % 997);
  printf("%ld\n", best[CAPACITY]);
}
