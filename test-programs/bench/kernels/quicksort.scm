;;; Sorts vectors of pseudo-random integers in place.
(import (scheme base) (scheme write))

(define seed 1)

(define (next-random!)
  (set! seed (modulo (+ (* seed 1103515245) 12345) 2147483648))
  seed)

(define (swap! items i j)
  (let ((held (vector-ref items i)))
    (vector-set! items i (vector-ref items j))
    (vector-set! items j held)))

(define (sort! items low high)
  (when (< low high)
    (let ((pivot (vector-ref items (quotient (+ low high) 2))))
      (let loop ((i low) (j high))
        (cond ((> i j) (sort! items low j) (sort! items i high))
              ((< (vector-ref items i) pivot) (loop (+ i 1) j))
              ((> (vector-ref items j) pivot) (loop i (- j 1)))
              (else (swap! items i j) (loop (+ i 1) (- j 1))))))))

(define (median-of-random count)
  (let ((items (make-vector count 0)))
    (do ((i 0 (+ i 1))) ((= i count))
      (vector-set! items i (next-random!)))
    (sort! items 0 (- count 1))
    (vector-ref items (quotient count 2))))

(write (do ((round 0 (+ round 1)) (total 0 (+ total (median-of-random 100000))))
           ((= round 40) total)))
(newline)
