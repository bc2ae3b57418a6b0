/* Digits by division with two results, and an optional argument for the base. */
#include <stdio.h>

int main(void) {
  long total = 0;
  for (long n = 1; n <= 30000000; n++) {
    long sum = 0, count = 0;
    for (long rest = n; rest != 0; rest /= 10, count++) sum += (rest % 10) * (rest % 10);
    total += sum % 16 * count;
  }
  printf("%ld\n", total);
}
