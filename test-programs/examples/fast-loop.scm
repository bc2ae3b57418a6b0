;; The program that docs/optimizations.md follows. Its count is not known until it runs.
(define (total prices n)
  (do ((i 0 (+ i 1))
       (sum 0.0 (+ sum (vector-ref prices i))))
      ((>= i n) sum)))

(let ((n (length (command-line))))
  (write (total (make-vector 4 0.25) (+ n 3))))
