/* Heat spreading across a plate. */
#include <math.h>
#include <stdio.h>

enum { SIZE = 200 };

static double plates[2][SIZE * SIZE];

static void spread(const double *old, double *new) {
  for (long row = 1; row < SIZE - 1; row++) {
    for (long column = 1; column < SIZE - 1; column++) {
      long at = row * SIZE + column;
      new[at] = 0.25 * (old[at - SIZE] + old[at - 1] + old[at + 1] + old[at + SIZE]);
    }
  }
}

int main(void) {
  for (long at = 0; at < (long)SIZE * SIZE; at++)
    plates[0][at] = plates[1][at] = at % SIZE ? 1 : 50;
  for (long step = 0; step < 10000; step++) spread(plates[step % 2], plates[1 - step % 2]);
  printf("%ld\n", lrint(1e6 * plates[0][100 * SIZE + 30]));
}
