;;; Running other programs. docs/system.md describes it.
(define-library (rebound process)
  (import (rebound private processes))
  (export process-output process-run process-start process? process-id process-stdin process-stdout
          process-stderr process-wait process-signal))
