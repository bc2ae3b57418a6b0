;; Each usual count of lists, vectors or strings has code of its own, which the optimizer inlines.
(include "../support/show.inc")

(define ring (list 1 2))
(set-cdr! (cdr ring) ring)
(define long (make-list 100002 1))

(show (append '(1) '() '(2 3) 'end) (append '(1) '(2) '(3) '(4) '(5)) (apply list 1 2 '(3 4)))
(show (map list '(1 2 3) '(a b) ring) (map + '() '(1) '(2)) (length (map + ring ring long)))
(show (attempt (map + ring ring ring)) (attempt (map + '(1 2) '(1 2) '(1 . 2)))
      (attempt (append '(1) '(2 . 3) '(4) '(5))))

(show (vector-map list #(1 2 3) #(a b) #(x y z)) (vector-map + #(1) #() #(2)))
(show (vector-append #() #()) (vector-append #() #(1)) (vector-append #(1.5) #(a b))
      (attempt (vector-append #() 'w)))
(let* ((original (vector 1)) (copy (vector-append #() original)))
  (vector-set! copy 0 2)
  (show original))

(define calls '())
(define (call! . arguments) (set! calls (cons arguments calls)))
(for-each call! '(1 2 3) '(a b) ring)
(vector-for-each call! #(1 2 3) #(a b) #(x y z))
(string-for-each call! "abc" "de")
(show (reverse calls))

;; A return to the last element of vector-map, which is the one that fills the new vector.
(let* ((again #f)
       (results '())
       (result (vector-map (lambda (n) (call/cc (lambda (k) (set! again k) n))) #(1 2 3))))
  (set! results (cons result results))
  (if (null? (cdr results)) (again 'new) (show results)))
