(define-library (scheme case-lambda)
  (import (rebound private kernel))
  (export
   case-lambda))
