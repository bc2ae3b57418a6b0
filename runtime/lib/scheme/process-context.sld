(define-library (scheme process-context)
  (import (rebound private kernel))
  (export
   command-line emergency-exit exit get-environment-variable get-environment-variables))
