;;; Bodies that attract each other, as records with fields that change.
(import (scheme base) (scheme inexact) (scheme write))

(define-record-type body
  (make-body x y z vx vy vz mass)
  body?
  (x x set-x!) (y y set-y!) (z z set-z!)
  (vx vx set-vx!) (vy vy set-vy!) (vz vz set-vz!)
  (mass mass))

(define count 16)
(define dt 0.001)

(define bodies
  (let ((bodies (make-vector count)))
    (do ((i 0 (+ i 1))) ((= i count) bodies)
      (let ((t (inexact i)))
        (vector-set! bodies i (make-body t (* 0.1 t t) (- 3.0 t) 0.0 0.1 0.0 (+ 1.0 (* 0.1 t))))))))

(define (attract! a b)
  (let* ((dx (- (x a) (x b)))
         (dy (- (y a) (y b)))
         (dz (- (z a) (z b)))
         (squared (+ (* dx dx) (* dy dy) (* dz dz) 0.5))
         (pull (/ dt (* squared (sqrt squared)))))
    (set-vx! a (- (vx a) (* dx (mass b) pull)))
    (set-vy! a (- (vy a) (* dy (mass b) pull)))
    (set-vz! a (- (vz a) (* dz (mass b) pull)))
    (set-vx! b (+ (vx b) (* dx (mass a) pull)))
    (set-vy! b (+ (vy b) (* dy (mass a) pull)))
    (set-vz! b (+ (vz b) (* dz (mass a) pull)))))

(define (move! a)
  (set-x! a (+ (x a) (* dt (vx a))))
  (set-y! a (+ (y a) (* dt (vy a))))
  (set-z! a (+ (z a) (* dt (vz a)))))

(do ((step 0 (+ step 1))) ((= step 400000))
  (do ((i 0 (+ i 1))) ((= i count))
    (do ((j (+ i 1) (+ j 1))) ((= j count))
      (attract! (vector-ref bodies i) (vector-ref bodies j))))
  (vector-for-each move! bodies))

(write (exact (round (* 1000 (x (vector-ref bodies 0))))))
(newline)
