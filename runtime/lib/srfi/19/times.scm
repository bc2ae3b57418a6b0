;;; SRFI 19: times, their arithmetic, and Julian days. All the work is done in nanoseconds.

(define time-duration 'time-duration)
(define time-monotonic 'time-monotonic)
(define time-process 'time-process)
(define time-tai 'time-tai)
(define time-thread 'time-thread)
(define time-utc 'time-utc)

(define (%checked-type type)
  (if (memq type '(time-duration time-monotonic time-process time-tai time-thread time-utc))
      type
      (%fail-expected "a type of time, such as time-utc" type)))

(define (%checked-integer object)
  (if (exact-integer? object) object (%fail-expected "an exact integer" object)))

(define (make-time type nanosecond second)
  (%nanoseconds->time (%checked-type type)
                      (+ (* (%checked-integer second) %billion) (%checked-integer nanosecond))))

(define (%type-of time) (time-type (%checked-time time)))
(define (copy-time time) (%nanoseconds->time (%type-of time) (%time->nanoseconds time)))

;; Makes `time` the same as `other`, and returns it.
(define (%become! time other)
  (%set-type! time (time-type other))
  (%set-second! time (time-second other))
  (%set-nanosecond! time (time-nanosecond other))
  time)

(define (set-time-type! time type) (%set-type! time (%checked-type type)))
(define (set-time-second! time second) (%set-second! time (%checked-integer second)))

(define (set-time-nanosecond! time nanosecond)
  (%become! time (%nanoseconds->time (%type-of time) (+ (* (time-second time) %billion)
                                                        (%checked-integer nanosecond))))
  (if #f #f))

(%define-optional (current-time) ((type 'time-utc)) (%time-now type))
(%define-optional (time-resolution) ((type 'time-utc)) (%resolution type))

;;; Arithmetic.

(define (%between a b) (- (%time->nanoseconds a) (%nanoseconds-of (%type-of a) b)))

(define (time<=? a b) (<= (%between a b) 0))
(define (time<? a b) (< (%between a b) 0))
(define (time=? a b) (= (%between a b) 0))
(define (time>=? a b) (>= (%between a b) 0))
(define (time>? a b) (> (%between a b) 0))

(define (%shifted time sign duration)
  (%nanoseconds->time (%type-of time) (+ (%time->nanoseconds time)
                                         (* sign (%nanoseconds-of 'time-duration duration)))))

;; Programs count on the procedures with a ! to change their argument, though the SRFI only allows
;; it.
(define-syntax %define-both
  (syntax-rules ()
    ((_ (name name!) (time . others) result)
     (begin (define (name time . others) result)
            (define (name! time . others) (%become! time result))))))

(%define-both (time-difference time-difference!) (a b)
  (%nanoseconds->time 'time-duration (%between a b)))
(%define-both (add-duration add-duration!) (time duration) (%shifted time 1 duration))
(%define-both (subtract-duration subtract-duration!) (time duration) (%shifted time -1 duration))

;;; From one scale to another. Monotonic time is on the scale of TAI.

(define (%rescaled count from to)
  (cond ((eq? (eq? from 'time-utc) (eq? to 'time-utc)) count)
        ((eq? from 'time-utc) (%utc->tai count))
        (else (%tai->utc count))))

(define (%in-utc type time) (%rescaled (%nanoseconds-of type time) type 'time-utc))
(define (%from-utc type count) (%nanoseconds->time type (%rescaled count 'time-utc type)))

(define-syntax %define-conversions
  (syntax-rules ()
    ((_ (from to name name!) ...)
     (begin (%define-both (name name!) (time)
              (%nanoseconds->time 'to (%rescaled (%nanoseconds-of 'from time) 'from 'to)))
            ...))))

(%define-conversions
 (time-monotonic time-tai time-monotonic->time-tai time-monotonic->time-tai!)
 (time-monotonic time-utc time-monotonic->time-utc time-monotonic->time-utc!)
 (time-tai time-monotonic time-tai->time-monotonic time-tai->time-monotonic!)
 (time-tai time-utc time-tai->time-utc time-tai->time-utc!)
 (time-utc time-monotonic time-utc->time-monotonic time-utc->time-monotonic!)
 (time-utc time-tai time-utc->time-tai time-utc->time-tai!))

;;; Julian days, which are exact. These are the two kinds' numbers for the start of 1970.

(define %julian 4881175/2)
(define %modified 40587)

(define (%utc->day epoch count) (+ epoch (/ count (* 86400 %billion))))

(define (%day->utc epoch day)
  (unless (rational? day) (%fail-expected "a finite real number" day))
  (round (* (- (exact day) epoch) 86400 %billion)))

(define-syntax %define-day-conversions
  (syntax-rules ()
    ((_ (epoch type to-day from-day) ...)
     (begin (begin (define (to-day time) (%utc->day epoch (%in-utc 'type time)))
                   (define (from-day day) (%from-utc 'type (%day->utc epoch day))))
            ...))))

(%define-day-conversions
 (%julian time-monotonic time-monotonic->julian-day julian-day->time-monotonic)
 (%julian time-tai time-tai->julian-day julian-day->time-tai)
 (%julian time-utc time-utc->julian-day julian-day->time-utc)
 (%modified time-monotonic time-monotonic->modified-julian-day modified-julian-day->time-monotonic)
 (%modified time-tai time-tai->modified-julian-day modified-julian-day->time-tai)
 (%modified time-utc time-utc->modified-julian-day modified-julian-day->time-utc))

(define (%utc-now) (%time->nanoseconds (%time-now 'time-utc)))
(define (current-julian-day) (%utc->day %julian (%utc-now)))
(define (current-modified-julian-day) (%utc->day %modified (%utc-now)))
