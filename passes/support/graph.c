/* Strongly connected components, by Tarjan's algorithm.
 *
 * A depth-first search numbers the nodes as it meets them, and keeps each on a stack until its
 * component is complete. If a node can reach no node on the stack with a lower number, then it and
 * all those above it on the stack are one component.
 */
#include "passes/support/graph.h"

#include <stdlib.h>

typedef struct {
  const Indexes *edges;
  size_t *numbers; /* 0 before a node is visited, SIZE_MAX once its component is complete */
  size_t visited;
  Indexes stack;
  Components components;
} Search;

static int compare_indexes(const void *a, const void *b) {
  return (*(const size_t *)a > *(const size_t *)b) - (*(const size_t *)a < *(const size_t *)b);
}

void indexes_sort(Indexes indexes) {
  if (indexes.count > 1) qsort(indexes.items, indexes.count, sizeof(size_t), compare_indexes);
}

/* Searches from `node`, and returns the lowest number that it finds among the nodes still on the
 * stack. Returns SIZE_MAX if the node's component is complete, so that the caller ignores it.
 *
 *   a -> b, b -> a, b -> c    c (3) finds nothing lower, so it is a component by itself.
 *                             b (2) finds 1, so it stays on the stack.
 *                             a (1) finds nothing lower, so a and b are a component.
 */
static size_t visit(Search *search, size_t node) {
  if (search->numbers[node]) return search->numbers[node];
  size_t lowest = search->numbers[node] = ++search->visited;
  PUSH(search->stack, node);
  EACH (next, search->edges[node]) {
    size_t reached = visit(search, next);
    if (reached < lowest) lowest = reached;
  }
  if (lowest < search->numbers[node]) return lowest;

  Indexes component = {0};
  do {
    PUSH(component, POP(search->stack));
    search->numbers[LAST(component)] = SIZE_MAX;
  } while (LAST(component) != node);
  indexes_sort(component);
  PUSH(search->components, component);
  return SIZE_MAX;
}

Components graph_components(const Indexes *edges, size_t node_count) {
  Search search = {.edges = edges, .numbers = allocate(node_count * sizeof(size_t))};
  for (size_t node = 0; node < node_count; node++) visit(&search, node);
  return search.components;
}
