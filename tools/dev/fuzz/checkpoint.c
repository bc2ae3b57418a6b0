/* Gives each input a compiler as good as new, without the cost of a new process.
 *
 * The compiler keeps its state in static variables and never frees. So its objects are built with
 * their variables in two sections of their own (fuzz.mk), its memory comes from one arena, and
 * going back to an earlier state is three copies. The arena leaves a poisoned gap after each
 * object, so that AddressSanitizer still sees an overrun.
 */
#include <sanitizer/asan_interface.h>
#include <string.h>
#include <sys/mman.h>

#include "fuzz.h"

/* To need more than this for a small input is a finding. */
enum { ARENA_BYTES = 1 << 30, GAP_BYTES = 16 };

extern uint64_t data_start[] __asm__("__start_compiler_data");
extern uint64_t data_end[] __asm__("__stop_compiler_data");
extern uint64_t bss_start[] __asm__("__start_compiler_bss");
extern uint64_t bss_end[] __asm__("__stop_compiler_bss");

static uint64_t *arena, *next, *saved_next;
static uint64_t *saved_data, *saved_bss, *saved_arena;

static void *allocate_in_arena(size_t bytes) {
  size_t words = (bytes + GAP_BYTES) / sizeof *next;
  if (words > ARENA_BYTES / sizeof *next - (size_t)(next - arena)) return NULL;
  void *object = next;
  next += words;
  ASAN_POISON_MEMORY_REGION(object, words * sizeof *next);
  ASAN_UNPOISON_MEMORY_REGION(object, bytes);
  return memset(object, 0, bytes);
}

void checkpoint_prepare(void) {
  next = arena = mmap(NULL, ARENA_BYTES, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  REQUIRE(arena != MAP_FAILED, "there is no room for the arena");
  memory_use(allocate_in_arena);
}

/* memcpy would object to the gaps. */
__attribute__((no_sanitize("address", "undefined"), no_builtin)) static void
copy_words(uint64_t *restrict start, const uint64_t *end, const uint64_t *restrict from) {
  while (start < end) *start++ = *from++;
}

static uint64_t *copy_of(const uint64_t *start, const uint64_t *end) {
  uint64_t *copy = calloc((size_t)(end - start) + 1, sizeof *copy);
  REQUIRE(copy, "there is no room for the checkpoint");
  copy_words(copy, copy + (end - start), start);
  return copy;
}

void checkpoint_save(void) {
  saved_data = copy_of(data_start, data_end);
  saved_bss = copy_of(bss_start, bss_end);
  saved_arena = copy_of(arena, next);
  saved_next = next;
}

void checkpoint_restore(void) {
  copy_words(data_start, data_end, saved_data);
  copy_words(bss_start, bss_end, saved_bss);
  copy_words(arena, saved_next, saved_arena);
  next = saved_next;
}
