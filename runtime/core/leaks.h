/* LeakSanitizer cannot see into the collector's heap, so it is told what a finalizer will free. */
#ifndef RUNTIME_CORE_LEAKS_H
#define RUNTIME_CORE_LEAKS_H

#ifndef __has_feature
#define __has_feature(name) 0
#endif
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
#include <sanitizer/lsan_interface.h>
#define RB_IS_NO_LEAK(memory) __lsan_ignore_object(memory)
#else
#define RB_IS_NO_LEAK(memory) (void)0
#endif

#endif
