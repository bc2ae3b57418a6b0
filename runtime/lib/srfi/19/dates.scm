;;; SRFI 19: dates. The calendar is the Gregorian one for all time, and has a year 0.

(define-record-type date (%new-date nanosecond second minute hour day month year zone-offset) date?
  (nanosecond date-nanosecond) (second date-second) (minute date-minute) (hour date-hour)
  (day date-day) (month date-month) (year date-year) (zone-offset date-zone-offset))

(define (%days-in-month year month)
  (if (= month 12) 31 (- (%days-from-date year (+ month 1) 1) (%days-from-date year month 1))))

(define (%check-field value what least most)
  (unless (and (exact-integer? value) (<= least value most))
    (%fail-expected (string-append what " from " (number->string least) " to "
                                   (number->string most))
                    value)))

(define (%check-offset offset) (%check-field offset "a zone's offset" -86400 86400))

(define (%checked-date nanosecond second minute hour day month year offset)
  (%check-field nanosecond "a nanosecond" 0 (- %billion 1))
  (%check-field second "a second" 0 60)
  (%check-field minute "a minute" 0 59)
  (%check-field hour "an hour" 0 23)
  (%check-field month "a month" 1 12)
  (%check-field day "a day" 1 (%days-in-month (%checked-integer year) month))
  (%check-offset offset)
  (%new-date nanosecond second minute hour day month year offset))

(define (make-date nanosecond second minute hour day month year offset)
  (%checked-date nanosecond second minute hour day month year offset))

;;; Days and weeks.

(define (%check-date object) (unless (date? object) (%fail-expected "a date" object)))

(define (%day-number date)
  (%check-date date)
  (%days-from-date (date-year date) (date-month date) (date-day date)))

(define (%year-day date)
  (let ((day (%day-number date))) (- day (%days-from-date (date-year date) 1 0))))

;; The first of January 1970 was a Thursday.
(define (%week-day date) (floor-remainder (+ (%day-number date) 4) 7))

;; The days before the year's first `start` are in week 0.
(define (%week-number date start)
  (quotient (+ (%year-day date) 6 (- (floor-remainder (- (%week-day date) start) 7))) 7))

(define (date-year-day date) (%year-day date))
(define (date-week-day date) (%week-day date))

(define (date-week-number date start)
  (%check-field start "a day of the week" 0 6)
  (%week-number date start))

;; The last number from `guess` on, or before it, whose `start-of` is not after the day.
(define (%settle guess start-of day)
  (cond ((> (start-of guess) day) (%settle (- guess 1) start-of day))
        ((<= (start-of (+ guess 1)) day) (%settle (+ guess 1) start-of day))
        (else guess)))

;; Four hundred years have 146,097 days.
(define (%year-of day)
  (%settle (+ 1970 (floor-quotient (* day 400) 146097))
           (lambda (year) (%days-from-date year 1 1))
           day))

;; A week of ISO 8601 starts on a Monday, and belongs to the year that has its Thursday.
(define (%iso-week date)
  (let ((thursday (+ (%day-number date) 3 (- (floor-remainder (- (%week-day date) 1) 7)))))
    (+ 1 (quotient (- thursday (%days-from-date (%year-of thursday) 1 1)) 7))))

;;; The local zone.

(define-foreign-struct "struct tm" %make-tm (header "time.h") ("tm_gmtoff" long %tm-offset))
(define-foreign %tzset "tzset" () void (header "time.h"))
(define-foreign %localtime "localtime_r" (bytevector (pointer-to "struct tm")) pointer
  (header "time.h"))

;; Its offset at that second of UTC. The C library knows of no zones beyond two billion years.
(define (%local-offset second)
  (let ((time (make-bytevector (size-of int64))) (parts (%make-tm)) (most (expt 2 55)))
    (pointer-set! int64 time 0 (max (- most) (min second most)))
    (%tzset)
    (if (%localtime time parts) (%tm-offset parts) 0)))

;;; From times to dates, and back.

;; `offset` is #f for the local zone. A leap second is shown as the sixtieth of the minute before.
(define (%utc->date count offset leap?)
  (when offset (%check-offset offset))
  (let*-values (((second nanosecond) (floor/ (if leap? (- count %billion) count) %billion))
                ((offset) (or offset (%local-offset second)))
                ((day second) (floor/ (+ second offset) 86400))
                ((year) (%year-of day))
                ((month) (do ((month 12 (- month 1)))
                             ((<= (%days-from-date year month 1) day) month))))
    (%new-date nanosecond (+ (remainder second 60) (if leap? 1 0))
               (remainder (quotient second 60) 60) (quotient second 3600)
               (- day (%days-from-date year month 0)) month year offset)))

(define (%date->utc date)
  (%check-date date)
  (+ (date-nanosecond date)
     (* %billion (+ (* 86400 (%day-number date)) (* 3600 (date-hour date)) (* 60 (date-minute date))
                    (date-second date) (- (date-zone-offset date))))))

(define (%tai->date count offset) (%utc->date (%tai->utc count) offset (%leap-second? count)))

(define (%date->tai date)
  (%check-date date)
  (if (= (date-second date) 60)
      (+ (%utc->tai (- (%date->utc date) %billion)) %billion)
      (%utc->tai (%date->utc date))))

(%define-optional (current-date) ((offset #f)) (%utc->date (%utc-now) offset #f))

(%define-optional (time-utc->date time) ((offset #f))
  (%utc->date (%nanoseconds-of 'time-utc time) offset #f))
(%define-optional (time-tai->date time) ((offset #f))
  (%tai->date (%nanoseconds-of 'time-tai time) offset))
(%define-optional (time-monotonic->date time) ((offset #f))
  (%tai->date (%nanoseconds-of 'time-monotonic time) offset))
(%define-optional (julian-day->date day) ((offset #f))
  (%utc->date (%day->utc %julian day) offset #f))
(%define-optional (modified-julian-day->date day) ((offset #f))
  (%utc->date (%day->utc %modified day) offset #f))

(define (date->time-utc date) (%nanoseconds->time 'time-utc (%date->utc date)))
(define (date->time-tai date) (%nanoseconds->time 'time-tai (%date->tai date)))
(define (date->time-monotonic date) (%nanoseconds->time 'time-monotonic (%date->tai date)))
(define (date->julian-day date) (%utc->day %julian (%date->utc date)))
(define (date->modified-julian-day date) (%utc->day %modified (%date->utc date)))
