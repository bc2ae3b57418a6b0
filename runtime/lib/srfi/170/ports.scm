;;; SRFI 170: ports over descriptors.

(define binary-input 'binary-input)
(define textual-input 'textual-input)
(define binary-output 'binary-output)
(define textual-output 'textual-output)
(define binary-input/output 'binary-input/output)

(define buffer-none 'buffer-none)
(define buffer-block 'buffer-block)
(define buffer-line 'buffer-line)

(%define-constants "fcntl.h"
  (open/append "O_APPEND") (open/create "O_CREAT") (open/exclusive "O_EXCL")
  (open/nofollow "O_NOFOLLOW") (open/truncate "O_TRUNC")
  (%read-only "O_RDONLY") (%write-only "O_WRONLY") (%read-write "O_RDWR")
  (%close-on-exec "O_CLOEXEC") (%get-flags "F_GETFL") (%access-bits "O_ACCMODE"))

(define-foreign %open "open" (string int unsigned-int) int (header "fcntl.h"))
(define-foreign %fcntl "fcntl" (int int) int (header "fcntl.h"))
(define-foreign %isatty "isatty" (int) bool (header "unistd.h"))

(define (%access-for type)
  (case type
    ((binary-input textual-input) %read-only)
    ((binary-output textual-output) %write-only)
    ((binary-input/output) %read-write)
    (else (%fail-expected "a type of port, such as textual-input" type))))

(define (%flushing-for mode)
  (case mode
    ((buffer-block) %flush-when-full)
    ((buffer-line) %flush-each-line)
    ((buffer-none) %flush-always)
    (else (%fail-expected "buffer-none, buffer-block or buffer-line" mode))))

(define (%port-over descriptor name type flushing)
  (define (port sort) (%descriptor->port descriptor name sort flushing))
  (case type
    ((binary-input) (port %binary-input))
    ((textual-input) (port %textual-input))
    ((binary-output) (port %binary-output))
    ((textual-output) (port %textual-output))
    (else (let ((input (port %binary-input)))
            (%make-two-way! input (%descriptor->port (%duplicate descriptor) name %binary-output
                                                     flushing))))))

(define (%open-descriptor path flags permissions)
  (%system-call open path (%open (%checked-string path) flags permissions)))

(define-foreign-constant %open-flags "~(O_ACCMODE | O_CLOEXEC)" int (header "fcntl.h"))

(%define-optional (open-file path type flags) ((permissions #o666) (mode 'buffer-block))
  (%check-natural flags)
  (let ((access (%access-for type)) (flushing (%flushing-for mode)))
    (%port-over (%open-descriptor path (+ access %close-on-exec (bitwise-and flags %open-flags))
                                  permissions)
                path type flushing)))

;; A standard descriptor has its port already, so the new one gets a copy.
(%define-optional (fd->port descriptor type) ((mode 'buffer-block))
  (%check-natural descriptor)
  (let* ((wanted (%access-for type))
         (flushing (%flushing-for mode))
         (access (bitwise-and (%system-call fcntl descriptor (%fcntl descriptor %get-flags))
                              %access-bits))
         (name (string-append "descriptor " (number->string descriptor))))
    (cond ((not (or (= access wanted) (= access %read-write)))
           (%fail-expected (string-append "a descriptor that is open for " (symbol->string type))
                           descriptor))
          ((<= descriptor 2) (%port-over (%duplicate descriptor) name type flushing))
          ((%descriptor-taken? descriptor)
           (%fail-expected "a descriptor that has no port yet" descriptor))
          (else (%port-over descriptor name type flushing)))))

(define (terminal? port)
  (unless (port? port) (%fail-expected "a port" port))
  (let ((descriptor (%port-descriptor port))) (and descriptor (%isatty descriptor))))

;; Makes one of two system calls, on a path or on the file that a port has open. The port is flushed
;; first. Each of the procedures takes the path or the descriptor.
(define-syntax %on-file
  (syntax-rules ()
    ((_ file (path-call on-path) (port-call on-descriptor))
     (cond ((string? file) (%system-call path-call file (on-path file)))
           ((port? file)
            (let ((descriptor (%descriptor-of file)))
              (when (output-port? file) (flush-output-port file))
              (%system-call port-call (%port-name file) (on-descriptor descriptor))))
           (else (%fail-expected "a string or a port" file))))))
