;;; An error in evaluated code names the procedure that failed, as it does in compiled code.
(import (scheme base) (scheme eval) (scheme file) (scheme load) (scheme repl) (scheme write)
        (srfi 1) (srfi 69))

(define (message-of thunk) (guard (e (#t (error-object-message e))) (thunk)))

(define (load-form form)
  (call-with-output-file "form.scm" (lambda (port) (write form port)))
  (load "form.scm"))

(define-syntax compare
  (syntax-rules ()
    ((_ form)
     (let ((compiled (message-of (lambda () form))))
       (write compiled)
       (for-each (lambda (run)
                   (for-each (lambda (shape)
                               (let ((message (message-of (lambda () (run shape) #f))))
                                 (unless (equal? message compiled) (write message))))
                             '(form (list form) ((lambda () form)))))
                 (list load-form (lambda (datum) (eval datum (interaction-environment)))))
       (newline)))))

(eval '(import (srfi 1) (srfi 69)) (interaction-environment))
(compare (list-ref '(1) 3))
(compare (take '(1) 3))
(compare (last '()))
(compare (hash-table-fold 1 cons 0))
(compare (vector-map + '(1)))
