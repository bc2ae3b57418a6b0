;; Parameters: those of R7RS, which can also be assigned.
(define-library (srfi 39)
  (import (rebound internal))
  (export make-parameter parameterize))
