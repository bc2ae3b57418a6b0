;;; Products of matrices, each a vector of rows.
(import (scheme base) (scheme write))

(define size 200)

(define (make-matrix element)
  (let ((matrix (make-vector size)))
    (do ((i 0 (+ i 1))) ((= i size) matrix)
      (let ((row (make-vector size 0.0)))
        (do ((j 0 (+ j 1))) ((= j size))
          (vector-set! row j (element i j)))
        (vector-set! matrix i row)))))

(define (entry matrix i j) (vector-ref (vector-ref matrix i) j))

(define (product a b)
  (make-matrix (lambda (i j)
                 (do ((k 0 (+ k 1))
                      (sum 0.0 (+ sum (* (entry a i k) (entry b k j)))))
                     ((= k size) sum)))))

(define step (make-matrix (lambda (i j) (/ (+ 1.0 (modulo (* i j) 7)) (* 3.65 size)))))

(let loop ((power step) (count 1))
  (if (< count 50)
      (loop (product power step) (+ count 1))
      (write (exact (round (* 1e9 (entry power 3 5)))))))
(newline)
