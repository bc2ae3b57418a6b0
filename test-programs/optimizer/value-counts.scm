;;; A consumer that gets the wrong number of values fails in the same words, inlined or not.
(import (scheme base) (scheme write))

(define (produce count) (apply values (make-list count 'x)))

(define-syntax try
  (syntax-rules ()
    ((_ form) (begin (display (guard (error (#t (error-object-message error))) form)) (newline)))))

(define (second-of a b) b)

(try (let-values (((a b) (produce 1))) (list a b)))
(try (let*-values ((() (produce 2))) 'none))
(try (let () (define-values (a) (produce 3)) a))
(try (call-with-values (lambda () (produce 0)) (lambda (a) a)))
(try (call-with-values (lambda () (produce 3)) second-of))
(try (call-with-values (lambda () (produce 2)) second-of))
