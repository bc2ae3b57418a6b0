;;; The top level: libraries, definitions and redefinitions, and continuations that go back there.

(define (numbered prefix number) (string->symbol (string-append prefix (number->string number))))

;; Defines each name in the scope of those before it, and calls `receive` with the forms and the
;; scope after them.
(define (definitions names scope receive)
  (let next ((names names) (scope scope) (forms '()))
    (if (null? names)
        (receive (reverse forms) scope)
        (let* ((type (any-type))
               (value (if (pair? type) (procedure type scope 3) (constant type))))
          (next (cdr names)
                (cons (make-variable (car names) type (chance? 50)) scope)
                (cons `(define ,(car names) ,value) forms))))))

(define (guarded-step scope)
  `(guard (raised ((integer? raised) (show raised)) (else (show-error raised)))
     ,(statement scope 2)
     (show ,(expression (pick '(integer integer float list any)) scope 5))))

(define (guarded-value type scope)
  `(guard (raised (#t ,(constant type))) ,(expression type scope 3)))

;;; Libraries.

(define standard-imports
  '((scheme base) (scheme case-lambda) (scheme inexact) (scheme lazy) (scheme write)
    (rebound base) (prelude) (control)))

;; Calls `receive` with a library and its exports. Only what it never assigns is exported, since
;; chez.ss gives the program a copy. The procedure library-state shows the rest.
(define (library receive)
  (definitions '(l1 l2 l3 l4) '()
    (lambda (forms scope)
      (let ((exports (cons (make-variable 'library-state '(-> list list integer) #f)
                           (remove assignable? scope))))
        (receive `(define-library (parts)
                    (export ,@(map variable-name exports))
                    (import ,@standard-imports)
                    (begin ,@forms
                           (define (library-state items _) (show (list l1 l2 l3 l4)) items)))
                 exports)))))

;;; Redefinitions. Each keeps the type, so that the code that came before still makes sense.

;; A procedure wraps its old self, since one that could name any variable might come to call itself.
(define (redefinition scope)
  (let* ((variable (pick scope)) (name (variable-name variable)) (type (variable-type variable)))
    `((define ,name
        ,(cond ((pair? type)
                `(let ((old ,name)) (lambda arguments (show ',name) (apply old arguments))))
               ((eq? type 'any) (guarded-value (pick data-types) scope))
               (else `(tame ,(guarded-value type scope))))))))

(define (standard-redefinition)
  (let ((name (pick '(abs length reverse cons + vector-ref pair?))))
    `((define ,name
        (let ((old ,name)) (lambda arguments (note-call!) (apply old arguments)))))))

;; No code can follow this but the calls of procedures that were defined before it.
(define (keyword-redefinitions)
  (map (lambda (keyword)
         (if (eq? keyword 'else) '(define else #f) `(define (,keyword . operands) 'procedure)))
       (delete-duplicates
        (repeat (+ 1 (random 3))
                (lambda () (pick '(and or let let* delay else cond case do guard first-of)))))))

;;; Going back. The second pass reads a variable that the first pass defined further on.

(define (revisit number scope)
  (let ((seen (numbered "seen" number)) (peek (numbered "peek" number))
        (late (numbered "late" number)) (make (numbered "make" number))
        (field (numbered "field" number))
        (has-record? (chance? 50)) (type (pick data-types)))
    `((define ,seen #f)
      (define (,peek) (show (if ,seen ,(if has-record? `(,field ,late) late) 'unseen)))
      (mark-here)
      (,peek)
      ,@(if has-record?
            `((define-record-type ,(numbered "kind" number) (,make value) ,(numbered "is" number)
                (value ,field ,(numbered "set" number)))
              (define ,late (,make (once ,(guarded-value type scope)))))
            `((define ,late (once ,(guarded-value type scope)))))
      (set! ,seen #t)
      (go-back)
      (,peek))))

;;; The whole.

(define (top-level-step number scope)
  (as-node (lambda () '())
           (lambda ()
             (append (one-of '() (redefinition scope) (redefinition scope) (standard-redefinition)
                             (revisit number scope))
                     (list (guarded-step scope))))))

;; Forms that use the variables of the scope, and end by showing them all.
(define (top-level-steps scope)
  (let ((finish `(begin (aside (calls)) (show (list ,@(map variable-name scope))))))
    (if (chance? 35)
        `((define (main) ,@(repeat 4 (lambda () (guarded-step scope))) ,finish) (main))
        `(,@(append-map (lambda (number) (top-level-step number scope)) '(1 2 3))
          (define (main) ,(guarded-step scope) ,finish)
          (stop-going-back!)
          ,@(if (chance? 40) (keyword-redefinitions) '())
          (main)))))
