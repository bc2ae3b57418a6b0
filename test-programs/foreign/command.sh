# shellcheck shell=bash
# (rebound foreign) with C of the user's own, and what is said when something is wrong.
# Only in test-all: it needs clang.

# program FORM...: writes p.scm, with one form a line from the second line on.
program() {
  printf '%s\n' '(import (scheme base) (scheme write) (scheme eval) (rebound foreign))' "$@" >p.scm
}

# rejects FORM MESSAGE
rejects() {
  program "$1"
  exits 1 rebound --emit-c p.scm -o p.c
  errors_hold "$2"
}

# prints_with_each_compiler OUTPUT [FILE]
prints_with_each_compiler() {
  for compiler in gcc clang tcc; do
    CC=$compiler CFLAGS='-Wall -Wextra -Werror' exits 0 rebound "${2:-p.scm}" -o p
    errors_are ''
    REBOUND_GC_STRESS=1 exits 0 ./p
    output_is "$1"
  done
}

test_mistakes_in_the_forms() {
  rejects '(define-foreign f "abs" (int))' 'has too few parts'
  rejects '(define-foreign (f) "abs" (int) int)' 'expected the name to define'
  rejects '(define-foreign f abs (int) int)' "expected the C function's name"
  rejects '(define-foreign f "a b" (int) int)' "expected the C function's name"
  rejects '(define-foreign f "abs" int int)' "expected a list of the arguments' types"
  rejects '(define-foreign f "abs" (size_t) int)' "did you mean \`size-t\`"
  rejects '(define-foreign f "rand" (void) int)' 'only a result can be void'
  rejects '(define-foreign f "f" () bytevector)' 'can only be an argument'
  rejects '(define-foreign f "f" ((callback (int))) int)' 'expected (callback (type ...) type)'
  rejects '(define-foreign f "f" ((callback () string)) int)' 'a copy that does not last'
  rejects '(define-foreign f "f" () int (include "f.h"))' 'expected (header "file" ...)'
  rejects '(define-foreign f "f" () int (header "<f.h>"))' 'such as "stdlib.h"'
  rejects '(pointer-set! string #f 0 "a")' 'a copy that does not last'
}

test_a_warning_names_the_form_as_it_was_written() {
  program '(pointer-ref int (bytevector) 1.5)'
  exits 0 rebound --check p.scm
  errors_hold "warning: \`pointer-ref\` needs a small exact integer"
}

test_what_c_lacks() {
  program '(define-foreign f "no_such_function" () int)' '(f)'
  exits 1 rebound p.scm -o p
  errors_hold 'undefined reference to `no_such_function'
  program '(define-foreign f "abs" (int) int (header "no_such.h"))' '(f 1)'
  exits 1 rebound p.scm -o p
  errors_hold 'p.scm:2:'
  errors_hold 'no_such.h: No such file'
  program '(define-foreign f "no_such_function" () int (header "stdlib.h"))' '(f)'
  exits 1 rebound p.scm -o p
  errors_hold 'p.scm:2:'
  errors_hold 'error: implicit declaration'
}

test_files_beside_the_source() {
  mkdir 'a folder'
  echo '#define twice(n) (2 * (n))' >'a folder/mine.h'
  cat >'a folder/mine.c' <<'END'
double apply(double (*f)(char, float, _Bool, const char *, unsigned long), void (*done)(void)) {
  double result = f('a', 0.5f, 1, "text", -1ul);
  if (done) done();
  return result;
}
END
  program '(define-foreign twice "twice" (int) int (header "mine.h"))' \
    '(define-foreign c-apply "apply"
       ((callback (char float bool string unsigned-long) double) (callback () void)) double
       (link "mine.c"))' \
    '(write (c-apply (lambda all (write all) (twice 21)) (lambda () (write (quote done)))))' \
    '(write (c-apply (lambda all 1e300) #f))'
  mv p.scm 'a folder'
  prints_with_each_compiler '(97 0.5 #t "text" 18446744073709551615)done42.01e300' 'a folder/p.scm'
}

test_c_finishes_before_a_jump_and_may_not_keep_a_callback() {
  cat >keep.c <<'END'
static int (*kept)(void), total;
void keep(int (*f)(void)) { kept = f, total = 100 + f() + f(); }
int get_total(void) { return total; }
int use(void) { return kept(); }
END
  program '(define-foreign keep "keep" ((callback () int)) void (link "keep.c"))' \
    '(define-foreign total "get_total" () int)' '(define-foreign use "use" () int)' \
    '(call/cc (lambda (k) (keep (lambda () (display "once ") (k 1)))))' '(write (total))' '(use)'
  exits 70 rebound run p.scm
  output_is 'once 100'
  errors_are 'error: keep: C used a callback outside the call that it was passed to'
}

test_a_callback_may_not_come_from_another_thread() {
  cat >thread.c <<'END'
#include <pthread.h>
static void *call(void *f) { return ((void *(*)(void))f)(); }
void both_ways(void *(*f)(void)) {
  pthread_t thread;
  call((void *)f);
  pthread_create(&thread, 0, call, (void *)f);
  pthread_join(thread, 0);
}
END
  program '(define-foreign both-ways "both_ways" ((callback () pointer)) void
             (link "thread.c" "-lpthread"))' '(both-ways (lambda () (display "ran") #f))'
  exits 70 rebound run p.scm
  output_is ran
  errors_are 'error: both-ways: C used a callback outside the call that it was passed to'
}

test_several_units() {
  program '(define-foreign c-abs "abs" (int) int (header "stdlib.h"))' \
    '(define-foreign qsort "qsort"
       (bytevector size-t size-t (callback (pointer pointer) int)) void)' '(define all (list' \
    "$(printf '(lambda () (qsort (bytevector 1 2) 2 1 (lambda (a b) 0)) (c-abs -%d))' {1..120})" \
    '))' '(write (apply + (map (lambda (f) (f)) all)))'
  exits 0 rebound p.scm -o p
  exits 0 ./p
  output_is 7260
}

test_eval_and_trace_refuse() {
  program "(eval '(let () (define-foreign f \"abs\" (int) int) (f 1))
                 (environment '(scheme base) '(rebound foreign)))"
  exits 70 rebound run -O0 p.scm
  errors_hold 'f: only compiled code can call C'
  program '(define-foreign f "f" ((callback () void)) int)' '(f newline)'
  exits 70 rebound trace p.scm
  errors_hold 'f: only compiled code can call C'
}

test_eval_uses_a_compiled_library() {
  echo '(define-library (c) (import (rebound foreign)) (export c-abs)
          (begin (define-foreign c-abs "abs" (int) int)))' >c.sld
  echo "(import (scheme base) (scheme write) (scheme eval) (c))
        (write (eval '(c-abs -3) (environment '(c))))" >p.scm
  exits 0 rebound run -O0 p.scm
  output_is 3
}
