;; SRFI 19. Each date has an offset of its own, so the local zone does not matter.
(import (scheme base) (scheme write) (srfi 19))
(include "check.inc")

(define (parts time) (values (time-type time) (time-second time) (time-nanosecond time)))
(define (utc second) (make-time time-utc 0 second))
(define (day year month day) (make-date 0 0 0 0 day month year 0))
(define (iso date) (date->string date "~4"))

;;; Times.

(check ((parts (make-time time-utc 1500000000 1)) time-utc 2 500000000)
       ((parts (time-difference (utc 1) (make-time time-utc 1 1))) time-duration -1 999999999)
       ((parts (subtract-duration (utc 5) (make-time time-duration 1 2))) time-utc 2 999999999)
       ((let ((time (utc 5))) (add-duration! time (make-time time-duration 0 2)) (time-second time))
        7)
       ((let* ((time (utc 5)) (copy (copy-time time))) (set-time-second! copy 6) (time<? time copy))
        #t)
       ((map (lambda (compare) (compare (utc 1) (utc 1)))
             (list time<? time<=? time=? time>=? time>?))
        (#f #t #t #t #f))
       ((let* ((a (current-time time-monotonic)) (b (current-time time-monotonic))) (time<=? a b))
        #t)
       ((let ((steady (time-monotonic->time-utc (current-time time-monotonic))))
          (< (abs (time-second (time-difference steady (current-time)))) 100))
        #t)
       ((> (time-resolution time-process) 0) #t))

;;; Leap seconds. The one at the end of 2016 brought TAI to 37 seconds ahead.

(define new-year 1483228800)
(define (tai second) (make-time time-tai 0 second))

(check ((map (lambda (second) (- (time-second (time-utc->time-tai (utc second))) second))
             (list 0 63072000 (- new-year 1) new-year))
        (0 10 36 37))
       ((map (lambda (ahead) (iso (time-tai->date (tai (+ new-year ahead)) 0))) '(35 36 37))
        ("2016-12-31T23:59:59Z" "2016-12-31T23:59:60Z" "2017-01-01T00:00:00Z"))
       ((- (time-second (date->time-tai (make-date 0 60 59 23 31 12 2016 0))) new-year) 36))

;;; Dates. Every 97th day over eight thousand years comes back as itself.

(check ((iso (time-utc->date (utc 1000000000) 19800)) "2001-09-09T07:16:40+0530")
       ((iso (time-utc->date (utc -1) -3600)) "1969-12-31T22:59:59-0100")
       ((date->julian-day (make-date 0 0 0 12 24 11 -4713 0)) 0)
       ((date->modified-julian-day (day 1858 11 17)) 0)
       ((date->julian-day (day 2000 1 1)) 4903089/2)
       ((iso (julian-day->date 2451545.25 0)) "2000-01-01T18:00:00Z")
       ((map date-year-day (list (day 1900 3 1) (day 2000 3 1) (day 2024 12 31))) (60 61 366))
       ((date-week-day (day 2026 12 20)) 0)
       ((let next ((number 0))
          (or (> number 3000000)
              (let ((date (julian-day->date number 0)))
                (and (= (date->julian-day date) number)
                     (day (date-year date) (date-month date) (date-day date))
                     (next (+ number 97))))))
        #t))

;;; Text.

(define evening (make-date 250000000 5 4 21 3 2 2001 -14400))

(check ((date->string evening) "Sat Feb 03 21:04:05-0400 2001")
       ((date->string evening "~A ~B ~e|~D|~f|~I ~l ~k|~j|~N|~r|~s|~w ~y ~~")
        "Saturday February  3|02/03/01|5.25|09  9 21|034|250000000|09:04:05 PM|981248645|6 01 ~")
       ((map (lambda (date) (date->string date "~U ~W ~V ~I ~p"))
             (list (day 2021 1 1) (day 2021 1 3) (day 2021 1 4) (day 2024 12 30) (day 2023 1 1)))
        ("00 00 53 12 AM" "01 00 53 12 AM" "01 01 01 12 AM" "52 53 01 12 AM" "01 00 52 12 AM"))
       ((iso (string->date "2001-02-03T21:04:05-04:00" "~4")) "2001-02-03T21:04:05-0400")
       ((iso (string->date "Sat, 3 feb 2001 Z" "~a, ~d ~b ~Y ~z")) "2001-02-03T00:00:00Z")
       ((iso (string->date "20010203 9Z" "~Y~m~d~k~z")) "2001-02-03T09:00:00Z")
       ((date-nanosecond (string->date "2001-02-03 5.25" "~1 ~S.~N")) 250000000))

(show-errors (day 2023 2 29) (day 2023 13 1) (time<? (utc 0) (tai 0)) (add-duration (utc 0) (utc 0))
             (time-tai->date (utc 0)) (make-time 'moon 0 0) (current-time time-duration)
             (date->string evening "~Q") (date->string evening "~") (string->date "2001/02/03" "~1")
             (string->date "2001-02-30" "~1") (string->date "12:00" "~H:~M")
             (string->date "3 Foo 2001" "~d ~b ~Y") (julian-day->date +inf.0))
(finish)
