;;; Numbers (R7RS section 6.2): what the table of primitives does not give by itself.
;;;
;;; A call with as many arguments as the table gives is the primitive, so in the definition of +
;;; the call (+ a b) is not a recursion.

;;; Predicates.

(define complex? number?)

(define-inline (integer? value)
  (or (%fixnum? value) (%integer? value)))

(define (finite? z)
  (if (number? z)
      (and (rational? (real-part z)) (rational? (imag-part z)))
      (%fail-expected "a number" z)))

;;; Operations on any number of arguments. The helpers are macros so that the operator stays a
;;; primitive in the loop, and so that a failure names the procedure that the program called.

(define-syntax %checked-number
  (syntax-rules ()
    ((_ z) (if (number? z) z (%fail-expected "a number" z)))))

(define-syntax %checked-real
  (syntax-rules ()
    ((_ x) (if (real? x) x (%fail-expected "a real number" x)))))

(define-syntax %fold-numbers
  (syntax-rules ()
    ((_ operator first others)
     (let loop ((result first) (numbers others))
       (if (null? numbers)
           result
           (loop (operator result (car numbers)) (cdr numbers)))))))

;; Goes on after a comparison fails, so that every argument has its type checked.
(define-syntax %chain-numbers
  (syntax-rules ()
    ((_ in-order? first others)
     (let loop ((holds? #t) (previous first) (numbers others))
       (if (null? numbers)
           holds?
           (loop (and (in-order? previous (car numbers)) holds?) (car numbers) (cdr numbers)))))))

(define-inline =
  (case-lambda
    ((a b) (= a b))
    ((a . others) (%chain-numbers = (%checked-number a) others))))

(define-inline <
  (case-lambda
    ((a b) (< a b))
    ((a . others) (%chain-numbers < (%checked-real a) others))))

(define-inline >
  (case-lambda
    ((a b) (> a b))
    ((a . others) (%chain-numbers > (%checked-real a) others))))

(define-inline <=
  (case-lambda
    ((a b) (<= a b))
    ((a . others) (%chain-numbers <= (%checked-real a) others))))

(define-inline >=
  (case-lambda
    ((a b) (>= a b))
    ((a . others) (%chain-numbers >= (%checked-real a) others))))

(define-inline min
  (case-lambda
    ((a b) (min a b))
    ((a . others) (%fold-numbers min (%checked-real a) others))))

(define-inline max
  (case-lambda
    ((a b) (max a b))
    ((a . others) (%fold-numbers max (%checked-real a) others))))

(define-inline +
  (case-lambda
    ((a b) (+ a b))
    (() 0)
    ((a . others) (%fold-numbers + (%checked-number a) others))))

(define-inline *
  (case-lambda
    ((a b) (* a b))
    (() 1)
    ((a . others) (%fold-numbers * (%checked-number a) others))))

(define-inline -
  (case-lambda
    ((a b) (- a b))
    ((a) (%negate a))
    ((a . others) (%fold-numbers - a others))))

(define-inline /
  (case-lambda
    ((a b) (/ a b))
    ((a) (/ 1 a))
    ((a . others) (%fold-numbers / a others))))

(define-inline (square z) (* z z))

;;; Integer division.

(define truncate-quotient quotient)
(define truncate-remainder remainder)
(define floor-remainder modulo)

(define-inline (truncate/ n d) (values (quotient n d) (remainder n d)))
(define-inline (floor/ n d) (values (floor-quotient n d) (modulo n d)))

(define gcd
  (case-lambda
    ((a b) (gcd a b))
    (integers (%fold-numbers gcd 0 integers))))

(define lcm
  (case-lambda
    ((a b) (lcm a b))
    (integers (%fold-numbers lcm 1 integers))))

(define (exact-integer-sqrt n)
  (let ((root (%integer-sqrt n)))
    (values root (- n (* root root)))))

;;; Rational approximation.

;; The simplest rational from low to high, where 0 < low <= high. If an integer lies between them,
;; it is the least such. Otherwise they have the same whole part, and the rest is found from the
;; reciprocals of their fractions: from 3/10 to 2/5 it is 1 over the simplest from 5/2 to 10/3.
(define (%simplest-positive low high)
  (let ((whole (floor low)))
    (cond ((= whole low) whole)
          ((< whole (floor high)) (+ whole 1))
          (else (+ whole (/ 1 (%simplest-positive (/ 1 (- high whole)) (/ 1 (- low whole)))))))))

(define (%simplest-within x distance)
  (let ((low (- x distance)) (high (+ x distance)))
    (cond ((positive? low) (%simplest-positive low high))
          ((negative? high) (- (%simplest-positive (- high) (- low))))
          (else 0))))

(define (rationalize x tolerance)
  (let ((x (%checked-real x)) (distance (abs tolerance)))
    (cond ((and (exact? x) (exact? distance)) (%simplest-within x distance))
          ((or (nan? x) (nan? distance)) +nan.0)
          ((infinite? distance) (if (infinite? x) +nan.0 0.0))
          ((infinite? x) x)
          (else (inexact (%simplest-within (exact x) (exact distance)))))))

;;; Optional arguments, and the names from R5RS.

(define-inline log
  (case-lambda
    ((z) (log z))
    ((z base) (%log-in-base z base))))

(define-inline atan
  (case-lambda
    ((z) (atan z))
    ((y x) (%atan2 y x))))

(define-inline number->string
  (case-lambda
    ((z) (number->string z 10))
    ((z radix) (number->string z radix))))

(define-inline string->number
  (case-lambda
    ((text) (string->number text 10))
    ((text radix) (string->number text radix))))

(define exact->inexact inexact)
(define inexact->exact exact)
