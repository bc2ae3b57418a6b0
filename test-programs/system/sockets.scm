;; SRFI 106, on this machine's loopback address.
(import (scheme base) (scheme write) (srfi 106) (rebound system))
(include "../srfi/check.inc")

(define (service-of socket)
  (let-values (((host port) (socket-local-address socket))) (number->string port)))

(define server (make-server-socket-at "127.0.0.1" "0"))

;; Calls the procedure with the two ends of a new connection.
(define (with-connection procedure)
  (call-with-socket (make-client-socket "127.0.0.1" (service-of server))
    (lambda (client)
      (call-with-socket (socket-accept server) (lambda (served) (procedure client served))))))

(check ((wait-for-ports (list server) 0) ())
       ((with-connection
         (lambda (a b)
           (let* ((count (socket-send a (bytevector 1 2 3)))
                  (peeked (socket-recv b 2 (message-type peek)))
                  (all (socket-recv b 3 (message-type wait-all)))
                  (nothing (socket-recv b 1 (message-type dont-wait))))
             (socket-shutdown a (shutdown-method write))
             (values count peeked all nothing (socket-recv b 5)))))
        3 #u8(1 2) #u8(1 2 3) #f #u8())
       ((with-connection
         (lambda (a b)
           (equal? (call-with-values (lambda () (socket-local-address a)) list)
                   (call-with-values (lambda () (socket-peer-address b)) list))))
        #t))

;;; Ports, which take text as well as bytes.

(check ((with-connection
         (lambda (a b)
           (let ((out (socket-output-port a)) (in (socket-input-port b)))
             (write-string "λ\r\nsecond\n" out)
             (write-u8 7 out)
             (close-port out)
             (socket-send a (bytevector 8))
             (let* ((first (read-line in))
                    (ready (wait-for-ports (list a b) 0))
                    (second (read-line in)))
               (socket-close a)
               (values (binary-port? in) first (equal? ready (list b)) second
                       (read-bytevector 9 in))))))
        #t "λ" #t "second" #u8(7 8))
       ((with-connection
         (lambda (a b)
           (write-u8 1 (socket-output-port a))
           (u8-ready? (socket-input-port a))
           (socket-recv b 1)))
        #u8(1)))

;;; A peer that does not read, or that has gone.

(define much (make-bytevector 30000000 1))

(check ((with-connection
         (lambda (a b)
           (let ((count (socket-send a much (message-type dont-wait))))
             (values (< 0 count (bytevector-length much))
                     (= count (bytevector-length (socket-recv b count (message-type wait-all))))))))
        #t #t)
       ((with-connection
         (lambda (a b)
           (socket-close b)
           (guard (error (#t (and (memq (posix-error-name error) '(EPIPE ECONNRESET))
                                  (posix-error-call error))))
             (socket-send a much))))
        send))

;;; Datagrams, flags and failures.

(check ((let* ((listener (make-server-socket-at "127.0.0.1" "0" *af-inet* (socket-domain datagram)))
               (sender (make-client-socket "127.0.0.1" (service-of listener) (address-family inet)
                                           *sock-dgram* (address-info numerichost)
                                           (ip-protocol udp))))
          (socket-send sender (bytevector 1 2))
          (socket-send sender (bytevector 3))
          (socket-recv listener 10 *msg-waitall*))
        #u8(1 2))
       ((= (shutdown-method read write) *shut-rdwr*) #t) ((= (shutdown-method read) *shut-rd*) #t)
       ((= (socket-purge-flags (address-info all v4mapped) *ai-all*) *ai-v4mapped*) #t)
       ((socket-merge-flags) 0) ((socket? 5) #f))

(define (failure thunk)
  (guard (error ((posix-error? error) (values (posix-error-call error) (posix-error-name error))))
    (thunk)))

(check ((failure (lambda () (make-server-socket-at "127.0.0.1" (service-of server)))) bind
        EADDRINUSE)
       ((failure (lambda () (make-client-socket "not a number" "80" *af-inet* *sock-stream*
                                                *ai-numerichost*)))
        getaddrinfo ENXIO)
       ((let ((service (service-of server)))
          (socket-close server)
          (socket-close server)
          (failure (lambda () (make-client-socket "127.0.0.1" service))))
        connect ECONNREFUSED))

(show-errors (socket-accept server) (make-server-socket 80) (make-server-socket "70000")
             (socket-recv 5 5) (address-family moon) (call-with-socket 5 list))
(finish)
