;; Continuations, dynamic-wind and exceptions cross between evaluated and compiled code.
(import (scheme base) (scheme eval) (scheme repl) (lib check))

(define (run expression . arguments) (apply (eval expression) arguments))

(show (run '(lambda (f) (map f '(1 2 3))) (lambda (x) (run '(lambda (y) (* y y)) x))))
(show (call/cc (lambda (k) (run '(lambda (leave) (+ 1 (leave 'left))) k))))
(show (guard (e (#t e)) (eval '(raise 'from-eval))))
(show (run '(lambda (f) (guard (e (#t e)) (f))) (lambda () (raise 'from-compiled))))
(show (eval '(let deep ((n 200000)) (if (= n 0) 0 (+ 1 (deep (- n 1)))))))

;; Each return into the `let` makes new variables, and leaves the earlier closures as they were.
(define closures '())
(let ((result (eval '(let ((a 'a) (k (call/cc (lambda (k) (cons 0 k)))))
                       (cons (lambda () (list a (car k))) (cdr k))))))
  (set! closures (cons (car result) closures))
  (if (< (length closures) 3) ((cdr result) (cons (length closures) (cdr result)))))
(show (map (lambda (f) (f)) closures))

(let ((path '()) (again #f))
  (run '(lambda (note keep)
          (dynamic-wind (lambda () (note 'in)) (lambda () (call/cc keep)) (lambda () (note 'out))))
       (lambda (step) (set! path (cons step path)))
       (lambda (k) (set! again k)))
  (if (< (length path) 4) (again #f) (show (reverse path))))

;; The operator is evaluated before the operands, however many they are and whatever it is.
(show (eval '(let ((f list))
               (define (spoil) (set! f vector) 0)
               (let ((few (f (spoil)))) (set! f list) (list few (f 1 2 3 4 (spoil)))))))
(eval '(define head car))
(show (eval '(head (begin (set! head cdr) '(a . b)))))
