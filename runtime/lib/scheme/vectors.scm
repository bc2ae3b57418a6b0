;;; Vectors (R7RS section 6.8), and the procedures that map over them (6.10).

(define (vector . items) (list->vector items))

(define-inline make-vector
  (case-lambda
    ((length fill) (make-vector length fill))
    ((length) (make-vector length 0))))

(define-inline vector-copy
  (case-lambda
    ((v) (vector-copy v 0 (vector-length v)))
    ((v start) (vector-copy v start (vector-length v)))
    ((v start end) (vector-copy v start end))))

(define-inline vector-copy!
  (case-lambda
    ((to at from) (vector-copy! to at from 0 (vector-length from)))
    ((to at from start) (vector-copy! to at from start (vector-length from)))
    ((to at from start end) (vector-copy! to at from start end))))

(define-inline vector-fill!
  (case-lambda
    ((v fill) (vector-fill! v fill 0 (vector-length v)))
    ((v fill start) (vector-fill! v fill start (vector-length v)))
    ((v fill start end) (vector-fill! v fill start end))))

(define-inline vector->list
  (case-lambda
    ((v) (vector->list v 0 (vector-length v)))
    ((v start) (vector->list v start (vector-length v)))
    ((v start end) (vector->list v start end))))

;; For two vectors, as in `vector-map`, the result is first filled with one of its elements. So the
;; optimizer sees nothing but flonums go into a vector of flonums.
(define-inline vector-append
  (case-lambda
    ((v w)
     (let* ((split (vector-length v)) (rest (vector-length w)))
       (if (= split 0)
           (vector-copy w 0 rest)
           (let ((result (make-vector (+ split rest) (vector-ref v 0))))
             (vector-copy! result 0 v 0 split)
             (vector-copy! result split w 0 rest)
             result))))
    (vectors
     (let ((result (make-vector (do ((rest vectors (cdr rest))
                                     (sum 0 (+ sum (vector-length (car rest)))))
                                    ((null? rest) sum)))))
       (do ((rest vectors (cdr rest))
            (at 0 (+ at (vector-length (car rest)))))
           ((null? rest) result)
         (vector-copy! result at (car rest)))))))

;;; Mapping. The results wait in frames until all are known, so a continuation that re-enters makes
;;; a new vector, and leaves the one that was returned before as it was.

;; The vector of (element 0), (element 1) and so on. They are computed on the way down a recursion,
;; the vector is made at the bottom, and it is filled on the way back.
(define-inline (%tabulate-vector length element)
  (if (= length 0)
      (vector)
      (let loop ((i 0))
        (let* ((value (element i)) (next (+ i 1)))
          (if (< next length)
              (let ((result (loop next)))
                (vector-set! result i value)
                result)
              (make-vector length value))))))

(define (%shortest-vector-length vectors)
  (do ((rest vectors (cdr rest))
       (shortest (vector-length (car vectors))
                 (let ((length (vector-length (car rest))))
                   (if (< length shortest) length shortest))))
      ((null? rest) shortest)))

(define (%apply-at procedure vectors index)
  (%apply-given procedure (map (lambda (v) (vector-ref v index)) vectors)))

(define-inline vector-map
  (case-lambda
    ((procedure v)
     (%tabulate-vector (vector-length v) (lambda (i) (procedure (vector-ref v i)))))
    ((procedure v w)
     (%tabulate-vector (min (vector-length v) (vector-length w))
                       (lambda (i) (procedure (vector-ref v i) (vector-ref w i)))))
    ((procedure u v w)
     (%tabulate-vector (min (vector-length u) (vector-length v) (vector-length w))
                       (lambda (i)
                         (%check-callable procedure)
                         (procedure (vector-ref u i) (vector-ref v i) (vector-ref w i)))))
    ((procedure v . others)
     (let ((vectors (cons v others)))
       (%tabulate-vector (%shortest-vector-length vectors)
                         (lambda (i) (%apply-at procedure vectors i)))))))

(define-inline vector-for-each
  (case-lambda
    ((procedure v)
     (do ((i 0 (+ i 1))) ((>= i (vector-length v)))
       (procedure (vector-ref v i))))
    ((procedure v w)
     (let ((length (min (vector-length v) (vector-length w))))
       (do ((i 0 (+ i 1))) ((>= i length))
         (%check-callable procedure)
         (procedure (vector-ref v i) (vector-ref w i)))))
    ((procedure u v w)
     (let ((length (min (vector-length u) (vector-length v) (vector-length w))))
       (do ((i 0 (+ i 1))) ((>= i length))
         (%check-callable procedure)
         (procedure (vector-ref u i) (vector-ref v i) (vector-ref w i)))))
    ((procedure v . others)
     (let* ((vectors (cons v others)) (length (%shortest-vector-length vectors)))
       (do ((i 0 (+ i 1))) ((>= i length))
         (%apply-at procedure vectors i))))))
