;;; Usage: http-server [--port=N] [--host=ADDRESS] [--patience=SECONDS] [FOLDER]
;;;
;;; Serves the files of a folder, on 127.0.0.1 unless told otherwise. Port 0 means any that is free.
;;;
;;; One loop serves every client, and never waits for any one of them. A client is dropped if it
;;; takes longer than the patience to send its request, or to accept the next piece of the reply.
(import (scheme base) (scheme process-context) (scheme time) (scheme write) (srfi 1) (srfi 19)
        (srfi 37) (srfi 106) (srfi 115) (srfi 170) (srfi 193) (rebound system))

(define most-clients 200)
(define longest-request 8192)
(define piece-bytes 65536)

(define (give-up . parts)
  (for-each (lambda (part) (display part (current-error-port))) `("http-server: " ,@parts "\n"))
  (exit 2))

(define settings
  (args-fold (command-args)
             (map (lambda (name)
                    (option (list name) #t #f
                            (lambda (_ name value settings)
                              (alist-cons name (or value (give-up "--" name " needs a value"))
                                          settings))))
                  '("port" "host" "patience"))
             (lambda (_ name . others) (give-up "there is no option " name))
             (lambda (operand settings) (alist-cons "folder" operand settings))
             '(("port" . "8000") ("host" . "127.0.0.1") ("patience" . "10") ("folder" . "."))))

(define (setting name) (cdr (assoc name settings)))
(define patience
  (or (string->number (setting "patience")) (give-up "the patience must be a number")))

;;; From a request to a file.

(define (starts-with? text prefix)
  (and (>= (string-length text) (string-length prefix))
       (string=? prefix (substring text 0 (string-length prefix)))))

(define (ends-with? text suffix)
  (let ((start (- (string-length text) (string-length suffix))))
    (and (>= start 0) (string=? suffix (string-copy text start)))))

(define (as-folder path) (if (ends-with? path "/") path (string-append path "/")))
(define root (as-folder (real-path (setting "folder"))))

(define (percent-decoded text)
  (let ((bytes (open-output-bytevector)))
    (for-each (lambda (part)
                (if (regexp-matches? '(: "%" (= 2 hex-digit)) part)
                    (write-u8 (string->number (string-copy part 1) 16) bytes)
                    (write-bytevector (string->utf8 part) bytes)))
              (regexp-partition '(: "%" (= 2 hex-digit)) text))
    (utf8->string (get-output-bytevector bytes))))

;; The real path of the regular file that a request's path means, or #f. The system has followed
;; every dot and link by the time that it is compared with the root.
(define (file-for path may-be-folder?)
  (let* ((real (real-path (string-append root path))) (info (file-info real #f)))
    (cond ((not (starts-with? (as-folder real) root)) #f)
          ((file-info-directory? info)
           (and may-be-folder? (file-for (string-append path "/index.html") #f)))
          (else (and (file-info-regular? info) real)))))

(define (type-of path)
  (let ((known (find (lambda (entry) (ends-with? path (car entry)))
                     '((".html" . "text/html; charset=utf-8") (".txt" . "text/plain; charset=utf-8")
                       (".css" . "text/css") (".js" . "text/javascript")
                       (".json" . "application/json") (".png" . "image/png")
                       (".jpg" . "image/jpeg") (".svg" . "image/svg+xml")))))
    (if known (cdr known) "application/octet-stream")))

;;; Clients. `unsent` is #f while the request is still coming. `left` counts the bytes of the file
;;; that have yet to be read.

(define-record-type client (make-client socket deadline request unsent file left) client?
  (socket client-socket) (deadline deadline set-deadline!) (request request set-request!)
  (unsent unsent set-unsent!) (file file set-file!) (left left set-left!))

(define (now) (/ (current-jiffy) (inexact (jiffies-per-second))))

(define (heading status type size)
  (string-append "HTTP/1.1 " status
                 "\r\nDate: " (date->string (current-date 0) "~a, ~d ~b ~Y ~T GMT")
                 "\r\nContent-Type: " type "\r\nContent-Length: " (number->string size)
                 "\r\nConnection: close\r\n\r\n"))

(define (refuse! client status has-body?)
  (let ((body (string-append status "\n")))
    (set-unsent! client
                 (string->utf8 (string-append (heading status "text/plain" (string-length body))
                                              (if has-body? body ""))))))

(define (serve! client path has-body?)
  (guard (error ((posix-error? error)
                 (refuse! client
                          (case (posix-error-name error)
                            ((EACCES) "403 Forbidden")
                            ((ENOENT ENOTDIR ELOOP ENAMETOOLONG) "404 Not Found")
                            (else "500 Internal Server Error"))
                          has-body?)))
    (let ((found (and (not (memv #\null (string->list path))) (file-for path #t))))
      (if found
          (let* ((port (open-file found binary-input open/nofollow))
                 (size (file-info:size (file-info port #t))))
            (set-file! client port)
            (set-left! client (if has-body? size 0))
            (set-unsent! client (string->utf8 (heading "200 OK" (type-of found) size)))
            (read-more! client))
          (refuse! client "404 Not Found" has-body?)))))

(define request-line
  (rx bos ($ (+ upper)) " /" ($ (* (~ (" ?\r\n")))) (* (~ (" \r\n"))) " HTTP/1." numeric eol))
(define end-of-request (rx "\n" (? "\r") "\n"))

(define (answer! client text)
  (let* ((match (regexp-search request-line text))
         (method (and match (regexp-match-submatch match 1))))
    (cond ((not match) (refuse! client "400 Bad Request" #t))
          ((member method '("GET" "HEAD"))
           (serve! client (percent-decoded (regexp-match-submatch match 2))
                   (string=? method "GET")))
          (else (refuse! client "501 Not Implemented" #t)))))

;; Each of the next three does what can be done at once, and gives #f when the client is done.

(define (receive! client)
  (let ((bytes (socket-recv (client-socket client) longest-request (message-type dont-wait))))
    (when bytes (set-request! client (bytevector-append (request client) bytes)))
    (let ((text (utf8->string (request client))))
      (cond ((regexp-search end-of-request text) (answer! client text) (send! client))
            ((> (bytevector-length (request client)) longest-request)
             (refuse! client "431 Request Header Fields Too Large" #t)
             (send! client))
            (else (not (equal? bytes #u8())))))))

(define (send! client)
  (let ((count (socket-send (client-socket client) (unsent client) (message-type dont-wait))))
    (set-unsent! client (bytevector-copy (unsent client) count))
    (when (> count 0) (set-deadline! client (+ (now) patience)))
    (or (> (bytevector-length (unsent client)) 0) (read-more! client))))

(define (read-more! client)
  (let ((piece (and (> (left client) 0)
                    (read-bytevector (min (left client) piece-bytes) (file client)))))
    (and (bytevector? piece)
         (begin (set-left! client (- (left client) (bytevector-length piece)))
                (set-unsent! client (bytevector-append (unsent client) piece))
                #t))))

(define (drop! client)
  (when (file client) (close-port (file client)))
  (socket-close (client-socket client)))

;; To wait for a socket is to wait for something to read. Its output port stands for room to write.
(define (awaited client)
  (if (unsent client) (socket-output-port (client-socket client)) (client-socket client)))

;; Whatever goes wrong with one client is the end of that one alone.
(define (goes-on? client ready)
  (let ((stays? (guard (error ((posix-error? error) #f))
                  (and (or (not (memq (awaited client) ready))
                           (if (unsent client) (send! client) (receive! client)))
                       (< (now) (deadline client))
                       (awaited client)))))
    (unless stays? (drop! client))
    stays?))

;;; The loop.

(define server (make-server-socket-at (setting "host") (setting "port")))

;; When there are too many, the client that has been idle longest makes way.
(define (with-room clients)
  (if (< (length clients) most-clients)
      clients
      (let ((idlest (reduce (lambda (a b) (if (< (deadline a) (deadline b)) a b)) #f clients)))
        (drop! idlest)
        (delete idlest clients eq?))))

(define (with-newcomer clients)
  (let ((others (with-room clients)))
    (guard (error ((posix-error? error) (sleep 0.1) others))
      (cons (make-client (socket-accept server) (+ (now) patience) (bytevector) #f #f 0) others))))

(let-values (((host port) (socket-local-address server)))
  (for-each display (list "Serving " root " at http://" host ":" port "/\n"))
  (flush-output-port))

(let loop ((clients '()))
  (let* ((limit (and (pair? clients) (max 0 (- (apply min (map deadline clients)) (now)))))
         (ready (wait-for-ports (cons server (map awaited clients)) limit))
         (staying (filter (lambda (client) (goes-on? client ready)) clients)))
    (loop (if (memq server ready) (with-newcomer staying) staying))))
