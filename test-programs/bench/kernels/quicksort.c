/* Sorts vectors of pseudo-random integers in place. */
#include <stdio.h>

enum { COUNT = 100000 };

static long items[COUNT];

static void sort(long low, long high) {
  if (low >= high) return;
  long pivot = items[(low + high) / 2], i = low, j = high;
  while (i <= j) {
    if (items[i] < pivot) {
      i++;
    } else if (items[j] > pivot) {
      j--;
    } else {
      long held = items[i];
      items[i++] = items[j];
      items[j--] = held;
    }
  }
  sort(low, j);
  sort(i, high);
}

int main(void) {
  long seed = 1, total = 0;
  for (int round = 0; round < 40; round++) {
    for (long i = 0; i < COUNT; i++) items[i] = seed = (seed * 1103515245 + 12345) % 2147483648;
    sort(0, COUNT - 1);
    total += items[COUNT / 2];
  }
  printf("%ld\n", total);
}
