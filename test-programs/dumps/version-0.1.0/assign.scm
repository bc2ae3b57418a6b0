(import (rebound core))
(define-global default-random-source.1)
(define-global point.1)
(define-global point.2)
(%global-set! default-random-source.1 (%default-random-source))
(%global-set! point.1 (%make-record-type 'point 2))
(%global-set! point.2 (%global-ref point.1))
(define-fix
  (define make-point.1 (lambda (x.1 y.1) (%record (%global-ref point.1) x.1 y.1))))
(define-fix
  (define point?.1 (lambda (object.1) (%record? object.1 (%global-ref point.1)))))
(define-fix
  (define point-x.1
    (lambda (record.1) (within point-x (%record-ref record.1 (%global-ref point.1) 0)))))
(define-fix
  (define point-y.1
    (lambda (record.2) (within point-y (%record-ref record.2 (%global-ref point.1) 1)))))
(define-fix
  (define set-point-y!.1
    (lambda (record.3 value.1)
      (within set-point-y! (%record-set! record.3 (%global-ref point.1) 1 value.1)))))
(define-fix
  (define show.1
    (lambda items.1
      (write items.1)
      (newline))))
(define-fix
  (define counter.1
    (lambda (step.1)
      (let ((n.1 (%box 0)))
        (case-lambda
          (() (%set-box! n.1 (+ (%unbox n.1) step.1)) (%unbox n.1))
          ((to.1) (%set-box! n.1 to.1)))))))
(define-fix
  (define tally.1
    (lambda (words.1)
      (let ((table.1 (make-hash-table)))
        (for-each (lambda (word.1)
                    (hash-table-update!/default table.1 word.1 (lambda (n.2) (+ n.2 1)) 0))
                  words.1)
        (list-sort (lambda (a.1 b.1) (< (cdr a.1) (cdr b.1))) (hash-table->alist table.1))))))
(let ((next.1 (counter.1 2)) (p.1 (make-point.1 1 2)) (b.2 (box 'old)))
  (next.1 10)
  (set-point-y!.1 p.1 (next.1))
  (set-box! b.2 'new)
  (show.1 p.1
          (unbox b.2)
          (box? p.1)
          (force (%new-promise 'delayed (lambda () (point-x.1 p.1))))))
(show.1 (tally.1 '(a b a)) (fold + 0 (filter odd? (iota 6))) (vector-fold + 0 #(1 2)))
(show.1 (bitwise-and 12 10)
        (format "~a!" 'hey)
        (random-source? (%global-ref default-random-source.1)))
(show.1 (eval '(* 6 7) (environment '(scheme base))))
(show.1 (%guard (lambda () (cadr '(1)))
                (lambda (e.1 raise-again.1)
                  (if #t (error-object-message e.1) (raise-again.1)))))
