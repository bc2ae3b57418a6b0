;;; A sort in place that is cut short, wherever that happens, loses no element.
(import (scheme base) (scheme write) (srfi 1) (srfi 132))

(define items (map (lambda (i) (modulo (* i 17) 40)) (iota 40)))

(define (keeps-all? comparisons)
  (let ((v (list->vector items)))
    (guard (_ (#t #f))
      (vector-sort! (lambda (a b)
                      (set! comparisons (- comparisons 1))
                      (if (< comparisons 0) (raise 'enough) (< a b)))
                    v))
    (equal? (list-sort < (vector->list v)) (iota 40))))

(write (every keeps-all? (iota 200)))
(newline)
