;;; Comparisons of any number of booleans, symbols, characters and strings.

;; Each name is a primitive of two arguments. Every comparison is made, so that a wrong type is an
;; error wherever it stands.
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
