;;; What every random program imports.
(define-library (prelude)
  (import (scheme base) (scheme inexact) (scheme write) (rebound base))
  (export show-error aside with-pattern with-integer with-double
          first-of either nested-let count-up wind define-macro-by
          make-cell cell? cell-count set-cell-count! cell-weight set-cell-weight! cell-items
          set-cell-items! note-call! calls setting
          show tame unsigned-zero total map-in-order fold-range deeply
          opaque report attempt attempt-and-meddle run-trials run-trials-aside fail-again)
  (include "prelude-rebound.scm" "prelude.scm" "numeric/prelude.scm"))
