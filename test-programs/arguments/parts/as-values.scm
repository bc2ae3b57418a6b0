;;; Usage: as-values LIBRARY-FILE...
;;;
;;; Calls every procedure of those libraries, as a value. It leaves a record in findings.scm, with a
;;; list for each procedure and count of arguments: (library name count example ...). An example is
;;; an outcome, and then the arguments' expressions.
(import (scheme base) (scheme file) (scheme process-context) (scheme write) (srfi 1) (srfi 27)
        (calls) (catalogue) (samples))

(define ends-the-process '(exit emergency-exit))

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

(define call-count 0)

(define (examples-of entry count)
  (let ((returning (make-reservoir 6)) (raising (make-reservoir 6)))
    (explore (entry-name entry) (entry-procedure entry) count
             (lambda (chosen result)
               (set! call-count (+ call-count 1))
               ((if (eq? (car result) 'returned) returning raising)
                (cons (outcome result) chosen))))
    (map (lambda (example) (cons (car example) (map sample-expression (cdr example))))
         (append (returning) (raising)))))

(define entries
  (remove (lambda (entry) (memq (entry-name entry) ends-the-process))
          (read-catalogue (cdr (command-line)))))

(call-with-output-file "findings.scm"
  (lambda (findings)
    (for-each (lambda (entry)
                (announce (entry-name entry))
                (for-each (lambda (count)
                            (write (cons* (entry-library entry) (entry-name entry) count
                                          (examples-of entry count))
                                   findings)
                            (newline findings))
                          (accepted-counts (entry-name entry) (entry-procedure entry))))
              entries)))

(for-each display (list (length entries) " procedures, " call-count " calls\n"))
