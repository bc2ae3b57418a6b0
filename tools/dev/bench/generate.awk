# Usage: awk -v shape=definitions|body|nesting|tests -v size=N [-v seed=N] -f generate.awk
#
# Prints a program of about N lines that reads one integer and writes another. It has no import, so
# that Chez Scheme runs it too. Every line feeds the result, so no compiler can drop any.
# The shape `tests` is different: it is that many one-line tests for SRFI 64.

function constant() { return 2 + int(rand() * 1000) }

# Each procedure is recursive and is called from two places, so that it stays a procedure.
function definitions(    i) {
  print "(define (f0 n items) (apply + n items))"
  for (i = 1; i <= size / 5; i++) {
    printf "(define (f%d n items)\n", i
    printf "  (cond ((null? items) (f%d n (list n %d)))\n", i - 1, constant()
    printf "        ((< n 0) (f%d (- n) items))\n", int(rand() * i)
    printf "        (else (+ 1 (f%d (modulo (+ (* n %d) (car items)) 65521)\n", i, constant()
    print "                       (cdr items))))))"
  }
  printf "(define (main n) (f%d n '()))\n", i - 1
}

function body(    i) {
  print "(define (mix a b) (if (< a b) (modulo (* a b) 65521) (+ 1 (mix (quotient a 2) b))))"
  print "(define (main n)\n  (define v (make-vector 8 n))"
  for (i = 1; i <= size; i++)
    printf "  (vector-set! v %d (+ n (mix (vector-ref v %d) %d)))\n", i % 8, (i - 1) % 8, constant()
  print "  (vector-ref v 0))"
}

function nesting(    i) {
  print "(define (main x0)"
  for (i = 1; i <= size / 2; i++) {
    printf "(let ((x%d (modulo (+ (* x%d %d) x0) 65521)))\n", i, i - 1, constant()
    printf "(if (= x%d %d) %d\n", i, constant(), i
  }
  printf "x%d", i - 1
  while (--i) printf "))"
  print ")"
}

function tests(    i, n) {
  print "(import (scheme base) (scheme char) (srfi 64))\n(test-begin \"all\")"
  for (i = 0; i < size; i++) {
    n = constant()
    if (i % 8 == 0) printf "(test-equal \"sum %d\" %d (apply + (list %d 1)))\n", i, n + 1, n
    if (i % 8 == 1) printf "(test-equal '(%d 4) (map (lambda (x) (- x 1)) '(%d 5)))\n", n - 1, n
    if (i % 8 == 2) printf "(test-equal \"A%d\" (string-upcase (string-append \"a\" \"%d\")))\n", n, n
    if (i % 8 == 3) printf "(test-eqv %d (vector-ref (list->vector '(1 %d 3)) 1))\n", n, n
    if (i % 8 == 4) printf "(test-error (list-tail '(1) %d))\n", n
    if (i % 8 == 5) printf "(test-equal 'b (cdr (assv %d '((1 . a) (%d . b)))))\n", n, n
    if (i % 8 == 6) printf "(test-assert (member \"%d\" (list \"\" (number->string %d))))\n", n, n
    if (i % 8 == 7) printf "(test-approximate %d (square (/ (* 2 (expt %d 0.5)) 2)) 1e-6)\n", n, n
  }
  print "(test-end \"all\")"
}

BEGIN {
  srand(seed + 1)
  if (shape == "definitions") definitions()
  if (shape == "body") body()
  if (shape == "nesting") nesting()
  if (shape == "tests") tests()
  else print "(write (main (read)))"
}
