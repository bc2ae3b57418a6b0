/* A bump allocator over large blocks. */
#include "passes/support/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { BLOCK_BYTES = 2 << 20, ALIGNMENT = 8, EXIT_SOFTWARE = 70 };

static _Noreturn void out_of_memory(void) {
  fputs("rebound: error: out of memory\n", stderr);
  exit(EXIT_FAILURE);
}

static void *map_zeroed(size_t bytes) {
  void *memory =
      mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return memory == MAP_FAILED ? NULL : memory;
}

static void *bump(size_t bytes) {
  static char *next;
  static size_t left;
  bytes = (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  if (bytes >= left) {
    left = (bytes / BLOCK_BYTES + 2) * BLOCK_BYTES;
    next = map_zeroed(left);
    if (!next) return NULL;
    madvise(next, left, MADV_HUGEPAGE); /* page faults are most of a small build's time */
  }
  next += bytes;
  left -= bytes;
  return next - bytes;
}

static void *(*current_allocator)(size_t) = bump;
static size_t total_bytes;

size_t bytes_allocated(void) { return total_bytes; }

void memory_use(void *(*allocator)(size_t bytes)) { current_allocator = allocator; }

void *allocate(size_t bytes) {
  void *memory = current_allocator(bytes);
  if (!memory) out_of_memory();
  total_bytes += bytes;
  return memory;
}

void *memory_copy(const void *original, size_t bytes) {
  void *copy = allocate(bytes);
  return bytes ? memcpy(copy, original, bytes) : copy;
}

void *array_make_room(void *items, size_t count, size_t *capacity, size_t item_size) {
  if (count < *capacity) return items;
  *capacity = count ? 2 * count : 2;
  void *grown = allocate(*capacity * item_size);
  return count ? memcpy(grown, items, count * item_size) : grown;
}

void internal_error(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  fputs("rebound: internal error: ", stderr);
  vfprintf(stderr, format, arguments);
  fputs("\nThis is a bug in Rebound, not in your program.\n", stderr);
  va_end(arguments);
  exit(EXIT_SOFTWARE);
}
