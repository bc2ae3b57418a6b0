;;; SRFI 69, hash tables. table.c describes the record and finds the entries, except that a table
;;; with procedures of the user's own is searched from here.

(define-record-type <hash-table>
  (%make-table entries index count used changes equivalence witness first-young same? hasher)
  hash-table?
  (entries %table-entries) (index %table-index) (count %table-count) (used %table-used)
  (changes %table-changes) (equivalence %table-equivalence) (witness %table-witness)
  (first-young %table-first-young) (same? %table-same?) (hasher %table-hasher)
  (comparator %table-comparator %set-table-comparator!) ; #f if it was made from procedures
  (type-test %table-type-test %set-table-type-test!))
(declare opaque <hash-table>)

;; An entry is known by its number, which holds until a key is added or removed. The first two give
;; the key's entry; where there is none, %table-find gives #f and %table-intern! adds one. Both give
;; #t if C cannot tell.
(define-primitive (%table-find any any) "rb_table_find" any effect fails)
(define-primitive (%table-intern! any any) "rb_table_intern" any effect allocates fails)
(define-primitive (%table-remove! any count) "rb_table_remove" any effect allocates fails)

;; Makes the key hold the value, unless C cannot tell its entry, or it is new and needs a type test.
(define-primitive (%table-stored? any any any) "rb_table_store" boolean effect allocates fails)

;; For custom tables. (%table-next table hash previous) gives the next entry with this hash, or #f.
;; It gives the first if `previous` is #f.
(define-primitive (%table-next any count any) "rb_table_next" any reads)
(define-primitive (%table-add! any any count) "rb_table_add" count effect allocates fails)

;; A hash that no collection will change. If there is none yet, it asks for one and gives #f.
(define-primitive (%lasting-hash any count) "rb_lasting_hash" any effect allocates fails)

(define-inline (hash-table-size table) (%table-count table))
(define (hash-table-equivalence-function table) (%table-same? table))
(define (hash-table-hash-function table) (%table-hasher table))

(define-inline (%check-table object) (%table-count object))
(define-inline (%custom-table? table) (eq? (%table-equivalence table) (%by else)))

;; An entry's number is always a fixnum, so this arithmetic needs no checks.
(define-syntax %value-slot (syntax-rules () ((_ entry) (%fx+ (%fx* 2 entry) 1))))
(define-inline (%entry-key entries entry) (vector-ref entries (%fx* 2 entry)))
(define-inline (%entry-value table entry) (vector-ref (%table-entries table) (%value-slot entry)))

(define-inline (%set-entry-value! table entry value)
  (vector-set! (%table-entries table) (%value-slot entry) value))

;;; Hash functions.

(define-inline (%widest-bound) #x100000000)

(define (%hash object equivalence bound)
  (unless (and (exact-integer? bound) (> bound 0))
    (%fail-expected "a positive exact integer" bound))
  (let retry ()
    (let ((code (%lasting-hash object equivalence)))
      (if code (remainder code bound) (retry)))))

(%define-optional (hash-by-identity object) ((bound (%widest-bound)))
  (%hash object (%by eqv?) bound))
(%define-optional (hash object) ((bound (%widest-bound))) (%hash object (%by equal?) bound))
;; The hashes of strings also take the range of SRFI 13, for which a bound of 0 means none.
(define-syntax %define-string-hash
  (syntax-rules ()
    ((_ (name text) hashed)
     (define name
       (case-lambda
         ((text) (%hash hashed (%by string=?) (%widest-bound)))
         ((text bound) (%hash hashed (%by string=?) (if (eq? bound 0) (%widest-bound) bound)))
         ((text bound start) (name text bound start (string-length text)))
         ((text bound start end) (name (substring text start end) bound)))))))

(%define-string-hash (string-hash text) text)
(%define-string-hash (string-ci-hash text) (string-foldcase text))

;;; Making tables.

(define (%usual-hash same?)
  (cond ((or (eq? same? eq?) (eq? same? eqv?)) hash-by-identity)
        ((eq? same? string=?) string-hash)
        ((eq? same? string-ci=?) string-ci-hash)
        (else hash)))

(define (%with-comparator table comparator type-test)
  (%set-table-comparator! table comparator)
  (%set-table-type-test! table type-test)
  table)

(define (%empty-table equivalence same? hasher comparator type-test)
  (%with-comparator (%make-table (vector) #u8() 0 0 0 equivalence #f 0 same? hasher)
                    comparator
                    type-test))

(define (%table-for-procedures same? hasher)
  (%check-callable same?)
  (%empty-table (cond ((eq? same? eq?) (%by eq?))
                      ((eq? same? eqv?) (%by eqv?))
                      ((not (eq? hasher (%usual-hash same?))) (%by else))
                      ((eq? same? equal?) (%by equal?))
                      ((eq? same? string=?) (%by string=?))
                      (else (%by else)))
                same? hasher #f #f))

;; A table of strings tests its keys anyway.
(define (%table-for-comparator comparator)
  (let ((equivalence (%comparator-equivalence comparator))
        (type-test (%comparator-type-test comparator)))
    (%empty-table equivalence
                  (%comparator-same? comparator)
                  (%required-key-hasher comparator)
                  comparator
                  (and (not (and (eq? equivalence (%by string=?)) (eq? type-test string?)))
                       type-test))))

;; The arguments are a comparator, or else an equivalence and perhaps a hash function. Any others,
;; such as a capacity, are ignored.
(define (%new-table arguments)
  (cond ((null? arguments) (%table-for-procedures equal? hash))
        ((comparator? (car arguments)) (%table-for-comparator (car arguments)))
        ((and (pair? (cdr arguments)) (procedure? (cadr arguments)))
         (%table-for-procedures (car arguments) (cadr arguments)))
        (else (%table-for-procedures (car arguments) (%usual-hash (car arguments))))))

(define (make-hash-table . arguments) (%new-table arguments))

(define (alist->hash-table alist . arguments)
  (let ((table (%new-table arguments)))
    (%fold (lambda (entry table) (%table-set! table (car entry) (cdr entry)) table)
           table
           (reverse alist))))

(define (hash-table-copy table . options)
  (%with-comparator
   (%make-table (vector-copy (%table-entries table)) (bytevector-copy (%table-index table))
                (%table-count table) (%table-used table) 0 (%table-equivalence table)
                (%table-witness table) (%table-first-young table) (%table-same? table)
                (%table-hasher table))
   (%table-comparator table)
   (%table-type-test table)))

;;; Single entries.

;; A hash function of the user's own may insist on a bound. It gets the same one every time, since
;; the table keeps the codes.
(define-inline (%custom-hash hasher key)
  (if (eq? (%fewest-arguments hasher) 2) (hasher key (%widest-bound)) (hasher key)))

;; Gives the key's entry or #f. With `store?`, it also makes the key hold the value. The search
;; starts again if the table has changed by the time that the equivalence returns.
(define (%search-custom table key store? value)
  (let ((code (%hash-code (%custom-hash (%table-hasher table) key))))
    (let probe ((previous #f))
      (let ((entry (%table-next table code previous)) (changes (%table-changes table)))
        (if entry
            (let ((found? ((%table-same? table) key (%entry-key (%table-entries table) entry))))
              (cond ((not (eq? changes (%table-changes table))) (probe #f))
                    ((not found?) (probe entry))
                    (store? (%set-entry-value! table entry value))
                    (else entry)))
            (and store? (%set-entry-value! table (%table-add! table key code) value)))))))

(define-syntax %entry
  (syntax-rules ()
    ((_ table key)
     (let ((entry (begin (%check-table table) (%table-find table key))))
       (if (eq? entry #t) (%search-custom table key #f #f) entry)))))

(define-inline (%table-entry table key) (%entry table key))

(define-inline (%table-set! table key value)
  (%check-table table)
  (unless (%table-stored? table key value) (%test-and-store! table key value)))

(define (%test-and-store! table key value)
  (%check-key (%table-type-test table) key)
  (let ((entry (or (%custom-table? table) (%table-intern! table key))))
    (if (eq? entry #t) (%search-custom table key #t value) (%set-entry-value! table entry value))))

(define-inline (%fail-missing key) (%fail-expected "a key that is in the table" key))

(define-inline hash-table-ref
  (case-lambda
    ((table key)
     (let ((entry (%entry table key))) (if entry (%entry-value table entry) (%fail-missing key))))
    ((table key missing)
     (let ((entry (%entry table key))) (if entry (%entry-value table entry) (missing))))
    ((table key missing found)
     (let ((entry (%entry table key))) (if entry (found (%entry-value table entry)) (missing))))))

(define-inline (hash-table-ref/default table key default)
  (let ((entry (%entry table key))) (if entry (%entry-value table entry) default)))

(define-inline (hash-table-exists? table key) (and (%entry table key) #t))

(define-inline hash-table-set!
  (case-lambda
    ((table key value) (%table-set! table key value))
    ((table . keys-and-values) (%table-set-all! table keys-and-values))))

(define (%table-set-all! table keys-and-values)
  (%check-table table)
  (%check-alternating keys-and-values)
  (do ((rest keys-and-values (cddr rest))) ((null? rest))
    (%table-set! table (car rest) (cadr rest))))

;; Gives the number of entries that it removed.
(define-inline (%table-delete! table key)
  (let ((entry (%entry table key))) (if entry (begin (%table-remove! table entry) 1) 0)))

(define-inline hash-table-delete!
  (case-lambda
    ((table key) (%table-delete! table key))
    ((table . keys)
     (%check-table table)
     (%fold (lambda (key count) (+ count (%table-delete! table key))) 0 keys))))

;; One search is enough, unless `update` itself adds or removes a key. A value that is in the table
;; goes through `found` first, which is `begin` to leave it as it is.
(define-syntax %update!
  (syntax-rules ()
    ((_ table key update default found)
     (let* ((entry (%entry table key))
            (changes (%table-changes table))
            (value (update (if entry (found (%entry-value table entry)) default))))
       (if (and entry (eq? changes (%table-changes table)))
           (%set-entry-value! table entry value)
           (%table-set! table key value))))))

(define-inline hash-table-update!
  (case-lambda
    ((table key update) (%update! table key update (%fail-missing key) begin))
    ((table key update missing) (%update! table key update (missing) begin))
    ((table key update missing found) (%update! table key update (missing) found))))

(define-inline (hash-table-update!/default table key update default)
  (%update! table key update default begin))

;;; Whole tables. A walk keeps to the vector that it started on, from last to first. If the entries
;;; leave for a new one meanwhile, it looks each remaining key up there.

(define (%entry-elsewhere table key) (%entry table key))

;; The present entry of a key that a walk finds at this place in `entries`, or #f if it has none.
(define-syntax %walked-entry
  (syntax-rules ()
    ((_ table entries place key)
     (cond ((eq? key <hash-table>) #f) ; a gap
           ((eq? entries (%table-entries table)) place)
           (else (%entry-elsewhere table key))))))

(define-inline (%fold-table table combine state)
  (let ((entries (%table-entries table)))
    (let loop ((place (%fx- (%table-used table) 1)) (state state))
      (if (%fx< place 0)
          state
          (let* ((key (%entry-key entries place)) (entry (%walked-entry table entries place key)))
            (loop (%fx- place 1)
                  (if entry (combine key (%entry-value table entry) state) state)))))))

;; The first true result of (test key value), or #f.
(define (%search-table table test)
  (let ((entries (%table-entries table)))
    (let loop ((place (- (%table-used table) 1)))
      (and (>= place 0)
           (let* ((key (%entry-key entries place)) (entry (%walked-entry table entries place key)))
             (or (and entry (test key (%entry-value table entry))) (loop (- place 1))))))))

;; SRFI 69 puts the table first, and SRFI 125 puts it last.
(define-inline (hash-table-fold first second third)
  (if (procedure? first) (%fold-table third first second) (%fold-table first second third)))

(define (hash-table-keys table) (%fold-table table (lambda (key value rest) (cons key rest)) '()))

(define (hash-table-values table)
  (%fold-table table (lambda (key value rest) (cons value rest)) '()))

(define (hash-table->alist table)
  (%fold-table table (lambda (key value rest) (cons (cons key value) rest)) '()))

(define-inline (hash-table-walk table visit)
  (%fold-table table (lambda (key value nothing) (visit key value) nothing) (if #f #f)))

;; Where both tables have a key, `keep?` says whether the first keeps its value.
(define (%table-merge! table additions keep?)
  (%fold-table additions
               (lambda (key value table)
                 (unless (and keep? (%entry table key)) (%table-set! table key value))
                 table)
               table))

;; Here the second table's value has always won, but SRFI 125 requires the first. A table that was
;; made from a comparator can only be one of SRFI 125.
(define (hash-table-merge! table additions)
  (%table-merge! table additions (%table-comparator table)))
