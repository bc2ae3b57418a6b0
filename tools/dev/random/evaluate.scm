;;; Runs a program through `load`. That reads on from wherever it had got to, so a program that goes
;;; back to an earlier top-level form is given to `eval` instead, as a list of forms.
(import (scheme base) (scheme eval) (scheme file) (scheme load) (scheme process-context)
        (scheme read) (scheme repl))

(define (read-all port)
  (let ((form (read port)))
    (if (eof-object? form) '() (cons form (read-all port)))))

(define (mentions? name form)
  (or (eq? form name)
      (and (pair? form) (or (mentions? name (car form)) (mentions? name (cdr form))))))

(let* ((file (cadr (command-line))) (forms (call-with-input-file file read-all)))
  (if (mentions? 'call/cc forms)
      (for-each (lambda (form) (eval form (interaction-environment))) forms)
      (load file)))
