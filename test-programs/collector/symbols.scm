;; Symbols that nothing holds are freed, and their numbers used again. One that is held anywhere
;; must keep its name, and stay the symbol of that name.
(import (scheme base) (scheme eval) (scheme read) (scheme write) (srfi 69) (srfi 124)
        (only (srfi 128) default-hash make-default-comparator))

(define (named name) (string->symbol (string-append "made-" name)))

;; Enough to bring about several collections of the old space.
(define (churn)
  (do ((i 0 (+ i 1))) ((= i 60000))
    (when (eq? (named (string-append (make-string 600 #\x) (number->string i))) 'never) (write i))))

(define (check name symbol)
  (write (list symbol (eq? symbol (named name))))
  (newline))

(define-record-type holder (hold contents) holder? (contents contents))

(define in-variable #f)
(define in-literal '(#f))
(set! in-variable (named "variable"))
(set-car! in-literal (named "literal"))
(define in-list (list (named "list") (read (open-input-string "made-read"))))
(define in-large-vector (make-vector 100000 #f))
(vector-set! in-large-vector 99999 (named "vector"))
(define in-record (list (hold (named "record"))))
(define in-closures (map (lambda (symbol) (lambda () symbol)) (list (named "closure"))))
(define in-ephemeron (make-ephemeron (named "key") (named "datum")))
(define in-code (eval `(lambda () ',(named "code")) (environment '(scheme base))))
(define parameter (make-parameter #f))

(define tables (list (make-hash-table eq?) (make-hash-table (make-default-comparator))))
(for-each (lambda (table) (hash-table-set! table (named "table") 'found)) tables)

;; Only the hashes of this one are kept.
(define (hashes)
  (let ((symbol (named "hashed")))
    (list (hash symbol) (hash-by-identity symbol) (hash (list symbol)) (default-hash symbol))))
(define first-hashes (hashes))

(define (in-frames depth)
  (if (= depth 0)
      (begin (churn) 0)
      (let* ((name (number->string depth)) (symbol (named name)) (count (in-frames (- depth 1))))
        (if (eq? symbol (named name)) (+ count 1) count))))

(parameterize ((parameter (named "parameter")))
  (write (in-frames 20000))
  (newline)
  (check "parameter" (parameter)))

(do ((symbol (named "loop") symbol) (i 0 (+ i 1))) ((= i 300000) (check "loop" symbol))
  (when (eq? (named (number->string i)) symbol) (write i)))

(check "variable" in-variable)
(check "literal" (car in-literal))
(check "list" (car in-list))
(check "read" (cadr in-list))
(check "vector" (vector-ref in-large-vector 99999))
(check "record" (contents (car in-record)))
(check "closure" ((car in-closures)))
(check "key" (ephemeron-key in-ephemeron))
(check "datum" (ephemeron-datum in-ephemeron))
(check "code" (in-code))
(write (map (lambda (table) (hash-table-ref/default table (named "table") 'lost)) tables))
(write (equal? (hashes) first-hashes))
(newline)

;; The name that is handed out is a copy, of any length and in any script.
(for-each (lambda (name)
            (let* ((symbol (string->symbol name)) (copy (symbol->string symbol)))
              (string-fill! copy #\?)
              (write (string=? (symbol->string symbol) name))))
          (list "" "a" "λ" "seven.." "eight..." "nine.....é" "é and seventeen.."
                (make-string 300 #\é)))
(newline)
