;;; Conway's game of life, on a torus.
(import (scheme base) (scheme write))

(define size 128)

(define (cell grid row column)
  (vector-ref grid (+ (* (modulo row size) size) (modulo column size))))

(define (neighbours grid row column)
  (+ (cell grid (- row 1) (- column 1)) (cell grid (- row 1) column)
     (cell grid (- row 1) (+ column 1)) (cell grid row (- column 1))
     (cell grid row (+ column 1)) (cell grid (+ row 1) (- column 1))
     (cell grid (+ row 1) column) (cell grid (+ row 1) (+ column 1))))

(define (next-generation grid)
  (let ((next (make-vector (* size size) 0)))
    (do ((row 0 (+ row 1))) ((= row size) next)
      (do ((column 0 (+ column 1))) ((= column size))
        (let ((count (neighbours grid row column)))
          (when (or (= count 3) (and (= count 2) (= (cell grid row column) 1)))
            (vector-set! next (+ (* row size) column) 1)))))))

(define start (make-vector (* size size) 0))

(do ((i 0 (+ i 1)) (state 1 (modulo (* state 75) 65537))) ((= i (* size size)))
  (vector-set! start i (if (< state 22000) 1 0)))

(do ((generation 0 (+ generation 1)) (grid start (next-generation grid)))
    ((= generation 4000) (write (apply + (vector->list grid)))))
(newline)
