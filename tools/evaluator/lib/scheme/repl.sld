(define-library (scheme repl)
  (import (rebound private evaluator))
  (export
   interaction-environment))
