;;; (rebound process), with what (rebound system) needs to wait for a process.
;;;
;;; A child whose pipe is full stops until that is read. So each wait on one of a child's pipes, or
;;; for its end, reads ahead the child's output and its errors. No order of use can then deadlock.
(define-library (rebound private processes)
  (import (scheme base) (rebound foreign) (rebound private support) (rebound private system)
          (only (srfi 151) bitwise-and bitwise-not)
          (only (rebound private kernel) %fail-expected declare))
  (export process-output process-run process-start process? process-id process-stdin process-stdout
          process-stderr process-wait process-signal
          %kill %ended? %end-descriptor %output-ports %longest-nap)
  (include "processes/spawning.scm" "processes/streams.scm" "processes/processes.scm"))
