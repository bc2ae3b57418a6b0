# shellcheck shell=bash
# `rebound trace`: which forms make environments and closures.
# Only in test-all: it is slow.

# counts ENVIRONMENTS CLOSURES PROGRAM
counts() {
  echo "$3" >p.scm
  same "$3 environments: $1, closures: $2" "$3 $(rebound trace p.scm 2>/dev/null | tail -n 1)"
}

test_a_let_and_a_lambda() {
  counts 0 0 ''
  counts 1 1 '(let ((y 0)) (lambda (x) x))'
  counts 1 1 '((lambda (x) x) 1)'
  counts 1 0 '(let () 1)'
  counts 2 1 '(define f (case-lambda ((a) a) ((a . b) b))) (f 1) (f 1 2)'
}

test_the_other_binding_forms() {
  counts 3 0 '(let* ((a 1) (b a) (c b)) c)'
  counts 0 0 '(let* () 1)'
  counts 1 2 '(letrec ((f (lambda () g)) (g (lambda () f))) f)'
  counts 1 0 '(letrec* ((a 1) (b a)) b)'
  counts 2 1 '(define (f) (define a 1) (define b 2) (+ a b)) (f)'
}

test_loops_count_as_their_definitions_do() {
  counts 4 1 '(let loop ((i 0)) (if (< i 2) (loop (+ i 1))))'
  counts 4 1 '(do ((i 0 (+ i 1))) ((= i 2)))'
}

test_what_the_library_introduces_does_not_count() {
  counts 0 0 "(or (car '(#f)) 1) (cond ((assv 1 '((1))) => car)) (case 1 ((1) 2))"
  counts 0 0 '(define p (make-parameter 1)) (parameterize ((p 2)) (force (delay (p))))'
  counts 0 0 '(define-record-type point (make x) point? (x get-x)) (get-x (make 1))'
  counts 0 0 '(define-values (a . b) (values 1 2))'
  counts 0 0 '(define-library (a) (import (scheme base)) (begin (< (+ 1 (abs 2) 3) 7 8)))'
  counts 1 0 '(import (rebound base)) (let (([a [b c::double]] (list 1 (list 2 3)))) (+ a b c))'
}

test_the_users_variables_count_wherever_they_are_bound() {
  counts 1 0 '(guard (e (#t e)) (raise 1))'
  counts 1 0 '(let-values (((a b) (values 1 2))) (+ a b))'
  counts 1 0 '(parameterize () (define a 1) a)'
  counts 1 0 '(define-syntax twice (syntax-rules () ((_ e) (let ((t e)) (+ t t))))) (twice 1)'
  counts 3 1 "(map (lambda (x) x) '(1 2 3))"
}
