;;; SRFI 27, sources of random bits. A source holds the state that random.c steps: a bytevector of
;;; 32 bytes.

(define-primitive (%random-below bytevector count) "rb_random_below" count effect)
(define-primitive (%random-stir! bytevector count) "rb_random_stir" any effect)
(define-primitive (%entropy) "rb_entropy" count effect)
(define-primitive (%default-random-state) "rb_default_random_state" bytevector)

(define-record-type <random-source> (%new-source state) random-source? (state %random-state))
(declare opaque <random-source>)

(define (make-random-source) (%new-source (make-bytevector 32 0)))
(define default-random-source (%new-source (%default-random-state)))

;;; States.

(define (random-source-state-ref source) (bytevector-copy (%random-state source)))

(define (random-source-state-set! source state)
  (unless (and (bytevector? state) (= (bytevector-length state) 32))
    (%fail-expected "the state of a random source" state))
  (bytevector-copy! (%random-state source) 0 state))

(define (random-source-randomize! source)
  (do ((i 0 (+ i 1))) ((= i 4)) (%random-stir! (%random-state source) (%entropy))))

;; Each index goes in as digits of 32 bits, and then a number that is no digit.
(define (random-source-pseudo-randomize! source i j)
  (let ((state (%random-state source)))
    (define (stir! index)
      (%check-natural index)
      (do ((rest index (%arithmetic-shift rest -32))) ((= rest 0) (%random-stir! state #x100000000))
        (%random-stir! state (%bitwise-and rest #xffffffff))))
    (bytevector-copy! state 0 (make-bytevector 32 0))
    (stir! i)
    (stir! j)))

;;; Numbers.

(define (%random-bits state count)
  (if (< count 60)
      (%random-below state (%arithmetic-shift 1 count))
      (let* ((half (quotient count 2)) (low (%random-bits state half)))
        (+ low (%arithmetic-shift (%random-bits state (- count half)) half)))))

(define (%random-integer state limit)
  (cond ((not (and (exact-integer? limit) (> limit 0)))
         (%fail-expected "a positive exact integer" limit))
        ((%fixnum? limit) (%random-below state limit))
        (else (let ((result (%random-bits state (%integer-length limit))))
                (if (< result limit) result (%random-integer state limit))))))

;; A multiple of 2^-53 that is neither 0 nor 1.
(define-inline (%random-real state)
  (* (inexact (+ (%random-below state 9007199254740991) 1)) 1.1102230246251565e-16))

(define-inline (random-integer limit)
  (%random-integer (%default-random-state) limit))

(define-inline (random-real) (%random-real (%default-random-state)))

(define (random-source-make-integers source)
  (let ((state (%random-state source))) (lambda (limit) (%random-integer state limit))))

;; The results are exact if the unit is. Rounding a fine one may give 1, which is drawn again.
(%define-optional (random-source-make-reals source) ((unit 0.5))
  (unless (and (real? unit) (< 0 unit 1)) (%fail-expected "a unit between 0 and 1" unit))
  (let ((state (%random-state source)) (steps (ceiling (/ 1 (exact unit)))))
    (define (fraction) (/ (+ (%random-integer state (- steps 1)) 1) steps))
    (define (rounded) (let ((x (inexact (fraction)))) (if (< x 1) x (rounded))))
    (cond ((exact? unit) fraction)
          ((<= steps (%arithmetic-shift 1 53)) (lambda () (%random-real state)))
          (else rounded))))
