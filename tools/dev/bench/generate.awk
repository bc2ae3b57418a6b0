# Usage: awk -v shape=definitions|body|nesting -v size=N [-v seed=N] -f generate.awk
#
# Prints a program of about N lines that reads one integer and writes another. It has no import, so
# that Chez Scheme runs it too. Every line feeds the result, so no compiler can drop any.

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

BEGIN {
  srand(seed + 1)
  if (shape == "definitions") definitions()
  if (shape == "body") body()
  if (shape == "nesting") nesting()
  print "(write (main (read)))"
}
