/* Strongly connected components of a directed graph whose nodes are numbered from 0. */
#ifndef PASSES_SUPPORT_GRAPH_H
#define PASSES_SUPPORT_GRAPH_H

#include "passes/support/memory.h"

typedef ARRAY(size_t) Indexes;
typedef ARRAY(Indexes) Components;

void indexes_sort(Indexes indexes);

/* `edges[n]` lists the nodes that n leads to. A component comes after every one that it leads to,
 * otherwise as early as its lowest node suggests, and lists its nodes in rising order. */
Components graph_components(const Indexes *edges, size_t node_count);

#endif
