;;; Environments and evaluation (R7RS section 6.12), and `load`.
;;;
;;; The primitives that translate are the compiler's front passes (tools/evaluator). What they
;;; return is run by nodes.scm.

(declare ends-in-tail-call eval)
(declare captures-continuation eval load environment)

;; Every environment comes from here, so the compiler is ready before anything is evaluated.
(define (interaction-environment)
  (unless (%evaluator-ready?) (%prepare-evaluator (%library-procedures)))
  (%interaction-environment))

(define (environment . import-sets)
  (interaction-environment)
  (let ((new (%new-environment)))
    (%execute (%translate-imports import-sets new))
    new))

(define-inline (%check-report-version version)
  (unless (eqv? version 5) (%fail-expected "the version 5" version)))

(define (scheme-report-environment version)
  (%check-report-version version)
  (environment '(scheme r5rs)))

(define (null-environment version)
  (%check-report-version version)
  (environment '(only (scheme r5rs)
                      ... => _ and begin case cond define define-syntax delay do else if lambda let
                      let* let-syntax letrec letrec-syntax or quasiquote quote set! syntax-rules
                      unquote unquote-splicing)))

(define eval
  (case-lambda
    ((datum environment) (%execute (%translate datum environment)))
    ((datum) (eval datum (interaction-environment)))))

(define load
  (case-lambda
    ((path environment)
     (interaction-environment)
     (let ((source (%open-source path)))
       (do ((code (%translate-next source environment) (%translate-next source environment)))
           ((not code))
         (%execute code))))
    ((path) (load path (interaction-environment)))))
