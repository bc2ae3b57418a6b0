;;; The procedures and macros that random programs use.

(define-syntax first-of
  (syntax-rules () ((_ value more ...) (let ((t value)) more ... t))))

(define-syntax either
  (syntax-rules () ((_ a b) (let ((t a)) (if t t b)))))

(define-syntax nested-let
  (syntax-rules ()
    ((_ () body) body)
    ((_ ((name value) (names values) ...) body)
     (let ((name value)) (nested-let ((names values) ...) body)))))

(define-syntax count-up
  (syntax-rules ()
    ((_ (i from to) step) (let loop ((i from)) (when (< i to) step (loop (+ i 1)))))))

(define-syntax wind
  (syntax-rules () ((_ value) (dynamic-wind (lambda () #f) (lambda () value) (lambda () #f)))))

(define-syntax define-macro-by
  (syntax-rules ()
    ((_ name rules)
     (begin (define-syntax t rules)
            (define-syntax name (syntax-rules () ((_ . operands) (t . operands))))))))

(define-record-type cell (make-cell count weight items) cell?
  (count cell-count set-cell-count!)
  (weight cell-weight set-cell-weight!)
  (items cell-items set-cell-items!))

;; Counts the calls of the standard procedures that a program has redefined.
(define call-count 0)
(define (note-call!) (set! call-count (+ call-count 1)))
(define (calls) call-count)

(define setting (make-parameter 5))

;; Systems write floats and text differently, but agree on their exact values.
(define (plain x)
  (cond ((pair? x) (cons (plain (car x)) (plain (cdr x))))
        ((char? x) (list 'char (char->integer x)))
        ((string? x) (plain (string->list x)))
        ((bytevector? x) (list 'bytes (bytevector-u8-ref x 0)))
        ((cell? x) (list 'cell (cell-count x) (plain (cell-weight x)) (cell-items x)))
        ((procedure? x) 'procedure)
        ((not (and (real? x) (inexact? x))) x)
        ((finite? x) (list 'float (exact x) (eqv? x -0.0)))
        (else (list 'not-finite (positive? x) (negative? x)))))

(define (show x) (write (plain x)) (newline))

;; Keeps a value from growing without bound.
(define (tame x)
  (cond ((exact-integer? x) (remainder x 1000000000000000000000000000057))
        ((and (list? x) (> (length x) 12)) (list-tail x 6))
        (else x)))

;; R7RS leaves the signs of (+ 0 -0.0) and (round -0.5) open.
(define (unsigned-zero x) (if (zero? x) (abs x) x))

(define (total items) (if (null? items) 0 (+ (car items) (total (cdr items)))))

(define (map-in-order f items)
  (if (null? items) '() (let ((first (f (car items)))) (cons first (map-in-order f (cdr items))))))

(define (fold-range f state from to)
  (if (< from to) (fold-range f (f from state) (+ from 1) to) state))

(define (deeply depth thunk)
  (if (= depth 0) (thunk) (first-of (deeply (- depth 1) thunk) (setting))))
