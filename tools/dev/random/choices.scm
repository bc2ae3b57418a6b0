;;; Random choices, from a linear congruential generator.

(define state 0)

(define (random n)
  (set! state (modulo (+ (* state 6364136223846793005) 1442695040888963407) 18446744073709551616))
  (modulo (quotient state 4294967296) n))

(define (pick items) (list-ref items (random (length items))))
(define (chance? percent) (< (random 100) percent))

;; Favours the front of the list.
(define (pick-early items)
  (if (or (null? (cdr items)) (chance? 40)) (car items) (pick-early (cdr items))))

;; Evaluates one of the choices. A choice that gives #f does not apply, and another is tried.
(define-syntax one-of
  (syntax-rules ()
    ((_ choice ...)
     (let ((choices (list (lambda () choice) ...)))
       (let try () (or ((pick choices)) (try)))))))

(define (repeat count make) (list-tabulate count (lambda (_index) (make))))
