;; Each check that fails writes a line, so a test's output is just what `finish` writes.

(define checks 0)

(define (compare form thunk expected)
  (let ((actual (guard (error ((error-object? error) (list 'raised (error-object-message error))))
                  (call-with-values thunk list))))
    (set! checks (+ checks 1))
    (unless (equal? actual expected)
      (write (list form 'gave actual 'and 'not expected))
      (newline))))

;; (check (expression value ...) ...), where the values are data.
(define-syntax check
  (syntax-rules ()
    ((_ (expression . results) ...)
     (begin (compare 'expression (lambda () expression) 'results) ...))))

;; Writes the message of the error that each call raises.
(define-syntax show-errors
  (syntax-rules () ((_ call ...) (begin (show-error (lambda () (list call))) ...))))

(define (show-error thunk)
  (write-string (guard (error ((error-object? error) (error-object-message error)))
                  (thunk)
                  "no error"))
  (newline))

(define (finish)
  (write checks)
  (write-string " checks\n"))
