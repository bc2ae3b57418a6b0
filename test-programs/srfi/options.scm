;; SRFI 37.
(import (scheme base) (scheme write) (srfi 37))
(include "check.inc")

(define (note found name argument seen count) (values (cons (list name argument) seen) (+ count 1)))

(define options
  (list (option '(#\v "verbose") #f #f note)
        (option '(#\o "output") #t #f note)
        (option '(#\c "colour") #f #t note)))

(define (parse . words)
  (let-values (((seen count)
                (args-fold words options
                           (lambda (found name argument seen count)
                             (values (cons (list 'unknown (option-names found) argument) seen)
                                     count))
                           (lambda (operand seen count) (values (cons operand seen) count))
                           '() 0)))
    (values (reverse seen) count)))

(check ((parse) () 0)
       ((parse "-vvofile" "a" "-o" "-v") ((#\v #f) (#\v #f) (#\o "file") "a" (#\o "-v")) 4)
       ((parse "--output=a=b" "--output" "c" "--output=")
        (("output" "a=b") ("output" "c") ("output" "")) 3)
       ((parse "-c" "a" "-cred" "--colour" "b") ((#\c #f) "a" (#\c "red") ("colour" #f) "b") 3)
       ((parse "-" "" "--" "-v" "--") ("-" "" "-v" "--") 0)
       ((parse "-xv" "--what=1") ((unknown (#\x) #f) (#\v #f) (unknown ("what") "1")) 1)
       ((parse "-o") ((#\o #f)) 1)
       ((map option-required-arg? options) (#f #t #f))
       ((eq? (option-processor (car options)) note) #t))

(show-errors (option '(v) #f #f note) (option '() #f #f 5) (parse 'v)
             (args-fold '() '(5) note note))
(finish)
