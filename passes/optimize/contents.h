/* An analysis of the whole program: which stores into data can reach which loads from it. */
#ifndef PASSES_OPTIMIZE_CONTENTS_H
#define PASSES_OPTIMIZE_CONTENTS_H

#include "passes/ir/program.h"

/* One part of a class of objects, such as the elements of these vectors, the cars of those pairs,
 * or one field of every record of a type. Two different cells never share memory. */
typedef struct {
  Variable *variable; /* stands for the cell, so that a pass can keep notes on it */
  bool is_open;       /* code that is out of sight may read it, or store anything in it */
  bool is_changed;    /* something may be stored in it after its object is made */
} Cell;

/* An operation puts `value` in the cell `to`, or else what it finds in the cell `from`. */
typedef struct {
  Cell *to;
  Atom value;
  Cell *from;
} Store;

typedef ARRAY(Store) Stores;

/* Needs a census. The questions below are about the latest definition that it was given. */
void find_contents(const Definition *definition);
/* The cell whose content is the result of the `let`, or NULL. */
Cell *cell_read_by(const Term *let);
Stores stores_made_by(const Term *let);
/* If vectors are the only pairs, vectors or multiple values that the variable can hold, and every
 * use of them is in sight, returns the cell of their elements. Otherwise returns NULL. */
Cell *elements_in_sight(Variable *variable);

#endif
