;;; A library's macro may assign to its variable by a `set!` that it is handed, under `eval` too.
(define-library (hidden)
  (import (scheme base))
  (export with-level level-now)
  (begin
    (define level 0)
    (define (level-now) level)
    (define-syntax with-level (syntax-rules () ((_ keyword value) (keyword level value))))))
(import (scheme base) (scheme eval) (scheme write) (hidden))

(eval '(with-level set! 5) (environment '(scheme base) '(hidden)))
(write (level-now))
(newline)
