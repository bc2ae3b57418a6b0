;;; The arguments that are tried: some of every type, and the edges of each range.
;;;
;;; Strings may be taken for the names of files, so they are all harmless ones. The types that a
;;; library defines need no sample here, since harvest.sld has the library make some.
(define-library (samples)
  (import (scheme base) (scheme eval) (scheme lazy) (scheme read) (scheme write)
          (srfi 1) (srfi 27) (srfi 64) (srfi 69) (srfi 111))
  (export samples sample-of sample-numbered sample-number sample-expression sample-value written
          add-sample! computed answering yielding closed failure new-table new-scope made hide)
  (begin
    (define (written datum)
      (let ((port (open-output-string)))
        (write datum port)
        (get-output-string port)))

    ;; It tires, so that a loop that waits for another answer still ends.
    (define (tiring answer-to)
      (let ((calls 0))
        (lambda _
          (set! calls (+ calls 1))
          (if (> calls 40) (raise 'tired) (answer-to calls)))))

    (define (answering answer) (tiring (lambda (_) answer)))

    ;; A generator of the numbers from 1 to the last.
    (define (yielding last) (tiring (lambda (call) (if (<= call last) call (eof-object)))))

    ;; Returns its argument, about which the optimizer then knows nothing.
    (define hiding-place (vector #f))
    (define (hide value)
      (vector-fill! hiding-place value)
      (vector-ref hiding-place 0))

    (define (closed port) (close-port port) port)
    (define (failure) (guard (condition (#t condition)) (error "abc" 1)))
    (define (new-table) (alist->hash-table '((1 . 2) (a . 3))))
    (define new-scope (let ((scope (environment '(scheme base)))) (lambda () scope)))

    (define (made library name . arguments) (apply (eval name (environment library)) arguments))

    ;; A sample has an expression and a thunk that makes its value afresh, as a call may change it.
    (define-record-type sample (make-sample number expression thunk) sample?
      (number sample-number) (expression sample-expression) (thunk sample-thunk))

    (define (sample-value sample) ((sample-thunk sample)))

    (define by-number (make-hash-table))
    (define by-text (make-hash-table))

    (define (sample-numbered number) (hash-table-ref by-number number))

    (define (add-sample! expression thunk)
      (let ((sample (make-sample (hash-table-size by-number) expression thunk)))
        (hash-table-set! by-number (sample-number sample) sample)
        (hash-table-set! by-text (written expression) sample)
        sample))

    ;; The expression is a quotation, or else a call of `list` or `made` on such expressions.
    (define (sample-of expression)
      (hash-table-ref by-text (written expression)
                      (lambda () (add-sample! expression (thunk-of expression)))))

    (define (thunk-of expression)
      (define (calling procedure operands)
        (let ((operands (map sample-of operands)))
          (lambda () (apply procedure (map sample-value operands)))))
      (case (car expression)
        ((quote) (literal (second expression)))
        ((list) (calling list (cdr expression)))
        ((made) (let ((library (second (second expression))) (name (second (third expression))))
                  (calling (eval name (environment library)) (drop expression 3))))))

    (define (literal datum)
      (if (or (symbol? datum) (char? datum) (boolean? datum) (null? datum) (number? datum))
          (lambda () datum)
          (let ((text (written datum))) (lambda () (read (open-input-string text))))))

    (define-syntax computed
      (syntax-rules ()
        ((_ expression ...) (list (add-sample! 'expression (lambda () expression)) ...))))

    (define samples
      (append
       (map (lambda (datum) (sample-of (list 'quote datum)))
            '(0 1 2 3 5 -1 256 4294967296 1152921504606846975 -1152921504606846976
              1152921504606846976 -100000000000000000000000
              1/2 2.0 -0.5 1e308 +inf.0 +nan.0 1+2i -0.0+1.5i
              #f #t a #\a #\x10ffff "" "abc" "λ\x0;1"
              () (1 2 3) (1 2 . 3) (#\a #\b) ((a . 1) (2 3)) #0=(1 2 . #0#)
              #() #(3 1 2) #(#\a #\b) #u8() #u8(97 255 0)))
       (computed (answering #f) (answering #t) (answering 1) (answering (cons 1 2))
                 (yielding 2) (cons 0 (yielding 1))
                 (open-input-string "(a) b") (open-output-string)
                 (open-input-bytevector (bytevector 1 2)) (open-output-bytevector)
                 (closed (open-input-string "a")) (closed (open-output-string))
                 (eof-object) (if #f #f) (values 1 2) (delay 1) (failure) (new-scope)
                 (box 1) (new-table) (make-random-source) (test-runner-null))))))
