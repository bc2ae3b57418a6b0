;;; SRFI 170: listing folders.

(define-foreign %opendir "opendir" (string) pointer (header "dirent.h"))
(define-foreign %readdir "readdir" (pointer) pointer (header "dirent.h") (clear-errno))
(define-foreign %closedir "closedir" (pointer) int (header "dirent.h"))
(define-foreign-struct "struct dirent" #f (header "dirent.h") ("d_name" string %entry-name))

;; `stream` is #f once it is closed.
(define-record-type <directory> (%make-directory path dot-files? stream) %directory?
  (path %directory-path) (dot-files? %dot-files?) (stream %stream %set-stream!))
(declare opaque <directory>)

(define (%open-stream path) (%system-call opendir path (%opendir (%checked-string path))))

;; The next name, or the end of file.
(define (%read-name stream path dot-files?)
  (let* ((entry (%try-system-call readdir path '(0) (%readdir stream)))
         (name (and entry (%entry-name entry))))
    (cond ((not name) (eof-object))
          ((or (not (char=? (string-ref name 0) #\.))
               (and dot-files? (not (member name '("." "..")))))
           name)
          (else (%read-name stream path dot-files?)))))

(define (%open-directory path dot-files?)
  (%make-directory path dot-files? (managed-pointer (%open-stream path) %closedir)))

(define (%read-directory directory)
  (%read-name (or (%stream directory) (%fail-expected "a directory that is open" directory))
              (%directory-path directory) (%dot-files? directory)))

(define (%close-directory directory)
  (let ((stream (%stream directory)))
    (%set-stream! directory #f)
    (when stream (release-pointer! stream))
    (if #f #f)))

(%define-optional (open-directory path) ((dot-files? #f)) (%open-directory path dot-files?))
(define (read-directory directory) (%read-directory directory))
(define (close-directory directory) (%close-directory directory))

(%define-optional (make-directory-files-generator path) ((dot-files? #f))
  (let ((directory (%open-directory path dot-files?)))
    (lambda ()
      (let ((name (if (%stream directory) (%read-directory directory) (eof-object))))
        (when (eof-object? name) (%close-directory directory))
        name))))

(%define-optional (directory-files path) ((dot-files? #f))
  (let ((directory (%open-directory path dot-files?)))
    (let gather ((names '()))
      (let ((name (%read-directory directory)))
        (if (eof-object? name)
            (begin (%close-directory directory) (reverse names))
            (gather (cons name names)))))))
