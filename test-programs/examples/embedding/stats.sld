;;; A library for C. To build it, and the two programs that use it:
;;;
;;;   rebound --library stats.sld
;;;   cc main.c -L. -lstats -Wl,-rpath,. -o main && ./main
;;;   python3 main.py ./libstats.so
(define-library (stats)
  (import (scheme base) (scheme char) (srfi 4) (srfi 69) (srfi 132) (rebound foreign))
  (export median normalize! count-word! commonest-word factorial-digits)
  (begin
    (foreign-export median "stats_median" (f64vector) double)
    (foreign-export normalize! "stats_normalize" (f64vector) void)
    (foreign-export count-word! "stats_count_word" (string) long)
    (foreign-export commonest-word "stats_commonest_word" () string)
    (foreign-export factorial-digits "stats_factorial_digits" (int) string)

    (define (median numbers)
      (when (= (f64vector-length numbers) 0) (error "there is no median of no numbers"))
      (vector-find-median < (list->vector (f64vector->list numbers)) #f))

    ;; Scales the numbers so that they add up to 1.
    (define (normalize! numbers)
      (let ((total (apply + (f64vector->list numbers))))
        (do ((i 0 (+ i 1))) ((= i (f64vector-length numbers)))
          (f64vector-set! numbers i (/ (f64vector-ref numbers i) total)))))

    ;; The library's variables last from one call to the next.
    (define counts (make-hash-table))

    (define (count-word! word)
      (let ((key (string-foldcase word)))
        (hash-table-update!/default counts key (lambda (count) (+ count 1)) 0)
        (hash-table-ref counts key)))

    (define (commonest-word)
      (car (hash-table-fold counts
                            (lambda (word count best)
                              (if (> count (cdr best)) (cons word count) best))
                            '(#f . 0))))

    (define (factorial-digits n)
      (do ((i 2 (+ i 1)) (product 1 (* product i))) ((> i n) (number->string product))))))
