;; The procedures of SRFI 151 that read a part of a bignum, or build one in halves, against plain
;; arithmetic. The fields start and end on both sides of the limbs' edges, and beyond the last.
(import (scheme base) (scheme write) (srfi 151))

(define magnitudes
  (list 5 (expt 2 64) (expt 2 128) (- (expt 2 192) 1) (+ (expt 2 191) 1) (expt 3 130)
        (* (expt 3 50) (expt 2 70))))
(define integers (append magnitudes (map - magnitudes)))
(define places '(0 1 59 63 64 65 127 128 129 191 192 200 256 400))

(define (field i start end) (modulo (floor-quotient i (expt 2 start)) (expt 2 (- end start))))
(define (bit i at) (field i at (+ at 1)))

(define (reversed i start end)
  (do ((at start (+ at 1)) (result 0 (+ result result (bit i at))))
      ((= at end) (+ i (* (- result (field i start end)) (expt 2 start))))))

(define count 0)
(define (expect actual expected . where)
  (set! count (+ count 1))
  (unless (equal? actual expected) (write where) (newline)))

(define (check-field i start end)
  (let ((wanted (field i start end)))
    (expect (bit-field i start end) wanted 'field i start end)
    (expect (bit-field-any? i start end) (> wanted 0) 'any i start end)
    (expect (bit-field-every? i start end) (= (+ wanted 1) (expt 2 (- end start)))
            'every i start end)
    (expect (bit-field-reverse i start end) (reversed i start end) 'reverse i start end)))

(define (check-place i at)
  (expect (bit-set? at i) (= (bit i at) 1) 'set? i at)
  (expect (copy-bit at i #f) (- i (* (bit i at) (expt 2 at))) 'clear i at)
  (expect (copy-bit at i #t) (+ i (* (- 1 (bit i at)) (expt 2 at))) 'set i at)
  (for-each (lambda (end) (check-field i at end)) (memv at places)))

(for-each (lambda (i)
            (for-each (lambda (at) (check-place i at)) places)
            (expect (first-set-bit i) (do ((at 0 (+ at 1))) ((= (bit i at) 1) at)) 'first i)
            (expect (list->bits (bits->list (abs i))) (abs i) 'list i))
          integers)
(write count)
(newline)
