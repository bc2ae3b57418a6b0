;;; Every procedure that a public library exports, found by reading the libraries' own files.
(define-library (catalogue)
  (import (scheme base) (scheme eval) (scheme file) (scheme read) (srfi 1) (srfi 69) (srfi 132))
  (export read-forms read-catalogue read-chosen-catalogue make-entry entry-library entry-name
          entry-aliases entry-procedure entry-caller is-core?)
  (begin
    ;; The aliases are all the names under which some library exports the procedure.
    (define-record-type entry (make-entry library name aliases) entry?
      (library entry-library) (name entry-name) (aliases entry-aliases set-entry-aliases!))

    ;; The libraries that all others are built on. They get every check in full.
    (define core
      '((scheme base) (scheme char) (scheme complex) (scheme cxr) (scheme eval) (scheme file)
        (scheme inexact) (scheme lazy) (scheme load) (scheme process-context) (scheme r5rs)
        (scheme read) (scheme repl) (scheme time) (scheme write) (rebound foreign) (rebound io)
        (srfi 1) (srfi 27) (srfi 28) (srfi 64) (srfi 69) (srfi 111) (srfi 132) (srfi 133)
        (srfi 151)))

    (define (is-core? library) (and (member library core) #t))

    (define scopes (make-hash-table))

    (define (evaluate-in library expression)
      (unless (hash-table-exists? scopes library)
        (hash-table-set! scopes library
                         (environment library '(rename (only (scheme base) lambda) (lambda λ)))))
      (eval expression (hash-table-ref scopes library)))

    (define (entry-procedure entry) (evaluate-in (entry-library entry) (entry-name entry)))

    ;; A procedure that passes its arguments on. It calls the entry's procedure by name, as a user
    ;; would, since an error in a helper takes its name from the place of that call.
    (define (entry-caller entry count)
      (let ((formals (take '(x0 x1 x2 x3 x4 x5 x6 x7 x8 x9 x10) count)))
        (evaluate-in (entry-library entry) `(λ ,formals (,(entry-name entry) ,@formals)))))

    (define (read-forms path)
      (call-with-input-file path
        (lambda (port) (unfold eof-object? values (lambda (_) (read port)) (read port)))))

    (define (beside path name)
      (let ((slash (list-index (lambda (c) (char=? c #\/)) (reverse (string->list path)))))
        (string-append (substring path 0 (- (string-length path) slash)) name)))

    ;; The forms of a template, with the word in the place of the @ in each name.
    (define (filled-in form word)
      (cond ((pair? form) (cons (filled-in (car form) word) (filled-in (cdr form) word)))
            ((symbol? form)
             (string->symbol
              (list->string
               (append-map (lambda (c) (if (char=? c #\@) (letters-of word) (list c)))
                           (letters-of form)))))
            (else form)))

    (define (letters-of symbol) (string->list (symbol->string symbol)))

    (define (exports-in declarations path)
      (append-map
       (lambda (declaration)
         (case (car declaration)
           ((export) (map (lambda (item) (if (pair? item) (third item) item)) (cdr declaration)))
           ((include-library-declarations)
            (append-map (lambda (file)
                          (exports-in (read-forms (beside path file)) (beside path file)))
                        (cdr declaration)))
           ((include-template)
            (let ((forms (read-forms (beside path (cadr declaration)))))
              (append-map (lambda (word) (exports-in (filled-in forms word) path))
                          (cddr declaration))))
           ((cond-expand) (exports-in (append-map cdr (cdr declaration)) path))
           (else '())))
       declarations))

    (define (entries-in path)
      (let ((form (car (read-forms path))))
        (if (or (memq 'private (second form)) (assq 'language-of-dumps (cddr form)))
            '()
            (map (lambda (name) (make-entry (second form) name (list name)))
                 (exports-in (cddr form) path)))))

    ;; With arguments that are chosen blindly, these could end or stall the process, send signals,
    ;; reach the network, change what other calls find, or make a sample that depends on a file.
    ;; system/wrong-types.scm tries them.
    (define not-to-be-called
      '(exit emergency-exit sleep wait-for-ports send-signal set-signal-handler! process-output
        process-run process-start make-client-socket make-server-socket make-server-socket-at
        open-file fd->port create-directory create-fifo create-hard-link create-symlink rename-file
        delete-directory set-file-owner set-file-mode set-file-times truncate-file temp-file-prefix
        create-temp-file call-with-temporary-filename set-umask! set-current-directory! nice
        set-environment-variable! delete-environment-variable! managed-pointer file-info))

    (define (in-order-of-ownership entries)
      (define (rank entry)
        (let ((library (entry-library entry)))
          (or (list-index (lambda (other) (equal? other library)) core)
              (+ (length core) (if (eq? (car library) 'srfi) 0 1)))))
      (map cdr (list-sort (lambda (a b) (< (car a) (car b)))
                          (map (lambda (entry) (cons (rank entry) entry)) entries))))

    ;; A procedure that several libraries export is listed once: under one of the core, or else a
    ;; SRFI, or else any. The name of a macro has no value, and is left out.
    (define (read-catalogue paths)
      (define listed (make-hash-table eq?))
      (define (add! entry)
        (let* ((name (entry-name entry))
               (value (guard (_ (#t #f)) (entry-procedure entry)))
               (earlier (hash-table-ref/default listed value #f)))
          (cond ((or (not (procedure? value)) (memq name not-to-be-called)) #f)
                (earlier (set-entry-aliases! earlier (lset-adjoin eq? (entry-aliases earlier) name))
                         #f)
                (else (hash-table-set! listed value entry) entry))))
      (filter values (map-in-order add! (in-order-of-ownership (append-map entries-in paths)))))

    ;; The words are CHOSEN-FILE... -- LIBRARY-FILE... Gives the catalogue of all the libraries, and
    ;; the entries in it that belong to the chosen ones.
    (define (read-chosen-catalogue words)
      (let*-values (((files others) (break (lambda (word) (string=? word "--")) words))
                    ((catalogue) (read-catalogue (cdr others)))
                    ((chosen) (map (lambda (file) (second (car (read-forms file)))) files)))
        (values catalogue
                (filter (lambda (entry) (member (entry-library entry) chosen)) catalogue))))))
