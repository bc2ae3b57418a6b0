;;; Usage: growth time-and-memory|memory CHOSEN-FILE... -- LIBRARY-FILE...
;;;
;;; Complains of each procedure of the chosen libraries whose cost grows faster than its job needs.
;;; It finds calls that return, on tiny samples. It tries those at a middling size, and measures the
;;; most costly of them at one and at ten times the full size.
(import (scheme base) (scheme process-context) (scheme write) (srfi 1) (srfi 69) (srfi 132)
        (only (srfi 41) stream-cdr stream-pair?) (rebound foreign)
        (calls) (catalogue) (isolation) (needs) (samples) (sized))

(define is-timed (string=? (second (command-line)) "time-and-memory"))
(define-values (catalogue chosen-entries) (read-chosen-catalogue (cddr (command-line))))

;; A call of a parameter with an argument would set it, for all the procedures that come after.
(define (is-parameter? entry)
  (returned? (try (lambda () (parameterize (((entry-procedure entry) 0)) #t)))))

(define entries (remove is-parameter? chosen-entries))

(define libraries (delete-duplicates (map entry-library entries)))
(define choices (samples-by-library libraries catalogue))

(define middling-size 200)
(define full-size 1000)

;;; The cost of one call.

(define-foreign read-clock "clock_gettime" (int bytevector) int)
(define-foreign bytes-allocated "rb_bytes_allocated" () size-t)

(define moment (make-bytevector 16))

;; Of the processor's time, so that other programs do not count.
(define (nanoseconds)
  (let ((clock-of-this-thread 3))
    (read-clock clock-of-this-thread moment)
    (+ (* 1000000000 (pointer-ref long moment 0)) (pointer-ref long moment 8))))

(define-record-type cost (make-cost time bytes) cost? (time cost-time) (bytes cost-bytes))

;; A stream or a generator does its work when it is read, so this reads some items of one.
(define (use result entry items)
  (cond ((stream-pair? result)
         (do ((rest result (stream-cdr rest)) (i 0 (+ i 1)))
             ((or (= i items) (not (stream-pair? rest))))))
        ((and (procedure? result) (member (entry-library entry) '((srfi 121) (srfi 158)))
              (not (holds? (symbol->string (entry-name entry)) "accumulator")))
         (do ((i 0 (+ i 1))) ((or (= i items) (eof-object? (result))))))))

;; Asking for the address of a new object makes the collector move everything out of the nursery.
(define (empty-nursery!) (hash-by-identity (list 'new)))

;; Gives #f if the call raises. It is not charged for moving its arguments to the old space.
(define (cost-of entry procedure arguments items)
  (empty-nursery!)
  (let ((result (try (lambda ()
                       (let ((bytes (bytes-allocated)) (start (nanoseconds)))
                         (call-with-values (lambda () (apply procedure arguments))
                           (lambda results (when (pair? results) (use (car results) entry items))))
                         (make-cost (- (nanoseconds) start) (- (bytes-allocated) bytes)))))))
    (and (returned? result) (second result))))

;; The least of several tries, since noise only adds. A constant job gets the same arguments each
;; time, which leaves out a cold cache and the rare step that others pay for, as when a table grows.
(define (least-cost entry chosen at-size tries)
  (parameterize ((size at-size))
    (note-call! chosen)
    (let* ((procedure (entry-procedure entry))
           (arguments (lambda () (spread-out (map sample-value chosen))))
           (kept (and (eq? (job-of entry chosen) 'constant) (arguments)))
           (items (if kept 1 at-size))
           (costs (filter-map (lambda (_) (cost-of entry procedure (or kept (arguments)) items))
                              (iota (if kept (+ tries 2) tries)))))
      (and (pair? costs)
           (make-cost (apply min (map cost-time costs)) (apply min (map cost-bytes costs)))))))

;;; Choosing the calls to measure.

;; At most this many of the calls that return, evenly spread.
(define most-candidates 60)

(define (calls-that-return entry count thinning)
  (define procedure (entry-procedure entry))
  (define found (make-hash-table))
  (for-some-calls (hash-table-ref choices (entry-library entry)) count (if (> count 2) thinning 1)
                  (lambda (chosen)
                    (let* ((arguments (map sample-value chosen))
                           (result (call-on procedure chosen (spread-out arguments))))
                      (when (and (returned? result) (any depends-on-size? chosen))
                        (hash-table-set! found (map sample-number chosen) chosen))
                      (blamed-position result arguments))))
  (let* ((all (hash-table-values found)) (step (+ 1 (quotient (length all) most-candidates))))
    (filter-map (lambda (chosen i) (and (= (remainder i step) 0) chosen)) all (iota (length all)))))

;; The two that allocate most, and the two slowest.
(define (most-costly entry calls)
  (let ((costed (filter cdr (map (lambda (chosen)
                                   (cons chosen (least-cost entry chosen middling-size 1)))
                                 calls))))
    (define (top-by measure)
      (let ((sorted (list-sort (lambda (a b) (> (measure (cdr a)) (measure (cdr b)))) costed)))
        (map car (take sorted (min 2 (length sorted))))))
    (lset-union eq? (top-by cost-bytes) (if is-timed (top-by cost-time) '()))))

(define (suspects-among entry calls)
  (define (of-job job) (filter (lambda (chosen) (eq? (job-of entry chosen) job)) calls))
  (append (most-costly entry (of-job 'constant)) (most-costly entry (of-job 'linear))))

;; If a short search finds no call at all, a longer one is made.
(define (suspects entry)
  (define counts (filter (lambda (count) (<= 1 count 5)) (accepted-counts (entry-procedure entry))))
  (define (search thinning)
    (append-map (lambda (count) (suspects-among entry (calls-that-return entry count thinning)))
                counts))
  (let ((found (search 2))) (if (null? found) (search 1/8) found)))

;;; Judging them.

;; At ten times the size, a linear cost is 10 times as large and a quadratic one 100 times. The
;; limit leaves room for a logarithm and for the cache. A cost below the floor is too small to judge.
(define (excess job small large constant-floor linear-floor)
  (let ((factor (quotient large (max small 1))))
    (and (if (eq? job 'constant)
             (and (>= factor 4) (> large constant-floor))
             (and (>= factor 40) (> large linear-floor)))
         factor)))

;; The words of a complaint about the call, or #f.
(define (verdict entry chosen tries)
  (let* ((job (job-of entry chosen))
         (small (least-cost entry chosen full-size tries))
         (large (and small (least-cost entry chosen (* 10 full-size) tries))))
    (define (words what) (lambda (factor) (list "takes" factor "times the" what "for a" job "job")))
    (cond ((not large) #f)
          ((excess job (cost-bytes small) (cost-bytes large) 500 2000000) => (words "memory"))
          ((not is-timed) #f)
          ((excess job (cost-time small) (cost-time large) 2500 2000000) => (words "time"))
          (else #f))))

;; Complains of the first call that still looks bad when tried again. Gives the number of calls.
(define (examine entry)
  (let ((calls (suspects entry)))
    (any (lambda (chosen)
           (let ((words (and (verdict entry chosen 1) (verdict entry chosen 3))))
             (and words (apply complain entry chosen words))))
         calls)
    (length calls)))

(define counts (map-isolated examine entries (lambda report (apply complain report) 1)))

(for-each (lambda (item) (display item (current-error-port)))
          (list (length entries) " procedures, " (count positive? counts) " of them measured, in "
                (fold + 0 counts) " calls\n"))
