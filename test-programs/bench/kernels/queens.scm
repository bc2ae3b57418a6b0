;;; Counts the ways to place queens on a board, by backtracking.
(import (scheme base) (scheme write))

(define size 12)
(define columns (make-vector size 0))

(define (safe? row column)
  (let loop ((earlier 0))
    (or (= earlier row)
        (let ((other (vector-ref columns earlier)))
          (and (not (= other column))
               (not (= (abs (- other column)) (- row earlier)))
               (loop (+ earlier 1)))))))

(define (solutions row)
  (if (= row size)
      1
      (let loop ((column 0) (count 0))
        (cond ((= column size) count)
              ((safe? row column)
               (vector-set! columns row column)
               (loop (+ column 1) (+ count (solutions (+ row 1)))))
              (else (loop (+ column 1) count))))))

(write (solutions 0))
(newline)
