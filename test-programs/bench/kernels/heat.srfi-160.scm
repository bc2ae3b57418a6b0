;;; The same as heat.scm, in the vectors of SRFI 160.
(import (scheme base) (scheme write) (srfi 160 f64))

(define size 200)

(define (make-plate)
  (let ((plate (make-f64vector (* size size) 1.0)))
    (do ((row 0 (+ row 1))) ((= row size) plate)
      (f64vector-set! plate (* row size) 50.0))))

(define (spread! old new)
  (do ((row 1 (+ row 1))) ((= row (- size 1)))
    (do ((column 1 (+ column 1))) ((= column (- size 1)))
      (let ((at (+ (* row size) column)))
        (f64vector-set! new at (* 0.25 (+ (f64vector-ref old (- at size))
                                          (f64vector-ref old (- at 1))
                                          (f64vector-ref old (+ at 1))
                                          (f64vector-ref old (+ at size)))))))))

(let loop ((step 0) (old (make-plate)) (new (make-plate)))
  (if (< step 10000)
      (begin (spread! old new) (loop (+ step 1) new old))
      (write (exact (round (* 1e6 (f64vector-ref old (+ (* 100 size) 30))))))))
(newline)
