;;; A process's command line, its options, and its three standard streams.

;;; The arguments are strings, or lists of them, and then each option's symbol and its value.

;; Gives the command, and an association list in which the options come before the `defaults`.
(define (%read-arguments arguments defaults)
  (let gather ((rest arguments) (words '()))
    (cond ((and (pair? rest) (not (symbol? (car rest))))
           (gather (cdr rest)
                   (%fold (lambda (word words) (cons (%checked-string word) words))
                          words
                          (if (list? (car rest)) (car rest) (list (car rest))))))
          ((null? words) (%fail-expected "the name of a program first" arguments))
          (else (values (reverse words) (%read-options rest defaults))))))

(define (%read-options rest options)
  (cond ((null? rest) options)
        ((not (memq (car rest) '(input output error environment directory)))
         (%fail-expected "one of the options input, output, error, environment and directory"
                         (car rest)))
        ((null? (cdr rest)) (%fail-expected "a value after each option" (car rest)))
        (else (%read-options (cddr rest) (cons (cons (car rest) (cadr rest)) options)))))

(define (%option name options default) (cond ((assq name options) => cdr) (else default)))

;; Of several entries for a name, the first counts.
(define (%variables entries)
  (%down gather ((rest entries) (names '()) (found '()))
    (reverse found)
    (let ((entry (car rest)))
      (unless (and (pair? entry) (string? (car entry)) (string? (cdr entry))
                   (not (memv #\= (string->list (car entry)))))
        (%fail-expected "a pair of a variable's name and its value" entry))
      (if (member (car entry) names)
          (gather (cdr rest) names found)
          (gather (cdr rest) (cons (car entry) names)
                  (cons (string-append (car entry) "=" (cdr entry)) found))))))

;;; Streams.

(%define-constants "fcntl.h"
  (%close-on-exec "O_CLOEXEC") (%for-null "O_RDWR | O_CLOEXEC")
  (%for-folder "O_PATH | O_DIRECTORY | O_CLOEXEC")
  (%no-blocking "O_NONBLOCK") (%get-flags "F_GETFL") (%set-flags "F_SETFL"))

(define-foreign %open "open" (string int) int (header "fcntl.h"))
(define-foreign %fcntl "fcntl" (int int int) int (header "fcntl.h"))
(define-foreign %pipe "pipe2" (bytevector int) int (header "unistd.h"))

(define (%open-owned path flags)
  (%own-descriptor (%system-call open path (%open (%checked-string path) flags)) path))

(define (%set-blocking! descriptor blocks?)
  (let ((others (bitwise-and (%fcntl descriptor %get-flags 0) (bitwise-not %no-blocking))))
    (%fcntl descriptor %set-flags (if blocks? others (+ others %no-blocking)))))

;; Each of the next three gives two ports, either of which may be #f: one that owns the descriptor
;; that the child is to get, and the one that this program is to use.

;; Our end of the child's input does not block, so that a write can stop to read ahead.
(define (%new-pipe name input?)
  (let ((ends (make-bytevector (* 2 (size-of int)))))
    (%system-call pipe #f (%pipe ends %close-on-exec))
    (let ((reading (pointer-ref int ends 0)) (writing (pointer-ref int ends (size-of int))))
      (when input? (%set-blocking! writing #f))
      (values (%own-descriptor (if input? reading writing) name)
              (%mix-port! (%descriptor->port (if input? writing reading) name
                                             (if input? %textual-output %textual-input)
                                             %flush-when-full))))))

(define (%lent-port port name input?)
  (let ((descriptor (%descriptor-of port)))
    (when (and input? (%unread-input? port))
      (%fail-expected "a port that has no input waiting in its buffer" port))
    (when (> descriptor 2) (%set-blocking! descriptor #t))
    (values (%own-descriptor (%duplicate descriptor) name) #f)))

(define (%data? setting) (or (string? setting) (bytevector? setting)))

;; `which` is input, output or error.
(define (%prepare-stream which setting program)
  (let ((name (string-append "the " (symbol->string which) " of " program))
        (input? (eq? which 'input)))
    (cond ((eq? setting 'inherit) (values #f #f))
          ((eq? setting 'null) (values (%open-owned "/dev/null" %for-null) #f))
          ((or (eq? setting 'pipe) (and input? (%data? setting))) (%new-pipe name input?))
          ((if input? (input-port? setting) (output-port? setting))
           (%lent-port setting name input?))
          (else (%fail-expected
                 (case which
                   ((input)
                    "pipe, inherit, null, an input port, a string or a bytevector for input")
                   ((output) "pipe, inherit, null or an output port for output")
                   (else "pipe, inherit, null, output or an output port for error"))
                 setting)))))
