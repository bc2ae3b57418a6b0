;;; Requests that are too large for a heap of up to 150 MB. It writes any that is not refused.
(import (scheme base) (scheme char) (scheme write) (srfi 1) (srfi 133) (srfi 151))

(define (refused? thunk)
  (guard (condition ((error-object? condition) #t))
    (set! result (thunk))
    #f))

(define result #f)

(define-syntax refuses
  (syntax-rules ()
    ((_ request ...)
     (begin (unless (refused? (lambda () request)) (write 'request) (newline)) ...))))

(define (for-ever step start) (for-ever step (step start)))

(for-each
 (lambda (size)
   (refuses (make-vector size) (make-string size) (make-bytevector size) (make-list size)
            (iota size) (list-tabulate size values) (vector-unfold values size)
            (bits->list 1 size) (bits->vector 1 size) (copy-bit size 0 #t) (bit-field-set 0 0 size)
            (arithmetic-shift 1 size) (expt 7 size) (expt -2 (- size)) (expt 2/3 size)
            (expt 1+i size) (expt 4 (/ (+ size size 1) 2))))
 (list (expt 10 9) (expt 2 40) (- (expt 2 60) 1) (expt 2 60) (expt 2 64)))

;; Each of these results is several times the size of its operand.
(refuses (for-ever square 3)
         (for-ever square 2/3)
         (for-ever square 2+3i)
         (for-ever (lambda (n) (arithmetic-shift n (integer-length n))) 1)
         (apply string-append (make-list 1000 (make-string 100000)))
         (apply vector-append (make-list 1000 (make-vector 100000)))
         (apply bytevector-append (make-list 1000 (make-bytevector 1000000)))
         (string->list (make-string 10000000))
         (number->string (expt 2 40000000) 2))

;; A port gives what it has, however much is asked of it.
(unless (and (equal? (read-string (expt 2 59) (open-input-string "ab")) "ab")
             (equal? (read-bytevector (expt 2 59) (open-input-bytevector #u8(1))) #u8(1))
             (= (* (exact 1e308) (exact 5e-324)) (/ (exact 1e308) (expt 2 1074))))
  (display "a large request that can be met was not\n"))

(display "finished\n")
