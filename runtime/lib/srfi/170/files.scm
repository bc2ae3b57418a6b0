;;; SRFI 170: making, changing and removing files.

(define-foreign %mkdir "mkdir" (string unsigned-int) int (header "sys/stat.h"))
(define-foreign %mkfifo "mkfifo" (string unsigned-int) int (header "sys/stat.h"))
(define-foreign %chmod "chmod" (string unsigned-int) int (header "sys/stat.h"))
(define-foreign %link "link" (string string) int (header "unistd.h"))
(define-foreign %symlink "symlink" (string string) int (header "unistd.h"))
(define-foreign %rmdir "rmdir" (string) int (header "unistd.h"))
(define-foreign %chown "chown" (string unsigned-int unsigned-int) int (header "unistd.h"))
(define-foreign %truncate "truncate" (string int64) int (header "unistd.h"))
(define-foreign %ftruncate "ftruncate" (int int64) int (header "unistd.h"))
(define-foreign %readlink "readlink" (string bytevector size-t) long (header "unistd.h"))
(define-foreign %rename "rename" (string string) int (header "stdio.h"))
(define-foreign %realpath "realpath" (string bytevector) string (header "stdlib.h"))

;; A system call that is only for its effect on a path.
(define-syntax %change
  (syntax-rules ()
    ((_ call (procedure path . others))
     (begin (%system-call call path (procedure (%checked-string path) . others))
            (if #f #f)))))

;; The same with two paths, either of which may be at fault.
(define-syntax %change-two
  (syntax-rules ()
    ((_ call (procedure old new))
     (begin (%system-call call (list old new)
                          (procedure (%checked-string old) (%checked-string new)))
            (if #f #f)))))

(%define-optional (create-directory path) ((permissions #o775))
  (%change mkdir (%mkdir path permissions)))
(%define-optional (create-fifo path) ((permissions #o664))
  (%change mkfifo (%mkfifo path permissions)))

(define (create-hard-link old new) (%change-two link (%link old new)))
(define (create-symlink old new) (%change-two symlink (%symlink old new)))
(define (rename-file old new) (%change-two rename (%rename old new)))
(define (delete-directory path) (%change rmdir (%rmdir path)))
(define (set-file-mode path mode) (%change chmod (%chmod path mode)))

(define-foreign-constant owner/unchanged "(uid_t)-1" unsigned-int (header "unistd.h"))
(define-foreign-constant group/unchanged "(gid_t)-1" unsigned-int (header "unistd.h"))
(define (set-file-owner path owner group) (%change chown (%chown path owner group)))

(define (truncate-file file length)
  (%on-file file
    (truncate (lambda (path) (%truncate path length)))
    (ftruncate (lambda (descriptor) (%ftruncate descriptor length))))
  (if #f #f))

;;; Paths that the system writes into a buffer.

(%define-constants "limits.h" (%longest-path "PATH_MAX"))
(define (%path-buffer) (make-bytevector (+ %longest-path 1) 0))

(define (read-symlink path)
  (let ((buffer (%path-buffer)))
    (%system-call readlink path (%readlink (%checked-string path) buffer %longest-path))
    (%text-in buffer)))

(define (real-path path)
  (%system-call realpath path (%realpath (%checked-string path) (%path-buffer))))

;;; Times.

(define time/now 'time/now)
(define time/unchanged 'time/unchanged)

(define-foreign-struct "struct timespec" %make-timespec (header "time.h")
  ("tv_sec" int64 %seconds %set-seconds!)
  ("tv_nsec" long %nanoseconds %set-nanoseconds!))

(%define-constants "sys/stat.h" (%time-is-now "UTIME_NOW") (%time-is-omitted "UTIME_OMIT"))
(%define-constants "fcntl.h" (%current-folder "AT_FDCWD"))
(define-foreign %utimensat "utimensat" (int string bytevector int) int (header "sys/stat.h"))

(define (%time->timespec time)
  (let ((result (%make-timespec)))
    (case time
      ((time/now) (%set-nanoseconds! result %time-is-now))
      ((time/unchanged) (%set-nanoseconds! result %time-is-omitted))
      (else (%nanoseconds-of 'time-utc time)
            (%set-seconds! result (time-second time))
            (%set-nanoseconds! result (time-nanosecond time))))
    result))

(define (%set-times path times) (%utimensat %current-folder path times 0))

(define set-file-times
  (case-lambda
    ((path) (set-file-times path 'time/now 'time/now))
    ((path accessed modified)
     (let ((times (bytevector-append (%time->timespec accessed) (%time->timespec modified))))
       (%change utimensat (%set-times path times))))))

;;; Temporary files.

(define temp-file-prefix
  (let ((folder (get-environment-variable "TMPDIR")))
    (make-parameter (string-append (if (member folder '(#f "")) "/tmp" folder) "/"
                                   (number->string (%getpid))))))

(define-foreign %getrandom "getrandom" (bytevector size-t unsigned-int) long
  (header "sys/random.h"))

(define (%random-name prefix)
  (let ((bytes (make-bytevector (size-of uint64))))
    (%system-call getrandom #f (%getrandom bytes (size-of uint64) 0))
    (string-append (%checked-string prefix) "." (number->string (pointer-ref uint64 bytes 0) 36))))

(define %most-names-tried 100)

(define (%with-unused-name prefix attempt)
  (let try ((count 1))
    (cond ((attempt (%random-name prefix)))
          ((< count %most-names-tried) (try (+ count 1)))
          (else (%fail-expected "a prefix from which a name can be made" prefix)))))

(%define-optional (create-temp-file) ((prefix (temp-file-prefix)))
  (%with-unused-name
   prefix
   (lambda (path)
     (let* ((flags (+ %write-only %close-on-exec open/create open/exclusive))
            (descriptor (%try-system-call open path (list %eexist) (%open path flags #o600))))
       (and descriptor (begin (close-port (%own-descriptor descriptor path)) path))))))

(declare captures-continuation call-with-temporary-filename)

(%define-optional (call-with-temporary-filename maker) ((prefix (temp-file-prefix)))
  (%check-callable maker)
  (apply values
         (%with-unused-name
          prefix
          (lambda (path)
            (guard (error ((and (posix-error? error) (eq? (posix-error-name error) 'EEXIST)) #f))
              (call-with-values (lambda () (maker path))
                (lambda results (and (pair? results) (car results) results))))))))
