;;; Casts rays at spheres, with a new record for every point and direction.
(import (scheme base) (scheme inexact) (scheme write))

(define-record-type vec (vec x y z) vec? (x x) (y y) (z z))
(define-record-type sphere (make-sphere centre radius) sphere? (centre centre) (radius radius))

(define (plus a b) (vec (+ (x a) (x b)) (+ (y a) (y b)) (+ (z a) (z b))))
(define (minus a b) (vec (- (x a) (x b)) (- (y a) (y b)) (- (z a) (z b))))
(define (scale k a) (vec (* k (x a)) (* k (y a)) (* k (z a))))
(define (dot a b) (+ (* (x a) (x b)) (* (y a) (y b)) (* (z a) (z b))))
(define (unit a) (scale (/ 1.0 (sqrt (dot a a))) a))

(define spheres
  (do ((i 0.0 (+ i 1.0))
       (all '() (cons (make-sphere (vec (- i 4.0) (- (* 0.5 i) 2.0) (+ 8.0 i)) 1.5) all)))
      ((= i 8.0) all)))

(define far 1e9)
(define light (unit (vec 1.0 2.0 -3.0)))

(define (distance-to sphere origin direction)
  (let* ((offset (minus (centre sphere) origin))
         (along (dot offset direction))
         (spare (+ (- (square along) (dot offset offset)) (square (radius sphere)))))
    (if (< spare 0.0) far (- along (sqrt spare)))))

(define (brightness origin direction)
  (let loop ((rest spheres) (nearest #f) (distance far))
    (cond ((pair? rest)
           (let ((candidate (distance-to (car rest) origin direction)))
             (if (< candidate distance)
                 (loop (cdr rest) (car rest) candidate)
                 (loop (cdr rest) nearest distance))))
          (nearest
           (let ((point (plus origin (scale distance direction))))
             (max 0.0 (dot light (unit (minus point (centre nearest)))))))
          (else 0.0))))

(define size 3000)

(define (row-total row)
  (do ((column 0 (+ column 1))
       (total 0.0 (+ total (brightness (vec 0.0 0.0 0.0)
                                       (unit (vec (- (/ (inexact column) size) 0.5)
                                                  (- (/ (inexact row) size) 0.5)
                                                  1.0))))))
      ((= column size) total)))

(write (do ((row 0 (+ row 1)) (total 0.0 (+ total (row-total row))))
           ((= row size) (exact (round total)))))
(newline)
