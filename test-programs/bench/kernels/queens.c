/* Counts the ways to place queens on a board, by backtracking. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 12 };

static long columns[SIZE];

static bool is_safe(long row, long column) {
  for (long earlier = 0; earlier < row; earlier++)
    if (columns[earlier] == column || labs(columns[earlier] - column) == row - earlier)
      return false;
  return true;
}

static long solutions(long row) {
  if (row == SIZE) return 1;
  long count = 0;
  for (long column = 0; column < SIZE; column++) {
    if (!is_safe(row, column)) continue;
    columns[row] = column;
    count += solutions(row + 1);
  }
  return count;
}

int main(void) { printf("%ld\n", solutions(0)); }
