;;; What the SRFIs leave out: waiting, signals, and more of errors and sockets. docs/system.md
;;; describes it.
(define-library (rebound system)
  (import (scheme base) (rebound private support) (rebound private system)
          (rebound private processes) (rebound private registers) (rebound private sockets)
          (only (rebound private kernel) %fail-expected define-primitive))
  (export wait-for-ports read-available sleep
          set-signal-handler! send-signal signal-number signal-name
          posix-error? posix-error-name posix-error-message posix-error-number posix-error-call
          posix-error-path
          make-server-socket-at socket-local-address socket-peer-address)
  (begin
    ;;; Waiting.

    ;; What stands between an item and its being ready: #t for nothing, and otherwise what
    ;; %wait-once is to wait for.
    (define (%need-of item)
      (cond ((process? item) (or (and (%ended? item) #t) (%end-descriptor item)))
            ((socket? item)
             (%flush item)
             (let ((descriptor (%socket-descriptor item)) (port (%socket-input item)))
               (or (and port (input-port-open? port) (%unread-input? port)) descriptor)))
            ((and (input-port? item) (input-port-open? item))
             (or (%input-at-hand? item) (%port-descriptor item)))
            ((and (output-port? item) (output-port-open? item))
             (or (not (%port-descriptor item)) (list (%port-descriptor item))))
            (else (%fail-expected "an open port, a socket or a process" item))))

    (define (%ports-to-read-ahead items)
      (%fold (lambda (item ports)
               (append (cond ((process? item) (%output-ports item))
                             ((port? item) (%ports-read-ahead item))
                             (else '()))
                       ports))
             '()
             items))

    (define (%needs-of items)
      (reverse (%fold (lambda (item all) (cons (%need-of item) all)) '() items)))

    ;; Waits once, and gives the items that are ready. A process is so only when it has been reaped.
    (define (%ready-among items left)
      (let* ((needs (%needs-of items))
             (wanted (list->vector (map (lambda (need) (and (not (eq? need #t)) need)) needs))))
        (%wait-once wanted (list->vector (%ports-to-read-ahead items))
                    (cond ((memq #t needs) 0)
                          ((memq #f needs) (min (or left %longest-nap) %longest-nap))
                          (else left)))
        (let gather ((items items) (needs needs) (i 0))
          (cond ((null? items) '())
                ((or (eq? (car needs) #t)
                     (and (vector-ref wanted i)
                          (or (not (process? (car items))) (%ended? (car items)))))
                 (cons (car items) (gather (cdr items) (cdr needs) (+ i 1))))
                (else (gather (cdr items) (cdr needs) (+ i 1)))))))

    (define (%wait-for items deadline)
      (let* ((left (%time-left deadline)) (ready (%ready-among items left)))
        (if (or (pair? ready) (eqv? left 0)) ready (%wait-for items deadline))))

    (%define-optional (wait-for-ports items) ((seconds #f)) (%wait-for items (%deadline seconds)))

    (define (sleep seconds)
      (%wait-for '() (%deadline (or seconds (%fail-expected "a number of seconds" seconds))))
      (if #f #f))

    ;; It stops after a bufferful, or a quick writer could keep it going for ever.
    (define-syntax %gather
      (syntax-rules ()
        ((_ port peek take ready? put out finish)
         (if (eof-object? (peek port))
             (take port)
             (do ((count 0 (+ count 1)))
                 ((or (= count 32768) (not (ready? port)) (eof-object? (peek port))) (finish out))
               (put (take port) out))))))

    (define (read-available port)
      (if (and (port? port) (binary-port? port))
          (let ((out (open-output-bytevector)))
            (%gather port peek-u8 read-u8 u8-ready? write-u8 out get-output-bytevector))
          (let ((out (open-output-string)))
            (%gather port peek-char read-char char-ready? write-char out get-output-string))))

    ;;; Signals.

    (define-primitive (%set-signal-action! fixnum any any) "rb_set_signal_action" any
      effect allocates fails)

    ;; Pairs of a signal's number and what the program has last chosen for it.
    (define %handlers '())

    (define (set-signal-handler! signal handler)
      (let* ((number (%signal-number signal))
             (name (%signal-name number))
             (entry (assv number %handlers))
             (earlier (if entry (cdr entry) 'default)))
        (%set-signal-action! number
                             (cond ((procedure? handler)
                                    (lambda () (%as-interruption handler name)))
                                   ((eq? handler 'ignore) #t)
                                   ((eq? handler 'default) #f)
                                   (else (%fail-expected "a procedure, default or ignore" handler)))
                             name)
        (if entry (set-cdr! entry handler) (set! %handlers (cons (cons number handler) %handlers)))
        earlier))

    (define (send-signal id signal) (%kill id (%signal-number signal)))
    (define (signal-number signal) (%signal-number signal))
    (define (signal-name signal) (%signal-name (%signal-number signal)))))
