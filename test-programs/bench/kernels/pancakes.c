/* Flips the top of each permutation until it starts with zero: many short loops. */
#include <stdio.h>

enum { SIZE = 10 };

static long order[SIZE], stack[SIZE];

static void swap(long *items, long i, long j) {
  long held = items[i];
  items[i] = items[j];
  items[j] = held;
}

static long flips(void) {
  for (long i = 0; i < SIZE; i++) stack[i] = order[i];
  long count = 0;
  for (; stack[0] != 0; count++)
    for (long i = 0, j = stack[0]; i < j; i++, j--) swap(stack, i, j);
  return count;
}

static long total_flips(long fixed) {
  if (fixed == SIZE) return flips();
  long total = 0;
  for (long i = fixed; i < SIZE; i++) {
    swap(order, fixed, i);
    total += total_flips(fixed + 1);
    swap(order, fixed, i);
  }
  return total;
}

int main(void) {
  for (long i = 0; i < SIZE; i++) order[i] = i;
  printf("%ld\n", total_flips(0));
}
