;;; A primitive that fails runs the handler, which may call a closure that was made before it. That
;;; closure must not see a variable that has no value yet.
(import (scheme base) (scheme write) (rebound base))

(define probe #f)

;; Runs `thunk`, which fails. The handler then calls the probe.
(define (try name thunk)
  (write (list name
               (guard (first (#t (guard (second (#t (error-object-irritants second))) (probe))))
                 (thunk))))
  (newline))

(define-syntax failing-before
  (syntax-rules ()
    ((_ name failure (use ...) definition)
     (try 'name
          (lambda ()
            (set! probe (lambda () (use ...)))
            (define _result failure)
            definition
            'not-reached)))))

(define empty (car (list (vector))))

(failing-before index (vector-ref empty 0) (point-x 5)
                (define-record-type point (make-point x) point? (x point-x)))
(failing-before arithmetic (+ empty 1) (car late) (define late (list 1)))
(failing-before division (/ 1 (vector-length empty)) (list late) (define late 7))
(failing-before memory (make-vector 1000000000000000 0) (late) (define (late) 'called))
(failing-before type (let ((n :: integer empty)) n) (vector-ref late 0) (define late (vector 1)))
(failing-before pattern (let (([a] empty)) a) (+ late 1) (define late (* 2 1.5)))

;; Here the failure is itself a use of a variable that has no value.
(try 'early-use
     (lambda ()
       (set! probe (lambda () (car last)))
       (define _first (if (vector? empty) middle 0))
       (define middle (cons 1 2))
       (define last (cons middle 3))
       last))

;; And here that variable belongs to the body around.
(try 'outer-early-use
     (lambda ()
       (define _first
         (let ()
           (set! probe (lambda () (car inner)))
           (define _use (if (vector? empty) outer 0))
           (define inner (cons 1 2))
           inner))
       (define outer (cons 1 2))
       outer))

;; What has its value by then is still there to be used.
(try 'earlier
     (lambda ()
       (define early (list 'seen))
       (set! probe (lambda () (car early)))
       (define late (vector-ref empty 0))
       late))

;; The middle operand of a chain is compared twice, and so is checked twice.
(try 'chain
     (lambda ()
       (define (ordered?) (< 1 middle 3))
       (set! probe ordered?)
       (define _first (vector-ref empty 0))
       (define middle (+ 2 (vector-length empty)))
       middle))
