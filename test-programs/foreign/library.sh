# shellcheck shell=bash
# rebound --library: what a guest must not do to its host, and the mistakes that are reported.
# Only in test-all: it is slow.

# library NAME FORM...: writes NAME.sld.
library() {
  printf '%s\n' "(define-library ($1) (import (scheme base) (scheme write) (scheme eval) (srfi 4)
    (scheme process-context) (srfi 115) (rebound foreign) (rebound system)) (begin" "${@:2}" '))' >"$1.sld"
}

# host HEADER... <STATEMENTS: writes main.c. SHOW prints the status and the message of a call.
host() {
  {
    printf '#include "%s.h"\n' pthread signal stdio string unistd "$@"
    printf '%s\n' '#define SHOW(call) do { int s = call; printf("%d %s\n", s, a_error()); fflush(stdout); } while (0)'
    cat
  } >main.c
}

link_shared() { gcc -Wall -Wextra -Werror main.c -L. "$@" -Wl,-rpath,. -o main; }

test_every_type_goes_both_ways() {
  echo 'typedef struct { double x, y; } point;' >point.h
  library a '(define-foreign-struct "point" make-point (header "point.h") ("x" double x set-x!))' \
    '(define (twice p) (set-x! p (* 2 (x p))) p)' \
    '(define (show . all) (write all) (newline))' '(define (squares n) (s32vector 0 1 (* n n)))' \
    '(foreign-export twice "a_twice" ((struct "point")) (struct "point") (header "point.h"))' \
    '(foreign-export show "a_show" (bool int8 uint64 float string string pointer bytevector) void)' \
    '(foreign-export squares "a_squares" (int) s32vector)' '(foreign-export not "a_not" (bool) bool)'
  host a <<'END'
int main(void) {
  point p = {1, 5}; int32_t *items; size_t count; bool truth;
  static const uint8_t fixed[] = {1, 2};
  SHOW(a_show(true, -1, UINT64_MAX, 0.5f, "λ", NULL, NULL, (uint8_t *)fixed, 2));
  a_twice(p, &p), a_twice(p, NULL), a_not(false, &truth), a_squares(3, &items, &count);
  printf("%g %g %d %zu %d\n", p.x, p.y, truth, count, items[2]);
  SHOW(a_squares(1 << 20, &items, &count));
}
END
  local compiler
  for compiler in gcc clang; do
    CC=$compiler CFLAGS='-Wall -Wextra -Werror' exits 0 rebound --library a.sld
    link_shared -la
    REBOUND_GC_STRESS=1 exits 0 ./main
    same $'(#t -1 18446744073709551615 0.5 "λ" #f #f #u8(1 2))\n0 \n2 5 1 3 9' "$(head -n 3 "${scratch:?}/out")"
    [[ $(tail -n 1 "$scratch/out") == '1 a.sld:6:'*'s32vector: expected an exact integer from'* ]]
  done
  clang -fsyntax-only -x c++ a.h
}

test_nothing_ends_the_host() {
  library a '(define-foreign qsort "qsort" (bytevector size-t size-t (callback (pointer pointer) int)) void)
    (define-foreign again "a_try" (int pointer) int)
    (define (deep n) (+ 1 (deep n)))
    (define (try which)
      (case which
        ((0) (dynamic-wind list (lambda () (raise (list which))) (lambda () (display "unwound "))))
        ((1) (exit 3))
        ((2) (emergency-exit 0))
        ((3) "text")
        ((4) (deep 0))
        ((5) (let grow ((all (list))) (grow (cons all all))))
        ((6) (qsort (bytevector 1 2) 2 1 (lambda (a b) (error "in a callback"))))
        ((7) (set-signal-handler! (quote SIGINT) list))
        ((8) (error "again:" (again 9 #f)))
        (else (string-length (regexp-replace "b" (eval "abc" (environment)) "")))))' \
    '(foreign-export try "a_try" (int) int)'
  host a <<<'int main(void) { int n; for (int i = 0; i < 10; i++) SHOW(a_try(i, &n)); return n; }'
  exits 0 rebound --library a.sld
  link_shared -la
  REBOUND_MAX_HEAP=64M exits 2 ./main
  same 'unwound 1 uncaught exception: (0)
1 the library called exit, with the status 3
1 the library called exit, with the status 0
1 a_try: expected an exact integer from -2147483648 to 2147483647, but got "text"
1 out of memory: the recursion is too deep, or more data is kept than fits
1 out of memory: the recursion is too deep, or more data is kept than fits
1 in a callback
1 set-signal-handler!: a library must leave the signals to the program
1 again: 1
0 ' "$(sed -E 's/a.sld:[0-9:]+ //' "$scratch/out")"
  REBOUND_MAX_HEAP=lots exits 0 sh -c './main | uniq'
  output_is '1 REBOUND_MAX_HEAP is "lots", but should be a size such as 512M; the library has stopped'
}

test_a_body_that_fails_fails_every_call() {
  library a '(display "once ")' '(error "no settings")' '(foreign-export newline "a_line" () void)'
  host a <<<'int main(void) { SHOW(a_line()); SHOW(a_line()); }'
  exits 0 rebound --library -O0 a.sld
  link_shared -la
  exits 0 ./main
  output_is $'once 1 a.sld:4:1: no settings\n1 a.sld:4:1: no settings'
}

test_signals_are_left_alone() {
  library a '(define (work) (collect-garbage) (write-string "lost\n") (flush-output-port))' \
    '(foreign-export work "a_work" () void)'
  host a <<'END'
static void handlers(void (**all)(int)) {
  struct sigaction action = {0};
  for (int i = 1; i < NSIG; i++) sigaction(i, NULL, &action), all[i] = action.sa_handler;
}
int main(void) {
  static void (*before[NSIG])(int), (*after[NSIG])(int);
  int ends[2];
  signal(SIGPIPE, SIG_DFL);
  handlers(before);
  if (pipe(ends) || close(ends[0]) || dup2(ends[1], 1) < 0) return 2;
  int status = a_work();
  handlers(after);
  fprintf(stderr, "%d %s\n", status, a_error());
  return memcmp(before, after, sizeof before) != 0;
}
END
  exits 0 rebound --library a.sld
  link_shared -la
  exits 0 ./main
  errors_hold 'cannot write to standard output: Broken pipe'
}

test_two_libraries_and_several_threads() {
  local name
  for name in a b; do
    library $name "(define kept (vector))
      (define (work n)
        (set! kept (make-vector 50000 (list n \"$name\")))
        (if (odd? n) (error (number->string n)) (number->string (car (vector-ref kept 9)))))" \
      "(foreign-export work \"${name}_work\" (int) string)"
    exits 0 rebound --library $name.sld
    exits 0 rebound --library $name.sld -o lib$name.a
  done
  host a b <<'END'
static void *work(void *first) {
  for (int n = (int)(long)first; n < (long)first + 500; n++) {
    const char *a = "", *b = "";
    char wanted[20];
    sprintf(wanted, "%d", n);
    if (a_work(n, &a) != n % 2 || b_work(n, &b) != n % 2) return first;
    if (n % 2 ? !strstr(a_error(), wanted) : strcmp(a, wanted) || strcmp(b, wanted)) return first;
  }
  return NULL;
}
int main(void) {
  pthread_t threads[4];
  void *failed = NULL;
  for (long i = 0; i < 4; i++) pthread_create(&threads[i], NULL, work, (void *)(1000 * (i + 1)));
  for (int i = 0; i < 4 && !failed; i++) pthread_join(threads[i], &failed);
  return failed || work((void *)9000);
}
END
  link_shared -la -lb
  exits 0 ./main
  gcc main.c liba.a libb.a -lgmp -lunistring -lm -o main
  exits 0 ./main
}

test_mistakes() {
  library a '(define (f) 1)'
  exits 1 rebound --library a.sld
  errors_hold 'nothing is exported to C'
  library a '(foreign-export + "pow" () int)' '(foreign-export + "a_error" () int)' \
    '(foreign-export + "twice" () int)' '(foreign-export + "twice" () int)' \
    '(foreign-export + "double" () int)'
  exits 1 rebound --library a.sld
  errors_hold "a.sld:3:19: error: cannot export \`pow\`: a library of the system's already has that name"
  errors_hold 'the library has that function for its error messages'
  errors_hold 'C keeps that name for itself'
  errors_hold 'it is exported once already'
  library a '(foreign-export missing "a_f" () int)' '(define (f) (foreign-export f "a_g" () int) 1)' \
    '(foreign-export + "a_h" ((callback () int)) int)'
  exits 1 rebound --check a.sld
  errors_hold "\`missing\` is not defined"
  errors_hold 'belongs at the top level'
  errors_hold 'can only be an argument of a C function'

  library a '(foreign-export + "a_sum" (int int) int)'
  echo '/* mine */' >a.h
  exits 2 rebound --library a.sld
  errors_hold 'would overwrite a.h'
  exits 0 rebound --library a.sld -o libmy-sums.so.1
  grep -q my_sums_error my-sums.h
  exits 2 rebound run --library a.sld
  echo '(import (a))' >p.scm
  exits 0 rebound run p.scm
}
