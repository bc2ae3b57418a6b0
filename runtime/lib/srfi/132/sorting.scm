;;; SRFI 132, sorting. Every sort here is one stable merge sort on a vector.

;;; Sorting. Short runs are sorted by insertion. Two halves that are out of order are merged by
;;; setting the first aside, so the scratch vector is half the size of the range.

(define-syntax %merge-sort!
  (syntax-rules ()
    ((_ less? v from to)
     (let ((scratch (make-vector (quotient (- to from) 2) 0)))
       (define (insert-each! start end)
         (do ((i (+ start 1) (+ i 1))) ((>= i end))
           (let ((item (vector-ref v i)))
             (let shift ((j i))
               (if (and (> j start) (less? item (vector-ref v (- j 1))))
                   (begin (vector-set! v j (vector-ref v (- j 1))) (shift (- j 1)))
                   (vector-set! v j item))))))
       (define (merge! start middle end)
         (vector-copy! scratch 0 v start middle)
         (%merge-into! less? v start scratch 0 (- middle start) v middle end))
       (let sort! ((start from) (end to))
         (if (<= (- end start) 6)
             (insert-each! start end)
             (let ((middle (quotient (+ start end) 2)))
               (sort! start middle)
               (sort! middle end)
               (when (less? (vector-ref v middle) (vector-ref v (- middle 1)))
                 (merge! start middle end)))))))))

;; On a tie the element of `a` goes first.
(define-syntax %merge-into!
  (syntax-rules ()
    ((_ less? to start a a-start a-stop b b-start b-end)
     (let ((a-end a-stop))
       (let loop ((at start) (i a-start) (j b-start))
         (cond ((>= i a-end) (vector-copy! to at b j b-end))
               ((>= j b-end) (vector-copy! to at a i a-end))
               (else (let ((x (vector-ref a i)) (y (vector-ref b j)))
                       (if (less? y x)
                           (begin (vector-set! to at y) (loop (+ at 1) i (+ j 1)))
                           (begin (vector-set! to at x) (loop (+ at 1) (+ i 1) j)))))))))))

;; The commonest order gets a copy of its own, which compares without a call.
(define (%sorted less? v)
  (%check-callable less?)
  (if (eq? less? <)
      (%merge-sort! < v 0 (vector-length v))
      (%merge-sort! less? v 0 (vector-length v)))
  v)

;; In the middle of a merge, some elements are only in the scratch vector. So the work is done on a
;; copy, and a sort that is interrupted, or whose comparison jumps out, loses none.
(define (%sort! less? v start end)
  (vector-copy! v start (%sorted less? (vector-copy v start end)) 0 (- end start)))

(%define-each (list-sort list-stable-sort list-sort! list-stable-sort!) (less? items)
  (let ((v (%sorted less? (list->vector items)))) (vector->list v 0 (vector-length v))))

(%define-ranged (vector-sort less? v) (v start end) (%sorted less? (vector-copy v start end)))
(%define-ranged (vector-stable-sort less? v) (v start end)
                (%sorted less? (vector-copy v start end)))
(%define-ranged (vector-sort! less? v) (v start end) (%sort! less? v start end))
(%define-ranged (vector-stable-sort! less? v) (v start end) (%sort! less? v start end))

(define (list-sorted? less? items)
  (length items)
  (%neighbours-all? (lambda (a b) (not (less? b a))) items))

(%define-ranged (vector-sorted? less? v) (v start end)
  (let loop ((i (+ start 1)))
    (or (>= i end) (and (not (less? (vector-ref v i) (vector-ref v (- i 1)))) (loop (+ i 1))))))

;;; Merging.

;; Relinks the pairs that it is given.
(define (%merge-lists! less? a b)
  (let ((head (list #f)))
    (let loop ((tail head) (a a) (b b))
      (cond ((null? a) (set-cdr! tail b) (cdr head))
            ((null? b) (set-cdr! tail a) (cdr head))
            ((less? (car b) (car a)) (set-cdr! tail b) (loop b a (cdr b)))
            (else (set-cdr! tail a) (loop a (cdr a) b))))))

(define (list-merge less? a b) (%merge-lists! less? (append a '()) (append b '())))
(define (list-merge! less? a b) (length a) (length b) (%merge-lists! less? a b))

;; `to` is #f for a new vector.
(define (%merge-vectors less? to at a a-start a-end b b-start b-end)
  (%check-range a a-start a-end)
  (%check-range b b-start b-end)
  (let* ((length (+ (- a-end a-start) (- b-end b-start))) (to (or to (make-vector length 0))))
    (%check-range to at (+ at length))
    (%merge-into! less? to at a a-start a-end b b-start b-end)
    to))

(%define-optional (vector-merge less? a b)
    ((a-start 0) (a-end (vector-length a)) (b-start 0) (b-end (vector-length b)))
  (%merge-vectors less? #f 0 a a-start a-end b b-start b-end))

(%define-optional (vector-merge! less? to a b)
    ((at 0) (a-start 0) (a-end (vector-length a)) (b-start 0) (b-end (vector-length b)))
  (%check-range to at (vector-length to))
  (%merge-vectors less? to at a a-start a-end b b-start b-end)
  (if #f #f))

;;; Deleting equal neighbours. The first of each run stays.

(define (%pack! same? v start end)
  (let loop ((i start) (kept start))
    (cond ((= i end) kept)
          ((and (> kept start) (same? (vector-ref v (- kept 1)) (vector-ref v i)))
           (loop (+ i 1) kept))
          (else (vector-set! v kept (vector-ref v i)) (loop (+ i 1) (+ kept 1))))))

(define (list-delete-neighbor-dups same? items)
  (let ((v (list->vector items))) (vector->list v 0 (%pack! same? v 0 (vector-length v)))))

(define (list-delete-neighbor-dups! same? items)
  (%down loop ((rest items)) items
    (if (and (pair? (cdr rest)) (same? (car rest) (cadr rest)))
        (begin (set-cdr! rest (cddr rest)) (loop rest))
        (loop (cdr rest)))))

(%define-ranged (vector-delete-neighbor-dups same? v) (v start end)
  (let ((copy (vector-copy v start end))) (vector-copy copy 0 (%pack! same? copy 0 (- end start)))))

(%define-ranged (vector-delete-neighbor-dups! same? v) (v start end) (%pack! same? v start end))

;;; Selecting.

;; Quickselect: leaves at `target` what a sort would, with nothing greater before it and nothing
;; less after it. The pivots come from a private generator, so the user's random numbers are
;; undisturbed.
(define (%select! less? v target start end)
  (let narrow ((start start) (end end) (seed 1))
    (let ((pivot (vector-ref v (+ start (remainder seed (- end start)))))
          (seed (remainder (* seed 48271) 2147483647)))
      (let split ((low start) (i start) (high end))
        (cond ((< i high)
               (let ((item (vector-ref v i)))
                 (cond ((eq? item pivot) (split low (+ i 1) high))
                       ((less? item pivot) (%swap! v i low) (split (+ low 1) (+ i 1) high))
                       ((less? pivot item) (%swap! v i (- high 1)) (split low i (- high 1)))
                       (else (split low (+ i 1) high)))))
              ((< target low) (narrow start low seed))
              ((>= target high) (narrow high end seed))
              (else (vector-ref v target)))))))

(define (%check-rank k limit)
  (unless (and (%fixnum? k) (<= 0 k limit)) (%fail-expected "a rank within the range" k)))

(%define-ranged (vector-select! less? v k) (v start end)
  (%check-rank k (- end start 1))
  (%select! less? v (+ start k) start end))

(%define-ranged (vector-separate! less? v k) (v start end)
  (%check-rank k (- end start))
  (when (< k (- end start)) (%select! less? v (+ start k) start end))
  (if #f #f))

(define (%mean a b) (/ (+ a b) 2))

(define (%median length ranked default mean)
  (let ((half (quotient length 2)))
    (cond ((= length 0) default)
          ((odd? length) (ranked half))
          (else (let ((low (ranked (- half 1)))) (mean low (ranked half)))))))

(%define-optional (vector-find-median less? v default) ((mean %mean))
  (let* ((length (vector-length v)) (copy (vector-copy v 0 length)))
    (%median length (lambda (k) (%select! less? copy k 0 length)) default mean)))

(%define-optional (vector-find-median! less? v default) ((mean %mean))
  (%sort! less? v 0 (vector-length v))
  (%median (vector-length v) (lambda (k) (vector-ref v k)) default mean))
