;;; Promises (R7RS section 4.2.5).
;;;
;;; A promise holds a pair of its state and its contents:
;;;
;;;   done      the value
;;;   delayed   a thunk that returns the value
;;;   lazy      a thunk that returns another promise
;;;
;;; Forcing a lazy promise makes it and that other promise share one pair, and then goes round
;;; again. So a chain of delay-force takes constant space, and all its links get the same value.

(define-inline (%promise-type) (%kernel-record-type 1))

(define-inline (%new-promise state contents) (%record (%promise-type) (cons state contents)))
(define-inline (%promise-pair promise) (%record-ref promise (%promise-type) 0))
(define-inline (promise? object) (%record? object (%promise-type)))

(define-inline (make-promise object)
  (if (promise? object) object (%new-promise 'done object)))

(define-inline (force object)
  (cond ((not (promise? object)) object)
        ((eq? (car (%promise-pair object)) 'done) (cdr (%promise-pair object)))
        (else (%force object))))

;; The thunk may force this same promise, and then the value that it got first stands.
(define (%force promise)
  (let* ((state (car (%promise-pair promise)))
         (result ((cdr (%promise-pair promise))))
         (pair (%promise-pair promise)))
    (cond ((eq? (car pair) 'done))
          ((and (eq? state 'lazy) (promise? result))
           (set-car! pair (car (%promise-pair result)))
           (set-cdr! pair (cdr (%promise-pair result)))
           (%record-set! result (%promise-type) 0 pair))
          (else (set-car! pair 'done) (set-cdr! pair result)))
    (if (eq? (car pair) 'done) (cdr pair) (%force promise))))
