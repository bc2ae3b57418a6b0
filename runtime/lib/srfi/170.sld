;;; POSIX: files, folders, descriptors as ports, users and the process's own state.
(define-library (srfi 170)
  (import (scheme base) (scheme case-lambda) (scheme char) (scheme process-context)
          (rebound foreign) (rebound private support) (rebound private system)
          (rebound private times) (only (srfi 151) bitwise-and)
          (only (rebound private kernel) %check-callable %fail-expected declare))
  (export
   posix-error? posix-error-name posix-error-message
   binary-input textual-input binary-output textual-output binary-input/output
   buffer-none buffer-block buffer-line
   open/append open/create open/exclusive open/nofollow open/truncate open-file fd->port terminal?
   create-directory create-fifo create-hard-link create-symlink read-symlink rename-file
   delete-directory set-file-owner owner/unchanged group/unchanged set-file-times time/now
   time/unchanged truncate-file set-file-mode real-path file-space
   file-info file-info? file-info:device file-info:inode file-info:mode file-info:nlinks
   file-info:uid file-info:gid file-info:rdev file-info:size file-info:blksize file-info:blocks
   file-info:atime file-info:mtime file-info:ctime file-info-directory? file-info-fifo?
   file-info-symlink? file-info-regular? file-info-socket? file-info-device?
   directory-files make-directory-files-generator open-directory read-directory close-directory
   temp-file-prefix create-temp-file call-with-temporary-filename
   umask set-umask! current-directory set-current-directory! pid nice
   user-uid user-gid user-effective-uid user-effective-gid user-supplementary-gids
   user-info user-info? user-info:name user-info:uid user-info:gid user-info:home-dir
   user-info:shell user-info:full-name user-info:parsed-full-name
   group-info group-info? group-info:name group-info:gid
   posix-time monotonic-time set-environment-variable! delete-environment-variable!)
  (include "170/ports.scm" "170/files.scm" "170/information.scm" "170/folders.scm"
           "170/process.scm"))
