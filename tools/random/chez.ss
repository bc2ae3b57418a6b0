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

(define (run file)
  (for-each interpret (forms-in file))
  (display "exit 0\n"))

(for-each (lambda (form)
            (eval (if (eq? (car form) 'define-record-type)
                      (cons 'r7rs-define-record-type (cdr form))
                      form)))
          (forms-in (car (command-line-arguments))))

(for-each (lambda (file)
            (with-output-to-file (string-append file ".chez")
              (lambda () (guard (error (#t (display-condition error))) (run file)))
              'replace))
          (cdr (command-line-arguments)))
