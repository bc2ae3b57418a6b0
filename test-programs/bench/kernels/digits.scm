;;; Digits by division with two results, and an optional argument for the base.
(import (scheme base) (scheme write))

(define (split n . base)
  (let ((base (if (pair? base) (car base) 10)))
    (values (quotient n base) (remainder n base))))

(define (sum-and-count n)
  (let loop ((n n) (sum 0) (count 0))
    (if (zero? n)
        (cons sum count)
        (let-values (((rest digit) (split n)))
          (loop rest (+ sum (* digit digit)) (+ count 1))))))

(write (do ((n 1 (+ n 1))
            (total 0 (let ((both (sum-and-count n)))
                       (let-values (((_ low) (split (car both) 16)))
                         (+ total (* low (cdr both)))))))
           ((> n 30000000) total)))
(newline)
