;; A fast loop gives the same results, effects and errors when what it assumes stops being true.
(include "../support/show.inc")

(define-syntax outcome
  (syntax-rules ()
    ((_ expression)
     (guard (e ((error-object? e) (cons (error-object-message e) (error-object-irritants e))))
       expression))))

(define largest (- (expt 2 60) 1))

;; Overflow in mid-loop, and back again.
(define (climb start stride count)
  (do ((i 0 (+ i 1)) (n start (+ n (if (< i 3) stride (- stride)))) (seen '() (cons n seen)))
      ((= i count) seen)))
(show (climb (hide (- largest 1)) (hide 1) 7))
(show (climb (hide 1) (hide 0.5) 5) (climb (hide 1/2) (hide 1) 5))

;; A counter that passes the largest fixnum, and one that starts beyond its limit.
(define (count-from start end)
  (let loop ((i start) (turns 0)) (if (< i end) (loop (+ i 1) (+ turns 1)) (list i turns))))
(show (count-from (hide (- largest 2)) (hide (+ largest 3))) (count-from (hide 5) (hide 2)))
(show (count-from (hide 0) (hide 2.5)) (outcome (count-from (hide 0) (hide 'end))))

;; Each effect happens once, though a guard after it fails.
(define (double-all! v)
  (do ((i 0 (+ i 1)) (total 0.0 (+ total (vector-ref v i)))) ((= i (vector-length v)) total)
    (vector-set! v i (* 2 (vector-ref v i)))
    (note! (+ (vector-ref v i) 0.5))))
(let ((v (vector 1.5 1/3 1e100 0 largest 2.5)))
  (show (double-all! v))
  (show v (take-notes)))
(let ((v (vector 1.5 2.5 'three 4.5)))
  (show (outcome (double-all! v)))
  (show v (take-notes)))

;; An index that leaves its vector fails on its own turn, after the stores before it.
(define (spread! v from to stride shift)
  (do ((i from (+ i stride))) ((>= i to) v)
    (vector-set! v (+ i shift) i)))
(for-each (lambda (arguments)
            (let* ((v (make-vector 6 '-)) (result (outcome (apply spread! v arguments))))
              (show v (and (not (eq? result v)) result))))
          '((0 6 1 0) (0 7 1 0) (0 7 2 1) (0 6 2 1) (1 8 3 -1) (0 3 1 -1) (4 2 1 9) (0 4 1 0.0)))

(define (fill-down! v from)
  (let loop ((i from))
    (vector-set! v (* 2 i) i)
    (if (> i 0) (loop (- i 1)) v)))
(show (fill-down! (make-vector 5 '-) (hide 2)) (outcome (fill-down! (make-vector 4 '-) (hide 2))))

;; What seems not to change may, through another name for it.
(define (shift-rows! rows other)
  (do ((j 0 (+ j 1))) ((= j 3) rows)
    (vector-set! (vector-ref rows 0) j (+ j 10))
    (vector-set! other 0 (vector-ref other 1))))
(let ((rows (vector (make-vector 3 0) (make-vector 3 1))))
  (show (shift-rows! rows rows)))

(define table (vector 1 2 3 4))
(show (do ((i 0 (+ i 1)) (total 0 (+ total (vector-ref table i)))) ((= i 4) total)
        (when (= i 1) (set! table (vector 10 20 30 40)))))

;; A check that a turn skips may not be made for it.
(define (sum-if wanted? v count)
  (do ((i 0 (+ i 1)) (total 0 (if wanted? (+ total (vector-ref v i)) (+ total 1))))
      ((= i count) total)))
(show (sum-if (hide #f) (hide 'no-vector) 3) (sum-if (hide #t) (hide 'no-vector) 0))

;; Operands for which the machine's own operation would be wrong.
(define-syntax for-all
  (syntax-rules ()
    ((_ (x items) expression)
     (let ((v (hide (list->vector items))))
       (let retry ((start 0) (results '()))
         (define reached start)
         (define found results)
         (let ((result (outcome (do ((i start (+ i 1))) ((= i (vector-length v)) #f)
                                  (set! reached i)
                                  (set! found (cons (let ((x (vector-ref v i))) expression) found))))))
           (if result (retry (+ reached 1) (cons (car result) found)) (show (reverse found)))))))))
(for-all (x (list 2 -2 0 (- -1 largest))) (list (quotient 7 x) (modulo -7 x) (abs x) (- x)))
(for-all (x '(4.0 -4.0 -0.0 +nan.0)) (sqrt (* x 1.0)))
(for-all (x '(1.0 -0.0 0.0)) (log (* x 1.0)))
(for-all (x '(2.5 -3.5 1e30 +inf.0)) (exact (round (* x 1.0))))
(for-all (x '(2 -4 0 0.0)) (/ 1.0 x))
(for-all (x '(3 -3 0 9007199254740993)) (inexact (/ 9007199254740993 x)))
(for-all (x '(9007199254740992 9007199254740993)) (= x 9007199254740992.0))
(for-all (x '(1.0 +nan.0 3 1/2)) (list (min x 2.0 5) (max 2.0 x)))

;; A continuation that comes back into the middle of a loop.
(let ((again #f) (returns 0))
  (let ((total (do ((i 0 (+ i 1))
                    (total 0 (+ total (do ((j 0 (+ j 1))
                                           (part (if (= i 1) (call/cc (lambda (k) (set! again k) 1)) 1)
                                                 (* part 2)))
                                          ((= j 3) part)))))
                   ((= i 3) total))))
    (show total)
    (set! returns (+ returns 1))
    (when (< returns 3) (again (if (= returns 1) 0.25 largest)))))

;; The remainder of a product.
(define (reduce a b c m) (list (modulo (+ (* a b) c) m) (remainder (* a b) m)))
(for-each (lambda (operands) (show (outcome (apply reduce operands))))
          `((,largest ,largest 5 1000003) (,largest 3 -7 4096) (-5 7 1 16) (-5 7 1 9) (5 7 1 -9)
            (,(expt 2 63) 6364136223846793005 1 ,(expt 2 64)) (,largest -9 1 ,(- (expt 2 64) 59))
            (2.0 3 1 4) (1/2 3 1 4) (2 3 1 0) (a 3 1 4) (2 b 1 4) (2 3 c 4) (2 3 1 m)))
