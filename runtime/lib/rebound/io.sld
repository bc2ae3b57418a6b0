;;; Text files in encodings other than UTF-8. docs/files.md describes them.
(define-library (rebound io)
  (import (rebound internal))
  (export open-encoded-input-file open-encoded-output-file set-port-encoding!))
