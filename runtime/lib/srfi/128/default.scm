;;; The default comparator, and the orderings of the comparators for eq?, eqv? and equal?.
;;;
;;; A procedure named %compare-... gives a fixnum that is negative if its first argument comes
;;; first, zero if the two are equal, and positive otherwise.

(define-primitive (%compare-strings string string) "rb_compare_strings" fixnum reads)
(define-primitive (%compare-symbols symbol symbol) "rb_compare_symbols" fixnum)
(define-primitive (%compare-bytevectors bytevector bytevector) "rb_compare_bytevectors" fixnum
  reads)

;; If either object may yet move, this asks for a collection and gives #f.
(define-primitive (%compare-addresses any any) "rb_compare_addresses" any effect allocates)

;; A list of the type and the fields of a structural record. For a numeric vector it is a pair of
;; its type and its bytes, and for anything else #f.
(define-primitive (%record-parts any) "rb_record_parts" any reads allocates)

;;; Types.

;; A comparator for every type, such as the default one itself, would be asked for ever.
(define (comparator-register-default! comparator)
  (unless (%comparator-type-test comparator)
    (%fail-expected "a comparator for a type of its own" comparator))
  (%register! comparator))

;; The tail of the registered comparators that starts with the one for this object, or '().
(define (%registration object)
  (let loop ((rest (%registered)))
    (if (or (null? rest) ((%type-test-of (car rest)) object)) rest (loop (cdr rest)))))

;; Objects of different types are in the order of their ranks.
(define (%rank object)
  (cond ((null? object) 0) ((pair? object) 1) ((boolean? object) 2) ((char? object) 3)
        ((string? object) 4) ((symbol? object) 5) ((number? object) 6) ((vector? object) 7)
        ((bytevector? object) 8) (else 9)))

(define-inline (%other-type? object) (eq? (%rank object) 9))

;;; Equality.

(define (%default=? a b)
  (cond ((eq? a b) #t)
        ((pair? a) (and (pair? b) (%default=? (car a) (car b)) (%default=? (cdr a) (cdr b))))
        ((number? a) (and (number? b) (eq? (%compare-numbers a b) 0)))
        ((vector? a)
         (and (vector? b)
              (= (vector-length a) (vector-length b))
              (let loop ((i 0))
                (or (= i (vector-length a))
                    (and (%default=? (vector-ref a i) (vector-ref b i)) (loop (+ i 1)))))))
        ((and (%other-type? a) (%other-type? b))
         (let ((registration (%registration a)))
           (if (null? registration)
               (equal? a b)
               (and (eq? registration (%registration b)) (%same? (car registration) a b)))))
        (else (equal? a b))))

;;; Ordering.

(define (%default<? a b) (< (%compare-by-default a b) 0))

(define-inline (%compare-fixnums a b) (cond ((< a b) -1) ((eq? a b) 0) (else 1)))
(define-inline (%compare-by-default a b) (%compare-contents a b #f))

;; Gives the first sign that is not zero.
(define-syntax %in-turn
  (syntax-rules () ((_ first second) (let ((sign first)) (if (eq? sign 0) second sign)))))

;; With `strict?`, the order tells apart all that equal? does, such as 1 and 1.0.
(define (%compare-contents a b strict?)
  (cond ((eq? a b) 0)
        ((and (%fixnum? a) (%fixnum? b)) (if (< a b) -1 1))
        ((and (string? a) (string? b)) (%compare-strings a b))
        ((and (symbol? a) (symbol? b)) (%compare-symbols a b))
        ((and (pair? a) (pair? b))
         (%in-turn (%compare-contents (car a) (car b) strict?)
                   (%compare-contents (cdr a) (cdr b) strict?)))
        ((and (char? a) (char? b)) (if (char<? a b) -1 1))
        ((and (number? a) (number? b))
         (%in-turn (%compare-numbers a b) (if strict? (%compare-numerals a b) 0)))
        ((not (eq? (%rank a) (%rank b))) (- (%rank a) (%rank b)))
        ((boolean? a) (if a 1 -1))
        ((vector? a) (%compare-vectors a b strict?))
        ((bytevector? a) (%compare-bytevectors a b))
        (strict? (%compare-others a b))
        (else (%compare-registered a b))))

(define (%compare-numbers a b)
  (if (and (real? a) (real? b))
      (%compare-reals a b)
      (%in-turn (%compare-reals (real-part a) (real-part b))
                (%compare-reals (imag-part a) (imag-part b)))))

;; A NaN comes last and equals any other, so that one cannot spoil a collection.
(define (%compare-reals a b)
  (cond ((< a b) -1) ((> a b) 1) ((nan? a) (if (nan? b) 0 1)) ((nan? b) -1) (else 0)))

;; Numbers that are = but not eqv? are written differently.
(define (%compare-numerals a b)
  (if (eqv? a b) 0 (%compare-strings (number->string a) (number->string b))))

(define (%compare-vectors a b strict?)
  (%in-turn (%compare-fixnums (vector-length a) (vector-length b))
            (let loop ((i 0))
              (if (= i (vector-length a))
                  0
                  (%in-turn (%compare-contents (vector-ref a i) (vector-ref b i) strict?)
                            (loop (+ i 1)))))))

;; Registered types are in the order of their comparators, and all other objects follow them.
(define (%compare-registered a b)
  (let ((registration (%registration a)))
    (%in-turn (- (length (%registration b)) (length registration))
              (cond ((null? registration) (%compare-others a b))
                    ((%same? (car registration) a b) 0)
                    ((%less? (car registration) a b) -1)
                    (else 1)))))

;; The records that equal? goes into, such as ipairs, are in the order of their contents. So are
;; numeric vectors.
(define (%compare-others a b)
  (let ((parts-of-a (%record-parts a)) (parts-of-b (%record-parts b)))
    (if (or parts-of-a parts-of-b)
        (%compare-contents parts-of-a parts-of-b #t)
        (%compare-identities a b))))

(define (%compare-identities a b) (or (%compare-addresses a b) (%compare-identities a b)))

(define (%equal<? a b) (and (not (equal? a b)) (< (%compare-contents a b #t) 0)))
(define (%eqv<? a b) (< (%compare-as-eqv a b) 0))
(define (%eq<? a b) (< (%in-turn (%compare-as-eqv a b) (%compare-identities a b)) 0))

;; An object that can be changed has to keep its place when it is.
(define (%compare-as-eqv a b)
  (if (and (or (pair? a) (string? a) (vector? a) (bytevector? a) (%other-type? a))
           (eq? (%rank a) (%rank b)))
      (%compare-identities a b)
      (%compare-contents a b #t)))

;;; Hashing.

(define-inline (default-hash object) (%default-hash object))
(define-inline (%default-hash object) (or (%plain-hash object) (%hash-with-stand-ins object)))

;; An object that is vast or has a cycle is hashed by its first 256 parts (srfi/69/hash.c).
(define-primitive (%hashed-whole? any) "rb_is_hashed_whole" boolean reads)
(define-primitive (%plain-hash-of-first-parts any) "rb_plain_hash_of_first_parts" any reads)

;; Hashes a copy of the object, in which a plain value stands in for each part that is not plain.
;; So (1/2) gets the hash of (0.5), as it must. Where only the first parts count, the copy stops a
;; little way past them.
(define (%hash-with-stand-ins object)
  (define whole? (%hashed-whole? object))
  (define parts-left 512)
  (define (another-part?)
    (set! parts-left (- parts-left 1))
    (or whole? (>= parts-left 0)))
  (define (copy part)
    (cond ((pair? part)
           (and (another-part?) (let ((first (copy (car part)))) (cons first (copy (cdr part))))))
          ((vector? part)
           (do ((result (make-vector (vector-length part) #f)) (i 0 (+ i 1)))
               ((not (and (< i (vector-length part)) (another-part?))) result)
             (vector-set! result i (copy (vector-ref part i)))))
          (else (%stand-in part))))
  (cond ((%other-type? object) (%hash-other object))
        (whole? (%plain-hash (copy object)))
        (else (%plain-hash-of-first-parts (copy object)))))

(define (%stand-in object)
  (cond ((or (%fixnum? object) (%flonum? object)) object)
        ((real? object) (if (= object (inexact object)) (inexact object) (hash object)))
        ((number? object)
         (let ((real (%stand-in (real-part object))) (imaginary (%stand-in (imag-part object))))
           (if (zero? (imag-part object)) real (%plain-hash (cons real imaginary)))))
        ((%other-type? object) (%hash-code (%hash-other object)))
        (else object)))

(define (%hash-other object)
  (let ((registration (%registration object)))
    (if (null? registration) (hash object) ((%hasher-of (car registration)) object))))
