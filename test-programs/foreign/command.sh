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
  rejects '(define-foreign f (constant "1") () int)' "expected the C function's name"
  rejects '(define-foreign f "f" ((struct "div_t")) int)' 'no header is named that defines'
  rejects '(define-foreign f "f" ((struct div_t)) int)' 'expected (struct "C type")'
  rejects '(define-foreign f "f" () f64vector)' 'can only be an argument'
  rejects '(define-foreign-constant c "1\n2" int)' 'expected one line of C'
  rejects '(define-foreign-constant c "1" void)' 'cannot be used here'
  rejects '(define-foreign-constant c "1" int (calls-back))' 'expected (header "file" ...)'
  rejects '(define-foreign-variable (v set-v!) "v" string)' 'a copy that does not last'
  rejects '(define-foreign-struct "struct tm" make ("tm_sec" int sec))' 'no header is named'
  rejects '(define-foreign-struct "struct tm" #f (header "time.h") ("tm_sec" int))' 'expected ("member"'
  rejects '(define-foreign-struct "struct tm" #f (header "time.h") ("a b" int f))' "the field's name"
  rejects '(foreign-callback (int) string list)' 'a copy that does not last'
  rejects '(pointer-ref (struct "div_t") #f 0)' 'only the C compiler knows its layout'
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
  program '(define-foreign-struct "struct tm" make (header "time.h")' '("tm_moon" int moon))' '(moon (make))'
  exits 1 rebound p.scm -o p
  errors_hold 'p.scm:3:'
  errors_hold tm_moon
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

test_an_event_loop_keeps_callbacks_that_take_structures() {
  cat >loop.h <<'END'
typedef struct { double x; long padding[4]; unsigned small : 3; char name[4]; } event;
typedef event handler(event, float);
void listen_for(handler *);
double run_loop(event);
END
  cat >loop.c <<'END'
#include "loop.h"
static handler *handlers[9];
static int count;
void listen_for(handler *h) { handlers[count++] = h; }
double run_loop(event e) {
  for (int i = 0; i < count; i++) e = handlers[i](e, 0.5f);
  return e.x;
}
END
  local forms=('(define-foreign-struct "event" make-event (header "loop.h") ("x" double x set-x!)
      ("small" int small set-small!) ("name" string name) ("name[1]" char _ set-second!)
      ("name[0]" char __ set-first!))'
    '(define-foreign listen-for "listen_for" (pointer) void (header "loop.h") (link "loop.c"))'
    '(define-foreign run "run_loop" ((struct "event")) double (header "loop.h") (calls-back))'
    '(define-foreign run-unprepared "run_loop" ((struct "event")) double (header "loop.h"))'
    '(define (adder n)
       (foreign-callback ((struct "event") float) (struct "event")
                         (lambda (e half) (set-x! e (+ (x e) n half)) e) (header "loop.h")))'
    '(define first (adder 1))' '(listen-for first)' '(listen-for (adder 10))' '(define e (make-event))')
  program "${forms[@]}" '(set-small! e 7)' '(set-first! e 104)' '(set-second! e 105)' \
    '(write (list (run e) (x e) (name e) (guard (_ (#t (small e))) (set-small! e 8))))'
  prints_with_each_compiler '(12.0 0.0 "hi" 7)'
  program "${forms[@]}" '(run-unprepared e)'
  exits 70 rebound run p.scm
  errors_hold 'error: run-unprepared: C may use a kept callback only'
  program "${forms[@]}" '(release-callback! first)' '(run e)'
  exits 70 rebound run p.scm
  errors_are 'error: run: C used a callback after its release'
}

test_newer_names_yield_to_a_programs_own() {
  echo '(define-library (mine) (import (scheme base) (rebound foreign))
          (export foreign-errno foreign-callback)
          (begin (define (foreign-errno) 1) (define foreign-callback 2)))' >mine.sld
  local imports
  for imports in '(mine) (rebound foreign)' '(rebound foreign) (mine)'; do
    echo "(import (scheme base) (scheme write) $imports) (write (+ (foreign-errno) foreign-callback))" >p.scm
    exits 0 rebound run -O0 p.scm
    output_is 3
  done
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
