/* Callbacks that C keeps, each of which needs a C function of its own.
 *
 * The emitted C has one function for each `foreign-callback` in the source, but that form may make
 * any number of callbacks. So each gets a thunk: a few instructions that note which callback has
 * been entered, and jump to the shared function with every argument untouched. The C compiler thus
 * deals with the calling convention, and no library such as libffi has to be told of the types.
 */
#include <string.h>
#include <sys/mman.h>

#include "runtime/core/core.h"

typedef struct slot {
  void *code;         /* the shared function, which the thunk finds here */
  rb_value procedure; /* #f if the slot is free */
  const struct thunk *thunk;
  struct slot *next_free;
} slot;

static slot *entered;

typedef struct thunk {
  uint8_t instructions[32];
  slot *slot;
  slot **entered;
} thunk;

/* *entered = slot; goto *slot->code; */
#if defined(__x86_64__)
static const uint8_t instructions[] = {
    0xf3, 0x0f, 0x1e, 0xfa,          /* endbr64 */
    0x4c, 0x8b, 0x1d, 21,   0, 0, 0, /* mov slot(%rip), %r11 */
    0x4c, 0x8b, 0x15, 22,   0, 0, 0, /* mov entered(%rip), %r10 */
    0x4d, 0x89, 0x1a,                /* mov %r11, (%r10) */
    0x41, 0xff, 0x23,                /* jmp *(%r11) */
};
#elif defined(__aarch64__)
static const uint32_t instructions[] = {
    0x58000110, /* ldr x16, slot */
    0x58000131, /* ldr x17, entered */
    0xf9000230, /* str x16, [x17] */
    0xf9400210, /* ldr x16, [x16] */
    0xd61f0200, /* br x16 */
};
#else
#define HAS_NO_THUNKS
static const uint8_t instructions[] = {0};
#endif

enum { BLOCK_BYTES = 64 << 10, THUNKS_IN_BLOCK = BLOCK_BYTES / sizeof(thunk) };

/* The thunks are written once, and never while they can be run. The collector sees the slots. */
typedef struct block {
  struct block *next;
  const thunk *thunks;
  slot slots[THUNKS_IN_BLOCK];
} block;

static block *blocks;

/* A queue, so that a callback which C uses after its release is likely to be noticed. */
static slot *first_free, *last_free;

static void free_slot(slot *unused) {
  unused->procedure = RB_FALSE;
  unused->next_free = NULL;
  *(first_free ? &last_free->next_free : &first_free) = unused;
  last_free = unused;
}

static void add_block(void) {
#ifdef HAS_NO_THUNKS
  rb_fail(RB_ERROR_GENERAL, RB_NULL, "C can keep callbacks only on x86-64 and AArch64");
#endif
  block *added = rb_allocate_old(sizeof *added);
  thunk *thunks = rb_map_memory(BLOCK_BYTES);
  for (size_t i = 0; i < THUNKS_IN_BLOCK; i++) {
    thunks[i] = (thunk){.slot = &added->slots[i], .entered = &entered};
    memcpy(thunks[i].instructions, instructions, sizeof instructions);
    added->slots[i].thunk = &thunks[i];
  }
  __builtin___clear_cache((char *)thunks, (char *)thunks + BLOCK_BYTES);
  if (mprotect(thunks, BLOCK_BYTES, PROT_READ | PROT_EXEC) != 0) {
    munmap(thunks, BLOCK_BYTES);
    rb_fail(RB_ERROR_GENERAL, RB_NULL, "this system does not let a program make new code");
  }
  added->thunks = thunks;
  added->next = blocks;
  blocks = added;
  for (size_t i = 0; i < THUNKS_IN_BLOCK; i++) free_slot(&added->slots[i]);
}

rb_value rb_keep_callback(rb_value procedure, void *code) {
  if (!rb_is_procedure(procedure)) rb_fail_expected("a procedure", procedure);
  if (!first_free) add_block();
  slot *taken = first_free;
  first_free = taken->next_free;
  taken->code = code;
  rb_store(&taken->procedure, procedure);
  return rb_from_c_pointer(taken->thunk);
}

static slot *slot_at(const void *address) {
  for (block *each = blocks; each; each = each->next) {
    size_t offset = (uintptr_t)address - (uintptr_t)each->thunks;
    if (offset % sizeof(thunk) == 0 && offset / sizeof(thunk) < THUNKS_IN_BLOCK)
      return &each->slots[offset / sizeof(thunk)];
  }
  return NULL;
}

rb_value rb_release_callback(rb_value pointer) {
  slot *found = rb_is_c_pointer(pointer) ? slot_at(rb_to_c_pointer(pointer)) : NULL;
  if (!found || found->procedure == RB_FALSE)
    rb_fail_expected("a pointer from foreign-callback", pointer);
  free_slot(found);
  rb_slots(pointer)[0] = RB_FALSE;
  return RB_UNSPECIFIED;
}

/* While C runs, rb.place names the function that was called. */
void rb_call_kept(const rb_callback *callback, const void *const *arguments, void *result) {
  rb_value procedure = entered->procedure;
  if (procedure != RB_FALSE && rb_run_callback(procedure, callback, arguments, result)) return;
  const char *called = rb.sp_in_c ? rb_name_of_symbol(RB_SYMBOL(rb.place >> 32)).bytes : "";
  rb_reject_callback(*called ? called : "foreign-callback",
                     procedure == RB_FALSE
                         ? "C used a callback after its release"
                         : "C may use a kept callback only on the program's thread, during a call "
                           "whose define-foreign has the option (calls-back)");
}
