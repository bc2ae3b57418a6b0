;;; Parameters (R7RS section 4.2.6).
;;;
;;; (%parameters) is an association list from keys to the values that parameterize has given them.
;;; Continuations carry it, so jumping in or out needs no dynamic-wind.
;;;
;;; A parameter is a plain procedure, so parameterize must call it to learn its key and converter.
;;; It passes %parameter-reply as the argument, a value that no program can name, and a parameter
;;; answers that with the vector #(request key converter).

(define make-parameter
  (case-lambda
    ((value) (%new-parameter value #f))
    ((value converter) (%new-parameter (converter value) converter))))

;; The parameter is its own key. Called with an argument that is not the request, it takes that as
;; its new value, as in SRFI 39.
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

;; Only a saved dump, which may hold an inlined current port, calls this with any other request.
(define (%parameter-reply request key converter)
  (if (eq? request %parameter-reply)
      (vector request key converter)
      (error "this parameter takes no arguments, but got" request)))

;; The pair (key . converted value) for one clause of a parameterize.
(define (%parameter-binding parameter value)
  (let ((reply (and (procedure? parameter) (parameter %parameter-reply))))
    (unless (and (vector? reply)
                 (= (vector-length reply) 3)
                 (eq? (vector-ref reply 0) %parameter-reply))
      (error "parameterize: expected a parameter, but got" parameter))
    (let ((converter (vector-ref reply 2)))
      (cons (vector-ref reply 1) (if converter (converter value) value)))))

;; Calls the thunk with the bindings added. Each replaces any older binding of its key, so the list
;; is never longer than the number of parameters. Multiple values travel as one object, so `results`
;; can hold them.
(declare calls-once %with-parameters)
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
