;;; A hash function may take the key alone, a bound as well, or either.
(import (scheme base) (scheme case-lambda) (scheme eval) (scheme write) (srfi 69))

(define (try hasher)
  (let ((table (make-hash-table = hasher)))
    (do ((i 0 (+ i 1))) ((= i 100)) (hash-table-set! table i (* i i)))
    (hash-table-set! table 9 'nine)
    (write (list (hash-table-size table) (hash-table-ref table 99) (hash-table-ref table 9)
                 (eq? (hash-table-hash-function table) hasher)))
    (newline)))

(try (lambda (key) key))
(try (lambda (key bound) (modulo key bound)))
(try (lambda (key bound . others) (hash key bound)))
(try (case-lambda ((key bound) (error "the key alone would do")) ((key) key)))
(try modulo)
(try (eval '(lambda (key bound) (modulo key bound)) (environment '(scheme base))))
