;;; The procedures and macros that numeric programs use.

;; Gives its argument back, by a call that no optimizer can see into.
(define opaque ((make-parameter (lambda (same) same))))

;; Whether R7RS leaves open the results that are being reported.
(define reports-aside? #f)

(define (report x)
  (if reports-aside? (display "; "))
  (write x)
  (newline))

;; The trial that is running, and the last that failed, as thunks.
(define this-trial #f)
(define failed-trial #f)
(define catches-errors? #t)

(define (call-and-catch thunk handle)
  (if catches-errors?
      (guard (raised (#t (set! failed-trial this-trial)
                         (report 'failed)
                         (show-error raised)
                         (handle raised)))
        (thunk))
      (thunk)))

(define-syntax attempt
  (syntax-rules () ((_ form) (call-and-catch (lambda () form) (lambda (_raised) #f)))))

;; The handler stores a symbol in each vector or pair that the error names.
(define-syntax attempt-and-meddle
  (syntax-rules () ((_ form) (call-and-catch (lambda () form) meddle))))

(define (meddle error)
  (for-each (lambda (irritant)
              (cond ((pair? irritant) (set-car! irritant 'meddled))
                    ((vector? irritant) (vector-fill! irritant 'meddled))))
            (error-object-irritants error)))

(define (run-trials run-trial count)
  (do ((trial 0 (+ trial 1))) ((= trial count))
    (set! this-trial (lambda () (run-trial trial)))
    (attempt (this-trial))))

(define (run-trials-aside run-trial count)
  (set! reports-aside? #t)
  (only-in-rebound (run-trials run-trial count)))

(define (fail-again)
  (only-in-rebound
   (when failed-trial
     (display "; failing again\n")
     (set! catches-errors? #f)
     (failed-trial))))
