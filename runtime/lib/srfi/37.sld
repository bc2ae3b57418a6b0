;;; args-fold: a processor of a command's options and operands.
(define-library (srfi 37)
  (import (scheme base) (rebound private support)
          (only (rebound private kernel) %check-callable %fail-expected))
  (export option option? option-names option-required-arg? option-optional-arg? option-processor
          args-fold)
  (begin
    (define-record-type <option> (%make-option names required? optional? processor) option?
      (names option-names) (required? option-required-arg?) (optional? option-optional-arg?)
      (processor option-processor))

    (define (option names required? optional? processor)
      (%check-each (lambda (name)
                     (unless (or (char? name) (string? name))
                       (%fail-expected "a character or a string for a name" name)))
                   names)
      (%check-callable processor)
      (%make-option names required? optional? processor))

    (define (%index-of-equals word)
      (let search ((i 2))
        (cond ((= i (string-length word)) #f)
              ((char=? (string-ref word i) #\=) i)
              (else (search (+ i 1))))))

    ;; As in getopt_long, an optional argument must be in the option's own word, and a required one
    ;; may be the next word. Each of the local procedures carries on with the words in `rest`.
    (define (args-fold words options unrecognized operand . seeds)
      (define (option-named name)
        (%down search ((rest options))
          (%make-option (list name) #f #f unrecognized)
          (if (member name (option-names (car rest))) (car rest) (search (cdr rest)))))

      (define (process found name argument seeds)
        (call-with-values (lambda () (apply (option-processor found) found name argument seeds))
          list))

      (define (take-operand word seeds)
        (call-with-values (lambda () (apply operand word seeds)) list))

      ;; `joined` is the argument that came in the same word, or #f.
      (define (finish-option found name joined rest seeds)
        (if (and (not joined) (option-required-arg? found) (pair? rest))
            (next (cdr rest) (process found name (car rest) seeds))
            (next rest (process found name joined seeds))))

      (define (long-option word rest seeds)
        (let* ((equals (%index-of-equals word))
               (name (substring word 2 (or equals (string-length word)))))
          (finish-option (option-named name) name (and equals (string-copy word (+ equals 1)))
                         rest seeds)))

      (define (short-options word i rest seeds)
        (let* ((name (string-ref word i)) (found (option-named name)))
          (cond ((= (+ i 1) (string-length word)) (finish-option found name #f rest seeds))
                ((or (option-required-arg? found) (option-optional-arg? found))
                 (finish-option found name (string-copy word (+ i 1)) rest seeds))
                (else (short-options word (+ i 1) rest (process found name #f seeds))))))

      (define (next rest seeds)
        (if (null? rest)
            (apply values seeds)
            (let ((word (car rest)) (rest (cdr rest)))
              (cond ((string=? word "--") (apply values (%fold take-operand seeds rest)))
                    ((or (< (string-length word) 2) (not (char=? (string-ref word 0) #\-)))
                     (next rest (take-operand word seeds)))
                    ((char=? (string-ref word 1) #\-) (long-option word rest seeds))
                    (else (short-options word 1 rest seeds))))))

      (%check-each (lambda (word) (unless (string? word) (%fail-expected "a string" word))) words)
      (%check-each (lambda (one) (unless (option? one) (%fail-expected "an option" one))) options)
      (%check-callable unrecognized)
      (%check-callable operand)
      (next words seeds))))
