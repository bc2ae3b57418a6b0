;;; SRFI 106, with what (rebound system) adds to it.
;;;
;;; No socket's descriptor ever blocks. Each wait is one of (rebound private system), so that signal
;;; handlers can run in it.
(define-library (rebound private sockets)
  (import (scheme base) (rebound foreign) (rebound private support) (rebound private system)
          (only (srfi 151) bitwise-and bitwise-ior bitwise-not)
          (only (rebound private kernel) %check-callable %fail-expected declare))
  (export
   make-client-socket make-server-socket socket? socket-accept socket-send socket-recv
   socket-shutdown socket-close socket-input-port socket-output-port call-with-socket
   address-family address-info socket-domain ip-protocol message-type shutdown-method
   socket-merge-flags socket-purge-flags
   *af-unspec* *af-inet* *af-inet6* *sock-stream* *sock-dgram*
   *ai-canonname* *ai-numerichost* *ai-v4mapped* *ai-all* *ai-addrconfig*
   *ipproto-ip* *ipproto-tcp* *ipproto-udp* *msg-peek* *msg-oob* *msg-waitall*
   *shut-rd* *shut-wr* *shut-rdwr*
   make-server-socket-at socket-local-address socket-peer-address
   %socket-descriptor %socket-input %flush)
  (include "sockets/flags.scm" "sockets/connections.scm" "sockets/transfers.scm"))
