;;; Writes a random program that ends, and whose output R7RS fixes. It needs the preludes before it.
;;;
;;;   generate SEED [NODE...]           the program, with those nodes replaced by constants
;;;   generate --nodes SEED [NODE...]   the nodes that it has, outermost first
;;;
;;; Expressions have simple types, so no procedure can call itself except by counting. Every call of
;;; a continuation spends a shared fuel.
(import (scheme base) (scheme cxr) (scheme process-context) (scheme write) (srfi 1))

(include "choices.scm" "expressions.scm" "operations.scm" "structures.scm")

;; Half the programs never mention call/cc, since the optimizer treats those differently.
(define reenters? #f)

(define with-reentry
  '((define fuel 8)
    (define marks '())
    (define (spend-fuel!) (and (> fuel 0) (begin (set! fuel (- fuel 1)) #t)))
    (define (mark-here) (call/cc (lambda (k) (set! marks (cons k marks)) 0)))
    (define (go-back)
      (if (and (pair? marks) (spend-fuel!))
          (let ((k (car marks))) (set! marks (cdr marks)) (k fuel))))
    (define-syntax once
      (syntax-rules ()
        ((_ value) (let* ((before marks) (result value)) (set! marks before) result))))))

(define without-reentry
  '((define (mark-here) 0)
    (define (go-back) #f)
    (define-syntax once (syntax-rules () ((_ value) value)))))

(define (guarded-step scope)
  `(guard (raised ((integer? raised) (show raised)) (else (show-error raised)))
     ,(statement scope 2)
     (show ,(expression (pick '(integer integer float list any)) scope 5))))

;; `load` cannot re-enter the top level, so where there are continuations the steps are in a body.
(define (program)
  (set! reenters? (chance? 50))
  (let define-next ((names '(g1 g2 g3 g4 g5 g6)) (scope '()) (definitions '()))
    (if (pair? names)
        (let* ((type (any-type))
               (value (if (pair? type) (procedure type scope 3) (constant type))))
          (define-next (cdr names)
                       (cons (make-variable (car names) type (chance? 50)) scope)
                       (cons `(define ,(car names) ,value) definitions)))
        (let ((steps (append (repeat 4 (lambda () (guarded-step scope)))
                             '((show (list g1 g2 g3 g4 g5 g6))))))
          (append (if reenters? with-reentry without-reentry)
                  (reverse definitions)
                  (if (or reenters? (chance? 50)) `((define (main) ,@steps) (main)) steps))))))

(let* ((arguments (cdr (command-line)))
       (lists-nodes? (string=? (car arguments) "--nodes"))
       (numbers (map string->number (if lists-nodes? (cdr arguments) arguments))))
  (set! state (car numbers))
  (random 1)
  (set! pruned (cdr numbers))
  (let ((forms (program)))
    (for-each (lambda (item) (write item) (newline)) (if lists-nodes? (reverse nodes) forms))))
