;; apply, multiple values and case-lambda, on both sides of the limit on registers.
(include "../support/show.inc")

(show (apply + '()) (apply + 1 2 '(3 4)) (apply list 1 2 3 4 5 6 7 '(8))
      (apply apply list '(1 (2))))
(let ((arguments (list 1 2)))
  (show (eq? arguments (apply (lambda rest rest) arguments))))
(show (apply + (count-up 100000)) (procedure? car) (procedure? 'car) (call/cc procedure?))

(define (receive-list producer) (call-with-values producer list))
(do ((count 0 (+ count 1))) ((> count 7))
  (show (receive-list (lambda () (apply values (count-up count))))
        (receive-list (lambda () (call/cc (lambda (k) (apply k (count-up count))))))))
(show (call-with-values * -) (receive-list (lambda () (if (hide #t) (values 1 2) 3))))
(show (receive-list
       (lambda () (dynamic-wind values (lambda () (values 1 2)) (lambda () (values 3 4))))))
(show (begin (values) (values 1 2) 'discarded))

(let ((a 'outer))
  (show (let-values (((a b) (values 1 2)) ((c . rest) (values a 4 5)) (all (values)))
          (list a b c rest all))
        (let*-values (((a b) (values 1 2)) ((c) (values a))) (list a b c))))
(define-values (first second . others) (values 1 2 3 4))
(define-values everything (floor/ 7 2))
(define (inside)
  (define-values (root rest) (exact-integer-sqrt 17))
  (define-values () (values))
  (list root rest))
(show first second others everything (inside))

(define pick
  (case-lambda
    (() 'none)
    ((a) (pick a 'default))
    ((a b) (list a b))
    ((a b c d e) (list 'five e d c b a))
    ((a b c d e f . rest) (list 'many a f rest))))
(show (pick) (pick 1) (pick 1 2 3 4 5) (pick 1 2 3 4 5 6) (pick 1 2 3 4 5 6 7 8))
(show (map (lambda (count) (attempt (apply pick (count-up count)))) (count-up 9)))
(show (attempt (let-values (((a b) (hide 1))) (list a b)))
      (attempt (call-with-values (lambda () (values 1 2)) (hide (lambda (a) a)))))

;; On both sides of the count at which a list of arguments is checked before it is spread.
(show (map (lambda (count) (apply + (apply list (count-up count)))) '(32 33 36 37 38))
      (map (lambda (count) (attempt (apply list (append (count-up count) 'end)))) '(4 36 37))
      (attempt (call-with-values (lambda () (values 1 2)) (hide 'no-procedure))))
