;;; Core, the language of the dumps from `expand` to `assign`. It is a few of Scheme's own forms,
;;; the standard library's procedures, and what is defined here.
(define-library (rebound core)
  (import (rebound private kernel))
  (language-of-dumps)
  (export quote if set! begin lambda case-lambda let letrec letrec* define
          fix define-fix define-global
          (rename box %box) (rename unbox %unbox) (rename set-box! %set-box!)
          (rename global-ref %global-ref) (rename global-set! %global-set!)

          ;; A procedure that is bound to f.1 is named f. (named "g" (lambda ...)) names it g
          ;; instead, and (named #f (lambda ...)) leaves it anonymous.
          (rename %named named)
          ;; (within cadr (car x)) is (car x), but a failure is reported as one of cadr.
          (rename %within within)
          ;; After (until-defined f.2 f.1), f.2 stands for f.1 until its own definition is reached.
          (rename %until-defined until-defined))
  (begin
    ;; A letrec that binds only lambdas, to variables that are never assigned. Nothing can run
    ;; before they all have their values.
    (define-syntax fix
      (syntax-rules ()
        ((_ ((name procedure) ...) . body) (letrec ((name procedure) ...) . body))))

    ;; The same at the top level, where the body is the rest of the program.
    (define-syntax define-fix
      (syntax-rules ()
        ((_ definition ...) (begin definition ...))))

    ;; An assigned local variable is a box on the heap.
    (define-syntax box (syntax-rules () ((_ value) (vector value))))
    (define-syntax unbox (syntax-rules () ((_ cell) (vector-ref cell 0))))
    (define-syntax set-box! (syntax-rules () ((_ cell value) (vector-set! cell 0 value))))

    ;; One at the top level is a cell that is there from the start.
    (define-syntax define-global (syntax-rules () ((_ name) (define name #f))))
    (define-syntax global-ref (syntax-rules () ((_ name) name)))
    (define-syntax global-set! (syntax-rules () ((_ name value) (set! name value))))))
