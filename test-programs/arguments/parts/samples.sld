;;; The arguments that are tried: some of every type, and the edges of each range.
;;;
;;; Strings may be taken for the names of files, so they are all harmless ones. There is no pointer
;;; from (rebound foreign), since nothing could check what it points at.
(define-library (samples)
  (import (scheme base) (scheme eval) (scheme lazy) (scheme read) (scheme write)
          (srfi 27) (srfi 64) (srfi 69) (srfi 111))
  (export samples sample-expression sample-value written
          answering closed failure new-table new-scope hide)
  (begin
    (define (written datum)
      (let ((port (open-output-string)))
        (write datum port)
        (get-output-string port)))

    ;; It tires, so that a loop that waits for another answer still ends.
    (define (answering answer)
      (let ((calls 0))
        (lambda _
          (set! calls (+ calls 1))
          (if (> calls 40) (raise 'tired) answer))))

    ;; Returns its argument, about which the optimizer then knows nothing.
    (define hiding-place (vector #f))
    (define (hide value)
      (vector-fill! hiding-place value)
      (vector-ref hiding-place 0))

    (define (closed port) (close-port port) port)
    (define (failure) (guard (condition (#t condition)) (error "abc" 1)))
    (define (new-table) (alist->hash-table '((1 . 2) (a . 3))))
    (define new-scope (let ((scope (environment '(scheme base)))) (lambda () scope)))

    ;; A sample is an expression and a thunk that makes its value afresh, as a call may change it.
    (define sample-expression car)
    (define (sample-value sample) ((cdr sample)))

    (define (literal datum)
      (let ((text (written datum)))
        (cons (list 'quote datum)
              (if (or (symbol? datum) (char? datum) (boolean? datum) (null? datum))
                  (lambda () datum)
                  (lambda () (read (open-input-string text)))))))

    (define-syntax computed
      (syntax-rules ()
        ((_ expression ...) (list (cons 'expression (lambda () expression)) ...))))

    (define samples
      (list->vector
       (append
        (map literal
             '(0 1 2 3 5 -1 256 4294967296 1152921504606846975 -1152921504606846976
               1152921504606846976 -100000000000000000000000
               1/2 2.0 -0.5 1e308 +inf.0 +nan.0 1+2i -0.0+1.5i
               #f #t a #\a #\x10ffff "" "abc" "λ\x0;1"
               () (1 2 3) (1 2 . 3) (#\a #\b) ((a . 1) (2 3)) #0=(1 2 . #0#)
               #() #(3 1 2) #(#\a #\b) #u8() #u8(97 255 0)))
        (computed (answering #f) (answering #t) (answering 1) (answering '(1 . 2))
                  (open-input-string "(a) b") (open-output-string)
                  (open-input-bytevector (bytevector 1 2)) (open-output-bytevector)
                  (closed (open-input-string "a")) (closed (open-output-string))
                  (eof-object) (if #f #f) (values 1 2) (delay 1) (failure) (new-scope)
                  (box 1) (new-table) (make-random-source) (test-runner-null)))))))
