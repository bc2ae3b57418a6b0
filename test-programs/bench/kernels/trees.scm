;;; Builds search trees by insertion, and adds up their depths.
(import (scheme base) (scheme write))

(define-record-type node
  (make-node key left right)
  node?
  (key key) (left left set-left!) (right right set-right!))

(define (insert! tree new)
  (cond ((not tree) (make-node new #f #f))
        ((< new (key tree)) (set-left! tree (insert! (left tree) new)) tree)
        ((> new (key tree)) (set-right! tree (insert! (right tree) new)) tree)
        (else tree)))

(define (total-depth tree depth)
  (if tree
      (+ depth (total-depth (left tree) (+ depth 1)) (total-depth (right tree) (+ depth 1)))
      0))

(define (random-tree seed)
  (do ((i 0 (+ i 1))
       (state seed (modulo (* state 48271) 2147483647))
       (tree #f (insert! tree state)))
      ((= i 5000) tree)))

(write (do ((seed 1 (+ seed 1)) (total 0 (+ total (total-depth (random-tree seed) 0))))
           ((> seed 400) total)))
(newline)
