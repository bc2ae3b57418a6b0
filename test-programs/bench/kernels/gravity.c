/* Bodies that attract each other, as records with fields that change. */
#include <math.h>
#include <stdio.h>

typedef struct {
  double x, y, z, vx, vy, vz, mass;
} body;

enum { COUNT = 16 };
static const double dt = 0.001;
static body bodies[COUNT];

static void attract(body *a, body *b) {
  double dx = a->x - b->x, dy = a->y - b->y, dz = a->z - b->z;
  double squared = dx * dx + dy * dy + dz * dz + 0.5, pull = dt / (squared * sqrt(squared));
  a->vx -= dx * b->mass * pull;
  a->vy -= dy * b->mass * pull;
  a->vz -= dz * b->mass * pull;
  b->vx += dx * a->mass * pull;
  b->vy += dy * a->mass * pull;
  b->vz += dz * a->mass * pull;
}

int main(void) {
  for (int i = 0; i < COUNT; i++)
    bodies[i] = (body){i, 0.1 * i * i, 3.0 - i, 0, 0.1, 0, 1 + 0.1 * i};
  for (long step = 0; step < 400000; step++) {
    for (int i = 0; i < COUNT; i++)
      for (int j = i + 1; j < COUNT; j++) attract(&bodies[i], &bodies[j]);
    for (body *a = bodies; a < bodies + COUNT; a++) {
      a->x += dt * a->vx;
      a->y += dt * a->vy;
      a->z += dt * a->vz;
    }
  }
  printf("%ld\n", lrint(1000 * bodies[0].x));
}
