;;; The registers of the machines that run the dumps after `closure` and `frames`.
;;;
;;; A signal handler or a finalizer may come between any two steps of such a dump, and runs on the
;;; same machine. So, as on a real one, the registers are put by until it returns.
(define-library (rebound private registers)
  (import (scheme base))
  (export %opening? %set-opening! %slots %set-slots! %slots-in-use %set-slots-in-use!
          %as-interruption)
  (begin
    (define opening? #f)
    (define slots (make-vector 16 #f))
    (define slots-in-use 0)

    (define (%opening?) opening?)
    (define (%slots) slots)
    (define (%slots-in-use) slots-in-use)

    (define (%set-opening! value) (set! opening? value))
    (define (%set-slots! value) (set! slots value))
    (define (%set-slots-in-use! value) (set! slots-in-use value))

    (define (%as-interruption procedure argument)
      (let ((was-opening? opening?) (old-slots slots) (were-in-use slots-in-use))
        (set! opening? #f)
        (set! slots (vector-copy slots))
        (procedure argument)
        (set! opening? was-opening?)
        (set! slots old-slots)
        (set! slots-in-use were-in-use)))))
