;;; Processes, from their start to their exit status.

;; Each stream is a port, or #f if it is no pipe. `end` owns a descriptor that becomes ready when
;; the process ends, and is #f if the system has none to give. `status` is #f until it has been
;; reaped.
(define-record-type <process> (%make-process id command input output errors end status) process?
  (id process-id) (command %command) (input %input) (output %output) (errors %errors) (end %end)
  (status %status %set-status!))
(declare opaque <process>)

(define (%piped port option process)
  (or port (%fail-expected (string-append "a process whose " option " is a pipe") process)))

(define (process-stdin process) (%piped (%input process) "input" process))
(define (process-stdout process) (%piped (%output process) "output" process))
(define (process-stderr process) (%piped (%errors process) "error" process))

(define (%present . ports) (%fold (lambda (port all) (if port (cons port all) all)) '() ports))
(define (%output-ports process) (%present (%output process) (%errors process)))

;;; Starting.

(define-foreign %syscall "syscall" (long long long) long (header "unistd.h"))
(%define-constants "sys/syscall.h" (%pidfd-open "SYS_pidfd_open"))

(define (%watch id)
  (let ((descriptor (%syscall %pidfd-open id 0)))
    (and (>= descriptor 0) (%own-descriptor descriptor "a process"))))

(define (%tie-ports! process)
  (let ((input (%input process)) (readers (%output-ports process)))
    (%check-each (lambda (port)
                   (%check-each (lambda (reader)
                                  (unless (eq? reader port) (%add-read-ahead! port reader)))
                                readers)
                   (when (and input (not (eq? port input))) (%set-partner! port input)))
                 (if input (cons input readers) readers))))

;; The descriptors that were opened for the child are closed whatever happens, and ours are too if
;; it does not start.
(define (%launch command options)
  (define for-child '())
  (define ours '())
  (define (keep! port) (set! for-child (cons port for-child)) (%port-descriptor port))
  (define (stream which)
    (let-values (((theirs mine) (%prepare-stream which (%option which options 'inherit)
                                                 (car command))))
      (when mine (set! ours (cons mine ours)))
      (cons (and theirs (keep! theirs)) mine)))
  (dynamic-wind
   (lambda () #f)
   (lambda ()
     (let* ((entries (%option 'environment options #f))
            (variables (and entries (%variables entries)))
            (path (%option 'directory options #f))
            (folder (and path (keep! (%open-owned path %for-folder))))
            (input (stream 'input))
            (output (stream 'output))
            (errors (if (eq? (%option 'error options #f) 'output) '(1 . #f) (stream 'error))))
       (%flush-every-port)
       (let ((id (%spawn command (map car (list input output errors)) variables folder)))
         (set! ours '())
         (%make-process id command (cdr input) (cdr output) (cdr errors) (%watch id) #f))))
   (lambda () (%check-each close-port (append for-child ours)))))

(define (%start arguments defaults)
  (let*-values (((command options) (%read-arguments arguments defaults))
                ((process) (%launch command options))
                ((input) (%option 'input options #f)))
    (%tie-ports! process)
    (cond ((string? input) (%finish-pipe (%input process) (string->utf8 input)))
          ((bytevector? input) (%finish-pipe (%input process) input))
          ;; Or else this program might read ahead what is meant for the child.
          ((and (port? input) (> (%descriptor-of input) 2) (not (output-port? input)))
           (close-port input)))
    process))

(define (process-start program . others) (%start (cons program others) '()))

;;; Ending.

(define-foreign %waitpid "waitpid" (int bytevector int) int (header "sys/wait.h"))
(define-foreign %exited? "WIFEXITED" (int) bool (header "sys/wait.h"))
(define-foreign %exit-status "WEXITSTATUS" (int) int (header "sys/wait.h"))
(define-foreign %ending-signal "WTERMSIG" (int) int (header "sys/wait.h"))
(define-foreign %c-kill "kill" (int int) int (header "signal.h"))
(%define-constants "sys/wait.h" (%no-hang "WNOHANG"))

;; Reaps the process if it has ended.
(define (%ended? process)
  (or (%status process)
      (let* ((cell (make-bytevector (size-of int)))
             (found (%system-call waitpid (car (%command process))
                                  (%waitpid (process-id process) cell %no-hang)))
             (code (pointer-ref int cell 0)))
        (when (> found 0)
          (%set-status! process (if (%exited? code) (%exit-status code) (- (%ending-signal code))))
          (when (%end process) (close-port (%end process))))
        (%status process))))

(define (%end-descriptor process) (and (%end process) (%port-descriptor (%end process))))

;; The microseconds between two looks at a process that has no such descriptor.
(define %longest-nap 5000)

;; With no deadline it first ends the process's input, which that may be waiting for.
(define (%wait process deadline)
  (when (and (%input process) (not deadline)) (%finish-pipe (%input process) (bytevector)))
  (let wait ()
    (or (%ended? process)
        (let ((left (%time-left deadline)) (end (%end-descriptor process)))
          (%wait-once (vector end) (list->vector (%output-ports process))
                      (if end left (min (or left %longest-nap) %longest-nap)))
          (if (eqv? left 0) (%ended? process) (wait))))))

(%define-optional (process-wait process) ((seconds #f)) (%wait process (%deadline seconds)))

(define (%kill id number) (%system-call kill id (%c-kill id number)) (if #f #f))

;; Once it has been reaped, its number may be another's.
(%define-optional (process-signal process) ((signal 'SIGTERM))
  (let ((number (%signal-number signal)))
    (unless (%status process) (%kill (process-id process) number))))

;;; From start to end.

(define (%all-text port)
  (and port
       (let ((text (%take-all-text port)))
         (close-port port)
         text)))

;; The status comes first, since that wait lets signal handlers do anything.
(define (%run process)
  (let* ((status (%wait process #f)) (output (%all-text (%output process))))
    (values status output (%all-text (%errors process)))))

(define (process-run program . others)
  (%run (%start (cons program others) '((output . pipe) (error . pipe)))))

(define (process-output program . others)
  (let*-values (((process) (%start (cons program others) '((output . pipe))))
                ((status output errors) (%run process)))
    (cond ((= status 0) (or output ""))
          (else (apply error
                       (string-append "process-output: the program "
                                      (if (> status 0) "exited with the status" "was ended by"))
                       (if (> status 0) status (%signal-name (- status)))
                       (%command process)
                       (if errors (list errors) '()))))))
