;;; A recursive grep, whose output is that of `grep -rE`. See `usage` below.
;;;
;;; It searches a piece of a file at a time, and looks for the ends of a line only around a match.
(import (scheme base) (scheme file) (scheme process-context) (scheme write) (srfi 1) (srfi 37)
        (srfi 115) (srfi 170) (srfi 193) (rebound system) (ere))

(define usage "Usage: grep [OPTION]... PATTERN [FILE-OR-FOLDER]...
  -e PATTERN  a pattern, which may be one of several     -F  patterns are plain text
  -i  ignore case     -w  match whole words              -v  take the lines that do not match
  -n  number lines    -h  leave out the files' names     -q  give only the exit status
  -c  count lines     -l  list the files that match      --suffix=TEXT  search only such files
")

(define has-failed? #f)

(define (complain . parts)
  (set! has-failed? #t)
  (for-each (lambda (part) (display part (current-error-port))) `("grep: " ,@parts "\n")))

(define (give-up . parts) (apply complain parts) (exit 2))

;;; The command line. `settings` has a pair for each option, by its first name.

(define (setting found name value settings operands)
  (when (and (option-required-arg? found) (not value))
    (give-up "the option " name " needs a value"))
  (values (alist-cons (car (option-names found)) value settings) operands))

(define options
  (cons* (option '("help") #f #f (lambda _ (write-string usage) (exit)))
         (option '(#\e "regexp") #t #f setting)
         (option '("suffix") #t #f setting)
         (map (lambda (names) (option names #f #f setting))
              '((#\F "fixed-strings") (#\i "ignore-case") (#\w "word-regexp") (#\v "invert-match")
                (#\n "line-number") (#\h "no-filename") (#\q "quiet") (#\c "count")
                (#\l "files-with-matches") (#\r "recursive") (#\E "extended-regexp")))))

(define-values (settings operands)
  (args-fold (command-args) options
             (lambda (found name . _) (give-up "there is no option " name "\n" usage))
             (lambda (operand settings operands) (values settings (append operands (list operand))))
             '() '()))

(define (given? name) (and (assoc name settings) #t))
(define (values-of name)
  (filter-map (lambda (one) (and (equal? (car one) name) (cdr one))) settings))

(define-values (patterns paths)
  (cond ((given? #\e) (values (values-of #\e) operands))
        ((pair? operands) (values (list (car operands)) (cdr operands)))
        (else (give-up "no pattern is given\n" usage))))

(define wanted
  (guard (error (#t (apply give-up (error-object-message error)
                           (append-map (lambda (part) (list " " part))
                                       (error-object-irritants error)))))
    (let* ((lines (append-map (lambda (pattern) (regexp-split "\n" pattern)) patterns))
           (sre `(or ,@(if (given? #\F) lines (map ere->sre lines))))
           (sre (if (given? #\w) (as-whole-word sre) sre)))
      (regexp (if (given? #\i) `(w/nocase ,sre) sre)))))

(define inverts? (given? #\v))
(define numbers-lines? (given? #\n))
(define stops-at-first? (or (given? #\l) (given? #\q)))
(define shows-lines? (not (or stops-at-first? (given? #\c))))
(define suffixes (values-of "suffix"))

;;; Lines. A piece is some whole lines of a file, without the newline after the last.

(define (line-start text i)
  (if (or (= i 0) (char=? (string-ref text (- i 1)) #\newline)) i (line-start text (- i 1))))

(define (line-end text i)
  (if (or (= i (string-length text)) (char=? (string-ref text i) #\newline))
      i
      (line-end text (+ i 1))))

(define (count-newlines text start end)
  (do ((i start (+ i 1)) (count 0 (if (char=? (string-ref text i) #\newline) (+ count 1) count)))
      ((>= i end) count)))

;; Calls (visit start end) for each line that is selected, until that gives #f. So then does this.
(define (visit-selected-lines text visit)
  (define (visit-each from limit)
    (or (>= from limit)
        (let ((end (line-end text from))) (and (visit from end) (visit-each (+ end 1) limit)))))
  (let search ((from 0))
    (let ((match (and (<= from (string-length text)) (regexp-search wanted text from))))
      (if match
          (let* ((place (regexp-match-submatch-start match 0))
                 (start (line-start text place))
                 (end (line-end text place)))
            (and (if inverts? (visit-each from start) (visit start end)) (search (+ end 1))))
          (or (not inverts?) (visit-each from (+ (string-length text) 1)))))))

;; It grows to hold the longest line.
(define buffer (make-bytevector 32768))

;; Calls (visit piece is-last?) for each piece, until that gives #f.
(define (visit-pieces port visit)
  (let next ((kept 0))
    (let* ((count (read-bytevector! buffer port kept))
           (filled (if (eof-object? count) kept (+ kept count)))
           (is-last? (< filled (bytevector-length buffer)))
           (feed (do ((i (- filled 1) (- i 1)))
                     ((or (< i 0) (= (bytevector-u8-ref buffer i) 10)) i))))
      (cond (is-last?
             (when (> filled 0)
               (visit (utf8->string buffer 0 (if (= feed (- filled 1)) feed filled)) #t)))
            ((< feed 0)
             (set! buffer (bytevector-append buffer buffer))
             (next filled))
            ((visit (utf8->string buffer 0 feed) #f)
             (bytevector-copy! buffer 0 buffer (+ feed 1) filled)
             (next (- filled feed 1)))))))

;;; Files.

(define has-matched? #f)
(define null-character (regexp #\null))

(define (search-port port name shows-name?)
  (define prefix (if (and shows-name? (not (given? #\h))) (string-append name ":") ""))
  (define count 0)
  (define line-number 1)
  (define (search-piece text is-last?)
    (define counted 0) ; the newlines before this index are in `line-number`
    (define is-known-text? #f)
    (define (count-lines-to! index)
      (set! line-number (+ line-number (count-newlines text counted index)))
      (set! counted index))
    (define (take-line start end)
      (set! count (+ count 1))
      (cond ((not shows-lines?) (not stops-at-first?))
            ((or is-known-text? (not (regexp-search null-character text)))
             (set! is-known-text? #t)
             (write-string prefix)
             (when numbers-lines? (count-lines-to! start) (write line-number) (write-char #\:))
             (write-string text (current-output-port) start end)
             (newline)
             #t)
            (else (display (string-append "grep: " name ": binary file matches\n")
                           (current-error-port))
                  #f)))
    (let ((goes-on? (visit-selected-lines text take-line)))
      (when (and numbers-lines? (not is-last?))
        (count-lines-to! (string-length text))
        (set! line-number (+ line-number 1)))
      goes-on?))
  (visit-pieces port search-piece)
  (when (> count 0) (set! has-matched? #t))
  (cond ((given? #\q) (when has-matched? (exit 0)))
        ((given? #\l) (when (> count 0) (write-string name) (newline)))
        ((given? #\c) (write-string prefix) (write count) (newline))))

(define (has-wanted-suffix? path)
  (or (null? suffixes)
      (any (lambda (suffix)
             (let ((start (- (string-length path) (string-length suffix))))
               (and (>= start 0) (string=? suffix (string-copy path start)))))
           suffixes)))

(define (inside folder name)
  (cond ((string=? folder "") name)
        ((char=? (string-ref folder (- (string-length folder) 1)) #\/) (string-append folder name))
        (else (string-append folder "/" name))))

(define (search-folder path)
  (for-each (lambda (name) (search-path (inside path name) #f #t))
            (directory-files (if (string=? path "") "." path) #t)))

;; Links and special files are searched only if the command line names them.
(define (search-path path is-named? shows-name?)
  (guard (error ((and (posix-error? error) (not (eq? (posix-error-call error) 'write)))
                 (complain path ": " (posix-error-message error))))
    (let ((info (file-info path is-named?)))
      (cond ((file-info-directory? info) (search-folder path))
            ((and (or is-named? (file-info-regular? info)) (has-wanted-suffix? path))
             (call-with-port (open-binary-input-file path)
               (lambda (port) (search-port port path shows-name?))))))))

(when (null? paths) (search-folder ""))
(for-each (lambda (path)
            (if (string=? path "-")
                (search-port (current-input-port) "(standard input)" (pair? (cdr paths)))
                (search-path path #t (pair? (cdr paths)))))
          paths)
(exit (cond (has-failed? 2) (has-matched? 0) (else 1)))
