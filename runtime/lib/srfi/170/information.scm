;;; SRFI 170: what the system knows about a file.

(define-foreign-struct "struct stat" %make-stat (header "sys/stat.h")
  ("st_dev" uint64 %device) ("st_ino" uint64 %inode) ("st_mode" unsigned-int %mode)
  ("st_nlink" uint64 %link-count) ("st_uid" unsigned-int %owner) ("st_gid" unsigned-int %group)
  ("st_rdev" uint64 %special-device) ("st_size" int64 %size) ("st_blksize" int64 %block-size)
  ("st_blocks" int64 %block-count)
  ("st_atim" (struct "struct timespec") %accessed)
  ("st_mtim" (struct "struct timespec") %modified)
  ("st_ctim" (struct "struct timespec") %changed))

(define-foreign %stat "stat" (string (pointer-to "struct stat")) int (header "sys/stat.h"))
(define-foreign %lstat "lstat" (string (pointer-to "struct stat")) int (header "sys/stat.h"))
(define-foreign %fstat "fstat" (int (pointer-to "struct stat")) int (header "sys/stat.h"))

(define-record-type <file-info> (%make-file-info stat) file-info? (stat %stat-of))
(declare opaque <file-info>)

(%define-optional (file-info file) ((follow? #t))
  (let ((stat (%make-stat)))
    (%on-file file
      (stat (lambda (path) (if follow? (%stat path stat) (%lstat path stat))))
      (fstat (lambda (descriptor) (%fstat descriptor stat))))
    (%make-file-info stat)))

(define (%timespec->time spec) (%new-time 'time-utc (%seconds spec) (%nanoseconds spec)))

(define (file-info:device info) (%device (%stat-of info)))
(define (file-info:inode info) (%inode (%stat-of info)))
(define (file-info:mode info) (%mode (%stat-of info)))
(define (file-info:nlinks info) (%link-count (%stat-of info)))
(define (file-info:uid info) (%owner (%stat-of info)))
(define (file-info:gid info) (%group (%stat-of info)))
(define (file-info:rdev info) (%special-device (%stat-of info)))
(define (file-info:size info) (%size (%stat-of info)))
(define (file-info:blksize info) (%block-size (%stat-of info)))
(define (file-info:blocks info) (%block-count (%stat-of info)))
(define (file-info:atime info) (%timespec->time (%accessed (%stat-of info))))
(define (file-info:mtime info) (%timespec->time (%modified (%stat-of info))))
(define (file-info:ctime info) (%timespec->time (%changed (%stat-of info))))

(%define-constants "sys/stat.h"
  (%type-bits "S_IFMT") (%folder "S_IFDIR") (%fifo "S_IFIFO") (%symbolic-link "S_IFLNK")
  (%regular "S_IFREG") (%socket "S_IFSOCK") (%character-device "S_IFCHR") (%block-device "S_IFBLK"))

(define (%type-of info) (bitwise-and (%mode (%stat-of info)) %type-bits))

(define (file-info-directory? info) (= (%type-of info) %folder))
(define (file-info-fifo? info) (= (%type-of info) %fifo))
(define (file-info-symlink? info) (= (%type-of info) %symbolic-link))
(define (file-info-regular? info) (= (%type-of info) %regular))
(define (file-info-socket? info) (= (%type-of info) %socket))
(define (file-info-device? info)
  (or (= (%type-of info) %character-device) (= (%type-of info) %block-device)))

;;; Its file system.

(define-foreign-struct "struct statvfs" %make-statvfs (header "sys/statvfs.h")
  ("f_bavail" uint64 %free-blocks) ("f_frsize" uint64 %bytes-in-block))

(define-foreign %statvfs "statvfs" (string (pointer-to "struct statvfs")) int
  (header "sys/statvfs.h"))
(define-foreign %fstatvfs "fstatvfs" (int (pointer-to "struct statvfs")) int
  (header "sys/statvfs.h"))

(define (file-space file)
  (let ((volume (%make-statvfs)))
    (%on-file file
      (statvfs (lambda (path) (%statvfs path volume)))
      (fstatvfs (lambda (descriptor) (%fstatvfs descriptor volume))))
    (* (%free-blocks volume) (%bytes-in-block volume))))
