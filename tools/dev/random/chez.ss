;;; Usage: scheme --script chez.ss FOLDER SEED...
;;;
;;; Runs each random program FOLDER/SEED.scm in Chez Scheme, and names the seeds for which it does
;;; not print the data in FOLDER/SEED.expected. The two are compared as data, so the spelling of a
;;; float does not matter, and nor does a line that starts with a semicolon. One process serves for
;;; all, since starting one takes longer than a program does.

;; The optimizer of Chez Scheme would regroup a sum of floats.
(run-cp0 (lambda (optimize form) form))

;;; What Chez Scheme lacks of R7RS.

(define error-object? condition?)
(define (exact-integer? x) (and (integer? x) (exact? x)))
(define (square x) (* x x))
(define arithmetic-shift ash)
(define make-f64vector make-vector) ; a program may make one, though only Rebound goes on to use it
(define (vector-append . vectors) (list->vector (apply append (map vector->list vectors))))

(alias r6rs-define-record-type define-record-type)
(define-syntax r7rs-define-record-type
  (syntax-rules ()
    ((_ name (make . _fields) predicate field ...)
     (r6rs-define-record-type (name make predicate) (fields (mutable . field) ...)))))

;;; In place of prelude-rebound.scm.

(define (show-error error) #f)
(define-syntax aside (syntax-rules () ((_ value ...) #f)))
(alias only-in-rebound aside)

(define-syntax with-pattern
  (syntax-rules ()
    ((_ names value body)
     (let ((whole value))
       (apply (lambda names body) (if (vector? whole) (vector->list whole) whole))))))

(define-syntax with-integer (syntax-rules () ((_ name value body) (let ((name value)) body))))
(alias with-double with-integer)

;;; Running.

(define (read-all) (let ((form (read))) (if (eof-object? form) '() (cons form (read-all)))))
(define (forms-in file) (with-input-from-file file read-all))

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
        (for-each (lambda (form) (run-form form environment)) (cdr forms))))) ; after the import

(define (forms-in-here file) (forms-in (format "~a/~a" (path-parent (car (command-line))) file)))
(define numeric-prelude (forms-in-here "numeric/prelude.scm"))

(define (agrees? path)
  (run-library numeric-prelude) ; afresh, since it has state
  (guard (error (#t #f))
    (let ((printed (with-output-to-string (lambda () (run (forms-in (format "~a.scm" path)))))))
      (equal? (with-input-from-string printed read-all) (forms-in (format "~a.expected" path))))))

(run-library (forms-in-here "prelude.scm"))

(let ((folder (car (command-line-arguments))))
  (for-each (lambda (seed)
              (unless (agrees? (format "~a/~a" folder seed)) (printf "~a chez\n" seed)))
            (cdr (command-line-arguments))))
