/* Cold code: mark what runs only a few times, so that the C compiler need spend little on it.
 *
 * The marks change nothing that a dump shows. They choose the unit that a routine is written to
 * (passes/c/units.c), and coldness.c says how they are found.
 *
 * Needs: CPS.  Gives: CPS, with `is_cold` on its terms.
 */
#include "coldness.h"
#include "passes/passes.h"

void mark_cold_code(Program *program) {
  EACH (definition, program->definitions)
    if (!definition->library) find_cold_code(definition->cps);
}
