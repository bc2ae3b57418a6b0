;;; A library whose body has failed is not loaded, so the next import tries it again.
(import (scheme base) (scheme eval) (scheme file) (scheme repl) (scheme write))

(define (try form)
  (write (guard (e ((error-object? e) (error-object-message e)) (else e))
           (eval form (interaction-environment))))
  (newline))

(define (save name . declarations)
  (call-with-output-file (string-append (symbol->string name) ".sld")
    (lambda (port)
      (write `(define-library (,name) (import (scheme base) (scheme write)) ,@declarations) port))))

(save 'sound '(export one) '(begin (display "sound runs ") (define one 1)))
(save 'faulty '(import (sound)) '(export two) '(begin (error "not yet") (define two 2)))
(save 'user '(import (faulty)) '(export three) '(begin (define three (+ two 1))))

(try '(import (user)))
(try '(import (user)))
(try '(environment '(faulty)))
(save 'faulty '(import (sound)) '(export two) '(begin (define two (+ one 1))))
(try '(begin (import (user)) three))

;; One that is in no file is tried again from its definition.
(try '(define-library (typed)
        (import (scheme base) (scheme file))
        (export ready)
        (begin (define ready (or (file-exists? "ready") (raise 'missing))))))
(try '(import (typed)))
(close-port (open-output-file "ready"))
(try '(begin (import (typed)) ready))

;; One that is still running has not failed.
(save 'itself '(import (scheme eval)) '(export own)
      '(begin (define own 'once) (display (eval 'own (environment '(itself))))))
(try '(begin (import (itself)) own))
