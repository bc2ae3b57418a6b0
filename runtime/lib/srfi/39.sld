;; Parameters: those of R7RS, which can also be assigned.
(define-library (srfi 39)
  (import (scheme base))
  (export make-parameter parameterize))
