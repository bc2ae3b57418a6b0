;;; Heat spreading across a plate.
(import (scheme base) (scheme write))

(define size 200)

(define (make-plate)
  (let ((plate (make-vector (* size size) 1.0)))
    (do ((row 0 (+ row 1))) ((= row size) plate)
      (vector-set! plate (* row size) 50.0))))

(define (spread! old new)
  (do ((row 1 (+ row 1))) ((= row (- size 1)))
    (do ((column 1 (+ column 1))) ((= column (- size 1)))
      (let ((at (+ (* row size) column)))
        (vector-set! new at (* 0.25 (+ (vector-ref old (- at size))
                                       (vector-ref old (- at 1))
                                       (vector-ref old (+ at 1))
                                       (vector-ref old (+ at size)))))))))

(let loop ((step 0) (old (make-plate)) (new (make-plate)))
  (if (< step 10000)
      (begin (spread! old new) (loop (+ step 1) new old))
      (write (exact (round (* 1e6 (vector-ref old (+ (* 100 size) 30))))))))
(newline)
