;;; The names that SICP, The Little Schemer and course handouts take for granted.
;;;
;;; A file with no imports sees them wherever it has no meaning of its own for a name. The compiler
;;; reads the list of exports alone (passes/expand/textbook.c), and the rest only if one is used.
(define-library (rebound textbook)
  (export
   ;; From textbook/.
   -1+ 1+ 1- add1 andmap assert atom? cons-stream dec empty-stream? false fluid-let fold-left
   identity inc list->stream list-head nil ormap random runtime stream->list stream-append
   stream-car stream-cdr stream-filter stream-first stream-for-each stream-head stream-map
   stream-nil stream-null? stream-pair? stream-ref stream-rest stream-tail sub1 the-empty-stream
   true void
   call-with-output-string exists for-all memp remp with-output-to-string λ
   ;; SRFI 1.
   alist-cons alist-copy alist-delete alist-delete! any append! append-map append-map!
   append-reverse append-reverse! break break! car+cdr circular-list circular-list? concatenate
   concatenate! cons* count delete delete! delete-duplicates delete-duplicates! dotted-list? drop
   drop-right drop-right! drop-while eighth every fifth filter filter! filter-map find find-tail
   first fold fold-right fourth iota last last-pair length+ list-index list-tabulate list=
   lset-adjoin lset-diff+intersection lset-diff+intersection! lset-difference lset-difference!
   lset-intersection lset-intersection! lset-union lset-union! lset-xor lset-xor! lset<= lset= map!
   map-in-order ninth not-pair? null-list? pair-fold pair-fold-right pair-for-each partition
   partition! proper-list? reduce reduce-right remove remove! reverse! second seventh sixth span
   span! split-at split-at! take take! take-right take-while take-while! tenth third unfold
   unfold-right unzip1 unzip2 unzip3 unzip4 unzip5 xcons zip
   ;; SRFI 69.
   alist->hash-table hash hash-by-identity hash-table->alist hash-table-copy hash-table-delete!
   hash-table-equivalence-function hash-table-exists? hash-table-fold hash-table-hash-function
   hash-table-keys hash-table-merge! hash-table-ref hash-table-ref/default hash-table-set!
   hash-table-size hash-table-update! hash-table-update!/default hash-table-values hash-table-walk
   hash-table? make-hash-table string-ci-hash string-hash
   ;; SRFIs 8, 95, 111 and 132.
   box box? list-sort receive set-box! sort sort! unbox
   ;; (rebound format), (rebound match) and (rebound macros).
   format fprintf pp pretty-print printf match match-lambda match-lambda* match-let match-let*
   match-letrec bound-identifier=? datum->syntax define-macro er-macro-transformer free-identifier=?
   generate-temporaries gensym identifier-syntax identifier? make-variable-transformer quasisyntax
   syntax syntax->datum syntax-case syntax-violation unsyntax unsyntax-splicing with-syntax)
  (import (scheme base) (scheme case-lambda) (scheme lazy) (scheme time) (srfi 1) (srfi 8) (srfi 27)
          (srfi 69) (srfi 95) (srfi 111) (srfi 132) (rebound format) (rebound macros)
          (rebound match) (rebound private support)
          (only (rebound private kernel) %apply-given %check-callable %fail-expected %map-many
                declare define-inline))
  (include "textbook/basics.scm" "textbook/streams.scm"))
