;; A vector whose flonums are stored raw behaves as any other. Nothing here looks at the irritants
;; of an error, which would keep some of these vectors from being raw.
(include "../support/show.inc")

(define-syntax message-of
  (syntax-rules () ((_ expression) (guard (e (#t (error-object-message e))) expression))))

(define v (make-vector (hide 5) 1.5))
(vector-set! v 1 1e100)
(vector-set! v 2 -0.0)
(vector-fill! v +nan.0 4 5)
(write v)
(newline)
(show (vector? v) (vector-length v) (vector->list v 1 3) (eq? v v))

(define w (vector-copy v 1 4))
(vector-copy! w 1 w 0 2)
(vector-copy! v 3 (vector 7.0 8.0) 0 2)
(display (list v w (list->vector (list 0.5 5e-324)) (vector-copy w 0 0)))
(newline)

(show (message-of (vector-ref v (hide 5))))
(show (message-of (vector-set! v (hide 1.0) 2.0)))
(show (message-of (vector-ref (vector-copy w 0 0) (hide 0))))
(show (message-of (vector-ref (if (hide #t) #f v) 0)))
(show (message-of (vector-copy! w 2 v 0 2)))
(show (message-of (vector->list v 2 (hide 9))))
(show (message-of (make-vector (hide -1) 0.0)))
(let ((maybe (and (hide #t) v)))
  (show (message-of (car maybe)) (message-of (+ maybe 1))))

;; A record may go anywhere, and is written with the vectors in it.
(define-record-type segment (make-segment from to) segment? (from segment-from) (to segment-to))
(let* ((end (vector 1.0 2.0)) (segment (make-segment end end)))
  (vector-set! (segment-to segment) 0 (* 3.0 (vector-ref (segment-from segment) 1)))
  (show segment)
  (write-shared segment)
  (newline))

;; The collector must not take a double for a pointer.
(define rows (make-vector 50 #f))
(do ((round 0 (+ round 1))) ((= round 2000))
  (vector-set! rows (modulo round 50) (make-vector 100 (* 5e-324 (+ 140737488355329 (* 8 round))))))
(show (/ (vector-ref (vector-ref rows 49) 99) 5e-324))
