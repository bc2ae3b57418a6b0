;;; (scheme base) for Chez Scheme, as much as benchmarks need. A name is Chez's own wherever Chez
;;; has one. The rest are wrappers small enough to inline, whose usual case is a native call.

(library (scheme base)
  (export
   * + - ... / < <= = => > >= _ abs and append apply assoc assq assv begin boolean? bytevector
   bytevector-length bytevector-u8-ref bytevector-u8-set! bytevector? caar cadr
   call-with-current-continuation call-with-port call-with-values call/cc car case cdar cddr cdr
   ceiling char->integer char<=? char<? char=? char>=? char>? char? close-input-port
   close-output-port close-port complex? cond cons current-error-port current-input-port
   current-output-port define define-record-type define-syntax define-values denominator do
   dynamic-wind else eof-object eof-object? eq? equal? eqv? error even? exact exact-integer-sqrt
   exact-integer? exact? expt floor flush-output-port for-each gcd get-output-string guard if
   inexact inexact? input-port? integer->char integer? lambda lcm length let let* let*-values
   let-syntax let-values letrec letrec* letrec-syntax list list->string list->vector list-copy
   list-ref list-tail list? make-bytevector make-list make-parameter make-string make-vector map
   max member memq memv min modulo negative? newline not null? number->string number? numerator
   odd? open-input-string open-output-string or output-port? pair? parameterize peek-char
   positive? procedure? quasiquote quote quotient raise raise-continuable rational? rationalize
   read-char read-line real? remainder reverse round set! set-car! set-cdr! square string
   string->list string->number string->symbol string->utf8 string-append string-copy string-fill!
   string-for-each string-length string-ref string-set! string<=? string<? string=? string>=?
   string>? string? substring symbol->string symbol? syntax-rules truncate unless unquote
   unquote-splicing utf8->string values vector vector->list vector-copy vector-fill!
   vector-for-each vector-length vector-map vector-ref vector-set! vector? when
   with-exception-handler write-char write-string zero?
   (rename (message-condition? error-object?)
           (condition-message error-object-message)
           (condition-irritants error-object-irritants)))
  (import (except (chezscheme) case define-record-type error)
          (only (rnrs) case)
          (prefix (only (chezscheme) define-record-type error) chez:))

  ;; Sealed and nongenerative, so that a type test is one comparison with a constant.
  (define-syntax define-record-type
    (lambda (form)
      (define (field-clause field)
        (syntax-case field ()
          ((name accessor) #'(immutable name accessor))
          ((name accessor modifier) #'(mutable name accessor modifier))))
      (define (initial-value name arguments)
        (if (exists (lambda (argument) (bound-identifier=? argument name)) arguments) name #'#f))
      (syntax-case form ()
        ((_ type (constructor argument ...) predicate (name . procedures) ...)
         #`(chez:define-record-type (type constructor predicate)
             (sealed #t)
             (nongenerative)
             (fields #,@(map field-clause #'((name . procedures) ...)))
             (protocol
              (lambda (new)
                (lambda (argument ...)
                  (new #,@(map (lambda (name) (initial-value name #'(argument ...)))
                               #'(name ...)))))))))))

  (define (error message . irritants)
    (if (string? message)
        (apply chez:error #f message irritants)
        (apply chez:error #f "error" message irritants)))

  (define (exact-integer? x) (or (fixnum? x) (bignum? x)))
  (define (square x) (* x x))

  (define read-line
    (case-lambda
      (() (get-line (current-input-port)))
      ((port) (get-line port))))

  (define write-string
    (case-lambda
      ((text) (put-string (current-output-port) text))
      ((text port) (put-string port text)))))
