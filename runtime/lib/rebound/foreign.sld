;;; Calling C. docs/foreign.md describes it.
(define-library (rebound foreign)
  (import (rebound private kernel))
  (export define-foreign pointer-ref pointer-set! size-of
          pointer? pointer->integer integer->pointer))
