;;; Comparisons of any number of booleans, symbols, characters and strings.

;; Extends primitives of two arguments to any number. Inside each definition, a call with two
;; arguments is the primitive and not a recursion. Every comparison is made, even after one has
;; failed, so that a wrong type is an error wherever it stands. A lone argument is compared with
;; itself just to check its type.
(define-syntax %define-comparisons
  (syntax-rules ()
    ((_ name ...)
     (begin
       (define name
         (case-lambda
           ((a b) (name a b))
           ((a) (name a a) #t)
           ((a . others) (%chain name a others))))
       ...))))

(%define-comparisons boolean=? symbol=?
                     char=? char<? char>? char<=? char>=?
                     string=? string<? string>? string<=? string>=?)

(define (%chain in-order? first others)
  (do ((previous first (car rest))
       (rest others (cdr rest))
       (holds? #t (and (in-order? previous (car rest)) holds?)))
      ((null? rest) holds?)))
