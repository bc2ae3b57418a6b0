;;; Checks JSON (RFC 8259) and prints it with an indent of two spaces.
;;;
;;;   json-format FILE ...        where - is the standard input
;;;
;;; Strings and numbers keep their spelling, so no digit is lost. With no arguments, this shows a
;;; sample.
(import (scheme base) (scheme process-context) (scheme write) (rebound io))

;; A value is a string, which is its own text, or one of these.
(define-record-type group (make-group opener closer members) group?
  (opener group-opener)
  (closer group-closer)
  (members group-members)) ; pairs of a key, which is #f in an array, and a value

;;; Reading.

(define (read-json port)
  (define line 1)
  (define column 1)

  (define (fail expected)
    (error (string-append (number->string line) ":" (number->string column)
                          ": expected " expected
                          (if (eqv? (peek-char port) #\null)
                              ", but found a null character; if this is UTF-16, save it as UTF-8"
                              ""))))

  (define (advance)
    (let ((c (read-char port)))
      (when (eqv? c #\newline) (set! line (+ line 1)) (set! column 0))
      (set! column (+ column 1))
      c))

  ;; Takes the next character if it is one of these, and returns it as a string.
  (define (accept choices)
    (let ((c (peek-char port)))
      (let search ((i 0))
        (cond ((= i (string-length choices)) #f)
              ((eqv? c (string-ref choices i)) (string (advance)))
              (else (search (+ i 1)))))))

  (define (expect choices description) (or (accept choices) (fail description)))
  (define (skip-space) (when (accept " \t\r\n") (skip-space)))

  (define (read-digits)
    (let loop ((digits (list (expect "0123456789" "a digit"))))
      (cond ((accept "0123456789") => (lambda (digit) (loop (cons digit digits))))
            (else (apply string-append (reverse digits))))))

  (define (read-number)
    (let* ((sign (or (accept "-") ""))
           (whole (or (accept "0") (read-digits)))
           (fraction (if (accept ".") (string-append "." (read-digits)) ""))
           (marker (accept "eE"))
           (exponent-sign (or (and marker (accept "+-")) "")))
      (string-append sign whole fraction (or marker "") exponent-sign
                     (if marker (read-digits) ""))))

  (define (copy-escape text)
    (let ((letter (expect "\"\\/bfnrtu" "an escape such as \\n")))
      (write-string letter text)
      (when (string=? letter "u")
        (do ((i 0 (+ i 1))) ((= i 4))
          (write-string (expect "0123456789abcdefABCDEF" "a hexadecimal digit") text)))))

  (define (read-quoted)
    (let ((text (open-output-string)))
      (write-string (expect "\"" "a string") text)
      (let loop ()
        (let ((c (peek-char port)))
          (when (or (eof-object? c) (char<? c #\space)) (fail "the end of the string"))
          (write-char (advance) text)
          (when (eqv? c #\\) (copy-escape text))
          (if (eqv? c #\") (get-output-string text) (loop))))))

  (define (read-word word)
    (string-for-each (lambda (c) (expect (string c) word)) word)
    word)

  (define (read-key)
    (skip-space)
    (let ((key (read-quoted)))
      (skip-space)
      (expect ":" "a colon")
      key))

  (define (read-group opener closer has-keys)
    (advance)
    (skip-space)
    (make-group opener closer
                (if (accept closer)
                    '()
                    (let loop ((members '()))
                      (let* ((key (and has-keys (read-key)))
                             (members (cons (cons key (read-value)) members)))
                        (skip-space)
                        (cond ((accept ",") (loop members))
                              ((accept closer) (reverse members))
                              (else (fail (string-append "a comma or " closer)))))))))

  (define (read-value)
    (skip-space)
    (case (peek-char port)
      ((#\{) (read-group "{" "}" #t))
      ((#\[) (read-group "[" "]" #f))
      ((#\") (read-quoted))
      ((#\t) (read-word "true"))
      ((#\f) (read-word "false"))
      ((#\n) (read-word "null"))
      ((#\- #\0 #\1 #\2 #\3 #\4 #\5 #\6 #\7 #\8 #\9) (read-number))
      (else (fail "a value"))))

  (let ((value (read-value)))
    (skip-space)
    (if (eof-object? (peek-char port)) value (fail "nothing more"))))

;;; Printing.

(define (start-line depth)
  (newline)
  (write-string (make-string (* 2 depth) #\space)))

(define (print-group group depth)
  (write-string (group-opener group))
  (do ((members (group-members group) (cdr members))) ((null? members))
    (start-line (+ depth 1))
    (when (caar members) (write-string (caar members)) (write-string ": "))
    (print-value (cdar members) (+ depth 1))
    (if (null? (cdr members)) (start-line depth) (write-string ",")))
  (write-string (group-closer group)))

(define (print-value value depth)
  (if (group? value) (print-group value depth) (write-string value)))

;; Returns whether the text was JSON.
(define (format-json name port complaints)
  (define (complain . texts)
    (write-string (apply string-append texts) complaints)
    (newline complaints)
    #f)
  (guard (e ((read-error? e) (complain (error-object-message e) "; JSON must be saved as UTF-8"))
            ((error-object? e) (complain name ":" (error-object-message e))))
    (print-value (read-json port) 0)
    (newline)
    #t))

;; A strict port raises an error at text that is not valid, where another would replace it.
(define (format-file name)
  (format-json name
               (if (string=? name "-")
                   (current-input-port)
                   (open-encoded-input-file name #f 'strict))
               (current-error-port)))

(set-port-encoding! (current-input-port) #f 'strict)

(define (format-sample text) (format-json "sample" (open-input-string text) (current-output-port)))

(if (null? (cdr (command-line)))
    (for-each format-sample
              '("{\"name\":\"λ \\\"\\u00e9\\\"\",\"sizes\":[0,-2.50e+3,[ ]],
                  \"more\":{\"a\":null,\"b\":true}}"
                "[1,\n 2,]" "{\"a\" 1}" "01" "\"\\x\""))
    (exit (not (memv #f (map format-file (cdr (command-line)))))))
