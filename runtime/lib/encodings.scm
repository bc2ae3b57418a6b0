;;; (rebound io): ports in a named encoding.

(define-inline (%strict? mode)
  (case mode
    ((strict) #t)
    ((replace) #f)
    (else (%fail-expected "the symbol strict or replace" mode))))

(%define-optional (set-port-encoding! port encoding) ((mode 'replace))
  (%set-encoding! port encoding (%strict? mode)))

;; The arguments are checked first, since opening a file for output empties it.
(define-syntax %open-encoded
  (syntax-rules ()
    ((_ name direction encoding mode)
     (let ((strict? (%strict? mode)))
       (%check-encoding encoding)
       (let ((port (%open name direction textual)))
         (%set-encoding! port encoding strict?)
         port)))))

(%define-optional (open-encoded-input-file name encoding) ((mode 'replace))
  (%open-encoded name input encoding mode))

(%define-optional (open-encoded-output-file name encoding) ((mode 'replace))
  (%open-encoded name output encoding mode))
