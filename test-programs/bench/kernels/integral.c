/* Adaptive integration: a recursion on flonums. */
#include <math.h>
#include <stdio.h>

static double curve(double x) { return x * x / (1 + x * x * x * x); }

static double area(double left, double right, double at_left, double at_right, double whole) {
  double middle = 0.5 * (left + right), at_middle = curve(middle);
  double first = 0.5 * (at_left + at_middle) * (middle - left);
  double second = 0.5 * (at_middle + at_right) * (right - middle);
  if (fabs(first + second - whole) < 1e-15) return first + second;
  return area(left, middle, at_left, at_middle, first) +
         area(middle, right, at_middle, at_right, second);
}

int main(void) {
  double total = 0, end = 1;
  while (end <= 16) {
    total += area(0, end, curve(0), curve(end), 0);
    end += 0.05;
  }
  printf("%ld\n", lrint(1e6 * total));
}
