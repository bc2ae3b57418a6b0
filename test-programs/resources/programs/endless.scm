;; Grows without end, in the way that its argument names. Its one line of output is left unflushed.
(define (recurse n) (+ 1 (recurse n)))

(define (keep-making make)
  (let loop ((i 0) (kept '())) (loop (+ i 1) (cons (make i) kept))))

(define (keep-applying grow first)
  (let loop ((latest first)) (loop (grow latest))))

(define (guarded n) (guard (condition (#t 0)) (+ 1 (guarded n))))
(define (wound n) (dynamic-wind values (lambda () (+ 1 (wound n))) values))

(define ways
  `((recursion . ,(lambda () (recurse 0)))
    (pairs . ,(lambda () (keep-making values)))
    (vectors . ,(lambda () (keep-making (lambda (i) (make-vector 1000 i)))))
    (large-vectors . ,(lambda () (keep-making (lambda (i) (make-vector 1000000 i)))))
    (strings . ,(lambda () (keep-making number->string)))
    (one-string . ,(lambda () (keep-applying (lambda (text) (string-append text text)) "x")))
    (bignums . ,(lambda () (let ((n (expt 7 9000))) (keep-making (lambda (i) (+ n i))))))
    (string-port . ,(lambda ()
                      (let ((port (open-output-string)) (text (make-string 1000 #\x)))
                        (keep-applying (lambda (_) (write-string text port)) #f))))
    (symbols . ,(lambda () (keep-making (lambda (i) (string->symbol (number->string i))))))
    (continuations . ,(lambda () (keep-making (lambda (i) (call/cc values)))))
    (guard . ,(lambda () (guarded 0)))
    (dynamic-wind . ,(lambda () (wound 0)))
    (eval . ,(lambda () (eval '(let loop () (+ 1 (loop))))))
    ;; These stay inside one primitive, where nothing is collected.
    (read-token . ,(lambda () (read)))
    (read-list . ,(lambda () (read)))
    (read-line . ,(lambda () (read-line)))))

(display "started")
((cdr (assq (string->symbol (cadr (command-line))) ways)))
