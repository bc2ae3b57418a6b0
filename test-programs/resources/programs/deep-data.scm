;; Data nested a million deep, through each operation that walks data.
(import (scheme base) (scheme eval) (scheme read) (scheme write) (srfi 69))

(define (nest wrap) (do ((i 0 (+ i 1)) (data 'core (wrap data))) ((= i 1000000) data)))

(define (written write data)
  (let ((port (open-output-string)))
    (write data port)
    (get-output-string port)))

(define (survives? wrap)
  (let ((data (nest wrap)) (twin (nest wrap)))
    (and (equal? data twin)
         (= (hash data) (hash twin))
         (equal? data (read (open-input-string (written write data))))
         (string=? (written write-shared data) (written display data))
         (equal? data (eval (list 'quote data) (environment '(scheme base)))))))

(write (map survives? (list (lambda (data) (list data 1)) vector)))

;; As code it is too deep, which is an error like any other.
(guard (condition ((error-object? condition) (display " refused")))
  (eval (nest (lambda (code) (list 'not code))) (environment '(scheme base))))
