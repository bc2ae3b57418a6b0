;;; map over several lists: matrices as lists of rows, and a smoothing of neighbours.

(import (scheme base) (scheme read) (scheme write))

(define (tabulate count make)
  (do ((i (- count 1) (- i 1)) (items '() (cons (make i) items))) ((< i 0) items)))

(define (transpose rows) (apply map list rows))
(define (dot a b) (apply + (map * a b)))
(define (add a b) (map (lambda (row other) (map + row other)) a b))

(define (multiply a b)
  (let ((columns (transpose b)))
    (map (lambda (row) (map (lambda (column) (dot row column)) columns)) a)))

(define (rotate items) (append (cdr items) (list (car items))))

(define (smooth row)
  (let ((next (rotate row)))
    (map (lambda (a b c) (modulo (+ a (* 2 b) c) 101)) row next (rotate next))))

(define (weighted-total rows)
  (let ((total 0))
    (for-each (lambda (row weight) (set! total (+ total (* weight (apply + row)))))
              rows
              (tabulate (length rows) (lambda (i) (+ i 1))))
    total))

(let* ((size (read))
       (rounds (read))
       (start (tabulate size (lambda (i) (tabulate size (lambda (j) (modulo (+ (* i i) j) 7)))))))
  (do ((i 0 (+ i 1)) (rows start (map smooth (add rows (multiply rows start)))))
      ((= i rounds) (write (weighted-total rows)) (newline))))
