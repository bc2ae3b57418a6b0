;;; Control (R7RS section 6.10): apply, multiple values, continuations and dynamic-wind.

(define-native (%apply procedure arguments))
(define-native (%apply-to-values procedure results))
(define-native (call-with-current-continuation procedure))
(define-native (%switch pair continuation result))
(define-native (%collect-garbage))

(define call/cc call-with-current-continuation)

(declare ends-in-tail-call
         apply %apply %apply-given call-with-values %apply-values %apply-to-values
         call-with-current-continuation %switch)
(declare captures-continuation call-with-current-continuation %switch)
(declare calls-once
         %apply call-with-values %apply-values call-with-current-continuation dynamic-wind)

(define-inline apply
  (case-lambda
    ((procedure arguments) (%apply procedure arguments))
    ((procedure first arguments) (%apply procedure (cons first (%last-argument arguments))))
    ((procedure first second arguments)
     (%apply procedure (cons first (cons second (%last-argument arguments)))))
    ((procedure first second . others)
     (%apply procedure
             (cons first
                   (let spread ((next second) (others others))
                     (if (null? others)
                         (%last-argument next)
                         (cons next (spread (car others) (cdr others))))))))))

(define-syntax %last-argument
  (syntax-rules ()
    ((_ items) (if (or (pair? items) (null? items)) items (%fail-expected "a list" items)))))

;; What (case-lambda) is.
(define (%no-clauses . arguments)
  (error "case-lambda: no clause takes the arguments" arguments))

;;; Multiple values travel as one object, which any procedure here can hold like a single result.

(define values
  (case-lambda
    ((result) result)
    (results (%list->values results))))

;; The copy in C knows where it was called, even from tail position, and so where a wrong count of
;; values is to be reported. An inlined copy knows that already.
(define-inline (call-with-values producer consumer)
  (%apply-values consumer (producer)))

(declare native-unless-inlined call-with-values)

(define (%apply-values consumer results)
  (if (%values? results) (%apply-to-values consumer results) (consumer results)))

;;; (%winders) lists the calls of dynamic-wind that control is inside, innermost first. A winder
;;; holds its thunks, its depth, and the rest of the dynamic environment that they are to run in.

(define-inline (%winder-before winder) (vector-ref winder 0))
(define-inline (%winder-after winder) (vector-ref winder 1))
(define-inline (%depth winders) (if (null? winders) 0 (vector-ref (car winders) 2)))

(define (%call-in-winder winder thunk)
  (%set-handlers! (vector-ref winder 3))
  (%set-parameters! (vector-ref winder 4))
  (thunk))

(define-inline (%check-callable object)
  (unless (procedure? object) (%fail-expected "a procedure" object)))

;; `apply` for a procedure that the user passed in. If it is none, the error names the caller.
(define-inline (%apply-given procedure arguments)
  (%check-callable procedure)
  (%apply procedure arguments))

(define (dynamic-wind before thunk after)
  (%check-callable thunk)
  (%check-callable after)
  (before)
  (let ((outside (%winders)))
    (%set-winders! (cons (vector before after (+ (%depth outside) 1) (%handlers) (%parameters))
                         outside))
    (let ((results (thunk)))
      (%set-winders! outside)
      (after)
      results)))

;; Leaves extents, and then enters others, until `target` is current.
(define (%wind-to target)
  (let ((shared (%shared-winders (%winders) target)))
    (let leave ((here (%winders)))
      (unless (eq? here shared)
        (%set-winders! (cdr here))
        (%call-in-winder (car here) (%winder-after (car here)))
        (leave (cdr here))))
    (%enter target shared)))

(define (%shared-winders a b)
  (cond ((eq? a b) a)
        ((> (%depth a) (%depth b)) (%shared-winders (cdr a) b))
        (else (%shared-winders a (cdr b)))))

(define (%enter target outside)
  (unless (eq? target outside)
    (%enter (cdr target) outside)
    (%call-in-winder (car target) (%winder-before (car target)))
    (%set-winders! target)))

;; A continuation calls this when its winders are not the current ones.
(define (%wind-and-resume winders continuation results)
  (%wind-to winders)
  (continuation results))

(define (%unwind-all) (%wind-to '()))
