;; Constants, variables, errno, structures and numeric vectors, all from the C library.
(import (scheme base) (scheme write) (srfi 4) (rebound foreign))
(include "../srfi/check.inc")

(define-foreign-constant enoent "ENOENT" int (header "errno.h"))
(define-foreign-constant erange "ERANGE" int (header "errno.h"))
(define-foreign-constant creating "O_CREAT | O_WRONLY" int (header "fcntl.h"))
(define-foreign-constant largest "UINT64_MAX" uint64 (header "stdint.h"))
(define-foreign-constant epsilon "DBL_EPSILON" double (header "float.h"))
(define-foreign-constant null-device "_PATH_DEVNULL" string (header "paths.h"))

(check (creating #o101) (largest 18446744073709551615) (null-device "/dev/null")
       ((= epsilon (expt 2. -52)) #t))

;;; Variables, with a header and without one.

(define-foreign-variable (optind set-optind!) "optind" int (header "unistd.h"))
(define-foreign-variable (same-optind set-same-optind!) "optind" int)
(define-foreign-variable (wide-optind set-wide-optind!) "optind" int64 (header "unistd.h"))
(define-foreign-variable narrow-optind "optind" uint8 (header "unistd.h"))

(check ((optind) 1)
       ((begin (set-optind! 300) (same-optind)) 300)
       ((begin (set-same-optind! 301) (wide-optind)) 301))

;;; errno outlasts whatever the runtime does after the call.

(define-foreign c-rmdir "rmdir" (string) int (header "unistd.h"))
(define-foreign strtol "strtol" (string pointer int) long (header "stdlib.h") (clear-errno))

(check ((c-rmdir "no such folder") -1)
       ((begin (collect-garbage) (write-string "") (= (foreign-errno) enoent)) #t)
       ((begin (strtol "99999999999999999999" #f 10) (= (foreign-errno) erange)) #t)
       ((begin (strtol "99" #f 10) (foreign-errno)) 0))

;;; Structures: by value, in a bytevector, and in C's memory.

(define-foreign-struct "ldiv_t" #f (header "stdlib.h") ("quot" long quot) ("rem" long rem))
(define-foreign ldiv "ldiv" (long long) (struct "ldiv_t") (header "stdlib.h"))

(define-foreign-struct "struct in_addr" make-address (header "arpa/inet.h")
  ("s_addr" uint32 address-bits set-address-bits!))
(define-foreign address->string "inet_ntoa" ((struct "struct in_addr")) string
  (header "arpa/inet.h"))

(define-foreign-struct "struct tm" make-tm (header "time.h")
  ("tm_year" int year set-year!) ("tm_mday" int day set-day!) ("tm_wday" int week-day))
(define-foreign timegm "timegm" ((pointer-to "struct tm")) int64 (header "time.h"))
(define-foreign gmtime "gmtime" (s64vector) (pointer-to "struct tm") (header "time.h"))

(define-foreign-struct "struct itimerspec" make-timer (header "time.h")
  ("it_value" (struct "struct timespec") timer-value set-timer-value!)
  ("it_interval" (struct "struct timespec") timer-interval)
  ("it_interval.tv_nsec" long interval-nanoseconds set-interval-nanoseconds!)
  ("it_value.tv_nsec" long value-nanoseconds))

(check ((let ((result (ldiv 47 5))) (values (quot result) (rem result))) 9 2)
       ((let ((address (make-address)))
          (set-address-bits! address #x07070707)
          (address->string address))
        "7.7.7.7")
       ((address-bits (make-address)) 0)
       ((let ((time (make-tm)))
          (set-year! time 70)
          (set-day! time 2)
          (let ((seconds (timegm time))) (values seconds (week-day time))))
        86400 5)
       ((year (gmtime (s64vector 1000000000))) 101)
       ((timegm (gmtime (s64vector 12345))) 12345)
       ((let ((timer (make-timer)))
          (set-interval-nanoseconds! timer 42)
          (set-timer-value! timer (timer-interval timer))
          (value-nanoseconds timer))
        42))

;;; Numeric vectors, which C may change.

(define-foreign modf "modf" (double f64vector) double (header "math.h"))
(define-foreign sort-singles
  "qsort" (f32vector size-t size-t (callback (pointer pointer) int)) void)

(check ((let* ((whole (f64vector 0.)) (fraction (modf 2.5 whole))) (values whole fraction))
        #f64(2.) .5)
       ((let ((items (f32vector 3. 1. 2.)))
          (sort-singles items 3 (size-of float)
                        (lambda (a b) (exact (- (pointer-ref float a 0) (pointer-ref float b 0)))))
          items)
        #f32(1. 2. 3.)))

(show-errors (narrow-optind) (set-wide-optind! (expt 2 40)) (set-optind! "1")
             (year (bytevector 1)) (year #f) (timegm (make-address)) (address->string 5)
             (modf 1. (f32vector 0.)) (set-address-bits! (make-address) -1))
(check ((optind) 301))
(finish)
