;;; The arguments of the growth sweep. Most are made afresh, at whatever `size` is then.
;;;
;;; A type that a library defines needs no sample here. The library's own list->set or the like
;;; makes one from a list.
(define-library (sized)
  (import (scheme base) (srfi 1) (srfi 69) (only (srfi 128) make-default-comparator)
          (calls) (catalogue) (samples))
  (export size comparator order spread-out spreads? collection? grows? depends-on-size?
          samples-by-library)
  (begin
    (define size (make-parameter 8))

    ;; From 1 to the size, in an order that no sort finds easy. The multiplier is a prime.
    (define (numbers) (list-tabulate (size) (lambda (i) (+ 1 (modulo (* i 7919) (size))))))
    (define (bytes) (map (lambda (n) (modulo n 100)) (numbers)))
    (define (letters) (map (lambda (n) (integer->char (+ 97 (modulo n 26)))) (numbers)))
    (define (distinct-letters) (map (lambda (n) (integer->char (+ #x10000 (* 2 n)))) (numbers)))
    (define (entries) (map (lambda (n) (cons n 1)) (numbers)))
    (define (booleans) (map odd? (numbers)))

    ;; These are hard for a hash that reads only the start of a key, and for a naive search.
    (define (entries-with-long-keys)
      (let ((start (make-vector 300 0))) (map (lambda (n) (cons (cons start n) 1)) (numbers))))
    (define (near-miss) (string-append (make-string (half-the-size) #\a) "b"))

    (define (deep-list) (fold (lambda (n inner) (list inner n)) '() (numbers)))
    (define (json-array) (string-append "[" (apply string-append (make-list (size) "1,")) "1]"))

    ;; It stands for as many arguments as it has items.
    (define-record-type many (each-of items) many? (items many-items))

    (define (spread-out arguments)
      (append-map (lambda (item) (if (many? item) (many-items item) (list item))) arguments))

    ;; It has had as many entries as the size, and keeps the first and the last.
    (define (shrunk-table)
      (let ((table (make-hash-table)))
        (for-each (lambda (n) (hash-table-set! table n n)) (iota (size)))
        (for-each (lambda (n) (hash-table-delete! table n)) (iota (- (size) 2) 1))
        table))

    ;; It tires, so that a loop that waits for another answer still ends.
    (define (patient procedure)
      (let ((calls-left (* 4 (size) (size))))
        (lambda arguments
          (set! calls-left (- calls-left 1))
          (if (< calls-left 0) (raise 'tired) (apply procedure arguments)))))

    (define (always) (patient (lambda _ #t)))
    (define (never) (patient (lambda _ #f)))
    (define (first-argument) (patient (lambda arguments (first arguments))))
    (define (in-a-list) (patient (lambda arguments (list (first arguments)))))
    (define (as-two-values) (patient (lambda arguments (values (first arguments) 1))))
    (define (half-the-size) (quotient (size) 2))

    (define lists
      (computed (numbers) (bytes) (map inexact (numbers)) (distinct-letters) (entries) (booleans)))
    (define comparator (first (computed (make-default-comparator))))
    (define growing-count (first (computed (half-the-size))))

    (define collections
      (append lists
              (computed (iota (size)) (map list (numbers)) (map vector (numbers))
                        (map number->string (numbers)) (deep-list) (entries-with-long-keys)
                        (list->vector (numbers)) (list->vector (letters)) (list->vector (booleans))
                        (list->vector (iota (size))) (make-vector (size) 1)
                        (list->string (letters)) (make-string (size) #\a) (near-miss)
                        (string->symbol (list->string (letters))) (apply bytevector (bytes))
                        (open-input-string (list->string (letters)))
                        (open-input-string (written (numbers)))
                        (open-input-string (json-array))
                        (open-input-bytevector (apply bytevector (bytes)))
                        (each-of (numbers)) (each-of (distinct-letters)) (each-of (booleans))
                        (each-of (map list (numbers))) (each-of (map vector (numbers)))
                        (each-of (map number->string (numbers))))))

    (define shrunk (first (computed (shrunk-table))))

    (define order (first (computed (patient <))))

    (define small
      (append (list comparator order)
              (map sample-of '('0 '1 '1.0 '#\a '"a" '() '#f 'little))
              (computed (always) (never) (first-argument) (in-a-list) (as-two-values)
                        (patient eqv?) (open-output-string) (open-output-bytevector))))

    (define (collection? sample) (not (memq sample (cons growing-count small))))
    (define (grows? sample) (not (memq sample (cons shrunk small))))
    (define (spreads? sample) (eq? (car (sample-expression sample)) 'each-of))
    (define (depends-on-size? sample) (not (memq sample small)))

    ;;; The libraries' own types.

    (define (converts-a-list? entry)
      (and (not (equal? (entry-library entry) '(scheme base)))
           (any (lambda (name)
                  (or (holds? (symbol->string name) "list->") (eq? name 'make-list-queue)))
                (entry-aliases entry))))

    ;; From the first call of the converter that returns: one large value, and many of one element
    ;; each, both in a list and as arguments.
    (define (samples-made-by entry)
      (define procedure (entry-procedure entry))
      (define chosen
        (find (lambda (chosen)
                (parameterize ((size 1000)) (returned? (call-with procedure chosen))))
              (append (map list lists) (map (lambda (items) (list comparator items)) lists))))
      (define (convert items)
        (apply procedure (append (map sample-value (drop-right chosen 1)) (list items))))
      (define (pieces) (map (lambda (item) (convert (list item))) (sample-value (last chosen))))
      (if chosen
          (let ((whole (cons (entry-name entry) (map sample-expression chosen))))
            (list (add-sample! whole (lambda () (convert (sample-value (last chosen)))))
                  (add-sample! `(pieces-of ,whole) pieces)
                  (add-sample! `(each-of (pieces-of ,whole)) (lambda () (each-of (pieces))))))
          '()))

    (define (exports? library entry)
      (any (lambda (name)
             (eq? (guard (_ (#t #f)) (entry-procedure (make-entry library name '())))
                  (entry-procedure entry)))
           (entry-aliases entry)))

    ;; Gives a table from the name of each of these libraries to its samples: the usual ones, and
    ;; those made by the converters in the catalogue that it exports.
    (define (samples-by-library libraries catalogue)
      (define converters (filter converts-a-list? catalogue))
      (define made (map samples-made-by converters))
      (define (own-samples library)
        (append-map (lambda (entry samples) (if (exports? library entry) samples '()))
                    converters
                    made))
      (alist->hash-table
       (map (lambda (library)
              (cons library
                    (append (own-samples library) collections (cons* growing-count shrunk small))))
            libraries)))))
