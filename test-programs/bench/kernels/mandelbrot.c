/* Counts the steps that points take to leave the Mandelbrot set. */
#include <stdio.h>

enum { SIZE = 900 };

static long steps_to_escape(double cx, double cy) {
  double x = 0, y = 0;
  long steps = 0;
  for (; steps < 400 && !(x * x + y * y > 4); steps++) {
    double next_x = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = next_x;
  }
  return steps;
}

int main(void) {
  long total = 0;
  for (int row = 0; row < SIZE; row++)
    for (int column = 0; column < SIZE; column++)
      total += steps_to_escape(3.0 * column / SIZE - 2, 3.0 * row / SIZE - 1.5);
  printf("%ld\n", total);
}
