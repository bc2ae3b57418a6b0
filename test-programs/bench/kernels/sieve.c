/* Counts primes by the sieve of Eratosthenes. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static long count_primes(long limit) {
  bool *is_prime = malloc((size_t)limit + 1);
  for (long n = 0; n <= limit; n++) is_prime[n] = true;
  long count = 0;
  for (long n = 2; n <= limit; n++) {
    if (!is_prime[n]) continue;
    for (long multiple = n * n; multiple <= limit; multiple += n) is_prime[multiple] = false;
    count++;
  }
  free(is_prime);
  return count;
}

int main(void) {
  long total = 0;
  for (long limit = 100000; limit < 101000; limit++) total += count_primes(limit);
  printf("%ld\n", total);
}
