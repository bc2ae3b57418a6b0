;;; The best score for aligning two sequences, by dynamic programming.
(import (scheme base) (scheme write))

(define (sequence length seed)
  (let ((text (make-string length)))
    (let loop ((i 0) (state seed))
      (when (< i length)
        (string-set! text i (string-ref "acgt" (modulo (quotient state 16) 4)))
        (loop (+ i 1) (modulo (+ (* state 75) 74) 65537))))
    text))

(define (score a b)
  (let* ((width (+ (string-length b) 1)))
    (let next-row ((i 0) (above (make-vector width 0)) (row (make-vector width 0)))
      (if (= i (string-length a))
          (vector-ref above (- width 1))
          (begin
            (do ((j 1 (+ j 1))) ((= j width))
              (let ((bonus (if (char=? (string-ref a i) (string-ref b (- j 1))) 2 -1)))
                (vector-set! row j (max (+ (vector-ref above (- j 1)) bonus)
                                        (- (vector-ref above j) 1)
                                        (- (vector-ref row (- j 1)) 1)))))
            (next-row (+ i 1) row above))))))

(write (score (sequence 12000 1) (sequence 12000 2)))
(newline)
