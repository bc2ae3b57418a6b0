;;; Makes calls with the samples for arguments. A call is given as a list of samples.
(define-library (calls)
  (import (scheme base) (scheme process-context) (scheme write) (srfi 1) (srfi 27) (samples))
  (export try outcome accepted-counts explore announce)
  (begin
    (define every-sample (vector->list samples))
    (define circular-sample (find (lambda (s) (circular-list? (sample-value s))) every-sample))

    ;; docs/language.md and docs/libraries.md say that these do not look for a cycle.
    (define endless-on-cycles
      '(memq memv member assq assv assoc write-simple list-tail list-ref list-set!
        take take! drop take-right drop-right drop-right! split-at split-at!
        append-reverse append-reverse! delete delete! delete-duplicates delete-duplicates!
        concatenate! fold-right pair-fold-right alist-copy alist-delete alist-delete!
        unzip1 unzip2 unzip3 unzip4 unzip5 vector-concatenate
        lset-intersection lset-intersection! lset-difference lset-difference! lset-xor lset-xor!
        lset-diff+intersection lset-diff+intersection!))

    ;;; The log, on standard error. If the program dies, its last line says where.

    (define logs-each-call? (get-environment-variable "LOG_EACH_CALL"))

    (define (announce datum)
      (write-string (string-append (written datum) "\n") (current-error-port)))

    ;;; Single calls.

    ;; Gives (returned value ...) or (raised condition).
    (define (try thunk)
      (call/cc
       (lambda (leave)
         (with-exception-handler
          (lambda (condition) (leave (list 'raised condition)))
          (lambda ()
            (parameterize ((current-output-port (open-output-string)))
              (call-with-values thunk (lambda results (cons 'returned results)))))))))

    (define (returned? result) (eq? (car result) 'returned))

    ;; As text, which shows too that the values are well formed.
    (define (outcome result) (if (returned? result) (written (cdr result)) "raises"))

    (define (holds? text piece)
      (let ((length (string-length piece)))
        (any (lambda (start) (string=? (substring text start (+ start length)) piece))
             (iota (max 0 (- (string-length text) length -1))))))

    (define (is-count-refused? name procedure count)
      (when logs-each-call? (announce (cons name (make-list count ''a))))
      (let ((result (try (lambda () (apply procedure (make-list count 'a))))))
        (and (not (returned? result))
             (error-object? (second result))
             (string? (error-object-message (second result)))
             (holds? (error-object-message (second result))
                     (string-append ", but got " (number->string count))))))

    ;; Tries each count up to 10. Of a procedure that takes them all, the first few will do.
    (define (accepted-counts name procedure)
      (let ((counts (remove (lambda (count) (is-count-refused? name procedure count))
                            (iota 11))))
        (if (memv 10 counts) (take counts (min 4 (length counts))) counts)))

    ;;; Many calls.

    (define (blamed-position result arguments)
      (and (not (returned? result))
           (error-object? (second result))
           (let ((irritants (error-object-irritants (second result))))
             (and (pair? irritants)
                  (list-index (lambda (argument) (eq? argument (car irritants))) arguments)))))

    ;; A seeded walk that changes one argument at a time. It mostly changes the one that was blamed,
    ;; so it finds the calls that succeed, and then stays one or two mistakes away from them.
    (define (walk choices count steps call)
      (let ((random (random-source-make-integers (make-random-source))))
        (define (draw) (vector-ref choices (random (vector-length choices))))
        (let loop ((chosen (list-tabulate count (lambda (_) (draw)))) (steps steps))
          (when (> steps 0)
            (let* ((blamed (call chosen)) (next (list-copy chosen)))
              (list-set! next (if (and blamed (> (random 50) 0)) blamed (random count)) (draw))
              (loop next (- steps 1)))))))

    ;; Tries every call of up to two arguments, and walks among the longer ones. Each goes to
    ;; (visit chosen result).
    (define (explore name procedure count visit)
      (define choices
        (if (memq name endless-on-cycles) (delete circular-sample every-sample eq?) every-sample))
      (define (call chosen)
        (when logs-each-call? (announce (cons name (map sample-expression chosen))))
        (let* ((arguments (map sample-value chosen))
               (result (try (lambda () (apply procedure arguments)))))
          (visit chosen result)
          (blamed-position result arguments)))
      (case count
        ((0) (call '()))
        ((1) (for-each (lambda (a) (call (list a))) choices))
        ((2) (for-each (lambda (a) (for-each (lambda (b) (call (list a b))) choices)) choices))
        (else (walk (list->vector choices) count (* 1000 count) call))))))
