;;; The evaluator behind `eval`. It turns code into closures once, and then runs those (Feeley and
;;; Lapalme, "Using Closures for Code Generation"). Being compiled Scheme itself, it gets proper
;;; tail calls and continuations for nothing.
;;;
;;;   code ::= (cell cell site) | (set! cell code) | (local depth slot)
;;;          | (if code code code) | (begin code code ...) | (call site code code ...)
;;;          | (let (code ...) code) | (fix (code ...) code)
;;;          | (lambda label (required has-rest? code) ...)
;;;
;;; A frame is a vector of the frame around it and then its variables. Assigned variables are in
;;; boxes by now, so a frame never changes once it is filled, however often a continuation returns.
;;; A site is a procedure: (site f a b) calls (f a b), and says where (tools/evaluator/sites.c).

(define (%execute code)
  (let ((node (%generate code)))
    (%run node #f)))

;; A node is a procedure of the frame. The commonest are spared the call: a slot of the innermost
;; frame is just its number, and a cell is a pair of itself and its site.
(define-syntax %run
  (syntax-rules ()
    ((_ node frame)
     (cond ((%fixnum? node) (%frame-ref frame node))
           ((procedure? node) (node frame))
           (else (%cell-ref node))))))

(define-syntax %cell-ref
  (syntax-rules ()
    ((_ node)
     (let* ((cell (car node)) (value (car cell)))
       (if (eq? value cell) (%cell-value cell (cdr node)) value)))))

(define (%generate code)
  (let ((operands (cdr code)))
    (case (car code)
      ((cell) (cons (car operands) (cadr operands)))
      ((local) (%generate-local (car operands) (cadr operands)))
      ((call)
       (%generate-call (car operands) (%generate (cadr operands)) (%generate-each (cddr operands))))
      ((if) (apply %generate-if (%generate-each operands)))
      ((begin) (%generate-sequence (%generate-each operands)))
      ((let) (%generate-let (%generate-each (car operands)) (%generate (cadr operands))))
      ((fix) (%generate-fix (%generate-each (car operands)) (%generate (cadr operands))))
      ((lambda) (%generate-lambda (car operands) (cdr operands)))
      (else (%generate-assignment (car operands) (%generate (cadr operands)))))))

(define (%generate-each operands) (map %generate operands))

(define (%run-each nodes frame)
  (if (null? nodes)
      '()
      (let* ((node (car nodes)) (value (%run node frame)))
        (cons value (%run-each (cdr nodes) frame)))))

;;; Variables. tools/evaluator/cells.c describes cells.

(define (%cell-value cell site)
  (cond ((not (eq? (car cell) cell)) (car cell))
        ((pair? (cdr cell)) (%cell-value (cdr cell) site))
        ((procedure? (cdr cell)) ((cdr cell)))
        (else (site %reject-unbound (cdr cell)))))

(define (%generate-assignment cell node)
  (lambda (frame)
    (let ((value (%run node frame)))
      (if (procedure? (cdr cell)) ((cdr cell) value) (set-car! cell value)))))

(define (%generate-local depth slot)
  (case depth
    ((0) slot)
    ((1) (lambda (frame) (%frame-ref (%frame-ref frame 0) slot)))
    (else (lambda (frame)
            (do ((frame frame (%frame-ref frame 0)) (depth depth (- depth 1)))
                ((eq? depth 0) (%frame-ref frame slot)))))))

;; (%by-count nodes frame (binding ...) (operation operand ...) with-list) is a node that makes the
;; bindings, runs the nodes, and adds their values to the operands. If there are too many for that,
;; they go in a list, to (with-list operand ... list).
(define-syntax %by-count
  (syntax-rules ()
    ((_ nodes frame bindings (operation operand ...) with-list)
     (case (length nodes)
       ((0) (%with-values nodes frame bindings (operation operand ...)))
       ((1) (%with-values nodes frame bindings (operation operand ...) a))
       ((2) (%with-values nodes frame bindings (operation operand ...) a b))
       ((3) (%with-values nodes frame bindings (operation operand ...) a b c))
       ((4) (%with-values nodes frame bindings (operation operand ...) a b c d))
       (else (lambda (frame) (let bindings (with-list operand ... (%run-each nodes frame)))))))))

;; The node for as many nodes as there are names. Each name is first a node, and then its value.
(define-syntax %with-values
  (syntax-rules ()
    ((_ nodes frame (binding ...) (operation operand ...) name ...)
     (apply (lambda (name ...)
              (lambda (frame)
                (let* (binding ... (name (%run name frame)) ...) (operation operand ... name ...))))
            nodes))))

(define-syntax %run-inside
  (syntax-rules ()
    ((_ body frame) (%run body frame))
    ((_ body frame value ...) (let ((inner (vector frame value ...))) (%run body inner)))))

(define (%run-with-list body frame items)
  (let ((inner (if (null? items) frame (list->vector (cons frame items)))))
    (%run body inner)))

(define (%generate-let nodes body)
  (%by-count nodes frame () (%run-inside body frame) %run-with-list))

;; The nodes are lambdas, so no continuation can see the frame before it is full.
(define (%generate-fix nodes body)
  (let ((size (+ (length nodes) 1)))
    (lambda (frame)
      (let ((inner (make-vector size frame)))
        (do ((nodes nodes (cdr nodes)) (slot 1 (+ slot 1)))
            ((null? nodes) (%run body inner))
          (vector-set! inner slot ((car nodes) inner)))))))

;;; Control.

(define (%generate-if test then otherwise)
  (lambda (frame)
    (if (%run test frame) (%run then frame) (%run otherwise frame))))

(define (%generate-sequence nodes)
  (if (null? (cdr nodes))
      (car nodes)
      (let ((first (car nodes)) (rest (%generate-sequence (cdr nodes))))
        (lambda (frame)
          (%run first frame)
          (%run rest frame)))))

;;; Procedures.

(define-syntax %procedure-node
  (syntax-rules ()
    ((_ label body name ...)
     (lambda (frame) (%label! (lambda (name ...) (%run-inside body frame name ...)) label)))))

(define (%generate-clause clause) (list (car clause) (cadr clause) (%generate (caddr clause))))

(define (%generate-lambda label clauses)
  (let* ((clauses (map %generate-clause clauses))
         (body (caddar clauses))
         (only-count (and (null? (cdr clauses)) (not (cadar clauses)) (caar clauses))))
    (case only-count
      ((0) (%procedure-node label body))
      ((1) (%procedure-node label body a))
      ((2) (%procedure-node label body a b))
      ((3) (%procedure-node label body a b c))
      ((4) (%procedure-node label body a b c d))
      (else (lambda (frame)
              (%label! (lambda arguments (%run-clause clauses label frame arguments)) label))))))

(define (%run-clause clauses label frame arguments)
  (let ((count (length arguments)))
    (let try ((clauses clauses))
      (if (null? clauses)
          (%reject-count label count)
          (let ((required (caar clauses)) (has-rest? (cadar clauses)) (body (caddar clauses)))
            (cond ((and has-rest? (>= count required))
                   (%run-with-list body frame (%gather-rest arguments required)))
                  ((= count required) (%run-with-list body frame arguments))
                  (else (try (cdr clauses)))))))))

(define (%gather-rest arguments required)
  (if (= required 0)
      (list arguments)
      (cons (car arguments) (%gather-rest (cdr arguments) (- required 1)))))

;;; Calls. The operator is evaluated first, as it is in compiled code.

(define (%generate-call site callee nodes)
  (or (and (pair? callee) (%generate-in-place site callee nodes))
      (%by-count nodes frame ((operator (%run callee frame))) (%call site operator)
                 %call-with-list)))

(define-syntax %call (syntax-rules () ((_ site operand ...) (site operand ...))))
(define (%call-with-list site operator arguments) (%apply site (cons operator arguments)))

;; A node that does the work of a common procedure itself, if the callee's cell holds one, or else
;; #f. It makes the call after all if the name has been redefined since, or the operands fail the
;; test.
(define-syntax %in-place
  (syntax-rules ()
    ((_ site callee nodes names (procedure test) ...)
     (cond ((eq? (caar callee) procedure)
            (%with-values nodes frame ((operator (%cell-ref callee)))
                          (%unless-redefined site operator procedure test) . names))
           ...
           (else #f)))))

(define-syntax %unless-redefined
  (syntax-rules ()
    ((_ site operator procedure test name ...)
     (if (and (eq? operator procedure) test) (procedure name ...) (site operator name ...)))))

(define-syntax %fixnums?
  (syntax-rules ()
    ((_ a b) (and (%fixnum? a) (%fixnum? b)))))

(define (%generate-in-place site callee nodes)
  (case (length nodes)
    ((1) (%in-place site callee nodes (a)
                    (car (pair? a)) (cdr (pair? a)) (null? #t) (pair? #t) (not #t)))
    ((2) (%in-place site callee nodes (a b)
                    (+ (%fixnums? a b)) (- (%fixnums? a b)) (= (%fixnums? a b))
                    (< (%fixnums? a b)) (> (%fixnums? a b)) (eq? #t) (cons #t)
                    (set-car! (pair? a))))
    (else #f)))

;;; Records. The last operand is the name of the accessor or modifier.

(define (%new-record type . fields) (%list->record type fields))

(define (%read-field record type index name)
  (if (%record? record type)
      (%record-ref record type index)
      (%reject-record record type name)))

(define (%write-field record type index value name)
  (if (%record? record type)
      (%record-set! record type index value)
      (%reject-record record type name)))
