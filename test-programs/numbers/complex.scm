;; Complex numbers are exact or inexact as a whole, and follow R7RS on the branch cuts.
(import (scheme base) (scheme complex) (scheme inexact) (scheme write))

(define (show label . results) (display label) (display ": ") (write results) (newline))

(define (thousandths z)
  (make-rectangular (exact (round (* 1000 (real-part z)))) (exact (round (* 1000 (imag-part z))))))

(show "made" (make-rectangular 1/2 -1) (make-rectangular 1 2.0) (make-rectangular 1.5 0))
(show "polar" (make-polar 2 0) (thousandths (make-polar 2 1)))
(show "parts" (real-part 1+2i) (imag-part 1+2i) (real-part 2.5) (imag-part 2.5))
(show "magnitude" (magnitude 3-4i) (magnitude -5/2) (magnitude 3.0+4.0i) (magnitude 1+i))
(show "angle" (angle 5) (map thousandths (list (angle -5) (angle +i) (angle -1.0-1.0i))))

(show "exact" (+ 1+2i 3-2i) (- 1/2 +i) (* +i +i) (* 1+2i 3+4i) (/ 1+2i 3+4i) (/ 2+4i 2) (- 1+i))
(show "inexact" (+ 1+2i 0.5) (- 1.0+2.0i 1+i) (* 1.0+2.0i 3+4i) (/ 2.0+4.0i 1+i) (/ 2 0.0+1.0i))
(show "a real has no imaginary zero" (* 2 +inf.0+1.0i) (+ 1 1.0-0.0i))
(show "no overflow on the way" (/ 1e300+1e300i 1e300+1e300i))
(show "nor at the end of the range"
      (/ 1e308+1e308i 1e308+1e308i) (/ 1e308+1e308i 1+i) (/ 5e307+5e307i 1e308-1e308i))
(show "conversions" (exact 1.5+2.0i) (exact 1.5+0.0i) (inexact 1/2-i))

(show "functions" (map (lambda (f) (thousandths (f 1+i))) (list exp log sin cos tan sqrt)))
(show "inverses" (map (lambda (f) (thousandths (f 1+i))) (list asin acos atan)))
(show "cuts" (map thousandths (list (log -1) (asin 2) (asin -2) (acos 2) (atan +2i) (atan -2i))))
(show "powers" (map thousandths (list (expt +i +i) (expt -8 1/3) (expt 1.0+1.0i -2))) (expt 0 1+i))
