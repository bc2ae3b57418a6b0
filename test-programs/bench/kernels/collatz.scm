;;; Finds the longest Collatz sequence below a bound.
(import (scheme base) (scheme write))

(define (steps n)
  (let loop ((n n) (count 0))
    (cond ((= n 1) count)
          ((even? n) (loop (quotient n 2) (+ count 1)))
          (else (loop (+ (* 3 n) 1) (+ count 1))))))

(write (do ((n 1 (+ n 1)) (longest 0 (max longest (steps n))))
           ((= n 1500000) longest)))
(newline)
