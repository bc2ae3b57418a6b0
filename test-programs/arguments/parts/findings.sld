;;; The record that as-values.scm leaves, and the checks of compiled calls against it.
(define-library (findings)
  (import (scheme base) (scheme eval) (scheme file) (scheme read) (scheme write) (srfi 1)
          (calls) (samples))
  (export read-findings finding-library finding-name finding-count finding-examples
          check-unknown-operands check-constant-operands)
  (begin
    (define (read-findings)
      (call-with-input-file "findings.scm"
        (lambda (port) (unfold eof-object? values (lambda (_) (read port)) (read port)))))

    (define finding-library first)
    (define finding-name second)
    (define finding-count third)
    (define (finding-examples finding) (drop finding 3))

    ;; These are called too, but depend on more than their arguments.
    (define (is-unrepeatable? finding)
      (or (member (finding-library finding)
                  '((scheme file) (scheme load) (scheme process-context) (scheme time) (srfi 64)))
          (memq (finding-name finding) '(hash hash-by-identity random-integer random-real))))

    (define (compare finding operands expected actual)
      (unless (or (string=? expected actual) (is-unrepeatable? finding))
        (for-each display (list (written (cons (finding-name finding) operands))
                                " gives " actual ", but as a value gives " expected "\n"))))

    ;; Each procedure in the vector passes its arguments on to that of one finding.
    (define (check-unknown-operands callers)
      (for-each
       (lambda (finding caller)
         (let ((value (eval (finding-name finding) (environment (finding-library finding)))))
           (announce (finding-name finding))
           (explore (finding-name finding) caller (finding-count finding)
                    (lambda (chosen result)
                      (compare finding (map sample-expression chosen)
                               (outcome (try (lambda () (apply value (map sample-value chosen)))))
                               (outcome result))))))
       (read-findings)
       (vector->list callers)))

    ;; Each thunk makes the call of one example, and comes after that example's place in the record.
    (define (check-constant-operands places thunks)
      (let ((findings (list->vector (read-findings))))
        (for-each (lambda (place thunk)
                    (let* ((finding (vector-ref findings (car place)))
                           (example (list-ref (finding-examples finding) (cdr place))))
                      (announce (cons (finding-name finding) (cdr example)))
                      (compare finding (cdr example) (car example) (outcome (try thunk)))))
                  places
                  (vector->list thunks))))))
