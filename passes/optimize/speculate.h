/* Guessing the types of numbers in the fast copy of a loop, for `version`. */
#ifndef PASSES_OPTIMIZE_SPECULATE_H
#define PASSES_OPTIMIZE_SPECULATE_H

#include "guards.h"

/* Returns TYPE_FIXNUM, TYPE_FLONUM, or TYPE_NONE if neither is likely. Where both are,
 * `likes_integers` decides. */
Type guess_type(const Cursor *cursor, Atom atom, bool likes_integers);

/* Whether the `let` is arithmetic that might have a version for fixnums or flonums. */
bool is_general_arithmetic(const Term *let);
/* Puts in that version if the guesses allow it, with its guards at the cursor just before it. */
void speculate_on(Cursor *cursor, Term *let);

#endif
