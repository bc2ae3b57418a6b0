(define-library (scheme load)
  (import (rebound private evaluator))
  (export
   load))
