;; SRFI 27.
(import (scheme base) (scheme write) (srfi 1) (srfi 27))
(include "check.inc")

(define (sample draw) (list-tabulate 600 (lambda (i) (draw))))
(define (draw source) ((random-source-make-integers source) (expt 10 30)))
(define (about-half? test items) (< 240 (count test items) 360))

(define (indexed i j)
  (let ((source (make-random-source)))
    (random-source-randomize! source)
    (random-source-pseudo-randomize! source i j)
    (draw source)))

(define (randomized)
  (let ((source (make-random-source))) (random-source-randomize! source) (draw source)))

(define (reals . unit) (sample (apply random-source-make-reals (make-random-source) unit)))

(define (fair-reals? xs)
  (and (every (lambda (x) (< 0 x 1)) xs) (about-half? (lambda (x) (< x 1/2)) xs)))

(check
 ((map random-source? (list default-random-source (make-random-source) 5)) (#t #t #f))
 ((random-integer 1) 0)
 ((let ((dice (sample (lambda () (random-integer 6)))))
    (values (lset= = dice (iota 6)) (about-half? even? dice)))
  #t #t)
 ((fair-reals? (sample (lambda () (/ (random-integer (expt 10 30)) (expt 10 30))))) #t)
 ((fair-reals? (sample random-real)) #t) ((inexact? (random-real)) #t)
 ((fair-reals? (reals)) #t) ((fair-reals? (reals 1/1000)) #t) ((fair-reals? (reals 1e-30)) #t)
 ((every exact? (reals 1/1000)) #t) ((every inexact? (reals 1e-30)) #t)
 ((= (draw (make-random-source)) (draw (make-random-source))) #t)
 ((= (randomized) (randomized)) #f)
 ((= (indexed 1 2) (indexed 1 2)) #t)
 ((length (delete-duplicates (map indexed (list 0 0 1 1 (expt 2 70)) '(0 1 0 1 0)))) 5)
 ((let* ((state (random-source-state-ref default-random-source)) (x (random-real)))
    (random-source-state-set! default-random-source state)
    (= x (random-real)))
  #t))

(show-errors (random-integer 0) (random-integer 1.5) (random-source-make-integers 5)
             (random-source-state-set! default-random-source 5)
             (random-source-make-reals default-random-source 2)
             (random-source-pseudo-randomize! default-random-source -1 0))
(finish)
