;;; A continuation that goes back to an earlier top-level form finds every later variable as it was.
(define-library (counter)
  (import (scheme base))
  (export next!)
  (begin (define count 0) (define (next!) (set! count (+ count 1)) count)))
(import (scheme base) (scheme write) (counter))

(define (show . items) (write items) (newline))
(define again #f)
(define passes 0)

(define (peek) (if (> passes 0) (list (point-x origin) (vector-ref table 0) total) 'none))

(call/cc (lambda (k) (set! again k)))
(show (peek))

;; Each of these is the import on the first pass, and the definition below on the others.
(show (length '(a b)) (next!))

(define-record-type point (make-point x) point? (x point-x))
(define origin (make-point passes))
(define table (vector (* 1.5 passes) peek))
(define total (+ passes (vector-length table)))
(define (length items) 'own-length)
(define (next!) 'own-next)

(set! passes (+ passes 1))
(when (< passes 3) (again #f))
