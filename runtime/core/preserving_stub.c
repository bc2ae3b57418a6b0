/* The far end of rb_call_slow in the tuned build: calls a C function and disturbs no register.
 *
 * Above the return address lie the function, its two arguments, and the two halves of the place.
 * The result replaces the function. The stub of rb_call_lightly differs only in the list of vector
 * registers, so an assembler macro makes both. The .cfi lines let a profiler find the caller.
 */
#include "core.h"

#ifdef RB_TUNED

_Static_assert(offsetof(rb_machine, place) == 48, "the stub stores the place by its offset");

__asm__(".pushsection .text\n"
        ".macro stub name, vectors:vararg\n"
        ".globl \\name\n"
        ".type \\name, @function\n"
        "\\name:\n"
        "  .cfi_startproc\n"
        "  push %rbp\n"
        "  .cfi_def_cfa_offset 16\n"
        "  .cfi_offset %rbp, -16\n"
        "  mov %rsp, %rbp\n"
        "  .cfi_def_cfa_register %rbp\n"
        "  .irp r, rax, rcx, rdx, rsi, rdi, r8, r9, r10, r11\n"
        "    push %\\r\n"
        "  .endr\n"
        "  sub $256, %rsp\n"
        "  and $-16, %rsp\n"
        "  .irp n, \\vectors\n"
        "    movaps %xmm\\n, 16 * \\n(%rsp)\n"
        "  .endr\n"

        "  mov 48(%rbp), %rax\n"
        "  shl $32, %rax\n"
        "  or 40(%rbp), %rax\n"
        "  mov %rax, rb+48(%rip)\n"
        "  mov 32(%rbp), %rsi\n"
        "  mov 24(%rbp), %rdi\n"
        "  call *16(%rbp)\n"
        "  mov %rax, 16(%rbp)\n"

        "  .irp n, \\vectors\n"
        "    movaps 16 * \\n(%rsp), %xmm\\n\n"
        "  .endr\n"
        "  lea -72(%rbp), %rsp\n"
        "  .irp r, r11, r10, r9, r8, rdi, rsi, rdx, rcx, rax, rbp\n"
        "    pop %\\r\n"
        "  .endr\n"
        "  .cfi_def_cfa %rsp, 8\n"
        "  ret\n"
        "  .cfi_endproc\n"
        ".size \\name, . - \\name\n"
        ".endm\n"

        "stub rb_preserving_stub, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15\n"
        "stub rb_light_stub, 0, 1, 2, 3, 4, 5, 6, 7\n"
        ".popsection\n");

#endif
