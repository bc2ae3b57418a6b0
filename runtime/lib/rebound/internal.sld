;;; Every procedure that a dump may name without importing it, the private ones too.
;;;
;;; In version 0.1.0 the kernel, the evaluator and the SRFIs shared one namespace, and this library
;;; was that namespace. The dumps that it wrote must still run, so every name that they can hold is
;;; here. A newer library has no need to be, since a dump imports what it uses of one.
(define-library (rebound internal)
  (import (rebound private kernel) (rebound inside rebound private evaluator)
          (rebound inside rebound private support) (rebound inside srfi 1) (rebound inside srfi 27)
          (rebound inside srfi 28) (rebound inside srfi 64) (rebound inside srfi 69)
          (rebound inside srfi 111) (rebound inside srfi 132) (rebound inside srfi 133)
          (rebound inside srfi 151))
  (export-everything)
  (begin
    ;; Here a variable or a record type is the procedure that gives it.
    (define (%box-type) (<box>))
    (define (%table-type) (<hash-table>))
    (define (%random-source-type) (<random-source>))
    (define (%runner-type) (<test-runner>))
    (define (%default-random-source) (default-random-source))

    (define (%library-record-type number)
      (case number
        ((3) (%box-type))
        ((4) (%table-type))
        ((5) (%random-source-type))
        ((6) (%runner-type))
        (else (%kernel-record-type number))))

    (define (%custom-entry table key add?)
      (or (%search-custom table key #f #f)
          (and add? (begin (%search-custom table key #t #f) (%search-custom table key #f #f)))))))
