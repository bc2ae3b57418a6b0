;;; Strings (R7RS sections 6.7, 6.8 and 6.10): optional arguments, and the procedures that take a
;;; procedure. Characters and symbols need nothing here, since all of theirs are primitives.

(define-inline make-string
  (case-lambda
    ((length fill) (make-string length fill))
    ((length) (make-string length #\space))))

(define-inline string
  (case-lambda
    ((char) (make-string 1 char))
    (chars (list->string chars))))

(define-inline string-append
  (case-lambda
    ((first second) (string-append first second))
    (strings (%join-strings strings))))

;;; A range is the whole string unless its start, or its start and end, are given.

(define-inline string-copy
  (case-lambda
    ((text start end) (string-copy text start end))
    ((text start) (string-copy text start (string-length text)))
    ((text) (string-copy text 0 (string-length text)))))

(define-inline string-copy!
  (case-lambda
    ((to at from start end) (string-copy! to at from start end))
    ((to at from start) (string-copy! to at from start (string-length from)))
    ((to at from) (string-copy! to at from 0 (string-length from)))))

(define-inline string-fill!
  (case-lambda
    ((text fill start end) (string-fill! text fill start end))
    ((text fill start) (string-fill! text fill start (string-length text)))
    ((text fill) (string-fill! text fill 0 (string-length text)))))

(define-inline string->list
  (case-lambda
    ((text start end) (string->list text start end))
    ((text start) (string->list text start (string-length text)))
    ((text) (string->list text 0 (string-length text)))))

(define-inline string->vector
  (case-lambda
    ((text start end) (string->vector text start end))
    ((text start) (string->vector text start (string-length text)))
    ((text) (string->vector text 0 (string-length text)))))

(define-inline vector->string
  (case-lambda
    ((chars start end) (vector->string chars start end))
    ((chars start) (vector->string chars start (vector-length chars)))
    ((chars) (vector->string chars 0 (vector-length chars)))))

;;; Mapping.

(define-inline (%shortest-string-length strings)
  (do ((others (cdr strings) (cdr others))
       (length (string-length (car strings)) (min length (string-length (car others)))))
      ((null? others) length)))

(define (%chars-at strings index)
  (if (null? strings)
      '()
      (cons (string-ref (car strings) index) (%chars-at (cdr strings) index))))

;; SRFI 13 lets a start, or a start and an end, follow a lone string. If the arguments after `text`
;; begin with a place in it, this gives the end of that range, and otherwise #f.
(define (%end-of-range text others)
  (let ((start (car others)) (limit (string-length text)))
    (and (%fixnum? start)
         (<= 0 start limit)
         (let ((end (if (pair? (cdr others)) (cadr others) limit)))
           (cond ((> (length others) 2) (%fail-expected "at most a start and an end" others))
                 ((and (%fixnum? end) (<= start end limit)) end)
                 (else (%fail-expected "an end between the start and the string's length" end)))))))

(define-inline string-for-each
  (case-lambda
    ((procedure text)
     (let ((length (string-length text)))
       (do ((index 0 (+ index 1)))
           ((>= index length))
         (procedure (string-ref text index)))))
    ((procedure first . others)
     (let* ((range-end (%end-of-range first others))
            (strings (cons first (if range-end '() others)))
            (end (or range-end (%shortest-string-length strings))))
       (do ((index (if range-end (car others) 0) (+ index 1)))
           ((>= index end))
         (cond (range-end (procedure (string-ref first index)))
               ((null? (cdr others))
                (%check-callable procedure)
                (procedure (string-ref first index) (string-ref (car others) index)))
               (else (%apply-given procedure (%chars-at strings index)))))))))

;; A continuation that is captured along the way may return again, even after the result has been
;; handed out. So the characters gather in a draft, where each place is written only once, and the
;; result is a copy of that. A draft is a pair of a string and the count of its places that are
;; written. A return that finds its place taken goes on in a new draft.
(define-syntax %tabulate-string
  (syntax-rules ()
    ((_ (index length) char-at-index)
     (let ((end length))
       (let loop ((index 0) (draft (cons (make-string end #\space) 0)))
         (if (< index end)
             (let ((char char-at-index))
               (unless (char? char) (%fail-expected "the procedure to return a character" char))
               (let ((draft (if (eq? (cdr draft) index)
                                draft
                                (cons (string-copy (car draft) 0 end) index))))
                 (string-set! (car draft) index char)
                 (set-cdr! draft (+ index 1))
                 (loop (+ index 1) draft)))
             (string-copy (car draft) 0 end)))))))

(define string-map
  (case-lambda
    ((procedure text)
     (%tabulate-string (index (string-length text))
       (procedure (string-ref text index))))
    ((procedure first . others)
     (let ((range-end (%end-of-range first others)) (strings (cons first others)))
       (if range-end
           (string-map procedure (substring first (car others) range-end))
           (%tabulate-string (index (%shortest-string-length strings))
             (%apply-given procedure (%chars-at strings index))))))))
