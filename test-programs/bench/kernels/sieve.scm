;;; Counts primes by the sieve of Eratosthenes.
(import (scheme base) (scheme write))

(define (count-primes limit)
  (let ((prime? (make-vector (+ limit 1) #t)))
    (let loop ((n 2) (count 0))
      (cond ((> n limit) count)
            ((vector-ref prime? n)
             (do ((multiple (* n n) (+ multiple n))) ((> multiple limit))
               (vector-set! prime? multiple #f))
             (loop (+ n 1) (+ count 1)))
            (else (loop (+ n 1) count))))))

(write (do ((limit 100000 (+ limit 1)) (total 0 (+ total (count-primes limit))))
           ((= limit 101000) total)))
(newline)
