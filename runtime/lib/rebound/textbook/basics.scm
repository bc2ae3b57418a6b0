;;; The small names of the textbooks.

(define nil '())
(define true #t)
(define false #f)

(%define-each (1+ add1 inc) (n) (+ n 1))
(%define-each (-1+ 1- sub1 dec) (n) (- n 1))

;; As in The Little Schemer, the empty list is no atom.
(define-inline (atom? object) (not (or (pair? object) (null? object))))

(define-inline (identity object) object)
(define void (case-lambda (() (if #f #f)) (ignored (if #f #f))))

;; The names that Chez Scheme and R6RS have for what SRFI 1 does.
(define list-head take)
(define andmap every)
(define for-all every)
(define ormap any)
(define exists any)
(define remp remove)
(define memp find-tail)

(define-syntax λ (syntax-rules () ((_ . parts) (lambda . parts))))

(declare calls-once call-with-output-string with-output-to-string)

(define (call-with-output-string procedure)
  (let ((port (open-output-string)))
    (procedure port)
    (get-output-string port)))

(define (with-output-to-string thunk)
  (%check-callable thunk)
  (call-with-output-string (lambda (port) (parameterize ((current-output-port port)) (thunk)))))

;; Unlike `fold`, it passes the state first: (fold-left - 0 '(1 2)) is (- (- 0 1) 2).
(define-inline fold-left
  (case-lambda
    ((combine state items) (%fold (lambda (item state) (combine state item)) state items))
    ((combine state items . others)
     (%fold (lambda (row state) (%apply-given combine (cons state row)))
            state
            (%map-many list (cons items others))))))

;; A number from zero to below the limit, which is exact if the limit is.
(%define-optional (random) ((limit 1.0))
  (cond ((and (exact-integer? limit) (> limit 0)) (random-integer limit))
        ((and (rational? limit) (inexact? limit) (> limit 0)) (* limit (random-real)))
        (else (%fail-expected "a positive exact integer or flonum" limit))))

;; In microseconds, as SICP has it.
(define (runtime) (current-jiffy))

(define-inline assert
  (case-lambda
    ((true?) (or true? (error "assertion failed")))
    ((true? message . irritants)
     (or true?
         (if (string? message)
             (apply error (string-append "assertion failed: " message) irritants)
             (apply error "assertion failed:" message irritants))))))

;; The variables have the new values for just as long as the body is running.
(define-syntax fluid-let
  (syntax-rules ()
    ((_ ((variable value) ...) body1 body ...)
     (swapping ((variable value) ...) () (lambda () body1 body ...)))))

;; Each step finds a new name for the value that one variable does not have at the moment.
(define-syntax swapping
  (syntax-rules ()
    ((_ ((variable value) . rest) (named ...) thunk)
     (swapping rest (named ... (variable value other)) thunk))
    ((_ () ((variable value other) ...) thunk)
     (let ((other value) ...)
       (define (swap!) (let ((held variable)) (set! variable other) (set! other held)) ... #f)
       (dynamic-wind swap! thunk swap!)))))
