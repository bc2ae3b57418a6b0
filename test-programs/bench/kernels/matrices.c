/* Products of matrices, each a vector of rows. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 200 };

static double **new_matrix(void) {
  double **matrix = malloc(SIZE * sizeof *matrix);
  for (int i = 0; i < SIZE; i++) matrix[i] = malloc(SIZE * sizeof **matrix);
  return matrix;
}

static void free_matrix(double **matrix) {
  for (int i = 0; i < SIZE; i++) free(matrix[i]);
  free(matrix);
}

static double **product(double **a, double **b) {
  double **result = new_matrix();
  for (int i = 0; i < SIZE; i++) {
    for (int j = 0; j < SIZE; j++) {
      double sum = 0;
      for (int k = 0; k < SIZE; k++) sum += a[i][k] * b[k][j];
      result[i][j] = sum;
    }
  }
  return result;
}

int main(void) {
  double **step = new_matrix();
  for (int i = 0; i < SIZE; i++)
    for (int j = 0; j < SIZE; j++) step[i][j] = (1.0 + i * j % 7) / (3.65 * SIZE);
  double **power = product(step, step);
  for (int count = 2; count < 50; count++) {
    double **next = product(power, step);
    free_matrix(power);
    power = next;
  }
  printf("%ld\n", lrint(1e9 * power[3][5]));
  free_matrix(power);
  free_matrix(step);
}
