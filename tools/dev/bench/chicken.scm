;;; CHICKEN's R7RS libraries are an extension that Debian does not package, so this takes the place
;;; of a program's import.

(import scheme (chicken base) (rename (chicken condition) (abort raise)))

(define (exact x) (inexact->exact x))
(define (square x) (* x x))
(define (make-list count fill) (vector->list (make-vector count fill)))
(define (vector-copy v) (subvector v 0))

(define (vector-for-each visit v)
  (do ((i 0 (+ i 1)))
      ((= i (vector-length v)))
    (visit (vector-ref v i))))

(define (string-for-each visit text)
  (do ((i 0 (+ i 1)))
      ((= i (string-length text)))
    (visit (string-ref text i))))

;; When no clause applies, this raises again from the context of the guard and not from that of
;; the first raise, which can only be cheaper than what R7RS asks.
(define-syntax guard
  (syntax-rules ()
    ((_ (variable clause ...) body ...)
     ((call/cc
       (lambda (leave)
         (with-exception-handler
          (lambda (variable)
            (leave (lambda () (cond clause ... (#t (raise variable))))))
          (lambda ()
            (let ((result (begin body ...)))
              (lambda () result))))))))))
