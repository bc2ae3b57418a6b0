;; Procedures with a clause for each arity, as in R7RS.
(define-library (srfi 16)
  (import (scheme case-lambda))
  (export case-lambda))
