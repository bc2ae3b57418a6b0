;;; SRFI 106: the constants, and the macros that name them.

(%define-constants "sys/socket.h"
  (*af-unspec* "AF_UNSPEC") (*af-inet* "AF_INET") (*af-inet6* "AF_INET6")
  (*sock-stream* "SOCK_STREAM") (*sock-dgram* "SOCK_DGRAM")
  (*msg-peek* "MSG_PEEK") (*msg-oob* "MSG_OOB") (*msg-waitall* "MSG_WAITALL")
  (%dont-wait "MSG_DONTWAIT")
  (*shut-rd* "SHUT_RD") (*shut-wr* "SHUT_WR") (*shut-rdwr* "SHUT_RDWR"))

(%define-constants "netdb.h"
  (*ai-canonname* "AI_CANONNAME") (*ai-numerichost* "AI_NUMERICHOST") (*ai-v4mapped* "AI_V4MAPPED")
  (*ai-all* "AI_ALL") (*ai-addrconfig* "AI_ADDRCONFIG"))

(%define-constants "netinet/in.h"
  (*ipproto-ip* "IPPROTO_IP") (*ipproto-tcp* "IPPROTO_TCP") (*ipproto-udp* "IPPROTO_UDP"))

(define (%merged flags)
  (%fold (lambda (flag all) (%check-natural flag) (bitwise-ior flag all)) 0 flags))

(define (socket-merge-flags . flags) (%merged flags))

(define (socket-purge-flags base . flags)
  (%check-natural base)
  (bitwise-and base (bitwise-not (%merged flags))))

(define (%has-flag? flags flag) (not (= (bitwise-and flags flag) 0)))

;; The names are compared as symbols, since some, such as `read`, are usually bound.
(define (%flag-named form name)
  (let ((choices
         (case form
           ((address-family) `((inet ,*af-inet*) (inet6 ,*af-inet6*) (unspec ,*af-unspec*)))
           ((address-info)
            `((canoname ,*ai-canonname*) (canonname ,*ai-canonname*)
              (numerichost ,*ai-numerichost*) (v4mapped ,*ai-v4mapped*) (all ,*ai-all*)
              (addrconfig ,*ai-addrconfig*)))
           ((socket-domain) `((stream ,*sock-stream*) (datagram ,*sock-dgram*)))
           ((ip-protocol) `((ip ,*ipproto-ip*) (tcp ,*ipproto-tcp*) (udp ,*ipproto-udp*)))
           ((message-type)
            `((none 0) (peek ,*msg-peek*) (oob ,*msg-oob*) (wait-all ,*msg-waitall*)
              (dont-wait ,%dont-wait)))
           (else `((read ,*shut-rd*) (write ,*shut-wr*))))))
    (cond ((assq name choices) => cadr)
          (else (error (string-append (symbol->string form) ": there is no flag named") name)))))

(define-syntax address-family (syntax-rules () ((_ name) (%flag-named 'address-family 'name))))
(define-syntax socket-domain (syntax-rules () ((_ name) (%flag-named 'socket-domain 'name))))
(define-syntax ip-protocol (syntax-rules () ((_ name) (%flag-named 'ip-protocol 'name))))

(define-syntax address-info
  (syntax-rules () ((_ name ...) (socket-merge-flags (%flag-named 'address-info 'name) ...))))

(define-syntax message-type
  (syntax-rules () ((_ name ...) (socket-merge-flags (%flag-named 'message-type 'name) ...))))

;; These are no bits that could be merged.
(define-syntax shutdown-method
  (syntax-rules ()
    ((_ name) (%flag-named 'shutdown-method 'name))
    ((_ name others ...)
     (let ((first (shutdown-method name)))
       (if (= first (shutdown-method others ...)) first *shut-rdwr*)))))
