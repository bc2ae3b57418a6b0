;;; Counts the steps that points take to leave the Mandelbrot set.
(import (scheme base) (scheme write))

(define size 900)

(define (steps-to-escape cx cy)
  (let loop ((x 0.0) (y 0.0) (steps 0))
    (if (or (= steps 400) (> (+ (* x x) (* y y)) 4.0))
        steps
        (loop (+ (- (* x x) (* y y)) cx) (+ (* 2.0 x y) cy) (+ steps 1)))))

(define total 0)

(do ((row 0 (+ row 1))) ((= row size))
  (do ((column 0 (+ column 1))) ((= column size))
    (set! total (+ total (steps-to-escape (- (/ (* 3.0 column) size) 2.0)
                                          (- (/ (* 3.0 row) size) 1.5))))))

(write total)
(newline)
