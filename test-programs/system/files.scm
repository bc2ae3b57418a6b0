;; SRFI 170.
(import (scheme base) (scheme file) (scheme process-context) (scheme write) (srfi 1) (srfi 19)
        (srfi 132) (srfi 158) (srfi 170) (only (rebound system) posix-error-call posix-error-path)
        (rebound foreign))
(include "../srfi/check.inc")

(define (save path text) (call-with-output-file path (lambda (port) (write-string text port))))
(define (contents path) (call-with-input-file path (lambda (port) (read-string 100 port))))
(define (permissions path) (remainder (file-info:mode (file-info path #t)) #o1000))
(define (sorted names) (list-sort string<? names))

(define-syntax failure
  (syntax-rules ()
    ((_ call) (guard (error ((posix-error? error)
                             (values (posix-error-call error) (posix-error-name error)
                                     (posix-error-path error))))
                call))))

;;; Making and listing.

(set-umask! #o022)
(create-directory "d")
(save "d/a" "hello")
(save "d/.b" "")
(create-hard-link "d/a" "d/λ")
(create-symlink "a" "d/link")
(create-fifo "d/fifo" #o600)

(check ((umask) #o022) ((permissions "d") #o755) ((permissions "d/fifo") #o600)
       ((sorted (directory-files "d")) ("a" "fifo" "link" "λ"))
       ((sorted (generator->list (make-directory-files-generator "d" #t)))
        (".b" "a" "fifo" "link" "λ"))
       ((let* ((folder (open-directory "d"))
               (names (list-tabulate 5 (lambda (_) (read-directory folder)))))
          (close-directory folder)
          (count eof-object? names))
        1)
       ((read-symlink "d/link") "a")
       ((string=? (real-path "d/../d/link") (string-append (current-directory) "/d/a")) #t))

(define (kinds path follow?)
  (filter-map (lambda (test name) (and (test (file-info path follow?)) name))
              (list file-info-directory? file-info-fifo? file-info-symlink? file-info-regular?
                    file-info-socket? file-info-device?)
              '(directory fifo symlink regular socket device)))

(check ((kinds "d" #t) (directory)) ((kinds "d/fifo" #t) (fifo)) ((kinds "d/link" #f) (symlink))
       ((kinds "d/link" #t) (regular)) ((kinds "/dev/null" #t) (device))
       ((file-info:size (file-info "d/link" #t)) 5) ((file-info:nlinks (file-info "d/a" #t)) 2)
       ((= (file-info:inode (file-info "d/a" #t)) (file-info:inode (file-info "d/λ" #t))) #t)
       ((= (file-info:uid (file-info "d/a" #t)) (user-effective-uid)) #t)
       ((exact-integer? (file-space ".")) #t))

;;; Changing.

(define (parts time) (list (time-second time) (time-nanosecond time)))
(set-file-times "d/a" (make-time time-utc 5000 100) (make-time time-utc 0 200))
(set-file-times "d/a" time/unchanged (make-time time-utc 7000 300))
(set-file-mode "d/a" #o640)
(set-file-owner "d/a" owner/unchanged group/unchanged)

(check ((parts (file-info:atime (file-info "d/a" #t))) (100 5000))
       ((parts (file-info:mtime (file-info "d/a" #t))) (300 7000))
       ((permissions "d/a") #o640)
       ((begin (truncate-file "d/a" 4) (rename-file "d/a" "moved") (contents "moved")) "hell")
       ((let ((before (current-directory)))
          (set-current-directory! "d")
          (let ((found (file-exists? "fifo"))) (set-current-directory! before) found))
        #t))

;;; Ports.

(define-foreign c-open "open" (string int) int)
(define-foreign fcntl "fcntl" (int int) int)

(check ((let ((port (open-file "moved" textual-output open/append)))
          (write-string "o!" port)
          (let ((size (file-info:size (file-info port #t))))
            (close-port port)
            (values size (contents "moved"))))
        6 "hello!")
       ((let ((port (open-file "lines" textual-output open/create #o600 buffer-line)))
          (write-string "a\n" port)
          (write-string "b" port)
          (values (contents "lines") (permissions "lines")))
        "a\n" #o600)
       ((let* ((port (open-file "moved" binary-input/output 0)) (first (read-u8 port)))
          (write-u8 (char->integer #\E) port)
          (let ((third (read-u8 port)))
            (close-port port)
            (values (input-port? port) (output-port? port) first third (contents "moved"))))
        #t #t 104 108 "hEllo!")
       ((let* ((descriptor (c-open "moved" 0)) (port (fd->port descriptor textual-input)))
          (let ((line (read-line port)))
            (close-port port)
            (values line (fcntl descriptor 1))))
        "hEllo!" -1)
       ((terminal? (current-input-port)) #f) ((terminal? (open-input-string "")) #f))

;; Far more than may be open at once.
(do ((i 0 (+ i 1))) ((= i 3000)) (open-directory "d") (open-file "moved" binary-input 0))

;;; Temporary files, and the process.

(parameterize ((temp-file-prefix "./temp"))
  (check ((let ((path (create-temp-file))) (values (substring path 0 6) (permissions path)))
          "./temp" #o600)
         ((let ((tries 0))
            (call-with-temporary-filename
             (lambda (path)
               (set! tries (+ tries 1))
               (case tries ((1) #f) ((2) (create-directory "d")) (else (values tries 'more))))))
          3 more)))

(set-environment-variable! "REBOUND_TEST" "λ")
(check ((get-environment-variable "REBOUND_TEST") "λ")
       ((begin (delete-environment-variable! "REBOUND_TEST")
               (get-environment-variable "REBOUND_TEST")) #f)
       ((user-info:name (user-info 0)) "root") ((user-info:uid (user-info "root")) 0)
       ((group-info:gid (group-info (group-info:name (group-info 0)))) 0)
       ((user-info "no such user") #f) ((group-info 987654321) #f)
       ((every string? (user-info:parsed-full-name (user-info 0))) #t)
       ((every exact-integer?
               (cons* (pid) (user-uid) (user-gid) (nice 0) (user-supplementary-gids))) #t)
       ((map time-type (list (posix-time) (monotonic-time))) (time-utc time-monotonic)))

;;; Failures, those of R7RS's own procedures among them.

(check ((failure (create-directory "d")) mkdir EEXIST "d")
       ((failure (delete-directory "d")) rmdir ENOTEMPTY "d")
       ((failure (directory-files "moved")) opendir ENOTDIR "moved")
       ((failure (file-info "d/link" #t)) stat ENOENT "d/link")
       ((failure (open-file "d/link" binary-input open/nofollow)) open ELOOP "d/link")
       ((failure (open-file "moved" binary-output (+ open/create open/exclusive))) open EEXIST
        "moved")
       ((failure (read-u8 (open-file "d" binary-input 0))) read EISDIR "d")
       ((failure (open-input-file "none")) open ENOENT "none")
       ((failure (delete-file "none")) unlink ENOENT "none")
       ((failure (save "/dev/full" "a")) write ENOSPC "/dev/full")
       ((guard (error (#t (values (file-error? error) (posix-error-message error)
                                  (error-object-irritants error))))
          (rename-file "none" "other"))
        #t "No such file or directory" ("none" "other"))
       ((guard (condition (#t (posix-error? condition))) (error "plain")) #f))

(show-errors (create-directory "d") (create-directory #f) (real-path "a\x0;b")
             (open-file "a" 'text 0)
             (fd->port 999 binary-input) (fd->port (c-open "moved" 0) binary-output)
             (file-info (open-input-string "") #t) (set-file-mode "moved" -1)
             (set-environment-variable! "a=b" "c") (posix-error-name 5)
             (let ((folder (open-directory "d"))) (close-directory folder) (read-directory folder)))
(finish)
