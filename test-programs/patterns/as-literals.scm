;;; A macro that looks for `let` or `define` finds those of (rebound base) too.
(define-library (classify)
  (import (scheme base))
  (export classify)
  (begin
    (define-syntax classify
      (syntax-rules (define lambda let)
        ((_ (define . rest)) 'definition)
        ((_ (lambda . rest)) 'procedure)
        ((_ (let . rest)) 'binding)
        ((_ form) 'other)))))

(import (rebound base) (scheme write) (classify))

(write (list (classify (define x 1)) (classify (lambda () 1)) (classify (let () 1))
             (classify (let* () 1)) (let ((let 1)) let (classify (let () 1)))))
(newline)
