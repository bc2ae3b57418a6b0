;;; Two-way recursion on small integers.
(import (scheme base) (scheme write))

(define (fibonacci n)
  (if (< n 2) n (+ (fibonacci (- n 1)) (fibonacci (- n 2)))))

(write (fibonacci 42))
(newline)
