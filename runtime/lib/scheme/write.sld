(define-library (scheme write)
  (import (rebound private kernel))
  (export
   display write write-shared write-simple))
