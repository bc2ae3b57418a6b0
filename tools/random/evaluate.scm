;;; Runs a program through `eval`.
(import (scheme base) (scheme load) (scheme process-context))

(load (cadr (command-line)))
