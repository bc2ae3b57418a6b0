;;; SRFI 106: sending and receiving, directly and through ports.

(define-foreign %send "send" (int bytevector size-t int) long (header "sys/socket.h"))
(define-foreign %recv "recv" (int bytevector size-t int) long (header "sys/socket.h"))
(define-foreign %shutdown "shutdown" (int int) int (header "sys/socket.h"))
(%define-constants "sys/socket.h" (%no-signal "MSG_NOSIGNAL"))

;; More than any datagram, and about what a stream takes at a time.
(define %piece-bytes 131072)

(define (%flush socket)
  (let ((port (%socket-output socket)))
    (when (and port (output-port-open? port)) (flush-output-port port))))

;; Gives the count of the bytes, or #f if it would have to wait and the flags say not to.
(define-syntax %transfer
  (syntax-rules ()
    ((_ socket flags output? call (procedure . arguments))
     (let try ()
       (let ((descriptor (%socket-descriptor socket)))
         (or (%try-system-call call (%socket-name socket) (list %eagain)
                               (procedure descriptor . arguments))
             (and (not (%has-flag? flags %dont-wait))
                  (begin (%await descriptor output?) (try)))))))))

(%define-optional (socket-send socket bytes) ((flags 0))
  (%check-natural flags)
  (%flush socket)
  (let ((total (bytevector-length bytes)))
    (let send ((piece bytes) (done 0))
      (let* ((count (%transfer socket flags #t send
                               (%send piece (bytevector-length piece)
                                      (bitwise-ior flags %no-signal))))
             (done (+ done (or count 0))))
        (if (and count (< done total))
            (send (bytevector-copy bytes done (min total (+ done %piece-bytes))) done)
            done)))))

;; A bytevector of at most that size, or #f.
(define (%receive socket size flags)
  (let* ((buffer (make-bytevector (min size %piece-bytes)))
         (count (%transfer socket flags #f recv (%recv buffer (bytevector-length buffer) flags))))
    (and count (if (< count (bytevector-length buffer)) (bytevector-copy buffer 0 count) buffer))))

(define-foreign-constant %type-option "SO_TYPE" int (header "sys/socket.h"))

(define (%stream? socket)
  (let ((type (%int-cell 0)))
    (%getsockopt (%socket-descriptor socket) %socket-level %type-option type
                 (%int-cell (size-of int)))
    (= (pointer-ref int type 0) *sock-stream*)))

(%define-optional (socket-recv socket size) ((flags 0))
  (%check-natural size)
  (%check-natural flags)
  (%flush socket)
  (cond ((= size 0) (bytevector))
        ((and (%has-flag? flags *msg-waitall*) (not (%has-flag? flags (+ *msg-peek* %dont-wait)))
              (%stream? socket))
         (let gather ((left size) (pieces '()))
           (let* ((piece (%receive socket left flags)) (count (bytevector-length piece)))
             (if (< 0 count left)
                 (gather (- left count) (cons piece pieces))
                 (apply bytevector-append (reverse (cons piece pieces)))))))
        (else (%receive socket size flags))))

(define (socket-shutdown socket how)
  (%flush socket)
  (%system-call shutdown (%socket-name socket) (%shutdown (%socket-descriptor socket) how))
  (if #f #f))

;;; Ports. A second port would lose what the first had in its buffer, so each is given again for as
;;; long as it is open.

(define (%new-port socket sort)
  (%mix-port! (%descriptor->port (%duplicate (%socket-descriptor socket)) (%socket-name socket)
                                 sort %flush-when-full)))

(define (%is-open? port) (and port (%port-descriptor port) #t))

(define (%tie-ports! socket)
  (when (and (%socket-input socket) (%socket-output socket))
    (%set-partner! (%socket-input socket) (%socket-output socket))))

(define (socket-input-port socket)
  (unless (%is-open? (%socket-input socket))
    (%set-input! socket (%new-port socket %binary-input))
    (%tie-ports! socket))
  (%socket-input socket))

(define (socket-output-port socket)
  (unless (%is-open? (%socket-output socket))
    (%set-output! socket (%new-port socket %binary-output))
    (%tie-ports! socket))
  (%socket-output socket))
