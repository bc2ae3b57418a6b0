;;; Flips the top of each permutation until it starts with zero: many short loops.
(import (scheme base) (scheme write))

(define size 10)
(define order (make-vector size 0))
(define stack (make-vector size 0))

(define (swap! items i j)
  (let ((held (vector-ref items i)))
    (vector-set! items i (vector-ref items j))
    (vector-set! items j held)))

(define (flips)
  (do ((i 0 (+ i 1))) ((= i size))
    (vector-set! stack i (vector-ref order i)))
  (do ((count 0 (+ count 1))) ((zero? (vector-ref stack 0)) count)
    (do ((i 0 (+ i 1)) (j (vector-ref stack 0) (- j 1))) ((>= i j))
      (swap! stack i j))))

(define (total-flips fixed)
  (if (= fixed size)
      (flips)
      (let loop ((i fixed) (total 0))
        (if (= i size)
            total
            (begin (swap! order fixed i)
                   (let ((more (total-flips (+ fixed 1))))
                     (swap! order fixed i)
                     (loop (+ i 1) (+ total more))))))))

(do ((i 0 (+ i 1))) ((= i size))
  (vector-set! order i i))
(write (total-flips 0))
(newline)
