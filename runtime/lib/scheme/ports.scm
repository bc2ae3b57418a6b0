;;; Input and output (R7RS section 6.13): the current ports, files, and optional arguments.

;;; The current ports are parameters, each with a symbol for its key.

(define (%check-input-port port)
  (if (input-port? port) port (%fail-expected "an input port" port)))

(define (%check-output-port port)
  (if (output-port? port) port (%fail-expected "an output port" port)))

;; The argument is the request of a parameterize, or else a port to assign.
(define (%port-parameter argument key descriptor check)
  (cond ((eq? argument %parameter-reply) (%parameter-reply argument key check))
        ((assq key (%parameters)) => (lambda (binding) (set-cdr! binding (check argument))))
        (else (%set-default-port! descriptor (check argument)))))

(define-inline current-input-port
  (case-lambda
    (() (%parameter-ref 'input (%standard-input)))
    ((argument) (%port-parameter argument 'input 0 %check-input-port))))

(define-inline current-output-port
  (case-lambda
    (() (%parameter-ref 'output (%standard-output)))
    ((argument) (%port-parameter argument 'output 1 %check-output-port))))

(define-inline current-error-port
  (case-lambda
    (() (%parameter-ref 'error (%standard-error)))
    ((argument) (%port-parameter argument 'error 2 %check-output-port))))

;;; Closing.

(define (input-port-open? port) (and (%port-open? port) (input-port? port)))
(define (output-port-open? port) (and (%port-open? port) (output-port? port)))

(define (close-input-port port)
  (if (input-port? port) (close-port port) (%fail-expected "an input port" port)))

(define (close-output-port port)
  (if (output-port? port) (close-port port) (%fail-expected "an output port" port)))

;; An escape leaves the port open, because control might come back.
(declare calls-once
         call-with-port call-with-input-file call-with-output-file with-input-from-file
         with-output-to-file)

(define (call-with-port port procedure)
  (unless (port? port) (%fail-expected "a port" port))
  (call-with-values (lambda () (procedure port))
    (lambda results
      (close-port port)
      (apply values results))))

;;; Files.

;; When descriptors run out, a collection closes the ports that the program has dropped. This is a
;; macro so that a failure names the procedure that the program called.
(define-syntax %open
  (syntax-rules ()
    ((_ name direction content)
     (let ((output? (eq? 'direction 'output))
           (binary? (eq? 'content 'binary)))
       (or (%open-file name output? binary? #t)
           (begin (%collect-garbage)
                  (%open-file name output? binary? #f)))))))

(define (open-input-file name) (%open name input textual))
(define (open-output-file name) (%open name output textual))
(define (open-binary-input-file name) (%open name input binary))
(define (open-binary-output-file name) (%open name output binary))

(define (call-with-input-file name procedure)
  (%check-callable procedure)
  (call-with-port (%open name input textual) procedure))

(define (call-with-output-file name procedure)
  (%check-callable procedure)
  (call-with-port (%open name output textual) procedure))

(define (with-input-from-file name thunk)
  (call-with-port (%open name input textual)
    (lambda (port) (parameterize ((current-input-port port)) (thunk)))))

(define (with-output-to-file name thunk)
  (call-with-port (%open name output textual)
    (lambda (port) (parameterize ((current-output-port port)) (thunk)))))

;;; Input, from the current input port unless another is given.

(define-inline read
  (case-lambda
    ((port) (read port))
    (() (read (current-input-port)))))

(define-inline read-char
  (case-lambda
    ((port) (read-char port))
    (() (read-char (current-input-port)))))

(define-inline peek-char
  (case-lambda
    ((port) (peek-char port))
    (() (peek-char (current-input-port)))))

(define-inline char-ready?
  (case-lambda
    ((port) (char-ready? port))
    (() (char-ready? (current-input-port)))))

(define-inline read-line
  (case-lambda
    ((port) (read-line port))
    (() (read-line (current-input-port)))))

(define-inline read-string
  (case-lambda
    ((count port) (read-string count port))
    ((count) (read-string count (current-input-port)))))

(define-inline read-u8
  (case-lambda
    ((port) (read-u8 port))
    (() (read-u8 (current-input-port)))))

(define-inline peek-u8
  (case-lambda
    ((port) (peek-u8 port))
    (() (peek-u8 (current-input-port)))))

(define-inline u8-ready?
  (case-lambda
    ((port) (u8-ready? port))
    (() (u8-ready? (current-input-port)))))

(define-inline read-bytevector
  (case-lambda
    ((count port) (read-bytevector count port))
    ((count) (read-bytevector count (current-input-port)))))

(define-inline read-bytevector!
  (case-lambda
    ((bytes port start end) (read-bytevector! bytes port start end))
    ((bytes port start) (read-bytevector! bytes port start (bytevector-length bytes)))
    ((bytes port) (read-bytevector! bytes port 0 (bytevector-length bytes)))
    ((bytes) (read-bytevector! bytes (current-input-port) 0 (bytevector-length bytes)))))

;;; Output, to the current output port unless another is given.

(define-inline write
  (case-lambda
    ((datum port) (write datum port))
    ((datum) (write datum (current-output-port)))))

(define-inline write-shared
  (case-lambda
    ((datum port) (write-shared datum port))
    ((datum) (write-shared datum (current-output-port)))))

(define-inline write-simple
  (case-lambda
    ((datum port) (write-simple datum port))
    ((datum) (write-simple datum (current-output-port)))))

(define-inline display
  (case-lambda
    ((datum port) (display datum port))
    ((datum) (display datum (current-output-port)))))

(define-inline newline
  (case-lambda
    ((port) (newline port))
    (() (newline (current-output-port)))))

(define-inline write-char
  (case-lambda
    ((char port) (write-char char port))
    ((char) (write-char char (current-output-port)))))

(define-inline write-string
  (case-lambda
    ((text port start end) (write-string text port start end))
    ((text port start) (write-string text port start (string-length text)))
    ((text port) (write-string text port 0 (string-length text)))
    ((text) (write-string text (current-output-port) 0 (string-length text)))))

(define-inline write-u8
  (case-lambda
    ((byte port) (write-u8 byte port))
    ((byte) (write-u8 byte (current-output-port)))))

(define-inline write-bytevector
  (case-lambda
    ((bytes port start end) (write-bytevector bytes port start end))
    ((bytes port start) (write-bytevector bytes port start (bytevector-length bytes)))
    ((bytes port) (write-bytevector bytes port 0 (bytevector-length bytes)))
    ((bytes) (write-bytevector bytes (current-output-port) 0 (bytevector-length bytes)))))

(define-inline flush-output-port
  (case-lambda
    ((port) (flush-output-port port))
    (() (flush-output-port (current-output-port)))))
