/* Casts rays at spheres, with a new record for every point and direction. */
#include <math.h>
#include <stdio.h>

typedef struct {
  double x, y, z;
} vec;

typedef struct {
  vec centre;
  double radius;
} sphere;

enum { COUNT = 8, SIZE = 3000 };
static const double far = 1e9;
static sphere spheres[COUNT];
static vec light;

static vec plus(vec a, vec b) { return (vec){a.x + b.x, a.y + b.y, a.z + b.z}; }
static vec minus(vec a, vec b) { return (vec){a.x - b.x, a.y - b.y, a.z - b.z}; }
static vec scale(double k, vec a) { return (vec){k * a.x, k * a.y, k * a.z}; }
static double dot(vec a, vec b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static vec unit(vec a) { return scale(1 / sqrt(dot(a, a)), a); }

static double distance_to(const sphere *target, vec origin, vec direction) {
  vec offset = minus(target->centre, origin);
  double along = dot(offset, direction);
  double spare = along * along - dot(offset, offset) + target->radius * target->radius;
  return spare < 0 ? far : along - sqrt(spare);
}

static double brightness(vec origin, vec direction) {
  const sphere *nearest = NULL;
  double distance = far;
  for (int i = COUNT - 1; i >= 0; i--) {
    double candidate = distance_to(&spheres[i], origin, direction);
    if (candidate < distance) nearest = &spheres[i], distance = candidate;
  }
  if (!nearest) return 0;
  vec point = plus(origin, scale(distance, direction));
  double lit = dot(light, unit(minus(point, nearest->centre)));
  return lit > 0 ? lit : 0;
}

int main(void) {
  for (int i = 0; i < COUNT; i++) spheres[i] = (sphere){{i - 4.0, 0.5 * i - 2, 8.0 + i}, 1.5};
  light = unit((vec){1, 2, -3});
  double total = 0;
  for (int row = 0; row < SIZE; row++) {
    double row_total = 0;
    for (int column = 0; column < SIZE; column++)
      row_total += brightness(
          (vec){0, 0, 0}, unit((vec){(double)column / SIZE - 0.5, (double)row / SIZE - 0.5, 1}));
    total += row_total;
  }
  printf("%ld\n", lrint(total));
}
