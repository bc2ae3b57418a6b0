(define-library (scheme time)
  (import (rebound private kernel))
  (export
   current-jiffy current-second jiffies-per-second))
