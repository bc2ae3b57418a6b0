;;; Usage: scheme --script chez.ss PRELUDE FILE...
;;;
;;; Runs each random program in Chez Scheme, and writes what it prints to FILE.chez. One process
;;; serves for all, since starting one takes longer than a program does.

;;; What Chez Scheme lacks of R7RS.

(define error-object? condition?)
(define (exact-integer? x) (and (integer? x) (exact? x)))

(alias r6rs-define-record-type define-record-type)
(define-syntax r7rs-define-record-type
  (syntax-rules ()
    ((_ name (make . _fields) predicate field ...)
     (r6rs-define-record-type (name make predicate) (fields (mutable . field) ...)))))

;;; In place of prelude-rebound.scm.

(define (show-error error) #f)
(define-syntax aside (syntax-rules () ((_ value ...) #f)))

(define-syntax with-pattern
  (syntax-rules ()
    ((_ names value body)
     (let ((whole value))
       (apply (lambda names body) (if (vector? whole) (vector->list whole) whole))))))

(define-syntax with-integer (syntax-rules () ((_ name value body) (let ((name value)) body))))
(alias with-double with-integer)

;;; Running.

(define (forms-in file)
  (with-input-from-file file
    (lambda () (let next () (let ((form (read))) (if (eof-object? form) '() (cons form (next))))))))

;; What belongs to the prelude or to a library is defined in the interaction environment. A program
;; runs in a copy of that, so whatever it redefines, they keep their own.
(define (run-form form environment)
  (interpret (if (and (pair? form) (eq? (car form) 'define-record-type))
                 (cons 'r7rs-define-record-type (cdr form))
                 form)
             environment))

(define (run-library forms)
  (for-each (lambda (form) (run-form form (interaction-environment))) forms))

;; In Rebound, a procedure that was defined earlier sees the new value of a standard name. In Chez
;; Scheme it does so only if the name was already a variable of the program's own.
(define (make-assignable form environment)
  (let ((name (and (pair? form) (eq? (car form) 'define) (cadr form))))
    (when (and (symbol? name) (top-level-bound? name))
      (interpret `(define ,name ',(top-level-value name)) environment))))

(define (run forms)
  (if (eq? (caar forms) 'define-library)
      (begin (run-library (cdr (assq 'begin (cddar forms))))
             (run (cdr forms)))
      (let ((environment (copy-environment (interaction-environment))))
        (for-each (lambda (form) (make-assignable form environment)) forms)
        (for-each (lambda (form) (run-form form environment)) (cdr forms)) ; after the import
        (display "exit 0\n"))))

(run-library (forms-in (car (command-line-arguments))))

(for-each (lambda (file)
            (with-output-to-file (string-append file ".chez")
              (lambda () (guard (error (#t (display-condition error))) (run (forms-in file))))
              'replace))
          (cdr (command-line-arguments)))
