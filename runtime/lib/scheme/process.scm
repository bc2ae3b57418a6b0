;;; Leaving the process (R7RS section 6.14). The rest of that section is primitives.

(define emergency-exit
  (case-lambda
    ((outcome) (emergency-exit outcome))
    (() (emergency-exit #t))))

(define exit
  (case-lambda
    ((outcome) (%unwind-all) (emergency-exit outcome))
    (() (exit #t))))
