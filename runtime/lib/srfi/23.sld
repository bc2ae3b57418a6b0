;; Raising an error, as in R7RS.
(define-library (srfi 23)
  (import (scheme base))
  (export error))
