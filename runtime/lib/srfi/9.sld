;; Records, as in R7RS.
(define-library (srfi 9)
  (import (scheme base))
  (export define-record-type))
