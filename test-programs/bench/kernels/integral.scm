;;; Adaptive integration: a recursion on flonums.
(import (scheme base) (scheme write))

(define (curve x) (/ (* x x) (+ 1.0 (* x x x x))))

(define (area left right at-left at-right whole)
  (let* ((middle (* 0.5 (+ left right)))
         (at-middle (curve middle))
         (first (* 0.5 (+ at-left at-middle) (- middle left)))
         (second (* 0.5 (+ at-middle at-right) (- right middle))))
    (if (< (abs (- (+ first second) whole)) 1e-15)
        (+ first second)
        (+ (area left middle at-left at-middle first)
           (area middle right at-middle at-right second)))))

(write (do ((end 1.0 (+ end 0.05))
            (total 0.0 (+ total (area 0.0 end (curve 0.0) (curve end) 0.0))))
           ((> end 16.0) (exact (round (* 1e6 total))))))
(newline)
