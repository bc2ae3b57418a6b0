/* Makes sure of enough C stack, whatever `ulimit -s` says.
 *
 * Scheme's calls use little of it, and no primitive recurses on its data. But GMP keeps its scratch
 * space there, a few hundred kilobytes for a large division, and cannot be told to do otherwise.
 */
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

#include "core.h"

enum { LEAST_BYTES = 1 << 20, GUARD_BYTES = 64 << 10 };

size_t rb_c_stack_bytes(void) {
  size_t limit = rb_resource_limit(RLIMIT_STACK);
  return limit < LEAST_BYTES ? LEAST_BYTES : limit;
}

void rb_continue_on_enough_c_stack(void (*rest_of_program)(void)) {
  if (rb_resource_limit(RLIMIT_STACK) >= LEAST_BYTES) rest_of_program();

  char *memory = rb_map_memory(GUARD_BYTES + LEAST_BYTES);
  mprotect(memory, GUARD_BYTES, PROT_NONE);
  ucontext_t context;
  getcontext(&context);
  context.uc_stack = (stack_t){.ss_sp = memory + GUARD_BYTES, .ss_size = LEAST_BYTES};
  context.uc_link = NULL;
  makecontext(&context, rest_of_program, 0);
  setcontext(&context);
  rb_out_of_memory();
}
