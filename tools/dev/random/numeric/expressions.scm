;;; The expressions of a numeric program. They may fail but have no other effect, so the order of
;;; operands does not matter. Their types are these:
;;;
;;;   integer  float  boolean  point
;;;   floats    a vector of floats
;;;   counter   in a scope only: an integer that a loop counts with, from about 0 to 11
;;;
;;; A value that is fed back into a product of itself would double in length on every turn. So a
;;; product of integers has one steady factor or is reduced by a modulus, and a product of floats,
;;; which might turn out to be ratios, is joined with a float that cannot.

;; What the counter of the main loop must have subtracted to be an index, or #f.
(define counter-base #f)

;; Whether the main loop is as regular as most real ones: it has one exit, holds no other loop, and
;; most of its indexes are just its counter. Its checks can then all be made before it starts.
(define regular? #f)

;; Whether the code being written is in a helper procedure, which sees only its parameters and the
;; global variables, and calls no other helper.
(define in-helper? #f)

(define-syntax outside-helpers
  (syntax-rules () ((_ choice ...) (and (not in-helper?) (one-of choice ...)))))

(define (fresh-name prefix scope) (numbered prefix (length scope)))

(define (local type scope)
  (let ((variable (find-variable (lambda (other) (eq? other type)) scope)))
    (and variable (variable-name variable))))

(define (counter scope)
  (let ((name (local 'counter scope)))
    (and name (if (and counter-base (eq? name 'i)) `(- i ,counter-base) name))))

(define (steady-integer scope)
  (one-of (usual 'integer) (literal 'integer) (outside-helpers 'k 'k) (local 'counter scope)))

(define (index scope)
  (let ((i (or (counter scope) (random 4))) (j (or (counter scope) 1)))
    (if (chance? (if regular? 90 50))
        i
        (one-of `(+ ,i ,(random 3)) `(- ,i 1) `(- ,object-size ,i 1) `(+ ,i ,j) `(+ ,i offset)
                (one-of `(* 2 ,i) `(+ (* ,i width) ,j) `(- ,i ,j) `(quotient ,i 2) `(+ width ,i))
                (one-of (random object-size) `(modulo ,(term 'integer scope 1) ,object-size)
                        (and (chance? 30) (term 'integer scope 0)))))))

(define (row-index scope)
  (one-of (random 4) 'width (and (memq 'j (map variable-name scope)) 'j)
          `(modulo ,(or (counter scope) 'offset) 4)))

(define (field-of type scope)
  (let ((field (random 2)))
    (and (eq? (list-ref point-types field) type) (point-field (term 'point scope 0) field))))

;; Each program favours a few kinds of leaf, so that its loops meet the same objects again.
(define favourites '())
(define (favoured? kind) (and (not in-helper?) (memq kind favourites)))

(define (simple-term type scope)
  (case type
    ((integer)
     (one-of (local 'integer scope) (local 'integer scope) (steady-integer scope)
             (and (favoured? 'integers) `(vector-ref integers ,(index scope)))
             (and (favoured? 'points) (field-of 'integer scope))
             (and (favoured? 'variables) (pick '(offset tally)))
             (and (favoured? 'holder) '(cell-count holder))
             (and (favoured? 'text)
                  (one-of `(char->integer (string-ref text ,(index scope)))
                          `(bytevector-u8-ref bytes ,(index scope))))))
    ((float)
     (one-of (local 'float scope) (local 'float scope)
             (one-of (literal 'float) (outside-helpers 'x))
             (and (favoured? 'floats) `(vector-ref ,(simple-term 'floats scope) ,(index scope)))
             (and (favoured? 'floats) `(vector-ref ,(simple-term 'floats scope) ,(index scope)))
             (and (favoured? 'points) (field-of 'float scope))
             (and (favoured? 'variables) (pick '(scale sum)))
             (and (favoured? 'holder) '(cell-weight holder))
             (and (favoured? 'doubles) (unportable `(f64vector-ref doubles ,(index scope))))))
    ((floats)
     (one-of (local 'floats scope) (local 'floats scope) 'floats 'floats 'others
             (and (favoured? 'matrix) `(vector-ref matrix ,(row-index scope)))
             (and (favoured? 'matrix) `(vector-ref matrix ,(row-index scope)))
             (and (favoured? 'variables) 'current)
             (and (favoured? 'holder) '(cell-items holder))))
    ((point)
     (or (and (chance? 85) (local 'point scope))
         (one-of (literal-point) (outside-helpers 'origin `(vector-ref points ,(index scope))))))
    ((boolean)
     `(,(pick comparisons) ,(or (counter scope) (simple-term 'integer scope)) ,(random 7)))))

(define (term type scope depth)
  (if (or (<= depth 0) (chance? 15))
      (simple-term type scope)
      (as-node (lambda () (if (memq type '(integer float)) (usual type) (simple-term type scope)))
               (lambda ()
                 (let ((sub (lambda (type) (term type scope (- depth 1 (random 2))))))
                   (if (and (not (eq? type 'boolean)) (chance? 10))
                       `(if ,(sub 'boolean) ,(sub type) ,(sub type))
                       (case type
                         ((integer) (integer-term sub scope))
                         ((float) (float-term sub scope))
                         ((boolean) (boolean-term sub))
                         ((point) (point-term sub))
                         ((floats) (simple-term type scope)))))))))

(define (operands sub type) (repeat (pick '(2 2 2 2 3 4)) (lambda () (sub type))))

(define (modulus scope)
  (one-of (pick '(1000000007 2147483648 4294967296 18446744073709551616 2305843009213693951
                  1152921504606846975 7 1 -5))
          (steady-integer scope)))

(define (integer-term sub scope)
  (define (integer) (sub 'integer))
  (define (factor) (if (chance? 30) (pick '(1103515245 6364136223846793005 -48271)) (integer)))
  (one-of `(,(pick '(+ + -)) ,@(operands sub 'integer))
          `(,(pick '(+ + -)) ,@(operands sub 'integer))
          `(* ,(integer) ,(steady-integer scope))
          `(,(pick '(quotient remainder modulo)) ,(integer)
            ,(one-of (pick '(2 2 8 10 -1 -4)) (steady-integer scope) (integer)))
          (let ((product (if (chance? 85) `(* ,(integer) ,(factor)) `(square ,(integer)))))
            `(,(pick '(modulo modulo remainder))
              ,(one-of product `(+ ,product ,(integer)) `(+ ,(integer) ,product))
              ,(modulus scope)))
          (one-of `(,(pick '(min max)) ,@(operands sub 'integer))
                  `(,(pick '(abs - floor round exact)) ,(integer)))
          (one-of `(exact (,(pick '(floor ceiling round truncate)) ,(sub 'float)))
                  (and (favoured? 'floats) `(vector-length ,(sub 'floats)))
                  (unportable `(exact ,(sub 'float)) `(/ ,(integer) ,(pick '(1 2 -1)))))
          (and (favoured? 'bits)
               (one-of `(,(pick '(bitwise-and bitwise-ior bitwise-xor)) ,@(operands sub 'integer))
                       `(arithmetic-shift ,(integer)
                                          ,(one-of (pick '(1 -1 5 -7 31 59 60 64 -60 -64 -70))
                                                   `(- (modulo ,(integer) 140) 70)))
                       `(bitwise-not ,(integer))
                       (unportable `(,(pick '(bit-count integer-length)) ,(integer))
                                   `(if (bit-set? ,(pick '(0 3 60 64)) ,(integer)) 1 0))))
          (and (favoured? 'helpers) `(mix ,(integer) ,(integer)))))

(define (float-term sub scope)
  (define (float) (sub 'float))
  (define (surely-inexact term) `(,(pick '(+ - * /)) ,term ,(usual 'float)))
  (one-of `(,(pick '(+ -)) ,@(operands sub 'float))
          `(,(pick '(+ -)) ,@(operands sub 'float))
          `(,(pick '(* /)) ,(float) ,(one-of (literal 'float) (outside-helpers 'x)))
          (surely-inexact (one-of `(,(pick '(* * /)) ,@(operands sub 'float))
                                  (one-of `(square ,(float)) `(/ ,(float))
                                          (unportable `(expt ,(float) 2)))))
          (one-of `(,(pick '(abs - floor ceiling truncate inexact)) ,(float))
                  `(sqrt (+ 0.5 (abs ,(float))))
                  `(inexact ,(or (and (chance? 60) (counter scope)) (sub 'integer))))
          (unportable `(,(pick '(sqrt sqrt round sin cos exp log atan)) ,(float))
                      `(,(pick '(min max)) ,@(operands sub 'float))
                      (one-of `(atan ,(float) ,(float))
                              `(,(pick '(min max)) ,(float) ,(sub 'integer)))
                      (let ((integer (steady-integer scope)) (operator (pick '(+ - * /))))
                        (one-of (list operator (float) integer)
                                (surely-inexact (list operator integer (float))))))
          (and (favoured? 'helpers) `(blend ,(float) ,(float) ,(sub 'integer)))
          (and (favoured? 'helpers) `(descend ,(random 4) ,(float) ,(float)))
          (and (favoured? 'helpers) `(bounce ,(random 4) ,(float) ,(float)))))

(define (boolean-term sub)
  (one-of `(,(pick comparisons) ,@(operands sub (pick '(integer float))))
          `(,(pick comparisons) ,@(operands sub (pick '(integer float))))
          `(,(pick '(even? odd? zero? positive? negative?)) ,(sub 'integer))
          (one-of `(,(pick '(zero? positive? negative? exact? real?)) ,(sub 'float))
                  `(,(pick '(and or)) ,(sub 'boolean) (not ,(sub 'boolean)))
                  (unportable `(,(pick (cons 'eqv? comparisons)) ,(sub 'float) ,(sub 'integer))
                              `(eqv? ,(sub 'float) ,(sub 'float))))
          (and (favoured? 'points) `(,(pick '(eq? eqv?)) ,(sub 'point) ,(sub 'point)))
          (and (favoured? 'floats)
               (one-of `(eq? ,(sub 'floats) ,(sub 'floats))
                       `(,(pick '(vector? pair? bytevector?)) ,(sub 'floats))
                       (unportable `(equal? ,(sub 'floats) ,(sub 'floats)))))))

(define (point-term sub)
  (one-of (apply new-point (map sub point-types))
          (apply new-point (map sub point-types))
          (outside-helpers `(move ,(sub 'point) ,(sub 'point)))))

;;; Helpers: procedures that the optimizer knows, some small enough to inline and some recursive.

(define (helper-definitions)
  (define (scope-of . names-and-types)
    (if (null? names-and-types)
        '()
        (bind (apply scope-of (cddr names-and-types))
              (car names-and-types) (cadr names-and-types))))
  (define two-floats (scope-of 'a 'float 'b 'float))
  (define (float) (term 'float two-floats 2))
  (define (moved field)
    (let ((type (list-ref point-types field)))
      `(let ((a ,(point-field 'p field)) (b ,(point-field 'q 0)))
         ,(term type (bind (scope-of 'b (car point-types)) 'a type) 1))))
  (set! in-helper? #t)
  (let ((definitions
         `((define (gather . parts) parts)
           (define (mix a b) ,(term 'integer (scope-of 'a 'integer 'b 'integer) 2))
           (define (blend a b n) ,(term 'float (bind two-floats 'n 'integer) 2))
           (define (descend n a b) (if (= n 0) a (+ b (descend (- n 1) ,(float) a))))
           (define (bounce n a b) (if (= n 0) ,(float) (rebound (- n 1) b ,(float))))
           (define (rebound n a b) (if (< a b) (bounce n b a) (- (bounce n a ,(float)))))
           (define (split n a b)
             (if ,(term 'boolean (bind two-floats 'n 'integer) 1)
                 (values (+ n 1) ,(float))
                 ,(if (chance? 95) '(values n a) '(values n))))
           (define (move p q)
             ,(let ((new (new-point (moved 0) (moved 1))))
                (one-of new new `(if (< ,(point-field 'p 0) ,(point-field 'q 0)) p ,new)))))))
    (set! in-helper? #f)
    definitions))
