;;; SRFI 19: dates as text, in English.

(define %week-days '("Sunday" "Monday" "Tuesday" "Wednesday" "Thursday" "Friday" "Saturday"))
(define %months '("January" "February" "March" "April" "May" "June" "July" "August" "September"
                  "October" "November" "December"))

(define (%short name) (substring name 0 3))

;; The template that a directive is short for, or #f.
(define (%abbreviated directive)
  (case directive
    ((#\c) "~a ~b ~d ~H:~M:~S~z ~Y")
    ((#\D #\x) "~m/~d/~y")
    ((#\h) "~b")
    ((#\r) "~I:~M:~S ~p")
    ((#\T #\X #\3) "~H:~M:~S")
    ((#\1) "~Y-~m-~d")
    ((#\2) "~3~z")
    ((#\4) "~1T~2")
    ((#\5) "~1T~3")
    (else #f)))

;; Calls `literal` on each plain character of a template, and `directive` on each letter that
;; follows a tilde. That gives #f for one that it does not know.
(define (%follow-template template literal directive)
  (unless (string? template) (%fail-expected "a string" template))
  (let walk ((rest (string->list template)))
    (cond ((null? rest))
          ((not (char=? (car rest) #\~)) (literal (car rest)) (walk (cdr rest)))
          ((null? (cdr rest)) (%fail-expected "a template that does not end in a tilde" template))
          ((%abbreviated (cadr rest))
           => (lambda (longer) (walk (append (string->list longer) (cddr rest)))))
          ((assv (cadr rest) '((#\~ . #\~) (#\n . #\newline) (#\t . #\tab)))
           => (lambda (entry) (literal (cdr entry)) (walk (cddr rest))))
          ((directive (cadr rest)) (walk (cddr rest)))
          (else (%fail-expected "a directive that is known" (string #\~ (cadr rest)))))))

;;; Writing.

(define (%padded number width filler)
  (let ((digits (number->string (abs number))))
    (string-append (if (< number 0) "-" "")
                   (make-string (max 0 (- width (string-length digits))) filler)
                   digits)))

(define (%two number) (%padded number 2 #\0))

(define (%zone-text offset)
  (let ((minutes (quotient (abs offset) 60)))
    (if (= offset 0)
        "Z"
        (string-append (if (< offset 0) "-" "+") (%two (quotient minutes 60))
                       (%two (remainder minutes 60))))))

(define (%seconds-text date)
  (let trim ((fraction (date-nanosecond date)) (width 9))
    (if (and (> width 1) (= (remainder fraction 10) 0))
        (trim (quotient fraction 10) (- width 1))
        (string-append (number->string (date-second date)) "." (%padded fraction width #\0)))))

(define (%field-text date directive)
  (define (hour-of-12) (+ 1 (remainder (+ (date-hour date) 11) 12)))
  (case directive
    ((#\a) (%short (list-ref %week-days (%week-day date))))
    ((#\A) (list-ref %week-days (%week-day date)))
    ((#\b) (%short (list-ref %months (- (date-month date) 1))))
    ((#\B) (list-ref %months (- (date-month date) 1)))
    ((#\d) (%two (date-day date)))
    ((#\e) (%padded (date-day date) 2 #\space))
    ((#\f) (%seconds-text date))
    ((#\H) (%two (date-hour date)))
    ((#\I) (%two (hour-of-12)))
    ((#\j) (%padded (%year-day date) 3 #\0))
    ((#\k) (%padded (date-hour date) 2 #\space))
    ((#\l) (%padded (hour-of-12) 2 #\space))
    ((#\m) (%two (date-month date)))
    ((#\M) (%two (date-minute date)))
    ((#\N) (%padded (date-nanosecond date) 9 #\0))
    ((#\p) (if (< (date-hour date) 12) "AM" "PM"))
    ((#\s) (number->string (floor-quotient (%date->utc date) %billion)))
    ((#\S) (%two (date-second date)))
    ((#\U) (%two (%week-number date 0)))
    ((#\V) (%two (%iso-week date)))
    ((#\w) (number->string (%week-day date)))
    ((#\W) (%two (%week-number date 1)))
    ((#\y) (%two (floor-remainder (date-year date) 100)))
    ((#\Y) (%padded (date-year date) 4 #\0))
    ((#\z #\Z) (%zone-text (date-zone-offset date)))
    (else #f)))

(%define-optional (date->string date) ((template "~c"))
  (%check-date date)
  (let ((out (open-output-string)))
    (%follow-template template
                      (lambda (char) (write-char char out))
                      (lambda (directive)
                        (let ((text (%field-text date directive)))
                          (when text (write-string text out))
                          text)))
    (get-output-string out)))

;;; Reading.

(define-record-type scanner (%make-scanner text position) %scanner?
  (text %scanner-text) (position %position %set-position!))

(define (%peek in)
  (and (< (%position in) (string-length (%scanner-text in)))
       (string-ref (%scanner-text in) (%position in))))

(define (%advance! in) (%set-position! in (+ (%position in) 1)))

(define (%mismatch in expected)
  (%fail-expected (string-append expected " at index " (number->string (%position in)))
                  (%scanner-text in)))

(define (%take-char! in char) (and (eqv? (%peek in) char) (begin (%advance! in) #t)))
(define (%digit? char) (and char (char<=? #\0 char #\9)))

(define (%skip-to! in wanted?)
  (do () ((or (not (%peek in)) (wanted? (%peek in)))) (%advance! in)))

(define (%take-digits! in most)
  (unless (%digit? (%peek in)) (%mismatch in "a digit"))
  (do ((count 0 (+ count 1)) (number 0 (+ (* number 10) (digit-value (%peek-and-advance! in)))))
      ((or (= count most) (not (%digit? (%peek in)))) number)))

(define (%peek-and-advance! in) (let ((char (%peek in))) (%advance! in) char))
(define (%take-number! in most) (%skip-to! in %digit?) (%take-digits! in most))
(define (%take-padded! in) (%take-char! in #\space) (%take-digits! in 2))

;; The index in `names` of the one that comes next, as `spell` has it.
(define (%take-name! in names spell what)
  (%skip-to! in char-alphabetic?)
  (let search ((names names) (index 0))
    (if (null? names)
        (%mismatch in what)
        (let* ((name (spell (car names))) (end (+ (%position in) (string-length name))))
          (if (and (<= end (string-length (%scanner-text in)))
                   (string-ci=? name (substring (%scanner-text in) (%position in) end)))
              (begin (%set-position! in end) index)
              (search (cdr names) (+ index 1)))))))

;; Z, or a sign, the hours and the minutes, which may have a colon before them.
(define (%take-zone! in)
  (if (or (%take-char! in #\Z) (%take-char! in #\z))
      0
      (let* ((sign (cond ((%take-char! in #\+) 1)
                         ((%take-char! in #\-) -1)
                         (else (%mismatch in "a time zone"))))
             (hours (%take-digits! in 2)))
        (%take-char! in #\:)
        (* sign 60 (+ (* 60 hours) (%take-digits! in 2))))))

(define (%take-fraction! in)
  (%skip-to! in %digit?)
  (let* ((start (%position in)) (digits (%take-digits! in 9)))
    (* digits (expt 10 (- 9 (- (%position in) start))))))

;; The year that ends in these two digits, and is within fifty of this one.
(define (%nearest-year ending)
  (let ((earliest (- (date-year (%utc->date (%utc-now) 0 #f)) 49)))
    (+ earliest (floor-remainder (- ending earliest) 100))))

;; Reads one field, and gives the pair of its name and its value, or #f for an unknown directive.
(define (%take-field! in directive)
  (case directive
    ((#\a) (cons 'week-day (%take-name! in %week-days %short "a day of the week")))
    ((#\A) (cons 'week-day (%take-name! in %week-days values "a day of the week")))
    ((#\b) (cons 'month (+ 1 (%take-name! in %months %short "a month"))))
    ((#\B) (cons 'month (+ 1 (%take-name! in %months values "a month"))))
    ((#\d) (cons 'day (%take-number! in 2)))
    ((#\e) (cons 'day (%take-padded! in)))
    ((#\H) (cons 'hour (%take-number! in 2)))
    ((#\k) (cons 'hour (%take-padded! in)))
    ((#\m) (cons 'month (%take-number! in 2)))
    ((#\M) (cons 'minute (%take-number! in 2)))
    ((#\N) (cons 'nanosecond (%take-fraction! in)))
    ((#\S) (cons 'second (%take-number! in 2)))
    ((#\y) (cons 'year (%nearest-year (%take-digits! in 2))))
    ((#\Y) (cons 'year (%take-number! in 4)))
    ((#\z) (cons 'offset (%take-zone! in)))
    (else #f)))

;; The local zone's offset when its clocks show what this date does in UTC.
(define (%offset-at-local date)
  (let ((second (floor-quotient (%date->utc date) %billion)))
    (%local-offset (- second (%local-offset second)))))

(define (string->date text template)
  (unless (string? text) (%fail-expected "a string" text))
  (let ((in (%make-scanner text 0)) (fields '()))
    (define (field name default) (cond ((assq name fields) => cdr) (else default)))
    (define (needed name)
      (or (field name #f) (%fail-expected "a template with a year, a month and a day" template)))
    (define (date-at offset)
      (%checked-date (field 'nanosecond 0) (field 'second 0) (field 'minute 0) (field 'hour 0)
                     (needed 'day) (needed 'month) (needed 'year) offset))
    (%follow-template template
                      (lambda (char)
                        (unless (%take-char! in char) (%mismatch in (string #\` char #\`))))
                      (lambda (directive)
                        (let ((found (%take-field! in directive)))
                          (when found (set! fields (cons found fields)))
                          found)))
    (date-at (or (field 'offset #f) (%offset-at-local (date-at 0))))))
