;;; Small ratios: the lengths of musical notes, and the exact chances of the sums of dice.

(import (scheme base) (scheme read) (scheme write))

(define notes '(1/4 1/8 3/8 1/6 1/12 1/2 3/16 1/16 1/3 1/4))

;; How many notes of the tune cross a bar line, when all are stretched by a factor.
(define (count-ties bar stretch)
  (let loop ((notes notes) (position 0) (ties 0))
    (if (null? notes)
        ties
        (let ((end (+ position (* stretch (car notes)))))
          (loop (cdr notes)
                (- end (* bar (floor (/ end bar))))
                (if (> end bar) (+ ties 1) ties))))))

;; Element n of `chances` is the chance of the sum n. This gives those after one more die.
(define (roll chances)
  (let ((next (make-vector (+ (vector-length chances) 6) 0)))
    (do ((sum 0 (+ sum 1))) ((= sum (vector-length chances)) next)
      (do ((to (+ sum 1) (+ to 1))) ((> to (+ sum 6)))
        (vector-set! next to (+ (vector-ref next to) (/ (vector-ref chances sum) 6)))))))

(define (one-round)
  (list (map (lambda (stretch) (+ (count-ties 3/4 stretch) (count-ties 7/8 stretch)))
             '(1/2 2/3 1 5/4 3/2))
        (vector-ref (roll (roll (roll (roll (vector 1))))) 14)))

(let ((rounds (read)))
  (do ((i 0 (+ i 1)) (result #f (one-round)))
      ((= i rounds) (write result) (newline))))
