(define-library (scheme lazy)
  (import (rebound private kernel))
  (export
   delay delay-force force make-promise promise?))
