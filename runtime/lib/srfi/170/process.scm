;;; SRFI 170: the process's own state, its clocks, and the system's users and groups.

(define-foreign %umask "umask" (unsigned-int) unsigned-int (header "sys/stat.h"))
(define-foreign %getcwd "getcwd" (bytevector size-t) string (header "unistd.h"))
(define-foreign %chdir "chdir" (string) int (header "unistd.h"))
(define-foreign %nice "nice" (int) int (header "unistd.h") (clear-errno))
(define-foreign %setenv "setenv" (string string int) int (header "stdlib.h"))
(define-foreign %unsetenv "unsetenv" (string) int (header "stdlib.h"))

(define-foreign user-uid "getuid" () unsigned-int (header "unistd.h"))
(define-foreign user-gid "getgid" () unsigned-int (header "unistd.h"))
(define-foreign user-effective-uid "geteuid" () unsigned-int (header "unistd.h"))
(define-foreign user-effective-gid "getegid" () unsigned-int (header "unistd.h"))
(define-foreign %getgroups "getgroups" (int bytevector) int (header "unistd.h"))

(define (pid) (%getpid))

;; The mask can be read only by setting it.
(define (umask)
  (let ((mask (%umask #o777)))
    (%umask mask)
    mask))

(define (set-umask! mask) (%umask mask) (if #f #f))

(define (current-directory) (%system-call getcwd #f (%getcwd (%path-buffer) %longest-path)))
(define (set-current-directory! path) (%change chdir (%chdir path)))

;; A niceness of -1 is no failure.
(%define-optional (nice) ((increase 1))
  (or (%try-system-call nice #f '(0) (%nice increase)) -1))

(define (user-supplementary-gids)
  (let* ((room (%system-call getgroups #f (%getgroups 0 #f)))
         (groups (make-bytevector (* room (size-of unsigned-int)))))
    (do ((i (- (%system-call getgroups #f (%getgroups room groups)) 1) (- i 1))
         (found '() (cons (pointer-ref unsigned-int groups (* i (size-of unsigned-int))) found)))
        ((< i 0) found))))

(define (set-environment-variable! name value)
  (%change setenv (%setenv name (%checked-string value) 1)))
(define (delete-environment-variable! name) (%change unsetenv (%unsetenv name)))

(define (posix-time) (%time-now 'time-utc))
(define (monotonic-time) (%time-now 'time-monotonic))

;;; Users and groups.

(define-foreign-struct "struct passwd" #f (header "pwd.h")
  ("pw_name" string %user-name) ("pw_uid" unsigned-int %user-id) ("pw_gid" unsigned-int %user-group)
  ("pw_dir" string %user-home) ("pw_shell" string %user-shell) ("pw_gecos" string %user-full-name))
(define-foreign-struct "struct group" #f (header "grp.h")
  ("gr_name" string %group-name) ("gr_gid" unsigned-int %group-id))

(define-foreign %getpwnam "getpwnam" (string) pointer (header "pwd.h") (clear-errno))
(define-foreign %getpwuid "getpwuid" (unsigned-int) pointer (header "pwd.h") (clear-errno))
(define-foreign %getgrnam "getgrnam" (string) pointer (header "grp.h") (clear-errno))
(define-foreign %getgrgid "getgrgid" (unsigned-int) pointer (header "grp.h") (clear-errno))

;; Systems differ in the errno that means that there is no such entry.
(%define-constants "errno.h" (%enoent "ENOENT") (%esrch "ESRCH"))

(define-syntax %look-up
  (syntax-rules ()
    ((_ key (name-call by-name) (number-call by-number))
     (let ((absent (list 0 %enoent %esrch)))
       (cond ((string? key) (%try-system-call name-call key absent (by-name key)))
             ((exact-integer? key) (%try-system-call number-call key absent (by-number key)))
             (else (%fail-expected "a name or a number" key)))))))

(define-record-type <user-info> (%make-user-info name uid gid home shell full-name) user-info?
  (name user-info:name) (uid user-info:uid) (gid user-info:gid) (home user-info:home-dir)
  (shell user-info:shell) (full-name user-info:full-name))

(define-record-type <group-info> (%make-group-info name gid) group-info?
  (name group-info:name) (gid group-info:gid))

(define (user-info key)
  (let ((entry (%look-up key (getpwnam %getpwnam) (getpwuid %getpwuid))))
    (and entry (%make-user-info (%user-name entry) (%user-id entry) (%user-group entry)
                                (%user-home entry) (%user-shell entry) (%user-full-name entry)))))

(define (group-info key)
  (let ((entry (%look-up key (getgrnam %getgrnam) (getgrgid %getgrgid))))
    (and entry (%make-group-info (%group-name entry) (%group-id entry)))))

;; The parts between commas. In the first, & stands for the user's name with a capital.
(define (user-info:parsed-full-name user)
  (define capitalized
    (let ((letters (string->list (if (user-info? user)
                                     (user-info:name user)
                                     (%fail-expected "a user-info" user)))))
      (if (and (pair? letters) (char<=? #\a (car letters) #\z))
          (cons (char-upcase (car letters)) (cdr letters))
          letters)))
  (let split ((rest (string->list (or (user-info:full-name user) ""))) (part '()) (parts '()))
    (define (with-part) (cons (list->string (reverse part)) parts))
    (cond ((null? rest) (reverse (with-part)))
          ((char=? (car rest) #\,) (split (cdr rest) '() (with-part)))
          ((and (char=? (car rest) #\&) (null? parts))
           (split (cdr rest) (append (reverse capitalized) part) parts))
          (else (split (cdr rest) (cons (car rest) part) parts)))))
