;;; Making strings out of others. Every result is new. Where a procedure of the user's is called,
;;; the characters gather apart from it, so that a second return spoils no earlier result.

;;; From characters.

(define (%reverse-list->string chars)
  (let ((result (make-string (length chars) #\space)))
    (do ((rest chars (cdr rest)) (i (- (string-length result) 1) (- i 1))) ((< i 0) result)
      (string-set! result i (car rest)))))

(define (%tabulate procedure count)
  (%check-natural count)
  (%tabulate-string (i count) (procedure i)))

;; Calls `finish` with what `mapper` returned, the last first, and with the seed that stopped it.
(define (%unfold stop? mapper successor seed finish)
  (let loop ((seed seed) (items '()))
    (if (stop? seed)
        (finish items seed)
        (let ((item (mapper seed))) (loop (successor seed) (cons item items))))))

(define (%filter criterion wanted? s start end)
  (%with-test (satisfies? criterion)
    (let loop ((i start) (kept '()))
      (if (>= i end)
          (%reverse-list->string kept)
          (let ((char (string-ref s i)))
            (loop (+ i 1) (if (eq? (not (satisfies? char)) wanted?) kept (cons char kept))))))))

;;; Taking a part.

(define (%checked-count s count)
  (let ((most (string-length s)))
    (if (and (%fixnum? count) (<= 0 count most))
        count
        (%fail-expected (string-append "a count from 0 to " (number->string most)) count))))

(define (%take s count) (substring s 0 (%checked-count s count)))
(define (%drop s count) (substring s (%checked-count s count) (string-length s)))
(define (%take-right s count) (%drop s (- (string-length s) (%checked-count s count))))
(define (%drop-right s count) (%take s (- (string-length s) (%checked-count s count))))

(define (%trim criterion s start end) (substring s (or (%find criterion #f s start end) end) end))

(define (%trim-right criterion s start end)
  (let ((last (%find-right criterion #f s start end)))
    (substring s start (if last (+ last 1) start))))

(define (%trim-both criterion s start end)
  (%trim-right criterion s (or (%find criterion #f s start end) end) end))

(define (%pad width char s start end)
  (let ((result (make-string width char)) (count (min width (- end start))))
    (string-copy! result (- width count) s (- end count) end)
    result))

(define (%pad-right width char s start end)
  (let ((result (make-string width char)))
    (string-copy! result 0 s start (min end (+ start width)))
    result))

;; The part from `from` to `to` of the range repeated without end, both ways.
(define (%replicate from to s start end)
  (unless (exact-integer? from) (%fail-expected "an exact integer" from))
  (unless (and (exact-integer? to) (<= from to))
    (%fail-expected (string-append "an exact integer of at least " (number->string from)) to))
  (when (and (= start end) (< from to)) (%fail-expected "some characters to repeat" ""))
  (let ((result (make-string (- to from) #\space)))
    (let loop ((at 0))
      (if (= at (string-length result))
          result
          (let* ((first (+ start (modulo (+ from at) (- end start))))
                 (count (min (- end first) (- (string-length result) at))))
            (string-copy! result at s first (+ first count))
            (loop (+ at count)))))))

;;; Putting together, and taking apart.

(define (%concatenate strings) (%check-list strings) (%join-strings strings))

(define (%concatenate-reverse strings final end)
  (%check-list strings)
  (%join-strings (reverse (cons (substring final 0 end) strings))))

(define (%replace a a-start a-end b b-start b-end)
  (%check-substring a a-start a-end)
  (%join-strings (list (substring a 0 a-start)
                       (substring b b-start b-end)
                       (substring a a-end (string-length a)))))

(define (%check-grammar grammar)
  (unless (memq grammar '(infix strict-infix prefix suffix))
    (%fail-expected "one of infix, strict-infix, prefix and suffix" grammar)))

(define (%join strings delimiter grammar)
  (%check-list strings)
  (unless (string? delimiter) (%fail-expected "a string" delimiter))
  (%check-grammar grammar)
  (if (null? strings)
      (if (eq? grammar 'strict-infix)
          (%fail-expected "a list that is not empty, for strict-infix" strings)
          (make-string 0))
      (let* ((add (lambda (s parts) (cons delimiter (cons s parts))))
             (parts (%fold add (if (eq? grammar 'prefix) (list delimiter) '()) strings)))
        (%join-strings (reverse (if (eq? grammar 'suffix) parts (cdr parts)))))))

;; The parts between the delimiters, with the last first. An empty delimiter lies between every two
;; characters. The limit is the greatest number of delimiters to split at, or #f.
(define (%reversed-fields delimiter limit s start end)
  (let ((width (string-length delimiter)))
    (let loop ((first start) (splits 0) (fields '()))
      (let ((stop (cond ((eqv? splits limit) #f)
                        ((= width 0) (and (< (+ first 1) end) (+ first 1)))
                        (else (%first-match s first end delimiter #f)))))
        (if stop
            (loop (+ stop width) (+ splits 1) (cons (substring s first stop) fields))
            (cons (substring s first end) fields))))))

(define (%split delimiter grammar limit s start end)
  (define (without-empty-first fields applies?)
    (if (and applies? (string=? (car fields) "")) (cdr fields) fields))
  (unless (string? delimiter) (%fail-expected "a string" delimiter))
  (%check-grammar grammar)
  (when limit (%check-natural limit))
  (cond ((< start end)
         (let ((reversed (%reversed-fields delimiter limit s start end)))
           (without-empty-first (reverse (without-empty-first reversed (eq? grammar 'suffix)))
                                (eq? grammar 'prefix))))
        ((eq? grammar 'strict-infix)
         (%fail-expected "some characters to split, for strict-infix" ""))
        (else '())))
