;;; Runs SQL on a CSV file, with SQLite.
;;;
;;;   csv-query planets.csv 'select name from data where moons > 1' [ENCODING]
;;;
;;; The file becomes the table `data`, and its first line names the columns. An encoding, such as
;;; windows-1252, is needed unless the file is UTF-8 or has a byte-order mark. With no arguments,
;;; this shows a sample.
(import (scheme base) (scheme process-context) (scheme write) (rebound foreign) (rebound io))

;;; SQLite.

(define-syntax define-sqlite
  (syntax-rules ()
    ((_ (name c-name arguments result) ...)
     (begin (define-foreign name c-name arguments result (header "sqlite3.h") (link "-lsqlite3"))
            ...))))

(define-sqlite
  (sqlite-open "sqlite3_open" (string bytevector) int)
  (sqlite-close "sqlite3_close" (pointer) int)
  (sqlite-message "sqlite3_errmsg" (pointer) string)
  (sqlite-prepare "sqlite3_prepare_v2" (pointer string int bytevector pointer) int)
  (sqlite-bind-text "sqlite3_bind_text" (pointer int string int pointer) int)
  (sqlite-step "sqlite3_step" (pointer) int)
  (sqlite-reset "sqlite3_reset" (pointer) int)
  (sqlite-finalize "sqlite3_finalize" (pointer) int)
  (sqlite-exec "sqlite3_exec"
               (pointer string (callback (pointer int pointer pointer) int) pointer pointer) int))

(define sqlite-ok 0)
(define sqlite-done 101)
(define sqlite-transient (integer->pointer -1)) ; asks SQLite to copy a string

(define (check database status)
  (unless (or (= status sqlite-ok) (= status sqlite-done))
    (error (sqlite-message database))))

;; SQLite hands over a new object by storing its address.
(define (receive-pointer store)
  (let ((cell (make-bytevector (size-of pointer) 0)))
    (store cell)
    (pointer-ref pointer cell 0)))

(define (strings-at array count)
  (do ((i (- count 1) (- i 1))
       (strings '() (cons (or (pointer-ref string array (* i (size-of pointer))) "") strings)))
      ((< i 0) strings)))

;; Returns the names of the columns and then the rows, or nothing if there are no rows.
(define (query database sql)
  (let ((rows '()))
    (define (add-row! unused count fields names)
      (when (null? rows) (set! rows (list (strings-at names count))))
      (set! rows (cons (strings-at fields count) rows))
      sqlite-ok)
    (check database (sqlite-exec database sql add-row! #f #f))
    (reverse rows)))

;;; CSV, as in RFC 4180.

(define (read-field port)
  (let loop ((chars '()) (is-quoted #f))
    (let ((c (peek-char port)))
      (if (or (eof-object? c) (and (not is-quoted) (memv c '(#\, #\newline #\return))))
          (list->string (reverse chars))
          (begin
            (read-char port)
            (cond ((eqv? c #\null)
                   (error "the file holds a null character; if it is UTF-16, name its encoding"))
                  ((not (eqv? c #\")) (loop (cons c chars) is-quoted))
                  ((and is-quoted (eqv? (peek-char port) #\"))
                   (loop (cons (read-char port) chars) #t))
                  (else (loop chars (not is-quoted)))))))))

;; Returns #f at the end of the file. It skips empty lines, and so the second half of a CR LF.
(define (read-row port)
  (and (char? (peek-char port))
       (let loop ((fields (list (read-field port))))
         (cond ((eqv? (read-char port) #\,) (loop (cons (read-field port) fields)))
               ((equal? fields '("")) (read-row port))
               (else (reverse fields))))))

;;; Loading.

(define (joined strings separator)
  (apply string-append (cdr (apply append (map (lambda (s) (list separator s)) strings)))))

(define (holds? c text) (memv c (string->list text)))

;; NUMERIC makes SQLite store whatever looks like a number as one.
(define (column-definition name)
  (let ((escaped (map (lambda (c) (if (eqv? c #\") "\"\"" (string c))) (string->list name))))
    (string-append "\"" (apply string-append escaped) "\" NUMERIC")))

(define (insert database statement row)
  (do ((fields row (cdr fields)) (column 1 (+ column 1))) ((null? fields))
    (check database (sqlite-bind-text statement column (car fields) -1 sqlite-transient)))
  (check database (sqlite-step statement))
  (sqlite-reset statement))

(define (load-table database port)
  (define names (or (read-row port) (error "the file is empty")))
  (when (and (null? (cdr names)) (or (holds? #\; (car names)) (holds? #\tab (car names))))
    (error "the columns must be separated by commas, but the first line is" (car names)))
  (query database
         (string-append "CREATE TABLE data (" (joined (map column-definition names) ", ") ")"))
  (let* ((sql (string-append "INSERT INTO data VALUES ("
                             (joined (make-list (length names) "?") ", ") ")"))
         (statement (receive-pointer
                     (lambda (cell) (check database (sqlite-prepare database sql -1 cell #f))))))
    (do ((row (read-row port) (read-row port))) ((not row))
      (unless (= (length row) (length names))
        (error "this row has the wrong number of fields:" row))
      (insert database statement row))
    (sqlite-finalize statement)))

;;; Output.

(define (print-table rows)
  (define (padded text width)
    (string-append text (make-string (- width (string-length text)) #\space)))
  (unless (null? rows)
    (let ((widths (apply map (lambda column (apply max (map string-length column))) rows)))
      (for-each (lambda (row)
                  (display (string-append "| " (joined (map padded row widths) " | ") " |\n")))
                rows))))

(define (run port sql)
  (let ((database (receive-pointer (lambda (cell) (sqlite-open ":memory:" cell)))))
    (load-table database port)
    (print-table (query database sql))
    (sqlite-close database)))

(define sample
  "name,kind,radius
Earth,rocky,6371
Mars,rocky,3390
Jupiter,\"giant, \"\"gas\"\"\",69911
Saturn,\"giant, \"\"gas\"\"\",58232
Neptune,\"giant, ice\",24622
")

(define (complain message . irritants)
  (parameterize ((current-output-port (current-error-port)))
    (display message)
    (for-each (lambda (irritant) (display " ") (write irritant)) irritants)
    (newline))
  (exit 1))

(define (run-on-file name sql encoding) (run (open-encoded-input-file name encoding 'strict) sql))

(guard (e ((read-error? e)
           (complain (string-append (error-object-message e)
                                    "; name the file's encoding after the SQL")))
          ((error-object? e) (apply complain (error-object-message e) (error-object-irritants e))))
  (let ((arguments (cdr (command-line))))
    (case (length arguments)
      ((0) (run (open-input-string sample)
                "SELECT kind, count(*) AS planets, max(radius) AS largest
                 FROM data GROUP BY kind ORDER BY largest"))
      ((2) (run-on-file (car arguments) (cadr arguments) #f))
      ((3) (apply run-on-file arguments))
      (else (complain "usage: csv-query FILE.csv SQL [ENCODING]")))))
