;; Sums and products that are expected to meet complex numbers give what the general ones give, for
;; every kind of operand, down to the sign of a zero.
(import (scheme base) (scheme complex) (scheme write))

(define opaque ((make-parameter (lambda (same) same))))

(define parts '(0.0 -0.0 1.5 -2.0 1e30 1e200 1e-200 +inf.0 +nan.0))

(define operands
  (append parts
          (list 0 3 1/2 (expt 2 70) +i 1/2+3i)
          (apply append
                 (map (lambda (x) (map (lambda (y) (make-rectangular x y)) parts)) parts))))

(define compared 0)

(define-syntax compare
  (syntax-rules ()
    ((_ operator a b)
     (let ((inline (number->string (operator a b)))
           (general (number->string ((opaque operator) a b))))
       (set! compared (+ compared 1))
       (unless (string=? inline general)
         (write (list 'operator a b inline general))
         (newline))))))

(for-each (lambda (a)
            (for-each (lambda (b) (compare + a b) (compare - a b) (compare * a b)) operands))
          operands)
(write compared)
(newline)

;; Enough results to fill the nursery many times.
(write (do ((i 0 (+ i 1)) (z 1.0+0.0i (- (* z 0.0+1.0i) 0.0))) ((= i 400001) (imag-part z))))
(newline)
