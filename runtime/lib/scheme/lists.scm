;;; Lists (R7RS section 6.4), and the procedures that map over them (6.10).

(define (list . items) items)

(define-inline make-list
  (case-lambda
    ((length fill)
     (%check-list-room length)
     (do ((i 0 (+ i 1)) (items '() (cons fill items))) ((= i length) items)))
    ((length) (make-list length (if #f #f)))))

(define-inline (%check-count object)
  (unless (and (%fixnum? object) (>= object 0))
    (%fail-expected "a small exact integer that is not negative" object)))

(define-inline append
  (case-lambda
    ((a b) (append a b))
    ((a b c) (append a (append b c)))
    ((a b c d) (append a (append b (append c d))))
    ((a b c d e) (append a (append b (append c (append d e)))))
    (lists (%append-all lists))))

(define (%append-all lists)
  (cond ((null? lists) '())
        ((null? (cdr lists)) (car lists))
        (else (append (car lists) (%append-all (cdr lists))))))

;; The list may be improper: whatever ends it is shared with the copy.
(define (list-copy object)
  (cond ((list? object) (append object '()))
        ((%circular? object) (%fail-expected "a list that is not circular" object))
        (else (let copy ((rest object))
                (if (pair? rest) (cons (car rest) (copy (cdr rest))) rest)))))

;;; Indexing.

(define-inline (%drop items count)
  (%check-count count)
  (let loop ((rest items) (left count))
    (cond ((= left 0) rest)
          ((pair? rest) (loop (cdr rest) (- left 1)))
          (else (%fail-too-short items count)))))

(define-inline (%pair-at items index)
  (%check-count index)
  (let loop ((rest items) (left index))
    (cond ((not (pair? rest)) (%fail-too-short items index))
          ((= left 0) rest)
          (else (loop (cdr rest) (- left 1))))))

(define-inline (%fail-too-short items index)
  (%fail-expected (string-append "a list long enough for index " (number->string index)) items))

(define-inline (list-tail items count) (%drop items count))
(define-inline (list-ref items index) (car (%pair-at items index)))
(define-inline (list-set! items index value) (set-car! (%pair-at items index) value))

;;; Searching.

;; Binds `rest` to each pair of the list in turn. Gives `result` for the first for which `found?`
;; holds, and #f if there is none.
(define-syntax %search
  (syntax-rules ()
    ((_ (rest items) found? result)
     (let loop ((rest items))
       (cond ((pair? rest) (if found? result (loop (cdr rest))))
             ((null? rest) #f)
             (else (%fail-expected "a list" items)))))))

(define-inline (memq key items) (%search (rest items) (eq? key (car rest)) rest))
(define-inline (memv key items) (%search (rest items) (eqv? key (car rest)) rest))
(define-inline (assq key items) (%search (rest items) (eq? key (car (car rest))) (car rest)))
(define-inline (assv key items) (%search (rest items) (eqv? key (car (car rest))) (car rest)))

(define-inline member
  (case-lambda
    ((key items) (%search (rest items) (equal? key (car rest)) rest))
    ((key items same?) (%search (rest items) (same? key (car rest)) rest))))

(define-inline assoc
  (case-lambda
    ((key items) (%search (rest items) (equal? key (car (car rest))) (car rest)))
    ((key items same?) (%search (rest items) (same? key (car (car rest))) (car rest)))))

;;; Mapping. The result is built on the way back from a recursion, never by changing it, so a
;;; continuation that re-enters cannot disturb a list that was returned before. A circular
;;; list would make that recursion fill the memory, so `map` looks for one after a long walk.

;; How many steps `map` takes before it looks for a cycle. %count-down subtracts one, and on
;; reaching zero fails if both of the lists that it is given are circular.
(define-syntax %long-walk (syntax-rules () ((_) 100000)))

(define-inline (%check-end rest items)
  (unless (or (null? rest) (pair? rest)) (%fail-expected "a list" items)))

;; One of the three is no pair. The first such must be the empty list.
(define-inline (%check-first-end a b c)
  (let ((end (cond ((not (pair? a)) a) ((not (pair? b)) b) (else c))))
    (unless (null? end) (%fail-expected "a list" end))))

(define-inline (%check-one-ends a b c)
  (when (and (%circular? a) (%circular? b) (%circular? c))
    (%fail-expected "a list that is not circular" a)))

(define-inline map
  (case-lambda
    ((procedure items)
     (let loop ((rest items) (patience (%long-walk)))
       (cond ((pair? rest)
              (let* ((others (cdr rest)) (first (procedure (car rest))))
                (cons first (loop others (%count-down patience items items)))))
             ((null? rest) '())
             (else (%fail-expected "a list" items)))))
    ((procedure items more)
     (let loop ((a items) (b more) (patience (%long-walk)))
       (if (and (pair? a) (pair? b))
           (let ((first (procedure (car a) (car b))))
             (cons first (loop (cdr a) (cdr b) (%count-down patience items more))))
           (begin (%check-end a items) (%check-end b more) '()))))
    ((procedure items more yet-more)
     (let loop ((a items) (b more) (c yet-more) (steps 0))
       (cond ((and (pair? a) (pair? b) (pair? c))
              (%check-callable procedure)
              (when (eq? steps (%long-walk)) (%check-one-ends items more yet-more))
              (let ((first (procedure (car a) (car b) (car c))))
                (cons first (loop (cdr a) (cdr b) (cdr c) (+ steps 1)))))
             (else (%check-first-end a b c) '()))))
    ((procedure items . others) (%map-many procedure (cons items others)))))

(define-inline for-each
  (case-lambda
    ((procedure items)
     (let loop ((rest items))
       (cond ((pair? rest) (procedure (car rest)) (loop (cdr rest)))
             ((not (null? rest)) (%fail-expected "a list" items)))))
    ((procedure items more)
     (let loop ((a items) (b more))
       (if (and (pair? a) (pair? b))
           (begin (procedure (car a) (car b)) (loop (cdr a) (cdr b)))
           (begin (%check-end a items) (%check-end b more)))))
    ((procedure items more yet-more)
     (let loop ((a items) (b more) (c yet-more))
       (cond ((and (pair? a) (pair? b) (pair? c))
              (%check-callable procedure)
              (procedure (car a) (car b) (car c))
              (loop (cdr a) (cdr b) (cdr c)))
             (else (%check-first-end a b c)))))
    ((procedure items . others) (%for-each-many procedure (cons items others)))))

(define (%all-pairs? lists)
  (or (null? lists)
      (begin (%check-end (car lists) (car lists))
             (and (pair? (car lists)) (%all-pairs? (cdr lists))))))

(define (%map-many procedure lists)
  (unless (%search (rest lists) (not (%circular? (car rest))) #t)
    (%fail-expected "a list that is not circular" (car lists)))
  (let loop ((lists lists))
    (if (%all-pairs? lists)
        (let ((first (%apply-given procedure (map (lambda (rest) (car rest)) lists))))
          (cons first (loop (map (lambda (rest) (cdr rest)) lists))))
        '())))

(define (%for-each-many procedure lists)
  (when (%all-pairs? lists)
    (%apply-given procedure (map (lambda (rest) (car rest)) lists))
    (%for-each-many procedure (map (lambda (rest) (cdr rest)) lists))))
