(define-library (scheme complex)
  (import (rebound private kernel))
  (export
   angle imag-part magnitude make-polar make-rectangular real-part))
