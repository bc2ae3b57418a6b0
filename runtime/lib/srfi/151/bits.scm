;;; SRFI 151, bitwise operations. The primitives do fixnums in place (number/bitwise.h).

;; These read just the part of a bignum that they need (bits.c).
(define-primitive (%bignum-bit-set? count any) "rb_is_bit_set" boolean fails)
(define-primitive (%bignum-first-set-bit any) "rb_first_set_bit" count fails)
(define-primitive (%bits-from any count count) "rb_bits_from" any allocates fails)

(define-syntax %define-bitwise
  (syntax-rules ()
    ((_ name operation identity)
     (define-inline name
       (case-lambda
         ((a b) (operation a b))
         ((a b c) (operation (operation a b) c))
         (integers (%fold (lambda (i result) (operation result i)) identity integers)))))))

(define-syntax %not (syntax-rules () ((_ i) (%bitwise-xor i -1))))
(define-inline (%bitwise-eqv a b) (%not (%bitwise-xor a b)))

(%define-bitwise bitwise-and %bitwise-and -1)
(%define-bitwise bitwise-ior %bitwise-ior 0)
(%define-bitwise bitwise-xor %bitwise-xor 0)
(%define-bitwise bitwise-eqv %bitwise-eqv -1)

(define-inline (bitwise-not i) (%not i))
(define-inline (bitwise-nand a b) (%not (%bitwise-and a b)))
(define-inline (bitwise-nor a b) (%not (%bitwise-ior a b)))
(define-inline (bitwise-andc1 a b) (%bitwise-and (%not a) b))
(define-inline (bitwise-andc2 a b) (%bitwise-and a (%not b)))
(define-inline (bitwise-orc1 a b) (%bitwise-ior (%not a) b))
(define-inline (bitwise-orc2 a b) (%bitwise-ior a (%not b)))
(define-inline (arithmetic-shift i count) (%arithmetic-shift i count))
(define-inline (bit-count i) (%bit-count i))
(define-inline (integer-length i) (%integer-length i))

(define-inline (%blend mask a b) (%bitwise-xor b (%bitwise-and mask (%bitwise-xor a b))))
(define-inline (bitwise-if mask a b) (%blend mask a b))

;;; Single bits.

(define-inline (%bit-set? index i)
  (%check-count index)
  (if (%fixnum? i)
      (eq? (%bitwise-and (%arithmetic-shift i (- index)) 1) 1)
      (%bignum-bit-set? index i)))

(define-inline (%copy-bit index i set?)
  (%check-count index)
  (let ((bit (%arithmetic-shift 1 index)))
    (cond ((%fixnum? i) (%blend bit (if set? -1 0) i))
          ((eq? (%bignum-bit-set? index i) (and set? #t)) i)
          (else (%bitwise-xor i bit)))))

(define-inline (bit-set? index i) (%bit-set? index i))
(define-inline (copy-bit index i set?) (%copy-bit index i set?))
(define (bit-swap a b i) (%copy-bit a (%copy-bit b i (%bit-set? a i)) (%bit-set? b i)))
(define-inline (any-bit-set? bits i) (not (eq? (%bitwise-and bits i) 0)))
(define-inline (every-bit-set? bits i) (= (%bitwise-and bits i) bits))
(define-inline (first-set-bit i)
  (cond ((eq? i 0) -1)
        ((%fixnum? i) (%integer-length (%bitwise-and (%not i) (- i 1))))
        (else (%bignum-first-set-bit i))))

;;; Fields.

;; As many ones as the field is wide.
(define-inline (%field-ones start end)
  (unless (and (%fixnum? start) (%fixnum? end) (<= 0 start end)) (%fail-field start end))
  (%not (%arithmetic-shift -1 (- end start))))

(define-inline (%field-mask start end) (%arithmetic-shift (%field-ones start end) start))

(define-inline (%fail-field start end)
  (%fail-expected "a start and an end with 0 <= start <= end" (list start end)))

(define-inline (%field i start end)
  (let ((ones (%field-ones start end)))
    (%bitwise-and (if (%fixnum? i) (%arithmetic-shift i (- start)) (%bits-from i start end)) ones)))

(define-inline (%replace-field i field start end)
  (let ((mask (%field-mask start end))) (%blend mask (%arithmetic-shift field start) i)))

(define-inline (bit-field i start end) (%field i start end))
(define-inline (bit-field-any? i start end) (not (eq? (%field i start end) 0)))
(define-inline (bit-field-every? i start end)
  (let ((field (%field i start end))) (= field (%field-ones start end))))
(define-inline (bit-field-clear i start end) (%bitwise-and i (%not (%field-mask start end))))
(define-inline (bit-field-set i start end) (%bitwise-ior i (%field-mask start end)))
(define-inline (bit-field-replace i field start end) (%replace-field i field start end))
(define-inline (bit-field-replace-same i from start end) (%blend (%field-mask start end) from i))

(define (bit-field-rotate i count start end)
  (let* ((field (%field i start end))
         (width (- end start))
         (left (if (= width 0) 0 (modulo count width))))
    (%replace-field i
                    (%bitwise-ior (%arithmetic-shift field left)
                                  (%arithmetic-shift field (- left width)))
                    start end)))

;; Building an integer a bit at a time would copy it at each step. So the two procedures that build
;; one do that only up to this width, where it is a fixnum, and split anything wider in halves.
(define-inline (%narrow? width) (<= width 60))

(define (%reverse-bits i width)
  (cond ((eq? i 0) 0)
        ((%narrow? width)
         (do ((i i (%arithmetic-shift i -1))
              (reversed 0 (+ reversed reversed (%bitwise-and i 1)))
              (left width (- left 1)))
             ((= left 0) reversed)))
        (else
         (let* ((low (quotient width 2)) (high (- width low)))
           (%bitwise-ior (%arithmetic-shift (%reverse-bits (%field i 0 low) low) high)
                         (%reverse-bits (%arithmetic-shift i (- low)) high))))))

(define (bit-field-reverse i start end)
  (let ((field (%field i start end)))
    (%replace-field i (%reverse-bits field (- end start)) start end)))

;;; Integers as sequences of booleans, the lowest bit first.

(define (%bits->list i length)
  (%check-natural i)
  (%check-list-room length)
  (do ((at (- length 1) (- at 1)) (bits '() (cons (%bit-set? at i) bits))) ((< at 0) bits)))

(define (%highest-first->bits booleans)
  (let gather ((booleans booleans) (width (length booleans)))
    (if (%narrow? width)
        (do ((rest booleans (cdr rest)) (left width (- left 1)) (i 0 (+ i i (if (car rest) 1 0))))
            ((= left 0) i)
          (unless (boolean? (car rest)) (%fail-expected "a boolean" (car rest))))
        (let* ((low (quotient width 2)) (high (- width low)) (top (gather booleans high)))
          (%bitwise-ior (%arithmetic-shift top low) (gather (list-tail booleans high) low))))))

(%define-optional (bits->list i) ((length (%integer-length i))) (%bits->list i length))

(%define-optional (bits->vector i) ((length (%integer-length i)))
  (list->vector (%bits->list i length)))

(define (list->bits booleans) (%highest-first->bits (reverse booleans)))
(define (bits . booleans) (%highest-first->bits (reverse booleans)))
(define (vector->bits v) (%highest-first->bits (reverse (vector->list v 0 (vector-length v)))))

(define-inline (bitwise-fold combine state i)
  (do ((length (%integer-length i)) (at 0 (+ at 1)) (state state (combine (%bit-set? at i) state)))
      ((= at length) state)))

(define-inline (bitwise-for-each visit i)
  (do ((length (%integer-length i)) (at 0 (+ at 1))) ((= at length)) (visit (%bit-set? at i))))

(define (bitwise-unfold stop? set? next seed)
  (let loop ((seed seed) (booleans '()))
    (if (stop? seed)
        (%highest-first->bits booleans)
        (let ((bit (and (set? seed) #t))) (loop (next seed) (cons bit booleans))))))

(define (make-bitwise-generator i)
  (unless (exact-integer? i) (%fail-expected "an exact integer" i))
  (let ((at -1)) (lambda () (set! at (+ at 1)) (%bit-set? at i))))
