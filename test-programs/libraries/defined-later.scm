;;; Until its own definition is reached, a name keeps the meaning that it was imported with.
(define-library (tally)
  (import (scheme base))
  (export count bump! twice greet)
  (begin
    (define count 0)
    (define (bump!) (set! count (+ count 1)))
    (define (greet) "hello")
    (define-syntax twice (syntax-rules () ((_ step) (begin step step))))))

(define-library (loud)
  (import (scheme base) (tally))
  (export (rename greet shout))
  (begin
    (define quiet greet)
    (define (greet) (string-append (quiet) "!"))))

(import (scheme base) (scheme lazy) (scheme write) (tally) (loud))

(define (show . items) (write items) (newline))

;;; Variables of a library, which may change meanwhile.

(define (current) count)
(bump!)
(show count (current))
(twice (bump!))
(show count (current))
(define count (* count 100))
(bump!)
(show count (current))

(define greet (let ((old greet)) (lambda () (string-append (old) "?"))))
(show (greet) (shout))

;;; Keywords.

(define (keywords x)
  (list (unless (number? x) 'other) (and x 1) (force (delay x)) (let ((y x)) y)
        (cond ((not x) 0) (else 'else)) (later x) (begin (twice (set! x (list x))) x)))

;; A keyword has no value, so this can only mean the procedure below.
(define (as-value) (map and '(1) '(2)))

(show (keywords 'a))
(define (unless test value) (list 'own-unless test value))
(define (and a b) (list 'own-and a b))
(define (delay value) (list 'own-delay value))
(define (let value) (list 'own-let value))
(define (twice value) (list 'own-twice value))
(define else #f)
(define-syntax later (syntax-rules () ((_ x) (list 'later x))))

(show (keywords 'a) (as-value))
(show (unless 1 2) (and 1 2) (delay 1) (let 1) (twice 1) (cond (else 'taken) (#t 'skipped)))

;;; From a procedure to a macro, and on to a variable.

(show (square 3))
(define-syntax square (syntax-rules () ((_ x) 'macro)))
(show (square 3))
(define (square x) 'own)
(show (square 3))
