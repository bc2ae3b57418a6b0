;;; Every procedure that a public library exports, found by reading the libraries' own files.
(define-library (catalogue)
  (import (scheme base) (scheme eval) (scheme file) (scheme read) (srfi 1))
  (export read-catalogue entry-name entry-library entry-procedure)
  (begin
    (define-record-type entry (make-entry name library procedure) entry?
      (name entry-name) (library entry-library) (procedure entry-procedure))

    (define (read-forms path)
      (call-with-input-file path
        (lambda (port) (unfold eof-object? values (lambda (_) (read port)) (read port)))))

    (define (beside path name)
      (let ((slash (list-index (lambda (c) (char=? c #\/)) (reverse (string->list path)))))
        (string-append (substring path 0 (- (string-length path) slash)) name)))

    (define (exports-in declarations path)
      (append-map
       (lambda (declaration)
         (case (car declaration)
           ((export) (map (lambda (item) (if (pair? item) (third item) item)) (cdr declaration)))
           ((include-library-declarations)
            (exports-in (read-forms (beside path (second declaration))) path))
           (else '())))
       declarations))

    ;; The name of a macro has no value.
    (define (entries-in path)
      (let* ((form (car (read-forms path))) (library (second form)) (scope (environment library)))
        (filter-map (lambda (name)
                      (let ((value (guard (_ (#t #f)) (eval name scope))))
                        (and (procedure? value) (make-entry name library value))))
                    (exports-in (cddr form) path))))

    ;; A name that several libraries export is listed under the first.
    (define (read-catalogue paths)
      (delete-duplicates (append-map entries-in paths)
                         (lambda (a b) (eq? (entry-name a) (entry-name b)))))))
