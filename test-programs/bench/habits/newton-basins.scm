;;; Complex arithmetic: which cube root of 1 does Newton's method reach from each point of a grid?

(import (scheme base) (scheme complex) (scheme read) (scheme write))

(define (improve z) (- z (/ (- (* z z z) 1.0) (* 3.0 z z))))

(define (root-from z)
  (let ((next (improve z)))
    (if (< (magnitude (- next z)) 1e-9) next (root-from next))))

(define (basin root)
  (cond ((positive? (real-part root)) 0) ((positive? (imag-part root)) 1) (else 2)))

(define (count-basins side)
  (define (coordinate i) (- (/ (* 4.0 (+ i 0.5)) side) 2.0))
  (let ((counts (make-vector 3 0)))
    (do ((row 0 (+ row 1))) ((= row side) counts)
      (do ((column 0 (+ column 1))) ((= column side))
        (let ((which (basin (root-from (make-rectangular (coordinate column) (coordinate row))))))
          (vector-set! counts which (+ (vector-ref counts which) 1)))))))

(write (count-basins (read)))
(newline)
