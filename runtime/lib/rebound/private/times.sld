;;; The time objects and the clocks that SRFI 19 and SRFI 170 share.
(define-library (rebound private times)
  (import (scheme base) (rebound foreign) (rebound private system)
          (only (rebound private kernel) %fail-expected define-inline))
  (export %new-time %checked-time time? time-type time-second time-nanosecond
          %set-type! %set-second! %set-nanosecond!
          %billion %nanoseconds->time %time->nanoseconds %nanoseconds-of %time-now %resolution
          %days-from-date %utc->tai %tai->utc %leap-second?)
  (begin
    ;; The nanosecond is from 0 up to a billion, even if the time is negative.
    (define-record-type time (%new-time type second nanosecond) time?
      (type time-type %set-type!)
      (second time-second %set-second!)
      (nanosecond time-nanosecond %set-nanosecond!))

    (define %billion 1000000000)

    (define (%nanoseconds->time type count)
      (%new-time type (floor-quotient count %billion) (floor-remainder count %billion)))

    (define (%checked-time object) (if (time? object) object (%fail-expected "a time" object)))

    (define (%time->nanoseconds time)
      (+ (* (time-second (%checked-time time)) %billion) (time-nanosecond time)))

    ;; The same, for a time that must be of that type.
    (define (%nanoseconds-of type time)
      (if (and (time? time) (eq? (time-type time) type))
          (%time->nanoseconds time)
          (%fail-expected (string-append "a time of the type " (symbol->string type)) time)))

    ;; The days from 1 January 1970, by the Gregorian calendar. The year is taken to start in March,
    ;; so that a leap day is its last, and each five months from then have 153 days.
    (define (%days-from-date year month day)
      (let ((year (if (<= month 2) (- year 1) year))
            (month (floor-remainder (- month 3) 12)))
        (+ (* 365 year) (floor-quotient year 4) (- (floor-quotient year 100))
           (floor-quotient year 400) (quotient (+ (* 153 month) 2) 5) day -719469)))

    ;;; Leap seconds. TAI was 10 seconds ahead of UTC at the start of 1972, and gained one more just
    ;;; before the first day of each of these months. Before 1972 they are taken to be the same.

    ;; Pairs of the UTC second from which a difference holds, and the difference. Latest first.
    (define %leaps
      (do ((months '((1972 . 1) (1972 . 7) (1973 . 1) (1974 . 1) (1975 . 1) (1976 . 1) (1977 . 1)
                     (1978 . 1) (1979 . 1) (1980 . 1) (1981 . 7) (1982 . 7) (1983 . 7) (1985 . 7)
                     (1988 . 1) (1990 . 1) (1991 . 1) (1992 . 7) (1993 . 7) (1994 . 7) (1996 . 1)
                     (1997 . 7) (1999 . 1) (2006 . 1) (2009 . 1) (2012 . 7) (2015 . 7) (2017 . 1))
                   (cdr months))
           (ahead 10 (+ ahead 1))
           (leaps '() (cons (cons (* 86400 (%days-from-date (caar months) (cdar months) 1)) ahead)
                            leaps)))
          ((null? months) leaps)))

    (define-inline (%latest-leap has-come?)
      (let search ((leaps %leaps))
        (and (pair? leaps) (if (has-come? (car leaps)) (car leaps) (search (cdr leaps))))))

    ;; These take nanoseconds. A leap second has the UTC time of the second after it.
    (define (%utc->tai utc)
      (let ((leap (%latest-leap (lambda (leap) (>= utc (* %billion (car leap)))))))
        (if leap (+ utc (* %billion (cdr leap))) utc)))

    (define (%tai->utc tai)
      (let ((leap (%latest-leap (lambda (leap) (>= tai (* %billion (+ (car leap) (cdr leap))))))))
        (if leap (- tai (* %billion (cdr leap))) tai)))

    (define (%leap-second? tai)
      (let ((next (+ (floor-quotient tai %billion) 1)))
        (%latest-leap (lambda (leap) (and (> (cdr leap) 10) (= next (+ (car leap) (cdr leap))))))))

    ;;; Clocks.

    (%define-constants "time.h"
      (%wall-clock "CLOCK_REALTIME") (%steady-clock "CLOCK_MONOTONIC")
      (%process-clock "CLOCK_PROCESS_CPUTIME_ID") (%thread-clock "CLOCK_THREAD_CPUTIME_ID"))

    (define-foreign-struct "struct timespec" %make-timespec (header "time.h")
      ("tv_sec" int64 %timespec-seconds)
      ("tv_nsec" long %timespec-nanoseconds))

    (define-foreign %clock-gettime "clock_gettime" (int (pointer-to "struct timespec")) int
      (header "time.h"))
    (define-foreign %clock-getres "clock_getres" (int (pointer-to "struct timespec")) int
      (header "time.h"))

    (define (%ask-clock ask clock)
      (let ((answer (%make-timespec)))
        (%system-call clock_gettime #f (ask clock answer))
        (+ (* (%timespec-seconds answer) %billion) (%timespec-nanoseconds answer))))

    (define (%clock-for type)
      (case type
        ((time-utc time-tai) %wall-clock)
        ((time-monotonic) %steady-clock)
        ((time-process) %process-clock)
        ((time-thread) %thread-clock)
        (else (%fail-expected "a type of time that has a clock" type))))

    ;; Monotonic time starts out equal to TAI, so that it can be turned into a date. It does not
    ;; follow when the wall clock is set.
    (define %steady-epoch
      (- (%utc->tai (%ask-clock %clock-gettime %wall-clock))
         (%ask-clock %clock-gettime %steady-clock)))

    (define (%time-now type)
      (let ((reading (%ask-clock %clock-gettime (%clock-for type))))
        (%nanoseconds->time type (case type
                                   ((time-tai) (%utc->tai reading))
                                   ((time-monotonic) (+ reading %steady-epoch))
                                   (else reading)))))

    (define (%resolution type) (%ask-clock %clock-getres (%clock-for type)))))
