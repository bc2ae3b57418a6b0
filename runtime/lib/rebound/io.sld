;;; Text files in encodings other than UTF-8. docs/files.md describes them.
(define-library (rebound io)
  (import (scheme base) (rebound private support)
          (only (rebound private kernel) %fail-expected %open define-inline define-primitive))
  (export open-encoded-input-file open-encoded-output-file set-port-encoding!)
  (begin
    ;; These are in io/named_encodings.c. An encoding is its name, or #f for the usual one.
    (define-primitive (%check-encoding any) "rb_check_encoding" any effect allocates fails)
    (define-primitive (%set-encoding! port any any) "rb_set_encoding" any effect allocates fails)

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
      (%open-encoded name output encoding mode))))
