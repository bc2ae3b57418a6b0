/* What the files of this folder share. They are the part of the runtime that only a library for C
 * has: one that `rebound --library` builds. */
#ifndef RUNTIME_GUEST_H
#define RUNTIME_GUEST_H

#include "runtime/core/core.h"

/* exports.c */

/* The procedure that the library's body has given this name, or #f. */
rb_value rb_exported_procedure(const char *name);

/* manners.c: how the guest keeps out of its host's way. */

/* rb_prepare_program, but it leaves the signals as they were. */
rb_code rb_prepare_guest(void);
void rb_collect_on_this_thread(void (*boehm)(void));
/* `write`, but a broken pipe or a full quota only fails, and sends no signal. */
ssize_t rb_write_quietly(int descriptor, const void *bytes, size_t count);

#endif
