;;; SRFI 106: making and closing sockets, and their addresses.

;; `owner` is a port that holds the descriptor. The ports for input and output are made when they
;; are first asked for, and each has a copy of it.
(define-record-type <socket> (%make-socket owner input output) socket?
  (owner %owner) (input %socket-input %set-input!) (output %socket-output %set-output!))
(declare opaque <socket>)

(define (%new-socket descriptor name) (%make-socket (%own-descriptor descriptor name) #f #f))
(define (%socket-name socket) (%port-name (%owner socket)))

(define (%socket-descriptor socket)
  (or (%port-descriptor (%owner socket)) (%fail-expected "a socket that is open" socket)))

;; The output port is last, since closing that can fail.
(define (%close socket)
  (close-port (%owner socket))
  (when (%socket-input socket) (close-port (%socket-input socket)))
  (when (%socket-output socket) (close-port (%socket-output socket))))

(define (socket-close socket) (%close socket))

(define (call-with-socket socket procedure)
  (unless (socket? socket) (%fail-expected "a socket" socket))
  (%check-callable procedure)
  (call-with-values (lambda () (procedure socket))
    (lambda results
      (%close socket)
      (apply values results))))

;;; From names to addresses.

(define-foreign-struct "struct addrinfo" %make-hints (header "netdb.h")
  ("ai_flags" int %flags %set-flags!)
  ("ai_family" int %family %set-family!)
  ("ai_socktype" int %type %set-type!)
  ("ai_protocol" int %protocol %set-protocol!)
  ("ai_addr" pointer %address)
  ("ai_addrlen" unsigned-int %address-length)
  ("ai_next" pointer %next))

(define-foreign %getaddrinfo "getaddrinfo" (string string (pointer-to "struct addrinfo") bytevector)
  int (header "netdb.h"))
(define-foreign %freeaddrinfo "freeaddrinfo" (pointer) void (header "netdb.h"))
(define-foreign %gai-strerror "gai_strerror" (int) string (header "netdb.h"))

(%define-constants "netdb.h" (%passive "AI_PASSIVE") (%system-failure "EAI_SYSTEM"))
(%define-constants "errno.h" (%no-such-address "ENXIO") (%aborted "ECONNABORTED"))

;; The C library would take a number that is too large for a port modulo 65536.
(define (%check-service service)
  (let ((number (string->number (%checked-string service))))
    (when (and number (not (and (exact-integer? number) (<= 0 number 65535))))
      (%fail-expected "the name of a service, or a port from \"0\" to \"65535\"" service))))

;; Makes a socket for each address of the host in turn, until (start descriptor address) gives #f.
;; Otherwise that gives a pair of the system call that failed and its errno. `host` may be #f.
(define (%socket-for host service family type flags protocol start)
  (%check-service service)
  (let ((name (string-append (or host "") ":" service))
        (hints (%make-hints))
        (found (make-bytevector (size-of pointer))))
    (%set-flags! hints flags)
    (%set-family! hints family)
    (%set-type! hints type)
    (%set-protocol! hints protocol)
    (let ((code (%getaddrinfo host service hints found)))
      (cond ((= code %system-failure) (%fail-system 'getaddrinfo (foreign-errno) name #f))
            ((not (= code 0))
             (%fail-system 'getaddrinfo %no-such-address name (%gai-strerror code)))))
    (let ((addresses (managed-pointer (pointer-ref pointer found 0) %freeaddrinfo 0)))
      (let try ((address addresses))
        (let* ((socket (%new-socket (%open-socket address name) name))
               (failure (start (%socket-descriptor socket) address))
               (next (and failure (%next address))))
          (when failure (%close socket))
          (unless next (release-pointer! addresses))
          (cond (next (try next))
                (failure (%fail-system (car failure) (cdr failure) name #f))
                (else socket)))))))

;;; Clients and servers.

(%define-constants "sys/socket.h"
  (%usual-options "SOCK_CLOEXEC | SOCK_NONBLOCK") (%socket-level "SOL_SOCKET")
  (%reuse-address "SO_REUSEADDR") (%pending-error "SO_ERROR") (%longest-queue "SOMAXCONN"))

(define-foreign %socket "socket" (int int int) int (header "sys/socket.h"))
(define-foreign %connect "connect" (int pointer unsigned-int) int (header "sys/socket.h"))
(define-foreign %bind "bind" (int pointer unsigned-int) int (header "sys/socket.h"))
(define-foreign %listen "listen" (int int) int (header "sys/socket.h"))
(define-foreign %accept "accept4" (int pointer pointer int) int (header "sys/socket.h"))
(define-foreign %setsockopt "setsockopt" (int int int bytevector unsigned-int) int
  (header "sys/socket.h"))
(define-foreign %getsockopt "getsockopt" (int int int bytevector bytevector) int
  (header "sys/socket.h"))

(define (%int-cell value)
  (let ((cell (make-bytevector (size-of int))))
    (pointer-set! int cell 0 value)
    cell))

(define (%open-socket address name)
  (%system-call socket name
                (%socket (%family address) (+ (%type address) %usual-options) (%protocol address))))

(define (%failure call result) (and (= result -1) (cons call (foreign-errno))))

(define (%start-client descriptor address)
  (let ((failure (%failure 'connect
                           (%connect descriptor (%address address) (%address-length address))))
        (error (%int-cell 0)))
    (if (and failure (= (cdr failure) %einprogress))
        (begin (do () ((%await descriptor #t)))
               (%getsockopt descriptor %socket-level %pending-error error (%int-cell (size-of int)))
               (let ((number (pointer-ref int error 0))) (and (> number 0) (cons 'connect number))))
        failure)))

;; With SO_REUSEADDR, a server can start again while its old connections linger.
(define (%start-server descriptor address)
  (let ((stream? (= (%type address) *sock-stream*)))
    (when stream? (%setsockopt descriptor %socket-level %reuse-address (%int-cell 1) (size-of int)))
    (or (%failure 'bind (%bind descriptor (%address address) (%address-length address)))
        (and stream? (%failure 'listen (%listen descriptor %longest-queue))))))

(%define-optional (make-client-socket host service)
    ((family *af-inet*) (type *sock-stream*) (flags (+ *ai-v4mapped* *ai-addrconfig*))
     (protocol *ipproto-ip*))
  (%socket-for (%checked-string host) service family type flags protocol %start-client))

(%define-optional (make-server-socket service)
    ((family *af-inet*) (type *sock-stream*) (protocol *ipproto-ip*))
  (%socket-for #f service family type %passive protocol %start-server))

(%define-optional (make-server-socket-at host service)
    ((family *af-unspec*) (type *sock-stream*) (protocol *ipproto-ip*))
  (%socket-for (%checked-string host) service family type %passive protocol %start-server))

(define (socket-accept server)
  (let try ()
    (let* ((listener (%socket-descriptor server))
           (descriptor (%try-system-call accept (%socket-name server) (list %eagain %aborted)
                                         (%accept listener #f #f %usual-options))))
      (if descriptor
          (%new-socket descriptor (string-append "a client of " (%socket-name server)))
          (begin (%await listener #f) (try))))))

;;; From addresses to names.

(define-foreign-struct "struct sockaddr_storage" %make-address (header "sys/socket.h"))
(define-foreign %getsockname "getsockname" (int bytevector bytevector) int (header "sys/socket.h"))
(define-foreign %getpeername "getpeername" (int bytevector bytevector) int (header "sys/socket.h"))
(define-foreign %getnameinfo "getnameinfo"
  (bytevector unsigned-int bytevector unsigned-int bytevector unsigned-int int) int
  (header "netdb.h"))

(%define-constants "netdb.h"
  (%as-numbers "NI_NUMERICHOST | NI_NUMERICSERV") (%longest-host "NI_MAXHOST"))

(define-syntax %address-from
  (syntax-rules ()
    ((_ socket call procedure)
     (let* ((address (%make-address))
            (length (%int-cell (bytevector-length address)))
            (host (make-bytevector %longest-host 0))
            (port (make-bytevector %longest-host 0)))
       (%system-call call (%socket-name socket)
                     (procedure (%socket-descriptor socket) address length))
       (%getnameinfo address (pointer-ref int length 0) host %longest-host port %longest-host
                     %as-numbers)
       (values (%text-in host) (string->number (%text-in port)))))))

(define (socket-local-address socket) (%address-from socket getsockname %getsockname))
(define (socket-peer-address socket) (%address-from socket getpeername %getpeername))
