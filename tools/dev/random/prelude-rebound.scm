;;; What a random program needs beyond R7RS. chez.ss has the same for Chez Scheme.

;; Lines that start with a semicolon are compared only between the ways of running Rebound.
(define (show-aside x) (display "; ") (write x) (newline))

(define (show-error error)
  (show-aside (cons (error-object-message error) (error-object-irritants error))))

(define-syntax aside
  (syntax-rules () ((_ value ...) (guard (error (#t (show-error error))) (show-aside value) ...))))

(define-syntax only-in-rebound (syntax-rules () ((_ form) form)))

(define-syntax with-pattern
  (syntax-rules () ((_ (name ...) value body) (let (([name ...] value)) body))))

(define-syntax with-integer
  (syntax-rules () ((_ name value body) (let ((name :: integer value)) body))))

(define-syntax with-double
  (syntax-rules () ((_ name value body) (let ((name :: double value)) body))))
