;;; Makes calls with the samples for arguments. A call is given as a list of samples.
(define-library (calls)
  (import (scheme base) (scheme write) (srfi 1) (srfi 27) (only (scheme rlist) rlength rlist?)
          (catalogue) (isolation) (samples))
  (export try call-on call-with returned? outcome holds? takes-count? accepted-counts
          blamed-position for-some-calls explore complain)
  (begin
    (define circular-sample (find (lambda (s) (circular-list? (sample-value s))) samples))

    ;; docs/language.md and docs/libraries.md say that these do not look for a cycle.
    (define endless-on-cycles
      '(memq memv member assq assv assoc write-simple list-tail list-ref list-set!
        take take! drop take-right drop-right drop-right! split-at split-at!
        append-reverse append-reverse! delete delete! delete-duplicates delete-duplicates!
        concatenate! fold-right pair-fold-right alist-copy alist-delete alist-delete!
        unzip1 unzip2 unzip3 unzip4 unzip5 vector-concatenate
        lset-intersection lset-intersection! lset-difference lset-difference! lset-xor lset-xor!
        lset-diff+intersection lset-diff+intersection!))

    ;; This makes a huge list at once, by sharing its parts, and it could never be written out.
    (define (shares-structure? entry)
      (and (equal? (entry-library entry) '(srfi 101)) (eq? (entry-name entry) 'make-list)))

    (define (is-huge? sample)
      (let ((value (sample-value sample))) (and (exact-integer? value) (> value 256))))

    ;; A circular list is no finite input, so only the core is given one.
    (define (samples-for entry)
      (cond ((and (is-core? (entry-library entry))
                  (not (memq (entry-name entry) endless-on-cycles)))
             samples)
            ((shares-structure? entry) (remove is-huge? (delete circular-sample samples eq?)))
            (else (delete circular-sample samples eq?))))

    ;; Complaints are all that goes to standard output. Returns true.
    (define (complain entry chosen . words)
      (for-each display (list (entry-library entry) " (" (entry-name entry)))
      (for-each (lambda (sample) (display " ") (show-operand (sample-expression sample))) chosen)
      (display ")")
      (for-each (lambda (word) (display " ") (display word)) words)
      (newline)
      #t)

    (define (show-operand expression)
      (define (show-call name operands)
        (for-each display (list "(" name))
        (for-each (lambda (operand) (display " ") (show-operand operand)) operands)
        (display ")"))
      (case (car expression)
        ((quote) (display "'") (write (second expression)))
        ((made) (show-call (second (third expression)) (drop expression 3)))
        ((list) (show-call 'list (cdr expression)))
        (else (write expression))))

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

    (define (call-on procedure chosen arguments)
      (note-call! chosen)
      (try (lambda () (apply procedure arguments))))

    (define (call-with procedure chosen) (call-on procedure chosen (map sample-value chosen)))

    (define (returned? result) (eq? (car result) 'returned))

    ;; As text, which shows too that the values are well formed.
    (define (outcome result) (if (returned? result) (written (map abridged (cdr result))) "raises"))

    ;; A random-access list of billions of elements is quick to make, but not to write.
    (define (abridged value)
      (if (and (rlist? value) (> (rlength value) 1000)) (list 'rlist (rlength value)) value))

    (define (error-of result)
      (and (not (returned? result)) (error-object? (second result)) (second result)))

    (define (message-of result)
      (let ((error (error-of result)))
        (and error (string? (error-object-message error)) (error-object-message error))))

    (define (holds-at? text piece start)
      (let ((length (string-length piece)))
        (and (<= (+ start length) (string-length text))
             (let loop ((i 0))
               (or (= i length)
                   (and (char=? (string-ref piece i) (string-ref text (+ start i)))
                        (loop (+ i 1))))))))

    (define (holds? text piece)
      (any (lambda (start) (holds-at? text piece start)) (iota (string-length text))))

    (define (takes-count? procedure count)
      (let ((message (message-of (call-with procedure (make-list count (sample-of ''a))))))
        (not (and message (holds? message (string-append ", but got " (number->string count)))))))

    ;; Tries each count up to 10. Of a procedure that takes them all, the first few will do.
    (define (accepted-counts procedure)
      (let ((counts (filter (lambda (count) (takes-count? procedure count)) (iota 11))))
        (if (memv 10 counts) (take counts (min 4 (length counts))) counts)))

    ;;; The names in errors.

    ;; The errors of these are the user's own, or are about a program or a test that they run.
    (define passes-on-errors
      '(error raise raise-continuable eval load environment test-read-eval-string
        test-on-bad-end-name-simple assert syntax-violation))

    ;; These call an argument in their own place, and no frame is left to name them by.
    (define ends-in-tail-call
      '(apply call-with-current-continuation call-with-values any every andmap ormap iapply iany
        ievery))

    ;; This is about a procedure that has no name: one that gave the wrong number of values.
    (define (needs-no-name? message)
      (and (holds-at? message "expected " 0) (holds? message " argument")))

    ;; Gives a procedure that looks at a call's result, and complains of the first wrong name.
    (define (make-name-checker entry)
      (define prefixes
        (map (lambda (name) (string-append (symbol->string name) ": ")) (entry-aliases entry)))
      (define is-done
        (or (memq (entry-name entry) passes-on-errors) (memq (entry-name entry) ends-in-tail-call)))
      (lambda (chosen result)
        (let ((message (message-of result)))
          (unless (or is-done
                      (not message)
                      (any (lambda (prefix) (holds-at? message prefix 0)) prefixes)
                      (needs-no-name? message))
            (set! is-done (complain entry chosen
                                    "is not named in" (written message)))))))

    ;;; Many calls.

    (define (blamed-position result arguments)
      (let ((irritants (if (error-of result) (error-object-irritants (error-of result)) '())))
        (and (pair? irritants)
             (list-index (lambda (argument) (eq? argument (car irritants))) arguments))))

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

    ;; Tries every call of up to two arguments, and walks among the longer ones. Of those with two
    ;; arguments or more, only one in `thinning` is made. (call chosen) gives the blamed position.
    (define (for-some-calls choices count thinning call)
      (case count
        ((0) (call '()))
        ((1) (for-each (lambda (a) (call (list a))) choices))
        ((2) (let ((places (iota (length choices))))
               (for-each (lambda (a i)
                           (for-each (lambda (b j)
                                       (when (zero? (modulo (- i j) thinning)) (call (list a b))))
                                     choices
                                     places))
                         choices
                         places)))
        (else (walk (list->vector choices) count (floor (/ (* 1000 count) thinning)) call))))

    ;; The same with the usual samples and those harvested. Each call goes to (visit chosen result).
    (define (explore entry caller count harvested thinning visit)
      (define choices (append (samples-for entry) harvested))
      (define check-name (make-name-checker entry))
      (define (call chosen)
        (let* ((arguments (map sample-value chosen)) (result (call-on caller chosen arguments)))
          (check-name chosen result)
          (visit chosen result)
          (blamed-position result arguments)))
      (for-some-calls choices count thinning call))))
