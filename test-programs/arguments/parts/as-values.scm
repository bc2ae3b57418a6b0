;;; Usage: as-values CHOSEN-FILE... -- LIBRARY-FILE...
;;;
;;; Calls every procedure of the chosen libraries, as a value, with samples that any of the
;;; libraries may have made. It writes its complaints, and leaves a record for findings.sld.
(import (scheme base) (scheme file) (scheme process-context) (scheme write) (srfi 1) (srfi 27)
        (srfi 69) (calls) (catalogue) (harvest) (isolation) (samples))

(define-values (catalogue entries) (read-chosen-catalogue (cdr (command-line))))

(define (report-death entry chosen cause)
  (when (memq entry entries) (complain entry chosen cause)))

;; The samples are made here, so that this process knows the numbers that its children note.
(define harvested (harvest catalogue report-death))
(hash-table-walk harvested (lambda (_ expressions) (for-each sample-of expressions)))

(define (harvested-for entry) (hash-table-ref/default harvested (entry-library entry) '()))

(define random (random-source-make-integers (make-random-source)))

;; Keeps a fair choice of a few of the items that it is given. Given none, it returns those.
(define (make-reservoir size)
  (let ((kept (make-vector size #f)) (seen 0))
    (lambda items
      (if (null? items)
          (filter values (vector->list kept))
          (let ((place (if (< seen size) seen (random (+ seen 1)))))
            (when (< place size) (vector-set! kept place (car items)))
            (set! seen (+ seen 1)))))))

;; Gives the count of arguments, the number of calls made, and some examples.
(define (trial entry count)
  (let* ((size (if (is-core? (entry-library entry)) 6 1))
         (returning (make-reservoir size))
         (raising (make-reservoir size))
         (calls 0))
    (explore entry (entry-caller entry count) count (map sample-of (harvested-for entry)) 1
             (lambda (chosen result)
               (set! calls (+ calls 1))
               ((if (returned? result) returning raising) (cons (outcome result) chosen))))
    (cons* count calls
           (map (lambda (example) (cons (car example) (map sample-expression (cdr example))))
                (append (returning) (raising))))))

(define trials
  (map-isolated (lambda (entry)
                  (map-in-order (lambda (count) (trial entry count))
                                (accepted-counts (entry-procedure entry))))
                entries
                (lambda report (apply report-death report) '())))

(call-with-output-file "findings.scm"
  (lambda (findings)
    (for-each (lambda (entry trials)
                (for-each (lambda (trial)
                            (write (cons* (entry-library entry) (entry-aliases entry)
                                          (entry-name entry) (first trial) (harvested-for entry)
                                          (cddr trial))
                                   findings)
                            (newline findings))
                          trials))
              entries
              trials)))

(for-each (lambda (item) (display item (current-error-port)))
          (list (length entries) " procedures, " (fold + 0 (map second (concatenate trials)))
                " calls\n"))
