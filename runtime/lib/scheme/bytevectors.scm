;;; Bytevectors (R7RS section 6.9): the procedures with optional arguments, or with any number.

(define-inline (bytevector . bytes) (%list->bytevector bytes))

(define-inline (bytevector-append . bytevectors) (%join-bytevectors bytevectors))

(define-inline make-bytevector
  (case-lambda
    ((length fill) (make-bytevector length fill))
    ((length) (make-bytevector length 0))))

(define-inline bytevector-copy
  (case-lambda
    ((bytes start end) (bytevector-copy bytes start end))
    ((bytes start) (bytevector-copy bytes start (bytevector-length bytes)))
    ((bytes) (bytevector-copy bytes 0 (bytevector-length bytes)))))

(define-inline bytevector-copy!
  (case-lambda
    ((to at from start end) (bytevector-copy! to at from start end))
    ((to at from start) (bytevector-copy! to at from start (bytevector-length from)))
    ((to at from) (bytevector-copy! to at from 0 (bytevector-length from)))))

(define-inline utf8->string
  (case-lambda
    ((bytes start end) (utf8->string bytes start end))
    ((bytes start) (utf8->string bytes start (bytevector-length bytes)))
    ((bytes) (utf8->string bytes 0 (bytevector-length bytes)))))

(define-inline string->utf8
  (case-lambda
    ((text start end) (string->utf8 text start end))
    ((text start) (string->utf8 text start (string-length text)))
    ((text) (string->utf8 text 0 (string-length text)))))
