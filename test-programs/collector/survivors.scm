;; An object may move twice before it is old. Whatever depends on its address must not notice.
(import (scheme base) (scheme write) (srfi 69))

(define sink #f)
(define (make-garbage) (set! sink (make-vector 1000 0)))

;; Each key is looked up at every age, for as long as several nurseries last.
(define (count-lost-keys table)
  (let ((key (list 'key)))
    (hash-table-set! table key #t)
    (do ((i 0 (+ i 1))
         (lost 0 (if (hash-table-exists? table key) lost (+ lost 1))))
        ((= i 500) lost)
      (make-garbage))))

(write (map count-lost-keys (list (make-hash-table eq?) (make-hash-table eqv?))))
(newline)

;; A ring whose cells are of every age, and which is changed all the time.
(let ((ring (make-vector 1000 (list 0))))
  (do ((i 0 (+ i 1))) ((= i 5000))
    (let ((place (modulo i 1000)))
      (vector-set! ring place (cons 1 (vector-ref ring place)))
      (make-garbage)))
  (write (apply + (map (lambda (items) (apply + items)) (vector->list ring))))
  (newline))
