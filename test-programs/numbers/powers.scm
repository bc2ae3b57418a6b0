;; Powers and roots are exact when they can be, and work beyond the range of doubles.
(import (scheme base) (scheme inexact) (scheme write))

(define (show label . results) (display label) (display ": ") (write results) (newline))

(define huge (expt 10 400))
(define (root-and-rest n) (call-with-values (lambda () (exact-integer-sqrt n)) list))
(define (thousandths x) (exact (round (* x 1000))))

(show "exact powers" (expt 3 50) (expt 2 -2) (expt -2/3 -3) (expt 0 0) (expt 0 5) (expt 1+i 10))
(show "huge powers of units" (expt 1 huge) (expt -1 (+ huge 1)) (expt 0 huge) (expt +i (+ huge 3)))
(show "fractional powers" (expt 8 2/3) (expt 1/4 -1/2) (thousandths (expt 2 1/3)))
(show "inexact powers" (expt 2.0 10) (expt 4 0.5) (expt -2 3.0) (expt 0.0 0) (expt 0 1.0))
(show "huge bases" (expt (expt 2 2000) 0.25) (expt (- huge) 3.0) (expt huge -1e10))
(show "tiny powers" (map (lambda (base) (expt base (/ huge))) '(0 1 2 0.0 +inf.0))
      (map (lambda (base) (expt base (/ -1 huge))) '(1 2 0.0 +inf.0)))
(show "odd past 2^53" (expt -1.0 9007199254740993))

(show "exact roots" (sqrt 16) (sqrt 1/4) (sqrt -4) (sqrt -3+4i) (= (sqrt huge) (expt 10 200)))
(show "inexact roots" (sqrt 2) (sqrt 6.25) (sqrt -0.0) (sqrt -4.0) (sqrt -1.0-0.0i))
(show "huge roots"
      (thousandths (/ (sqrt (* 2 huge)) 1e200))
      (thousandths (* (sqrt (/ 2 huge)) 1e200)))
(show "exact-integer-sqrt" (root-and-rest 0) (root-and-rest 17) (root-and-rest (- (expt 10 40) 1)))

(show "exp and log" (exp 0) (log 1) (log 0.0) (thousandths (exp 1)) (thousandths (log 10)))
(show "bases" (log 1000 10) (log 1024 2) (thousandths (log 81 3)))
(show "huge logarithms" (thousandths (log huge)) (thousandths (log (/ huge) 10)))
(show "trigonometry" (map (lambda (f) (thousandths (f 1/2))) (list sin cos tan asin acos atan)))
(show "quadrants" (map (lambda (y x) (thousandths (atan y x))) '(1 1 -1 0.0 -0.0) '(1 -1 -1 -1 -1)))
(show "huge sides" (thousandths (atan huge (* 2 huge))))
