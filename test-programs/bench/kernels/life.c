/* Conway's game of life, on a torus. */
#include <stdio.h>

enum { SIZE = 128, CELLS = SIZE * SIZE };

static long grids[2][CELLS];

static long cell(const long *grid, long row, long column) {
  return grid[(row + SIZE) % SIZE * SIZE + (column + SIZE) % SIZE];
}

static long neighbours(const long *grid, long row, long column) {
  return cell(grid, row - 1, column - 1) + cell(grid, row - 1, column) +
         cell(grid, row - 1, column + 1) + cell(grid, row, column - 1) +
         cell(grid, row, column + 1) + cell(grid, row + 1, column - 1) +
         cell(grid, row + 1, column) + cell(grid, row + 1, column + 1);
}

static void step(const long *grid, long *next) {
  for (long row = 0; row < SIZE; row++) {
    for (long column = 0; column < SIZE; column++) {
      long count = neighbours(grid, row, column);
      next[row * SIZE + column] = count == 3 || (count == 2 && cell(grid, row, column) == 1);
    }
  }
}

int main(void) {
  for (long i = 0, state = 1; i < CELLS; i++, state = state * 75 % 65537)
    grids[0][i] = state < 22000;
  for (long generation = 0; generation < 4000; generation++)
    step(grids[generation % 2], grids[1 - generation % 2]);
  long alive = 0;
  for (long i = 0; i < CELLS; i++) alive += grids[0][i];
  printf("%ld\n", alive);
}
