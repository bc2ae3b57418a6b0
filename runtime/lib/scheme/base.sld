(define-library (scheme base)
  (import (rebound private kernel))
  (include-library-declarations "base-exports.inc")
  (export define lambda let let* letrec letrec*))
