;;; Writes a random program that ends, and whose output R7RS fixes. It imports (prelude).
;;;
;;;   generate KIND SEED [NODE...]           the program, with those nodes replaced by constants
;;;   generate --nodes KIND SEED [NODE...]   the nodes that it has, outermost first
;;;
;;; A program of the kind `numeric` is small, and is described in numeric/whole.scm. One of the kind
;;; `general` uses all of the language, and most often has a numeric program as its first part.
;;;
;;; Expressions have simple types, so no procedure can call itself except by counting. Every call of
;;; a continuation spends a shared fuel.
(import (scheme base) (scheme cxr) (scheme process-context) (scheme write) (srfi 1))

(include "choices.scm" "expressions.scm" "operations.scm" "structures.scm" "top-level.scm"
         "numeric/data.scm" "numeric/expressions.scm" "numeric/loops.scm" "numeric/whole.scm")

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
    (define (stop-going-back!) (set! marks '()))
    (define-syntax once
      (syntax-rules ()
        ((_ value) (let* ((before marks) (result value)) (set! marks before) result))))))

(define without-reentry
  '((define (spend-fuel!) #f)
    (define (mark-here) 0)
    (define (go-back) #f)
    (define (stop-going-back!) #f)
    (define-syntax once (syntax-rules () ((_ value) value)))))

(define (control-library)
  `(define-library (control)
     (export spend-fuel! mark-here go-back stop-going-back! once)
     (import (scheme base))
     (begin ,@(if reenters? with-reentry without-reentry))))

(define (general-program)
  (define (with-library libraries imported)
    (definitions '(g1 g2 g3 g4 g5) imported
      (lambda (forms scope)
        (let* ((steps (top-level-steps scope))
               (numeric (if (chance? 70) (numeric-forms) '())))
          `(,(control-library)
            ,@libraries
            (import ,@standard-imports ,@(numeric-imports numeric) ,@(map cadr libraries))
            ,@numeric
            ,@forms
            ,@steps)))))
  (set! reenters? (chance? 50))
  (if (chance? 50)
      (library (lambda (form exports) (with-library (list form) exports)))
      (with-library '() '())))

(let* ((arguments (cdr (command-line)))
       (lists-nodes? (string=? (car arguments) "--nodes"))
       (arguments (if lists-nodes? (cdr arguments) arguments))
       (program (cond ((string=? (car arguments) "general") general-program)
                      ((string=? (car arguments) "numeric") numeric-program)
                      (else (error "there is no kind of program named" (car arguments)))))
       (numbers (map string->number (cdr arguments))))
  (set! state (car numbers))
  (random 1)
  (set! pruned (cdr numbers))
  (let ((forms (program)))
    (for-each (lambda (item) (write item) (newline)) (if lists-nodes? (reverse nodes) forms))))
