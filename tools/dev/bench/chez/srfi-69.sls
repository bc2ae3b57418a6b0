;;; (srfi 69) for Chez Scheme, as much as benchmarks need, on Chez's own hash tables. Chez allows no
;;; number in a library's name, so systems.sh respells the import.

(library (srfi-69)
  (export make-hash-table
          (rename (hashtable-delete! hash-table-delete!)
                  (hashtable-ref hash-table-ref/default)
                  (hashtable-set! hash-table-set!)
                  (hashtable-size hash-table-size)
                  (hashtable-update! hash-table-update!/default)))
  (import (except (chezscheme) make-hash-table))

  (define (make-hash-table same?)
    (cond ((eq? same? eq?) (make-eq-hashtable))
          ((eq? same? eqv?) (make-eqv-hashtable))
          ((eq? same? string=?) (make-hashtable string-hash string=?))
          (else (make-hashtable equal-hash same?)))))
