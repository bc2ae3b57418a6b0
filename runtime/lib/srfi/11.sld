;; Binding multiple values, as in R7RS.
(define-library (srfi 11)
  (import (scheme base))
  (export let*-values let-values))
