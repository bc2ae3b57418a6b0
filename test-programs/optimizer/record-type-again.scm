;;; A continuation that goes back before a record definition makes a new type.
(import (scheme base) (scheme write))

(define old #f)
(define again #f)
(call/cc (lambda (k) (set! again k)))

(define-record-type point (make-point x) point? (x point-x))

(define (fill!) (do ((i 0 (+ i 1))) ((= i 2)) (set! old (make-point i))))
(define (inspect)
  (do ((i 0 (+ i 1))) ((= i 2))
    (let ((object old))
      (when object (write (point? object)) (newline)))))

(inspect)
(unless old (fill!) (inspect) (again #f))
