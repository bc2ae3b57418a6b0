;; The files beside this one are its dumps, as version 0.1.0 wrote them. They must stay as they are.
(import (scheme base) (scheme case-lambda) (scheme eval) (scheme lazy) (scheme write)
        (srfi 1) (srfi 27) (srfi 28) (srfi 69) (srfi 111) (srfi 132) (srfi 133) (srfi 151))

(define-record-type point (make-point x y) point? (x point-x) (y point-y set-point-y!))

(define (show . items) (write items) (newline))

(define (counter step)
  (let ((n 0))
    (case-lambda (() (set! n (+ n step)) n) ((to) (set! n to)))))

(define (tally words)
  (let ((table (make-hash-table)))
    (for-each (lambda (word) (hash-table-update!/default table word (lambda (n) (+ n 1)) 0)) words)
    (list-sort (lambda (a b) (< (cdr a) (cdr b))) (hash-table->alist table))))

(let ((next (counter 2)) (p (make-point 1 2)) (b (box 'old)))
  (next 10)
  (set-point-y! p (next))
  (set-box! b 'new)
  (show p (unbox b) (box? p) (force (delay (point-x p)))))
(show (tally '(a b a)) (fold + 0 (filter odd? (iota 6))) (vector-fold + 0 #(1 2)))
(show (bitwise-and 12 10) (format "~a!" 'hey) (random-source? default-random-source))
(show (eval '(* 6 7) (environment '(scheme base))))
(show (guard (e (#t (error-object-message e))) (cadr '(1))))
