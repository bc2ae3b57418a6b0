;;; Closures and their code, for the dumps after `closure` and `frames`.
;;;
;;; A closure is a Scheme procedure with the parameters of its code. If it is called while
;;; `%opening?` is true, it hands over its contents instead of running.
(define-library (rebound private closures)
  (import (scheme base) (scheme case-lambda) (rebound private registers)
          (only (rebound private kernel) %fewest-arguments %named))
  (export captured define-code let-closures static-closure)
  (begin
    (define (open closure)
      (%set-opening! #t)
      (let ((contents (apply closure (make-list (%fewest-arguments closure) #f))))
        (%set-opening! #f)
        contents))

    (define (captured closure index) (vector-ref (car (open closure)) index))

    ;; One with no code only carries values for a function that is called directly.
    (define (new-closure code)
      (let ((contents (list #f)))
        (if code (code contents) (lambda () contents))))

    ;; They are all made before any is filled, since they may hold each other.
    (define-syntax let-closures
      (syntax-rules ()
        ((_ ((name code value ...) ...) body)
         (let ((name (new-closure code)) ...)
           (set-car! (open name) (vector value ...)) ...
           body))))

    (define-syntax static-closure
      (syntax-rules ()
        ((_ (name code)) (define name (new-closure code)))))

    ;; (define-code f/code (self f) (formals body) ...), where the bodies know the closure as f.
    (define-syntax define-code
      (syntax-rules ()
        ((_ code (word self) . clauses) (define-code code (word self (named self)) . clauses))
        ((_ code (_ self (_ name)) (formals body) ...)
         (define (code contents)
           (letrec ((self (%named name (case-lambda (formals (if (%opening?) contents body)) ...))))
             self)))))))
