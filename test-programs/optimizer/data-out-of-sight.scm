;; What data holds is not inferred where other code can change it, and an object is not replaced by
;; its parts where that could be noticed.
(include "../support/show.inc")

(define (doubled v) (* 2.0 (vector-ref v 0)))

;; Through the irritants of an error.
(define-syntax spoil
  (syntax-rules ()
    ((_ (name value) failure use)
     (let ((name value))
       (guard (e (#t (let find ((object (car (error-object-irritants e))))
                       (if (pair? object) (find (car object)) (vector-set! object 0 1/2)))))
         failure)
       (show use)))))
(spoil (v (vector 1.5)) (car (if (hide #t) v #f)) (* 2.0 (vector-ref v 0)))
(spoil (v (vector 1.5)) (error "look:" v) (* 2.0 (vector-ref v 0)))
(spoil (v (vector 1.5)) (cadr (list v)) (* 2.0 (vector-ref v 0)))
(spoil (v (vector 1.5)) (length (cons v 5)) (* 2.0 (vector-ref v 0)))

;; Through a condition, the library, an unknown procedure, a rest list and a continuation.
(let ((v (vector 1.5)))
  (guard (e (#t (vector-set! e 0 3))) (raise v))
  (show (+ (vector-ref v 0) (vector-ref v 0))))
(let ((items (list 1.5 2.5)))
  (list-set! items 0 'changed)
  (show (symbol? (car items))))
(let ((v (vector 1.5)))
  ((hide vector-fill!) v 4)
  (show (doubled v)))
(let ((v (vector 1.5)))
  (apply (lambda vectors (vector-set! (car vectors) 0 #f)) (list v))
  (show (not (vector-ref v 0))))
(let ((p (cons 1 2)))
  (set-car! (call/cc (lambda (k) (k p))) 'changed)
  (show (symbol? (car p))))

;; Through a modifier that is handed on, and by copying.
(define-record-type point (make-point x y) point? (x point-x set-point-x!) (y point-y))
(let ((p (make-point 1.0 2.0)))
  ((hide set-point-x!) p 1/3)
  (show (+ (point-x p) (point-x p))))
(let ((v (make-vector 2 1.0)))
  (vector-copy! v 0 (vector 1/2))
  (show (+ (vector-ref v 0) (vector-ref v 0)) (exact? (car (vector->list v)))))
;; The source seems to get only flonums too, but other code has had it.
(let ((v (make-vector 2 1.0)) (source (vector 2.0)))
  ((hide vector-fill!) source 1/2)
  (vector-copy! v 0 source)
  (show (vector-ref v 0)))
(show (exact? (cadr (append (list 1.0) (list 2)))) (pair? (cdr (append (list 1.0) 2))))

;; Identity and change.
(define (walk start count)
  (do ((i 0 (+ i 1)) (p start (cons (cdr p) (car p)))) ((= i count) p)))
(let ((start (cons 1 2)))
  (show (eq? start (walk start (hide 0))) (eq? start (walk start (hide 2)))))
(define (sum-after-change a b) (set-car! a 10) (+ (car a) (car b)))
(let ((p (cons 1 2)))
  (show (sum-after-change p p) (sum-after-change (cons 1 2) (cons 3 4))))

;; Objects of two shapes, and loads that must fail.
(define-record-type other (make-other x y) other? (x other-x) (y other-y))
(show (attempt (point-y (if (hide #t) (make-other 1 2) (make-point 1 2))))
      (attempt (vector-ref (if (hide #t) (vector 1) (vector 1 2)) 1))
      (attempt (car (if (hide #t) (vector 1 2) (vector 3 4))))
      (attempt (call-with-values (lambda () (if (hide #t) (values 1 2 3) (values 1 2))) cons))
      (attempt (cadr ((lambda items items) 1))))
