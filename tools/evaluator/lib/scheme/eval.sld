(define-library (scheme eval)
  (import (rebound private evaluator))
  (export
   environment eval))
