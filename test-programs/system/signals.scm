;; Scheme handlers for signals, in each kind of place that one can interrupt.
(import (scheme base) (scheme read) (scheme write) (srfi 170) (rebound foreign) (rebound process)
        (rebound system))
(include "../srfi/check.inc")

(define-foreign ualarm "ualarm" (unsigned-int unsigned-int) unsigned-int)
(define-foreign c-rmdir "rmdir" (string) int)

(define (soon handler)
  (set-signal-handler! 'SIGALRM handler)
  (ualarm 20000 0))

(define seen '())
(define (note! signal) (set! seen (cons signal seen)))

(check ((set-signal-handler! 'SIGUSR1 note!) default)
       ((begin (send-signal (pid) 'SIGUSR1) (sleep 0) seen) (SIGUSR1))
       ((eq? (set-signal-handler! (signal-number 'SIGUSR1) 'ignore) note!) #t)
       ((begin (send-signal (pid) 'SIGUSR1) (sleep 0) seen) (SIGUSR1))
       ((signal-name 2) SIGINT))

;;; Loops that only a handler can end, whatever the optimizer has made of them.

(define stop? #f)
(define (ping) (if stop? 'ping (and (pong) 'ping)))
(define (pong) (if stop? 'pong (pang)))
(define (pang) (if stop? 'pong (pong)))
(define flags (vector 0))
(define-record-type state (make-state done?) state? (done? done? set-done!))

(check ((begin (soon (lambda (_) (set! stop? #t))) (let spin () (if stop? 'stopped (spin))))
        stopped)
       ((let ((stop? #f))
          (soon (lambda (_) (set! stop? #t)))
          (do ((i 0 (+ i 1)) (x 0. (+ x 1.))) (stop? (= i x))))
        #t)
       ((begin (soon (lambda (_) (vector-set! flags 0 1.5)))
               (do ((sum 0 (+ sum (vector-ref flags 0)))) ((> sum 0) sum)))
        1.5)
       ((let ((state (make-state #f)))
          (soon (lambda (_) (set-done! state #t)))
          (do () ((done? state) 'stopped)))
        stopped)
       ((begin (set! stop? #f) (soon (lambda (_) (set! stop? #t))) (list (ping) (pang)))
        (ping pong))
       ((guard (condition (#t condition)) (soon raise) (let spin () (spin))) SIGALRM))

;;; A storm of handlers that allocate, collect and call C leaves the work as it would have been.

(define (tree depth) (if (= depth 0) 1 (cons (tree (- depth 1)) (tree (- depth 1)))))
(define (leaves tree) (if (pair? tree) (+ (leaves (car tree)) (leaves (cdr tree))) tree))
(define (spread a b c d e f g . rest) (apply + a b c d e f g rest))
(define (depth n) (if (= n 0) 0 (+ 1 (depth (- n 1)))))

(define (work)
  (c-rmdir "no such folder")
  (let* ((results (list (leaves (tree 10)) (apply spread (make-list 50 2)) (depth 20000)))
         (error (foreign-errno)))
    (cons error results)))

(define storms 0)
(define (storm signal)
  (set! storms (+ storms 1))
  (c-rmdir "/")
  (guard (condition (#t #f)) (raise (tree 5)))
  (when (= (remainder storms 10) 0) (collect-garbage))
  (when (< storms 100) (ualarm 300 0)))

(check ((let ((expected (work)))
          (soon storm)
          (let again () (and (equal? (work) expected) (or (= storms 100) (again)))))
        #t))

;;; Waits.

(define cat (process-start "cat" 'input 'pipe 'output 'pipe))
(define (say text) (write-string text (process-stdin cat)) (flush-output-port (process-stdin cat)))
(define (escaping wait) (call/cc (lambda (leave) (soon leave) (wait))))

(check ((escaping (lambda () (sleep 100))) SIGALRM)
       ((escaping (lambda () (process-wait cat 100))) SIGALRM)
       ((escaping (lambda () (read-line (process-stdout cat)))) SIGALRM)
       ((let ((kept (list "young" (tree 3))))
          (say "one ")
          (soon (lambda (_) (set! seen (tree 12)) (say "line\n")))
          (let* ((line (read-line (process-stdout cat))) (more (tree 12)))
            (values line (car kept) (leaves (cadr kept)) (leaves seen) (leaves more))))
        "one line" "young" 8 4096 4096)
       ((begin (say "(a \"b")
               (soon (lambda (_) (set! seen (tree 12)) (say "\" c)")))
               (let* ((datum (read (process-stdout cat))) (more (make-vector 9000 'other)))
                 (values datum (leaves seen) (vector-length more))))
        (a "b" c) 4096 9000))

(define (read-despite handler) (soon handler) (read (process-stdout cat)))

(show-errors (read-despite (lambda (_) (collect-garbage)))
             (read-despite (lambda (_) (read (open-input-string "a")) (say "b ")))
             (begin (read-line (begin (say "\n") (process-stdout cat)))
                    (read-despite (lambda (_) (close-port (process-stdout cat)))))
             (set-signal-handler! 'SIGKILL note!) (set-signal-handler! 'SIGSEGV note!)
             (set-signal-handler! 'SIGINT 5) (set-signal-handler! 'interrupt note!))
(process-wait cat)
(finish)
