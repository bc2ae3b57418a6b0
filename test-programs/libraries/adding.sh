# shellcheck shell=bash
# shellcheck disable=SC2016,SC2154 # messages quote names in backquotes; root and build are the runner's
# Adding a library to Rebound is adding one file.
# Only in test-all: it builds a copy of the tree.

add_library() {
  mkdir tree
  tar -c -C "$root" --exclude=node_modules --format=posix Makefile include passes runtime tools \
    test-programs/unit |
    tar -x -C tree
  mkdir tree/build
  cp -a "$build"/{bin,lib,include,shared,generated,portable,packages-found} tree/build
  [[ ! -d $build/tuned ]] || cp -a "$build/tuned" tree/build
  cat >tree/runtime/lib/srfi/9999.sld <<'END'
(define-library (srfi 9999)
  (import (scheme base) (only (srfi 1) fold))
  (export make-stamp stamp? stamp-number most-stamps colours next-stamp! double total colour-of)
  (begin
    (define-record-type stamp (make-stamp number) stamp? (number stamp-number))
    (define most-stamps 12)
    (define colours (list 'ochre 'teal))
    (define count 0)
    (define (next-stamp!) (set! count (+ count 1)) (make-stamp count))
    (define (double x) (* x 2))
    (define (total stamps) (fold (lambda (stamp sum) (+ sum (stamp-number stamp))) 0 stamps))
    (define (colour-of n) (case n ((one) '(mauve)) (else 'none)))))
END
  MAKEFLAGS='' make -s -C tree BUILD=build
  PATH=$PWD/tree/build/bin:$PATH
}

test_one_file_gives_a_whole_library() {
  add_library
  cat >uses.scm <<'END'
(import (scheme base) (scheme write) (scheme read) (scheme eval) (srfi 9999))
(let* ((first (next-stamp!)) (second (eval '(next-stamp!) (environment '(srfi 9999)))))
  (write (list (cond-expand (srfi-9999 'yes) (else 'no)) second (stamp? first) most-stamps
               (eq? (car colours) 'ochre) (eq? colours colours) (total (list first second))
               (equal? (colour-of (read)) '(mauve)) (double (read)))))
END
  for level in -O0 -O2; do
    exits 0 rebound run "$level" uses.scm <<<'one 4'
    output_is '(yes #<stamp 2> #t 12 #t #t 3 #t 8)'
  done

  rebound --dump=optimize uses.scm >dump.scm
  exits 1 grep -E ':(double|most-stamps|stamp\?)' dump.scm
  grep -q ':colour-of' dump.scm
  exits 0 rebound run dump.scm <<<'one 4'
  output_is '(yes #<stamp 2> #t 12 #t #t 3 #t 8)'

  echo '(import (scheme base)) (next-stamp!)' >forgets.scm
  exits 1 rebound --check forgets.scm
  errors_hold '(srfi 9999)'

  echo '(import (scheme base) (srfi 9999)) (total (list 1))' >wrong.scm
  exits 70 rebound run wrong.scm
  errors_hold 'expected a record of type stamp'
}
