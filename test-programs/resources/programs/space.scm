;; The classic leaks. The arguments name one and give a length. Each makes data in proportion to
;; that length, and needs almost none of it at any one time.

;; Whatever keeps one early cell of a stream keeps all that follow it.
(define (stream-filter length)
  (define (integers-from n) (delay (cons n (integers-from (+ n 1)))))
  (define (filter wanted? stream)
    (delay-force
     (let ((cell (force stream)))
       (if (wanted? (car cell))
           (delay (cons (car cell) (filter wanted? (cdr cell))))
           (filter wanted? (cdr cell))))))
  (car (force (filter (lambda (n) (= n length)) (integers-from 0)))))

(define (delay-force-chain length)
  (define (count-up n) (delay-force (if (= n length) (delay n) (count-up (+ n 1)))))
  (force (count-up 0)))

;; Each of the two continuations must not keep the one before it.
(define (generator-loop length)
  (define return #f)
  (define (resume _)
    (do ((n 0 (+ n 1))) (#f)
      (call/cc (lambda (rest) (set! resume rest) (return n)))))
  (define (next) (call/cc (lambda (here) (set! return here) (resume #f))))
  (do ((n (next) (next))) ((= n length) n)))

(define chunk 10000)
(define (sum-of-chunk ones) (let loop ((rest ones) (sum 0))
                              (if (null? rest) sum (loop (cdr rest) (+ sum (car rest))))))

;; A closure holds only the variables that it names.
(define (closure-with-dead-list length)
  (define (summarize)
    (let* ((ones (make-list chunk 1)) (sum (sum-of-chunk ones)))
      (lambda () sum)))
  (do ((n 0 (+ n chunk)) (summaries '() (cons (summarize) summaries)))
      ((= n length) (apply + (map (lambda (summary) (summary)) summaries)))))

;; So does a waiting call.
(define (frame-with-dead-list length)
  (if (= length 0)
      0
      (let* ((ones (make-list chunk 1)) (sum (sum-of-chunk ones)))
        (+ (frame-with-dead-list (- length chunk)) sum))))

;; The digits of large integers are reclaimed too.
(define (large-integers length)
  (let ((large (expt 10 100000)))
    (do ((n 0 (+ n 1000)) (sum large (+ sum 1000))) ((= n length) (- sum large)))))

;; So are symbols, whether they are made from strings or read.
(define (fresh-symbols length)
  (define (symbol-for n)
    (let ((name (string-append "s" (number->string n))))
      (if (= (remainder n 4) 0) (read (open-input-string name)) (string->symbol name))))
  (do ((n 0 (if (eq? (symbol-for n) 'never) n (+ n 1)))) ((= n length) n)))

;; This one does keep its data, to show that the measurement would notice.
(define (live-list n) (length (make-list n 1)))

(define cases
  `((stream-filter . ,stream-filter)
    (delay-force-chain . ,delay-force-chain)
    (generator-loop . ,generator-loop)
    (closure-with-dead-list . ,closure-with-dead-list)
    (frame-with-dead-list . ,frame-with-dead-list)
    (large-integers . ,large-integers)
    (fresh-symbols . ,fresh-symbols)
    (live-list . ,live-list)))

(define arguments (cdr (command-line)))
(display ((cdr (assq (string->symbol (car arguments)) cases)) (string->number (cadr arguments))))
