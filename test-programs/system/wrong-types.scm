;; The procedures that test-programs/arguments must not call blindly. No argument here could name a
;; file, a host, a process or a signal, so each call must raise an error that names its procedure.
(import (scheme base) (scheme write) (srfi 106) (srfi 170) (rebound foreign) (rebound process)
        (rebound system))

(define samples
  (list #t #\a -0.5 1+2i 'nonsense '(#\a . 2) '(#\a) (vector) (bytevector 1) (eof-object)))

(define (named? message name)
  (let ((prefix (string-append (symbol->string name) ": ")))
    (and (> (string-length message) (string-length prefix))
         (string=? prefix (substring message 0 (string-length prefix))))))

(define calls 0)

(define (try name call . arguments)
  (set! calls (+ calls 1))
  (let ((message (guard (error ((error-object? error) (error-object-message error)))
                   (apply call arguments)
                   "returns")))
    (unless (named? message name) (write (list name arguments message)) (newline))))

;; Each call is made with every pair of samples for `a` and `b`.
(define-syntax try-each
  (syntax-rules ()
    ((_ (a b) (name . operands) ...)
     (for-each (lambda (x)
                 (for-each (lambda (y) (try 'name (lambda (a b) (name . operands)) x y) ...)
                           samples))
               samples))))

(try-each (a b)
  (sleep a) (wait-for-ports a b) (send-signal a b) (set-signal-handler! a b) (process-output a b)
  (process-run a b) (process-start a) (make-client-socket a b) (make-server-socket a b)
  (make-server-socket-at a b) (make-server-socket-at "127.0.0.1" "0" a b) (open-file a b 0)
  (open-file "new" binary-input a b) (fd->port a b) (create-directory a) (create-directory "new" a)
  (create-fifo a b) (create-hard-link a b) (create-symlink "new" a) (rename-file a b)
  (delete-directory a) (set-file-owner "new" a b) (set-file-mode a b) (set-file-times a)
  (set-file-times "new" a b) (truncate-file a b) (create-temp-file a)
  (call-with-temporary-filename a b) (set-umask! a) (set-current-directory! a) (nice a)
  (set-environment-variable! a b) (delete-environment-variable! a) (managed-pointer a b)
  (file-info a b))

(write calls)
(write-string " calls\n")
