;;; How fast the cost of a call may grow with the size of its arguments.
;;;
;;; Most jobs are linear, which here takes in n log n. This file names those that need less or more.
(define-library (needs)
  (import (scheme base) (srfi 1) (only (srfi 13) string-prefix? string-suffix?) (catalogue) (sized))
  (export job-of)
  (begin
    ;; A procedure whose name ends in one of these deals with one element, or with none.
    (define endings-of-constant-jobs
      '("-ref" "-ref/default" "-set" "-set!" "-length" "-size" "-empty?" "-contains?" "-exists?"
        "-member" "-adjoin" "-adjoin!" "-delete" "-delete!" "-update" "-update!" "-update/default"
        "-update!/default" "-intern!" "-pop" "-pop!" "-front" "-back" "-front!" "-add-back!"
        "-swap!" "-min-key" "-max-key" "bit-set?"))

    ;; That does not hold if it starts with one of these, and so must walk or copy a sequence.
    (define beginnings-of-linear-jobs
      '("list-ref" "list-set!" "alist-" "ialist-" "ilist-" "stream-" "lseq-" "generator-"
        "ideque-ref" "list-queue-length" "string-delete" "char-set" "->char-set" "ucs-range->"
        "list->" "string->" "bit-field-set" "file-" "bytevector-uint-" "bytevector-sint-"))

    (define beginnings-of-quadratic-jobs
      '(;; With only an equivalence to go by, these must compare each element with each other.
        "lset" "delete-duplicates" "idelete-duplicates"
        ;; Each argument makes a bignum longer.
        "*" "/" "lcm"
        ;; Each item that is read from it is a list of the size.
        "ggroup"))

    ;; These use one argument for each element of another, which is quadratic if both are large.
    (define beginnings-of-products
      '("string-join" "textual-join" "regexp-replace-all" "uint-list->" "sint-list->" "bitwise-eqv"
        "bitwise-ior" "bitwise-xor"))

    ;; These are linear only if their first argument really is an order.
    (define beginnings-of-selections '("vector-find-median" "vector-select!" "vector-separate!"))

    (define (has-name? entry matches? pieces)
      (any (lambda (name) (any (lambda (piece) (matches? piece (symbol->string name))) pieces))
           (entry-aliases entry)))

    ;; One of constant, linear and quadratic. A logarithm counts as constant.
    (define (job-of entry chosen)
      (cond ((not (any grows? chosen)) 'constant)
            ((has-name? entry string-prefix? beginnings-of-quadratic-jobs) 'quadratic)
            ((has-name? entry string-prefix? beginnings-of-products)
             (if (> (count grows? chosen) 1) 'quadratic 'linear))
            ;; Under a false equivalence, its keys may all be different and yet hash alike.
            ((and (eq? (entry-name entry) 'hash-table) (not (eq? (first chosen) comparator)))
             'quadratic)
            ((has-name? entry string-prefix? beginnings-of-selections)
             (if (eq? (first chosen) order) 'linear 'quadratic))
            ((and (= (count collection? chosen) 1)
                  (not (any spreads? chosen))
                  (has-name? entry string-suffix? endings-of-constant-jobs)
                  (not (has-name? entry string-prefix? beginnings-of-linear-jobs)))
             'constant)
            (else 'linear)))))
