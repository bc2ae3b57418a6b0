;;; Backtracking by call/cc: count the ways to colour a ring of regions round a centre.

(import (scheme base) (scheme read) (scheme write))

(define alternatives '())

(define (fail)
  (let ((next (car alternatives)))
    (set! alternatives (cdr alternatives))
    (next #f)))

(define (choose options)
  (cond ((null? options) (fail))
        ((call/cc (lambda (k) (set! alternatives (cons k alternatives)) #t)) (car options))
        (else (choose (cdr options)))))

(define (insist holds?) (unless holds? (fail)))

(define colours '(red green blue yellow))

(define (colour-ring centre size)
  (if (= size 0)
      '()
      (let* ((others (colour-ring centre (- size 1))) (colour (choose colours)))
        (insist (not (or (eq? colour centre) (and (pair? others) (eq? colour (car others))))))
        (cons colour others))))

(define (count-colourings size)
  (let ((count 0))
    (when (choose '(#t #f))
      (let ((ring (colour-ring (choose colours) size)))
        (insist (not (eq? (car ring) (list-ref ring (- size 1)))))
        (set! count (+ count 1))
        (fail)))
    count))

(write (count-colourings (read)))
(newline)
