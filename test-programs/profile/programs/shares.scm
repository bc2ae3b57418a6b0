;;; A program whose shares of the time and of the allocation are known.
;;;
;;; `spin` is inlined into each of its callers, which take 50, 30 and 20 per cent of the time. They
;;; take turns, so that a slow spell of the machine falls on all of them.
(import (scheme base) (scheme process-context) (scheme write))

(define (spin count seed)
  (do ((i 0 (+ i 1)) (x seed (remainder (+ (* x 31) i) 1000003))) ((= i count) x)))

(define (half seed) (+ 1 (spin 500000 seed)))
(define (third seed) (+ 2 (spin 300000 seed)))
(define (fifth seed) (+ 3 (spin 200000 seed)))

(define (take-time rounds)
  (do ((round 0 (+ round 1)) (seed 1 (fifth (third (half seed))))) ((= round rounds) seed)))

;;; Of each 160 bytes, `pair` takes 16, `vectors` 96, and `text` 48 within the runtime.

(define kept (make-vector 3 #f))

(define (pair i) (vector-set! kept 0 (cons i i)))
(define (vectors i) (vector-set! kept 1 (vector i i i i i (vector i i i i i))))
(define (text i) (vector-set! kept 2 (make-string 10 #\a)))

(define (take-memory rounds)
  (do ((i 0 (+ i 1))) ((= i rounds) (vector-length kept))
    (pair i)
    (vectors i)
    (text i)))

(write (if (member "memory" (command-line)) (take-memory 400000000) (take-time 400)))
(newline)
