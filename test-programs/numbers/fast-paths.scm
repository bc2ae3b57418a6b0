;; Compiled arithmetic against GMP, on operands that are drawn from a seed and lie near the edges of
;; each fast path. Scaling an operand to a bignum, or making it exact, sends the work to GMP.
(import (scheme base) (scheme inexact) (scheme write) (srfi 27) (srfi 151))

(define (pick . choices) (list-ref choices (random-integer (length choices))))

(define (draw-integer)
  (* (pick 1 -1) (+ (expt 2 (pick 0 1 29 30 31 32 53 59 60 61 63 64)) (random-integer 5) -2)))

;; A flonum is boxed below 2^-127 and from 2^129 up.
(define (draw-flonum)
  (* (pick 1.0 -1.0) (+ 0.5 (random-real)) (expt 2.0 (pick 0 1 53 60 64 -64 -127 -128 128 129))))

(define scale (expt 2 200))
(define (up n) (* n scale))
(define (down n) (quotient n scale))

(define checks 0)

(define-syntax agree
  (syntax-rules ()
    ((_ operands (fast slow) ...)
     (begin (begin (set! checks (+ checks 1))
                   (unless (eqv? fast slow) (write (list 'fast operands)) (newline)))
            ...))))

(do ((trial 0 (+ trial 1))) ((= trial 500))
  (let ((a (draw-integer)) (b (draw-integer)) (x (draw-flonum)) (y (draw-flonum))
        (count (random-integer 70)))
    (agree (list a b count)
           ((+ a b) (down (+ (up a) (up b))))
           ((- a b) (down (- (up a) (up b))))
           ((* a b) (down (* (up a) b)))
           ((- a) (down (- (up a))))
           ((abs a) (down (abs (up a))))
           ((< a b) (< (up a) (up b)))
           ((>= a b) (>= (up a) (up b)))
           ((max a b) (down (max (up a) (up b))))
           ((bitwise-and a b) (down (bitwise-and (up a) (up b))))
           ((bitwise-xor a b) (down (bitwise-xor (up a) (up b))))
           ((arithmetic-shift a count) (arithmetic-shift (up a) (- count 200)))
           ((arithmetic-shift a (- count)) (arithmetic-shift (up a) (- (+ count 200)))))
    (unless (= b 0)
      (agree (list a b)
             ((/ a b) (/ (up a) (up b)))
             ((quotient a b) (quotient (up a) (up b)))
             ((remainder a b) (down (remainder (up a) (up b))))
             ((modulo a b) (down (modulo (up a) (up b))))))
    (agree (list x y a)
           ((+ x y) (inexact (+ (exact x) (exact y))))
           ((- x y) (inexact (- (exact x) (exact y))))
           ((* x y) (inexact (* (exact x) (exact y))))
           ((/ x y) (inexact (/ (exact x) (exact y))))
           ((< x y) (< (exact x) (exact y)))
           ((< x a) (< (up (exact x)) (up a)))
           ((= (inexact a) a) (= (up (exact (inexact a))) (up a))))))

(write (> checks 10000))
(newline)
