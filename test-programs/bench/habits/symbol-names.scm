;;; symbol->string: what a macro does to name a record's accessors, and a sort of them by name.

(import (scheme base) (scheme read) (scheme write))

(define types '(point colour employee invoice matrix stream window account))
(define fields '(name width height owner parent balance left right next value))

(define (accessor type field)
  (string->symbol (string-append (symbol->string type) "-" (symbol->string field))))

(define (insert name sorted)
  (if (or (null? sorted) (string<? (symbol->string name) (symbol->string (car sorted))))
      (cons name sorted)
      (cons (car sorted) (insert name (cdr sorted)))))

(define (sorted-accessors)
  (let ((sorted '()))
    (for-each (lambda (type)
                (for-each (lambda (field) (set! sorted (insert (accessor type field) sorted)))
                          fields))
              types)
    sorted))

(define (summary names)
  (list (car names) (apply + (map (lambda (name) (string-length (symbol->string name))) names))))

(let ((rounds (read)))
  (do ((i 0 (+ i 1)) (result #f (summary (sorted-accessors))))
      ((= i rounds) (write result) (newline))))
