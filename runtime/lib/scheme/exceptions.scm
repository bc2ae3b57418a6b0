;;; Exceptions (R7RS section 6.11). (%handlers) lists the handlers in force, innermost first.

(declare never-returns raise error exit)
(declare ends-in-tail-call %guard)
(declare calls-once %guard with-exception-handler)

(define-inline (%with-handlers handlers thunk)
  (let ((outside (%handlers)))
    (%set-handlers! handlers)
    (let ((results (thunk)))
      (%set-handlers! outside)
      results)))

(define (with-exception-handler handler thunk)
  (%check-callable handler)
  (%check-callable thunk)
  (%with-handlers (cons handler (%handlers)) thunk))

;; A handler runs under the handlers that were in force when it was installed.
(define (raise-continuable condition)
  (let ((handlers (%handlers)))
    (if (null? handlers)
        (%report-uncaught condition)
        (%with-handlers (cdr handlers) (lambda () ((car handlers) condition))))))

(define (raise condition)
  (raise-continuable condition)
  (%set-handlers! (cdr (%handlers)))
  (error "a handler returned from `raise`, which cannot continue; it was handling" condition))

(define (error message . irritants)
  (raise (%make-error message irritants)))

;; The clauses run where the guard stands, so the handler jumps out to it. If none applies, they
;; jump back in to raise the condition again. The guard's own continuation gets either the body's
;; results or, marked by this procedure in its car, a pair that holds a thunk for the clauses.
(define (%guard body clauses)
  (let ((outcome
         (call/cc
          (lambda (leave)
            (define (handler condition)
              (call/cc
               (lambda (come-back)
                 (leave (cons %guard (lambda () (clauses condition come-back))))))
              (raise-continuable condition))
            (%with-handlers (cons handler (%handlers)) body)))))
    (if (and (pair? outcome) (eq? (car outcome) %guard)) ((cdr outcome)) outcome)))

;;; Error objects. Their type and its fields are in rebound/data.h, and their kinds in failure.h.

(define-inline (%error-type) (%kernel-record-type 0))

(define-inline (error-object? object) (%record? object (%error-type)))
(define (error-object-message object) (%record-ref object (%error-type) 0))
(define (error-object-irritants object) (%record-ref object (%error-type) 1))

(define (%is-error-of-kind? object kind)
  (and (error-object? object) (eq? (%record-ref object (%error-type) 2) kind)))

(define (file-error? object) (or (%is-error-of-kind? object 1) (%is-error-of-kind? object 3)))
(define (read-error? object) (%is-error-of-kind? object 2))
