;; With no imports, a name can be defined again, as a variable or a macro, and so can standard ones.
(define (show . objects) (write objects) (newline))

(define x 1)
(define (read-x) x)
(define x (+ x 1))
(show (read-x))

(define-syntax x (syntax-rules () ((_) 'macro)))
(show (x) (read-x))
(define x 3)
(show x (read-x))

(define (use-assoc) (assoc 1 '((1 . one))))
(show (use-assoc))
(define (assoc key pairs) 'mine)
(show (use-assoc))

(define length (let ((standard length)) (lambda (items) (- (standard items)))))
(set! reverse vector)
(show (length '(a b)) (reverse '(a b)))

(show (when #t 'standard))
(define-syntax when (syntax-rules () ((_ . any) 'redefined)))
(show (when #t 'standard))

(set! abs (lambda (n) 'assigned))
(show (abs 1))
(define (abs n) 'defined)
(show (abs 1))
