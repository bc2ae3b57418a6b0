;;; The best load for a knapsack, from a table that is filled backwards.
(import (scheme base) (scheme write))

(define capacity 50000)
(define best (make-vector (+ capacity 1) 0))

(define (consider! weight value)
  (do ((room capacity (- room 1))) ((< room weight))
    (let ((with-it (+ (vector-ref best (- room weight)) value)))
      (when (> with-it (vector-ref best room))
        (vector-set! best room with-it)))))

(do ((item 1 (+ item 1))) ((> item 6000))
  (consider! (+ 10 (modulo (* item 37) 500)) (+ 1 (modulo (* item item) 997))))

(write (vector-ref best capacity))
(newline)
