;;; The command line, and the file of a script.
(define-library (srfi 193)
  (import (scheme base) (scheme process-context) (only (rebound private kernel) define-primitive))
  (export command-line command-name command-args script-file script-directory)
  (begin
    (define-primitive (script-file) "rb_script_file" any allocates)

    ;; The index after the path's last slash, or 0.
    (define (%name-start path)
      (do ((i (string-length path) (- i 1)))
          ((or (= i 0) (char=? (string-ref path (- i 1)) #\/)) i)))

    (define (command-name)
      (let* ((path (car (command-line)))
             (name (string-copy path (%name-start path)))
             (stem (- (string-length name) (string-length ".scm"))))
        (cond ((string=? path "") #f)
              ((and (> stem 0) (string=? (string-copy name stem) ".scm")) (substring name 0 stem))
              (else name))))

    (define (command-args) (cdr (command-line)))

    (define (script-directory)
      (let ((path (script-file))) (and path (substring path 0 (%name-start path)))))))
