;;; 64-bit arithmetic by modulo: a congruential generator, a polynomial hash, and modular powers.

(import (scheme base) (scheme read) (scheme write))

(define word 18446744073709551616)
(define prime 2305843009213693951)

(define (next-state state) (modulo (+ (* state 2862933555777941757) 3037000493) word))

(define (hash-of-rolls count)
  (let loop ((i 0) (state 1) (hash 0))
    (if (= i count)
        hash
        (let ((roll (+ 1 (modulo (quotient state 4294967296) 6))))
          (loop (+ i 1) (next-state state) (modulo (+ (* hash 1099511628211) roll) word))))))

(define (power base exponent)
  (cond ((= exponent 0) 1)
        ((even? exponent) (power (modulo (* base base) prime) (quotient exponent 2)))
        (else (modulo (* base (power base (- exponent 1))) prime))))

(define (sum-of-inverses count)
  (do ((n 1 (+ n 1)) (sum 0 (modulo (+ sum (power n (- prime 2))) prime)))
      ((> n count) sum)))

(let* ((rolls (read)) (inverses (read)))
  (write (list (hash-of-rolls rolls) (sum-of-inverses inverses)))
  (newline))
