;; A literal may be changed. It is static data, yet it keeps alive the young objects stored in it.
(import (scheme base) (scheme write) (srfi 1) (srfi 132))
(include "../support/show.inc")

(define (pairs) '(1 2 3))
(define (more-pairs) '(4 5))
(define (elements) #(3 1 2 0))
(define (ascii) "abcd")
(define (bytes) #u8(1 2 3 4))

(define (young n) (list (make-string n #\y) (/ n 7) (* n 1e300)))

(set-car! (pairs) (young 1))
(list-set! (pairs) 1 (young 2))
(set-cdr! (cddr (pairs)) (young 3))
(append! (more-pairs) (young 1))

(vector-sort! < (elements))
(vector-set! (elements) 0 (young 1))
(vector-fill! (elements) (young 2) 1 2)
(vector-copy! (elements) 2 (vector (young 3)))

(string-set! (ascii) 0 #\x10000)
(string-fill! (ascii) #\λ 1 2)
(string-copy! (ascii) 2 "é")

(bytevector-u8-set! (bytes) 0 255)
(bytevector-copy! (bytes) 1 #u8(9))
(read-bytevector! (bytes) (open-input-bytevector #u8(8)) 2)

;; Enough survivors to make the old space collect too.
(do ((i 0 (+ i 1))) ((= i 40)) (hide (make-vector 200000 (young 4))))

(show (pairs) (more-pairs))
(show (elements))
(show (ascii) (bytes))
