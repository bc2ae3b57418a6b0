;;; Only in a string does `read` take a carriage return for a line ending.
(import (scheme base) (scheme read) (scheme write))

(define (show text)
  (write (read (open-input-string text)))
  (newline))

(show "#\\\r")
(show "(#\\\r\n#\\a)")
(show "|a\rb\r\nc|")
(show "\"a\rb\r\nc\"")
