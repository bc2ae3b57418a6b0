;;; What the libraries that make system calls share: errors, ports over descriptors, and waiting.
(define-library (rebound private system)
  (import (scheme base) (rebound foreign)
          (only (rebound private kernel) %collect-garbage %fail-expected %kernel-record-type
                %record-ref current-jiffy define-primitive))
  (export
   %define-constants %system-call %try-system-call %fail-system %checked-string %text-in
   %eagain %eexist %einprogress
   posix-error? posix-error-name posix-error-message posix-error-number posix-error-call
   posix-error-path
   %textual-input %textual-output %binary-input %binary-output
   %flush-when-full %flush-each-line %flush-always
   %descriptor->port %own-descriptor %duplicate %descriptor-taken? %port-descriptor %descriptor-of
   %port-name %mix-port! %set-partner! %make-two-way! %add-read-ahead! %ports-read-ahead
   %unread-input? %input-at-hand? %take-all-text %finish-pipe %flush-every-port
   %deadline %time-left %wait-once %await %signal-number %signal-name %getpid)
  (begin
    ;; (%define-constants "header" (name "C_NAME") ...), where each is an int.
    (define-syntax %define-constants
      (syntax-rules ()
        ((_ file (name c-name) ...)
         (begin (define-foreign-constant name c-name int (header file)) ...))))

    (define (%checked-string object)
      (if (string? object) object (%fail-expected "a string" object)))

    ;; As utf8->string, but it stops at the first null, and keeps the bytes that are not UTF-8.
    (define-primitive (%text-in bytevector) "rb_text_in_buffer" string reads allocates)

    (define-foreign %getpid "getpid" () int (header "unistd.h"))

    ;;; Errors.

    (%define-constants "errno.h"
      (%eagain "EAGAIN") (%eexist "EEXIST") (%einprogress "EINPROGRESS") (%eintr "EINTR")
      (%emfile "EMFILE") (%enfile "ENFILE"))

    (define-foreign %strerror "strerror" (int) string (header "string.h"))
    (define-foreign %strerrorname "strerrorname_np" (int) string (header "string.h"))
    (define-primitive (%fail-system-call symbol fixnum any string) "rb_fail_system_call" any
      effect allocates fails)

    (define (%errno-name number) (string->symbol (or (%strerrorname number) "EUNKNOWN")))

    (define (%fail-system call number path reason)
      (%fail-system-call call number path (or reason (%strerror number))))

    ;; Evaluates the expression, which makes the system call `call` and gives -1 or #f if that
    ;; fails. It is tried again after a signal. If descriptors have run out, it is tried again after
    ;; a collection, which closes those that the program has dropped. Any other failure is an error
    ;; about `path`, which may be #f.
    (define-syntax %system-call
      (syntax-rules ()
        ((_ call path expression) (%try-system-call call path '() expression))))

    ;; The same, but it gives #f for a failure whose errno is in the list `expected`.
    (define-syntax %try-system-call
      (syntax-rules ()
        ((_ call path expected expression) (%retrying 'call path expected (lambda () expression)))))

    (define (%retrying call path expected attempt)
      (let retry ((may-collect? #t))
        (let ((result (attempt)))
          (if (and result (not (eqv? result -1)))
              result
              (let ((number (foreign-errno)))
                (cond ((= number %eintr) (retry may-collect?))
                      ((memv number expected) #f)
                      ((and may-collect? (or (= number %emfile) (= number %enfile)))
                       (%collect-garbage)
                       (retry #f))
                      (else (%fail-system call number path #f))))))))

    ;; The list (errno call path), or #f. The fields of an error are in rebound/data.h.
    (define (%failed-call object)
      (and (error-object? object) (%record-ref object (%kernel-record-type 0) 4)))

    (define (%checked-call object)
      (or (%failed-call object) (%fail-expected "the error of a system call" object)))

    (define (posix-error? object) (pair? (%failed-call object)))
    (define (posix-error-number error) (car (%checked-call error)))
    (define (posix-error-call error) (cadr (%checked-call error)))
    (define (posix-error-path error) (car (cddr (%checked-call error))))
    (define (posix-error-name error) (%errno-name (car (%checked-call error))))
    (define (posix-error-message error) (%strerror (car (%checked-call error))))

    ;;; Ports. The primitives are in system/ports.c and system/waiting.c, and the numbers are those
    ;;; of rb_port_sort and flush_policy.

    (define %textual-input 0)
    (define %textual-output 1)
    (define %binary-input 2)
    (define %binary-output 3)

    (define %flush-when-full 0)
    (define %flush-each-line 1)
    (define %flush-always 2)

    (define-primitive (%descriptor->port count string count any) "rb_descriptor_to_port" port
      effect allocates fails)
    (define-primitive (%descriptor-taken? count) "rb_is_descriptor_taken" boolean effect)
    (define-primitive (%port-descriptor port) "rb_port_descriptor" any effect)
    (define-primitive (%port-name port) "rb_port_name" any allocates)
    (define-primitive (%mix-port! port) "rb_mix_port" port effect)
    (define-primitive (%set-partner! port port) "rb_set_partner" port effect)
    (define-primitive (%make-two-way! port port) "rb_make_two_way" port effect)
    (define-primitive (%add-read-ahead! port port) "rb_add_read_ahead" any effect)
    (define-primitive (%ports-read-ahead port) "rb_ports_read_ahead" any reads allocates)
    (define-primitive (%unread-input? port) "rb_has_unread_input" boolean effect)
    (define-primitive (%input-at-hand? port) "rb_is_input_at_hand" boolean effect allocates fails)
    (define-primitive (%take-all-text port) "rb_take_all_text" string effect allocates fails)
    (define-primitive (%finish-pipe port bytevector) "rb_finish_pipe" any effect allocates fails)
    (define-primitive (%flush-every-port) "rb_flush_every_port" any effect allocates fails)

    ;; A port that is never read or written. It closes the descriptor when it is closed or dropped.
    (define (%own-descriptor descriptor name) (%descriptor->port descriptor name %binary-input #f))

    (define (%descriptor-of port)
      (or (and (port? port) (%port-descriptor port))
          (%fail-expected "an open port that has a file descriptor" port)))

    (%define-constants "fcntl.h" (%duplicate-closing "F_DUPFD_CLOEXEC"))
    (define-foreign %fcntl "fcntl" (int int int) int (header "fcntl.h"))

    ;; The copy is never one of the three standard descriptors.
    (define (%duplicate descriptor)
      (%system-call fcntl #f (%fcntl descriptor %duplicate-closing 3)))

    ;;; Waiting. Times are in jiffies, which are microseconds, and #f stands for no limit.

    (define-primitive (%wait-once vector vector any) "rb_wait_once" any effect allocates fails)

    (define %longest-wait 1000000000000000)

    (define (%deadline seconds)
      (cond ((not seconds) #f)
            ((and (real? seconds) (>= seconds 0))
             (+ (current-jiffy) (exact (ceiling (min (* seconds 1000000) %longest-wait)))))
            (else (%fail-expected "a number of seconds that is not negative, or #f" seconds))))

    (define (%time-left deadline) (and deadline (max 0 (- deadline (current-jiffy)))))

    ;; Waits until the descriptor is ready, and gives #t, or until a signal comes. A handler may
    ;; have closed the descriptor by then.
    (define (%await descriptor output?)
      (let ((wanted (vector (if output? (list descriptor) descriptor))))
        (%wait-once wanted (vector) #f)
        (vector-ref wanted 0)))

    ;;; The names of signals.

    (define-foreign %signal-abbreviation "sigabbrev_np" (int) string (header "string.h"))
    (%define-constants "signal.h" (%signal-count "NSIG"))

    ;; A symbol such as SIGINT, or the number if it has no name.
    (define (%signal-name number)
      (let ((short (%signal-abbreviation number)))
        (if short (string->symbol (string-append "SIG" short)) number)))

    (define (%signal-number signal)
      (let search ((number 0))
        (cond ((= number %signal-count)
               (%fail-expected "a signal's number, or a symbol such as SIGINT" signal))
              ((or (eqv? signal number) (eq? signal (%signal-name number))) number)
              (else (search (+ number 1))))))))
