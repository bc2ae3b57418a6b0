;;; Usage: job-runner [-j JOBS] [-t SECONDS] [FILE]
;;;
;;; Runs commands, several at a time. The file, or standard input, has a list of strings for each:
;;;
;;;   ("gzip" "-k" "a.log")
;;;
;;; A job's output is shown in one piece when it ends. One that passes the time limit is killed. The
;;; exit status is 1 if any job fails. Ctrl-C or SIGTERM stops those that are running.
(import (scheme base) (scheme file) (scheme process-context) (scheme read) (scheme time)
        (scheme write) (srfi 1) (srfi 37) (srfi 193) (rebound process) (rebound system))

(define (give-up . parts)
  (for-each (lambda (part) (display part (current-error-port))) `("job-runner: " ,@parts "\n"))
  (exit 2))

(define (positive-number name text)
  (let ((number (and text (string->number text))))
    (if (and (real? number) (> number 0)) number (give-up "-" name " needs a number above 0"))))

(define-values (most-jobs time-limit file)
  (args-fold (command-args)
             (list (option '(#\j "jobs") #t #f
                           (lambda (_ name text jobs limit file)
                             (values (positive-number name text) limit file)))
                   (option '(#\t "time-limit") #t #f
                           (lambda (_ name text jobs limit file)
                             (values jobs (positive-number name text) file))))
             (lambda (_ name . others) (give-up "there is no option " name))
             (lambda (operand jobs limit file) (values jobs limit operand))
             4 #f #f))

(define (read-commands port)
  (let ((command (read port)))
    (cond ((eof-object? command) '())
          ((and (list? command) (pair? command) (every string? command))
           (cons command (read-commands port)))
          (else (give-up "expected a list of strings, but got " command)))))

(define commands
  (if file (call-with-input-file file read-commands) (read-commands (current-input-port))))

;;; Jobs.

(define-record-type job (make-job command process deadline) job?
  (command job-command) (process job-process) (deadline job-deadline set-job-deadline!))

(define (now) (/ (current-jiffy) (jiffies-per-second)))

(define failures 0)

(define (report command outcome output)
  (unless (string=? outcome "done") (set! failures (+ failures 1)))
  (write-string (string-append "[" outcome "]"))
  (for-each (lambda (word) (write-string " ") (write-string word)) command)
  (newline)
  (for-each write-string output)
  (flush-output-port))

;; Gives #f if the program cannot be started.
(define (start command)
  (guard (error ((posix-error? error) (report command (posix-error-message error) '()) #f))
    (make-job command
              (process-start command 'input 'null 'output 'pipe 'error 'output)
              (and time-limit (+ (now) time-limit)))))

;; It does not wait for the end of the pipe, which a job may have left to a child of its own.
(define (take-output port)
  (let ((text (if (char-ready? port) (read-available port) (eof-object))))
    (if (eof-object? text) (begin (close-port port) '()) (cons text (take-output port)))))

(define (finish job)
  (let ((status (process-wait (job-process job))))
    (report (job-command job)
            (cond ((= status 0) "done")
                  ((> status 0) (string-append "status " (number->string status)))
                  ((and time-limit (not (job-deadline job))) "out of time")
                  (else (symbol->string (signal-name (- status)))))
            (take-output (process-stdout (job-process job))))))

(define (kill-if-late job)
  (when (and (job-deadline job) (>= (now) (job-deadline job)))
    (process-signal (job-process job) 'SIGKILL)
    (set-job-deadline! job #f)))

;;; The loop. A wait for a process also gathers its output, so no job is held up by a full pipe.

(define running '())

;; A signal may come between any two steps. So the handler only passes it on, and the loop does the
;; rest.
(define stopped-by #f)

(define (stop signal)
  (set! stopped-by signal)
  (for-each (lambda (job) (process-signal (job-process job) signal)) running))

(set-signal-handler! 'SIGINT stop)
(set-signal-handler! 'SIGTERM stop)

(define (time-to-next-deadline)
  (let ((deadlines (filter-map job-deadline running)))
    (and (pair? deadlines) (max 0 (- (apply min deadlines) (now))))))

(let loop ((waiting commands))
  (cond ((and (pair? waiting) (not stopped-by) (< (length running) most-jobs))
         (let ((job (start (car waiting))))
           (when job (set! running (append running (list job))))
           (when stopped-by (stop stopped-by))
           (loop (cdr waiting))))
        ((pair? running)
         (let*-values (((ended) (wait-for-ports (map job-process running) (time-to-next-deadline)))
                       ((over others)
                        (partition (lambda (job) (memq (job-process job) ended)) running)))
           (set! running others)
           (for-each finish over)
           (for-each kill-if-late running)
           (loop waiting)))))

(exit (if stopped-by (+ 128 (signal-number stopped-by)) (= failures 0)))
