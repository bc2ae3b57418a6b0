;;; Parameters (R7RS section 4.2.6).
;;;
;;; (%parameters) is an association list from keys to the values that parameterize has given them.
;;; Continuations carry it, so jumping in or out needs no dynamic-wind. A parameter is a procedure.
;;; Given a request that only this file can make, it replies with its key and its converter.

(define make-parameter
  (case-lambda
    ((value) (%new-parameter value #f))
    ((value converter) (%new-parameter (converter value) converter))))

;; Any other argument is a new value, as in SRFI 39.
(define (%new-parameter default converter)
  (define parameter
    (case-lambda
      (() (%parameter-ref parameter default))
      ((argument)
       (if (eq? argument %parameter-reply)
           (%parameter-reply argument parameter converter)
           (let* ((value (if converter (converter argument) argument))
                  (binding (assq parameter (%parameters))))
             (if binding (set-cdr! binding value) (set! default value)))))))
  parameter)

(define (%parameter-reply request key converter)
  (if (eq? request %parameter-reply)
      (vector request key converter)
      (error "this parameter takes no arguments, but got" request)))

(define (%parameter-binding parameter value)
  (let ((reply (and (procedure? parameter) (parameter %parameter-reply))))
    (unless (and (vector? reply)
                 (= (vector-length reply) 3)
                 (eq? (vector-ref reply 0) %parameter-reply))
      (error "parameterize: expected a parameter, but got" parameter))
    (let ((converter (vector-ref reply 2)))
      (cons (vector-ref reply 1) (if converter (converter value) value)))))

;; Dropping the binding that a new one hides keeps the list no longer than the number of parameters.
(define (%with-parameters bindings thunk)
  (let ((outside (%parameters)))
    (do ((bindings bindings (cdr bindings))
         (inside outside (cons (car bindings) (%without-key (caar bindings) inside))))
        ((null? bindings) (%set-parameters! inside)))
    (let ((results (thunk)))
      (%set-parameters! outside)
      results)))

(define (%without-key key bindings)
  (cond ((not (assq key bindings)) bindings)
        ((eq? key (caar bindings)) (cdr bindings))
        (else (cons (car bindings) (%without-key key (cdr bindings))))))
