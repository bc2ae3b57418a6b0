;; The hashes of large, deep and circular keys, and tables that lose most of their entries.
(import (scheme base) (scheme write) (only (srfi 1) delete-duplicates iota) (srfi 69) (srfi 116)
        (only (srfi 128) default-hash))
(include "check.inc")

(define (ending-in last) (append (make-list 5000 0) (list last)))
(define (count-codes hasher make)
  (length (delete-duplicates (map (lambda (i) (hasher (make (ending-in i)))) (iota 20)))))

;; The same endless list, with a cycle that many times as long as it need be.
(define (circular elements turns)
  (let ((all (apply append (append (make-list turns elements) '(())))))
    (set-cdr! (list-tail all (- (length all) 1)) all)
    all))

(define (nested depth wrap core) (if (= depth 0) core (nested (- depth 1) wrap (wrap core))))
(define (doubled x) (cons x x))
(define (holding-itself) (let ((v (vector 1 #f))) (vector-set! v 1 v) v))
(define (alike? a b) (list (= (hash a) (hash b)) (= (default-hash a) (default-hash b))))
(define (alike-by-default? make) (= (default-hash (make 1/2)) (default-hash (make 0.5))))

(check
 ((map (lambda (make) (count-codes hash make)) (list values list->vector list->ilist)) (20 20 20))
 ((map (lambda (make) (count-codes default-hash make))
       (list values list->vector (lambda (key) (cons 1/3 key))))
  (20 20 20))
 ((alike? (circular '(1 2 3) 1) (circular '(1 2 3) 400)) (#t #t))
 ((alike? (circular '(1 2 3) 1) (circular '(1 2 4) 1)) (#f #f))
 ((alike? (holding-itself) (vector 1 (holding-itself))) (#t #t))
 ((alike? (nested 100 doubled 1) (nested 100 doubled 1)) (#t #t))
 ((alike? (nested 100000 list 1) (nested 100000 list 1)) (#t #t))
 ((alike? (nested 900 list 1) (nested 900 list 2)) (#f #f))
 ((map alike-by-default?
       (list ending-in
             (lambda (x) (circular (list 1 x) 1))
             (lambda (x) (circular (ending-in x) 1))
             (lambda (x) (list x (nested 2000 vector x)))))
  (#t #t #t #t)))

;; The table shrinks several times during the walk, which must still meet each key once.
(define (thin-out table keys)
  (define visits 0)
  (for-each (lambda (key) (hash-table-set! table key (car key))) keys)
  (hash-table-walk table (lambda (key value)
                           (set! visits (+ visits 1))
                           (unless (= (remainder value 1000) 999) (hash-table-delete! table key))))
  (list visits
        (hash-table-size table)
        (apply + (map (lambda (key) (hash-table-ref/default table key 0)) keys))))

(check
 ((thin-out (make-hash-table eq?) (map list (iota 3000))) (3000 3 5997))
 ((thin-out (make-hash-table equal?) (map list (iota 3000))) (3000 3 5997))
 ((thin-out (make-hash-table (lambda (a b) (equal? a b)) hash) (map list (iota 3000)))
  (3000 3 5997)))

(finish)
