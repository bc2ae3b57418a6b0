;; Binding multiple values.
(define-library (srfi 8)
  (import (scheme base))
  (export receive)
  (begin
    (define-syntax receive
      (syntax-rules ()
        ((_ formals producer step more ...) (let-values ((formals producer)) step more ...))))))
