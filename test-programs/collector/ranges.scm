;; A copy or a fill of many slots tells the collector about their range, and not about each one. The
;; young objects in them must survive, however the ranges overlap and however many there are.
(import (scheme base) (scheme write))

(define garbage #f)
(define (collect) (do ((i 0 (+ i 1))) ((= i 3000)) (set! garbage (make-vector 1000 i))))

(define (boxes count first)
  (do ((result (make-vector count)) (i 0 (+ i 1))) ((= i count) result)
    (vector-set! result i (list (+ first i)))))

(define (counts-up? v)
  (let loop ((i 0))
    (or (= i (vector-length v)) (and (equal? (vector-ref v i) (list i)) (loop (+ i 1))))))

(define shifted (make-vector 500 #f))
(define pieces (make-vector 200000 #f))
(define widened (make-vector 300 #f))
(define filled (make-vector 100 #f))
(collect)

(do ((i 499 (- i 1))) ((< i 0))
  (vector-copy! shifted 1 shifted 0 499)
  (vector-set! shifted 0 (list i)))
(do ((at 0 (+ at 40))) ((= at 200000)) (vector-copy! pieces at (boxes 40 at)))
(vector-copy! widened 100 (boxes 100 100))
(vector-copy! widened 0 (boxes 101 0))
(vector-copy! widened 199 (boxes 101 199))
(vector-fill! filled (list 'many) 0 90)
(vector-fill! filled (list 'few) 90)
(collect)

(write (map counts-up? (list shifted pieces widened)))
(write (vector->list filled 88 92))
(newline)
