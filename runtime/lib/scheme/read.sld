(define-library (scheme read)
  (import (rebound private kernel))
  (export
   read))
