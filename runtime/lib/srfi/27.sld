;; Sources of random bits.
(define-library (srfi 27)
  (import (scheme base) (rebound private support)
          (only (rebound private kernel) %arithmetic-shift %bitwise-and %fail-expected %fixnum?
                %integer-length declare define-inline define-primitive))
  (export
   default-random-source make-random-source random-integer random-real random-source-make-integers
   random-source-make-reals random-source-pseudo-randomize! random-source-randomize!
   random-source-state-ref random-source-state-set! random-source?)
  (include "27/sources.scm"))
