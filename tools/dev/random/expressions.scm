;;; Types, scopes, and the random expression of a type.
;;;
;;;   integer  float  boolean  char  list (of integers, never changed)
;;;   number                      an integer, a ratio or a float
;;;   vector  string  bytevector  of three elements, which may be changed
;;;   pair                        a number and a list, which may be changed
;;;   cell                        a record of an integer, a float and a list
;;;   any                         one of the above, or a procedure that is never called
;;;   (-> RESULT PARAMETER...)    a procedure
;;;
;;; A scope may also hold (macro RESULT), which takes one integer, and (escape TYPE).

(define data-types '(integer float number boolean char list vector string bytevector pair cell))

(define procedure-types
  '((-> integer) (-> integer integer) (-> integer integer) (-> integer integer integer)
    (-> integer integer integer integer integer integer integer integer)
    (-> float float float) (-> boolean any) (-> any any number) (-> list list integer)
    (-> integer (-> integer integer) integer) (-> (-> integer integer) integer)))

(define (any-type)
  (one-of 'integer 'integer 'float 'any (pick '(number list)) (pick data-types)
          (pick procedure-types) (pick procedure-types)))

;;; Names come from a small pool, some of them standard ones, so that shadowing is common.

(define names '(a b c d e f g x y t loop key min max when unless assq value result))

(define-record-type variable (make-variable name type assignable?) variable?
  (name variable-name) (type variable-type) (assignable? assignable?))

(define (hide scope name) (remove (lambda (entry) (eq? (variable-name entry) name)) scope))
(define (add-variable variable scope) (cons variable (hide scope (variable-name variable))))
(define (bind scope name type) (add-variable (make-variable name type #f) scope))
(define (bind-all scope variables) (fold add-variable scope variables))

(define (distinct-names count)
  (let more ((chosen '()))
    (if (= (length chosen) count) chosen (more (lset-adjoin eq? chosen (pick names))))))

(define (new-variables types)
  (map (lambda (name type) (make-variable name type (chance? (if (pair? type) 10 40))))
       (distinct-names (length types))
       types))

(define (find-variable wanted? scope)
  (let ((candidates (filter (lambda (entry) (wanted? (variable-type entry))) scope)))
    (and (pair? candidates) (pick-early candidates))))

;; A variable whose type is (KIND RESULT ...).
(define (find-giving kind result scope)
  (find-variable (lambda (type) (and (pair? type) (equal? (take type 2) (list kind result))))
                 scope))

;;; Constants. The edges are those of fixnums, of exact floats, and of floats that need no memory.

(define (edge) (* (pick '(1 -1)) (expt 2 (pick '(8 30 31 32 53 56 59 60 60 60 60 60 63 64)))))
(define (near n) (+ n (- (random 5) 2)))
(define (edge-integer) (near (edge)))

(define (constant type)
  (case type
    ((integer) (if (chance? 75) (- (random 12) 2) (edge-integer)))
    ((float) (if (chance? 60)
                 (pick '(0.0 1.0 -1.5 0.1 2.5 3.0))
                 (pick `(-0.0 +inf.0 -inf.0 +nan.0 5e-324 1.7976931348623157e308 1e100
                              ,@(map (lambda (n) (expt 2.0 n)) '(-128 -127 -126 53 60 128 129))))))
    ((number) (if (chance? 20) (pick '(1/2 -7/3)) (constant (pick '(integer float)))))
    ((boolean) (chance? 50))
    ((char) (pick '(#\a #\Z #\space #\xe9 #\x3bb #\x1f600)))
    ((list) (let ((items (repeat (random 4) (lambda () (constant 'integer)))))
              (if (chance? 50) `',items `(list ,@items))))
    ((vector) '(vector 1 2 3))
    ((string) '(string-copy "abc"))
    ((bytevector) '(make-bytevector 3 7))
    ((pair) '(cons 1 '()))
    ((cell) '(make-cell 1 2.0 '()))
    ((any) (constant (pick data-types)))
    (else `(lambda ,(distinct-names (length (cddr type))) ,(constant (cadr type))))))

(define (leaf type scope)
  (let ((variable (find-variable (lambda (other)
                                   (or (equal? other type)
                                       (and (eq? type 'number) (memq other '(integer float)))
                                       (and (eq? type 'any) (memq other data-types))))
                                 scope)))
    (if (and variable (chance? 85)) (variable-name variable) (constant type))))

;;; Each node draws from a stream of its own, so pruning one leaves all the others as they were.

(define pruned '())
(define nodes '())

(define (as-node instead make)
  (let* ((node (random 4000000000)) (after state))
    (set! state node)
    (unless (memv node pruned) (set! nodes (cons node nodes)))
    (let ((result (if (memv node pruned) (instead) (make))))
      (set! state after)
      result)))

(define (expression type scope depth)
  (if (or (<= depth 0) (chance? 8))
      (leaf type scope)
      (as-node (lambda () (constant type))
               (lambda () ((if (chance? 45) structure operation) type scope (- depth 1))))))

(define (statement scope depth)
  (as-node (lambda () #f) (lambda () (effect scope depth))))

;; R7RS leaves the order of operands open, so where it could matter they are named first.
(define (in-order operands build)
  (let ((temporaries (take '(v0 v1 v2 v3 v4 v5 v6 v7 v8) (length operands))))
    (if (and (any pair? operands) (> (count (lambda (x) (or (pair? x) (symbol? x))) operands) 1))
        `(let* ,(map list temporaries operands) ,(apply build temporaries))
        (apply build operands))))
