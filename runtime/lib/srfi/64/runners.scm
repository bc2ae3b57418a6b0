;;; SRFI 64, test suites: runners and groups. The macros that make tests are in 64.sld.
;;;
;;; A runner holds an association list of its fields, and so does each group that is open.

(define-record-type <test-runner> (%make-runner fields) test-runner? (fields %runner-fields))
(declare opaque <test-runner>)

(define-inline (%runner-field runner name) (assq name (%runner-fields runner)))
(define (%runner-ref runner name) (cdr (%runner-field runner name)))
(define (%runner-set! runner name value) (set-cdr! (%runner-field runner name) value))

(define (%runner-push! runner name item)
  (%runner-set! runner name (cons item (%runner-ref runner name))))

(define (%increment! field) (set-cdr! field (+ (cdr field) 1)))

(define-syntax %define-runner-fields
  (syntax-rules ()
    ((_ (name getter setter ...) ...)
     (begin (begin (define (getter runner) (%runner-ref runner 'name))
                   (define (setter runner value) (%runner-set! runner 'name value)) ...)
            ...))))

(%define-runner-fields
 (on-test-begin test-runner-on-test-begin test-runner-on-test-begin!)
 (on-test-end test-runner-on-test-end test-runner-on-test-end!)
 (on-group-begin test-runner-on-group-begin test-runner-on-group-begin!)
 (on-group-end test-runner-on-group-end test-runner-on-group-end!)
 (on-bad-count test-runner-on-bad-count test-runner-on-bad-count!)
 (on-bad-end-name test-runner-on-bad-end-name test-runner-on-bad-end-name!)
 (on-final test-runner-on-final test-runner-on-final!)
 (aux-value test-runner-aux-value test-runner-aux-value!)
 (pass test-runner-pass-count)
 (fail test-runner-fail-count)
 (xpass test-runner-xpass-count)
 (xfail test-runner-xfail-count)
 (skip test-runner-skip-count)
 (test-name test-runner-test-name)
 (results test-result-alist))

;; The fields that test-runner-reset restores.
(define (%first-runner-state)
  '((pass . 0) (fail . 0) (xpass . 0) (xfail . 0) (skip . 0) (test-name . "") (results . ())
    (groups . ())   ; innermost first
    (to-skip . ())  ; specifiers, of which one must match
    (to-fail . ())  ; likewise
    (to-run . ())   ; a specifier from each test-apply, of which all must match
    (final? . #f))) ; whether on-final has seen every result

(define (%new-runner . callbacks)
  (%make-runner (append (map cons
                             '(aux-value on-test-begin on-test-end on-group-begin on-group-end
                               on-bad-count on-bad-end-name on-final)
                             (cons #f callbacks))
                        (alist-copy (%first-runner-state)))))

(define (test-runner-null) (%apply %new-runner (make-list 7 (lambda arguments #f))))

(define (test-runner-reset runner)
  (for-each (lambda (field) (%runner-set! runner (car field) (cdr field))) (%first-runner-state)))

;;; The current runner and the factory can be assigned, and also bound by parameterize. The key of
;;; each is its index in this vector.

(define %settings (vector #f #f))

(define (%setting key) (%parameter-ref key (vector-ref %settings key)))

(define (%set-setting! key value)
  (cond ((eq? value %parameter-reply) (%parameter-reply value key #f))
        ((assq key (%parameters)) => (lambda (binding) (set-cdr! binding value)))
        (else (vector-set! %settings key value))))

(define test-runner-current (case-lambda (() (%setting 0)) ((runner) (%set-setting! 0 runner))))

(define test-runner-factory
  (case-lambda (() (or (%setting 1) test-runner-simple)) ((factory) (%set-setting! 1 factory))))

(define (test-runner-create) ((test-runner-factory)))

(define (test-runner-get)
  (or (test-runner-current) (error "there is no current test runner; call test-begin first")))

;;; Results.

(define (%result runner name default)
  (let ((entry (assq name (%runner-ref runner 'results)))) (if entry (cdr entry) default)))

(%define-optional (test-result-ref runner name) ((default #f)) (%result runner name default))
(define (test-result-clear runner) (%runner-set! runner 'results '()))

(define (%remove-result! runner name)
  (%runner-set! runner 'results (%without-key name (%runner-ref runner 'results))))

(define (test-result-remove runner name) (%remove-result! runner name))

(define (test-result-set! runner name value)
  (%remove-result! runner name)
  (%runner-push! runner 'results (cons name value)))

(%define-optional (test-result-kind) ((runner (test-runner-get))) (%result runner 'result-kind #f))

(%define-optional (test-passed?) ((runner (test-runner-get)))
  (and (memq (%result runner 'result-kind #f) '(pass xpass)) #t))

;;; Specifiers. Some count their calls, so every one is asked, even once the answer is known.

(define (test-match-name name) (lambda (runner) (equal? name (test-runner-test-name runner))))

(%define-optional (test-match-nth n) ((count 1))
  (%check-count n)
  (%check-count count)
  (let ((calls 0)) (lambda (runner) (set! calls (+ calls 1)) (<= n calls (+ n count -1)))))

(define (%specifier object)
  (cond ((procedure? object) object)
        ((string? object) (test-match-name object))
        ((%fixnum? object) (%check-count object) (test-match-nth 1 object))
        (else (%fail-expected "a procedure, a name or a count" object))))

(define (%count-matches specifiers runner)
  (%fold (lambda (matches? sum) (if (matches? runner) (+ sum 1) sum)) 0 specifiers))

(define (%matcher objects needed)
  (let ((specifiers (map %specifier objects)))
    (lambda (runner) (>= (%count-matches specifiers runner) needed))))

(define (test-match-any . specifiers) (%matcher specifiers 1))
(define (test-match-all . specifiers) (%matcher specifiers (length specifiers)))

(define (test-skip specifier) (%runner-push! (test-runner-get) 'to-skip (%specifier specifier)))

(define (test-expect-fail specifier)
  (%runner-push! (test-runner-get) 'to-fail (%specifier specifier)))

(define (%listed? runner field) (> (%count-matches (%runner-ref runner field) runner) 0))

(define (%chosen? runner)
  (let ((specifiers (%runner-ref runner 'to-run)))
    (= (%count-matches specifiers runner) (length specifiers))))

(define (%run-matching runner specifiers thunk)
  (%check-callable thunk)
  (let* ((outside (%runner-ref runner 'to-run))
         (inside (if (null? specifiers) outside (cons (%matcher specifiers 1) outside))))
    (dynamic-wind (lambda () (%runner-set! runner 'to-run inside))
                  thunk
                  (lambda () (%runner-set! runner 'to-run outside)))))

(define (test-apply first . others)
  (let ((arguments (cons first others)))
    (cond ((test-runner? first)
           (when (null? others) (%fail-expected "a procedure after the runner" others))
           (parameterize ((test-runner-current first)) (%apply test-apply others)))
          ((test-runner-current)
           (%run-matching (test-runner-current) (drop-right arguments 1) (last arguments)))
          (else (let ((runner (test-runner-create)))
                  (%apply test-apply (cons runner arguments))
                  (unless (%runner-ref runner 'final?) (%finish-run runner)))))))

(define (%finish-run runner)
  (%runner-set! runner 'final? #t)
  ((test-runner-on-final runner) runner))

;;; Groups.

(define (%group-ref group name) (cdr (assq name group)))

(define (%group-names runner)
  (map (lambda (group) (%group-ref group 'test-name)) (%runner-ref runner 'groups)))

(define (test-runner-group-stack runner) (%group-names runner))
(define (test-runner-group-path runner) (reverse (%group-names runner)))

(define (%count-in-group! runner)
  (let ((groups (%runner-ref runner 'groups)))
    (when (pair? groups) (%increment! (assq 'count (car groups))))))

(%define-optional (test-begin name) ((count #f))
  (let* ((current (test-runner-current)) (runner (or current (test-runner-create))))
    (test-runner-current runner)
    (%runner-set! runner 'test-name name)
    ((test-runner-on-group-begin runner) runner name count)
    (%count-in-group! runner)
    (%runner-push! runner 'groups
                   (list (cons 'test-name name) (cons 'count 0) (cons 'expected count)
                         (cons 'to-skip (%runner-ref runner 'to-skip))
                         (cons 'to-fail (%runner-ref runner 'to-fail))
                         (cons 'made-runner? (not current))))))

(define (%check-group runner group end-name)
  (let ((name (%group-ref group 'test-name))
        (count (%group-ref group 'count))
        (expected (%group-ref group 'expected)))
    (when (and end-name (not (equal? end-name name)))
      ((test-runner-on-bad-end-name runner) runner name end-name))
    (when (and expected (not (eqv? count expected)))
      ((test-runner-on-bad-count runner) runner count expected))))

(%define-optional (test-end) ((name #f))
  (let* ((runner (test-runner-get)) (groups (%runner-ref runner 'groups)))
    (define (restore! field) (%runner-set! runner field (%group-ref (car groups) field)))
    (when (null? groups) (error "test-end: no group is open"))
    (restore! 'test-name)
    (%check-group runner (car groups) name)
    ((test-runner-on-group-end runner) runner)
    (restore! 'to-skip)
    (restore! 'to-fail)
    (%runner-set! runner 'groups (cdr groups))
    (when (null? (cdr groups)) (%finish-run runner))
    (when (%group-ref (car groups) 'made-runner?) (test-runner-current #f))))

(define (%test-group name body)
  (let ((runner (test-runner-current)))
    (when runner (%runner-set! runner 'test-name name))
    (if (and runner (%listed? runner 'to-skip))
        (begin (%begin-result! runner name) (%record-outcome! runner 'skip))
        (dynamic-wind (lambda () (test-begin name)) body (lambda () (test-end name))))))

;;; Tests.

(declare calls-once %test %test-group %raises?)

(define (%begin-result! runner name)
  (%runner-set! runner 'test-name (or name ""))
  (%runner-set! runner 'results (if name (list (cons 'test-name name)) '())))

;; Each kind of outcome is counted in the field with its name.
(define (%record-outcome! runner kind)
  (test-result-set! runner 'result-kind kind)
  (%increment! (%runner-field runner kind))
  (%runner-set! runner 'final? #f)
  (%count-in-group! runner))

;; `passes?` gets a procedure that notes a property of the result, and returns its value.
(define (%test name form passes?)
  (let ((runner (test-runner-get)))
    (define (note property value) (test-result-set! runner property value) value)
    (%begin-result! runner name)
    (note 'source-form form)
    (let* ((chosen? (%chosen? runner))
           (skip? (or (%listed? runner 'to-skip) (not chosen?)))
           (should-fail? (%listed? runner 'to-fail)))
      (when (or skip? should-fail?) (note 'result-kind (if skip? 'skip 'xfail)))
      ((test-runner-on-test-begin runner) runner)
      (%record-outcome! runner
                        (cond (skip? 'skip)
                              ((guard (condition (#t (note 'actual-error condition) #f))
                                 (passes? note))
                               (if should-fail? 'xpass 'pass))
                              (else (if should-fail? 'xfail 'fail))))
      ((test-runner-on-test-end runner) runner))))

;; The SRFI's own formula, which covers only real numbers, rounds differently from a distance.
(define (%near? expected actual margin)
  (if (and (real? expected) (real? actual))
      (<= (- expected margin) actual (+ expected margin))
      (<= (magnitude (- expected actual)) margin)))

(define (%raises? note type thunk)
  (note 'expected-error type)
  (guard (condition (#t (note 'actual-error condition)
                        (or (not (procedure? type)) (type condition))))
    (note 'actual-value (thunk))
    #f))

(declare captures-continuation test-read-eval-string)

(define (test-read-eval-string text)
  (let* ((port (open-input-string text)) (datum (read port)))
    (unless (and (not (eof-object? datum)) (eof-object? (read-char port)))
      (%fail-expected "one datum and nothing after it" text))
    (eval datum)))

;;; The simple runner, which reports surprises and totals on the current output port.

(define (test-runner-simple)
  (%new-runner test-on-test-begin-simple test-on-test-end-simple test-on-group-begin-simple
               test-on-group-end-simple test-on-bad-count-simple test-on-bad-end-name-simple
               test-on-final-simple))

(define (%say template . objects) (write-string (%apply format (cons template objects))))

(%define-each (test-on-test-begin-simple test-on-group-end-simple) (runner) (if #f #f))

(define (test-on-group-begin-simple runner name count)
  (when (null? (%runner-ref runner 'groups)) (%say "Testing ~a~%" name)))

(define (test-on-test-end-simple runner)
  (when (memq (test-result-kind runner) '(fail xpass))
    (%say "~a ~a~%"
          (if (test-passed? runner) "XPASS" "FAIL")
          (or (%result runner 'test-name #f) (format "~s" (%result runner 'source-form #f))))
    (for-each (lambda (property)
                (let ((entry (assq property (%runner-ref runner 'results))))
                  (when entry (%say "  ~a: ~s~%" property (cdr entry)))))
              '(expected-value actual-value actual-error))))

(define (test-on-bad-count-simple runner count expected)
  (%say "The group has ~a tests, but test-begin promised ~a~%" count expected))

(define (test-on-bad-end-name-simple runner begin-name end-name)
  (error "test-end: the names of test-begin and test-end differ" begin-name end-name))

(define (test-on-final-simple runner)
  (%say "~a passed, ~a failed" (%runner-ref runner 'pass) (%runner-ref runner 'fail))
  (for-each (lambda (kind words)
              (when (> (%runner-ref runner kind) 0)
                (%say ", ~a ~a" (%runner-ref runner kind) words)))
            '(xpass xfail skip)
            '("passed unexpectedly" "failed as expected" "skipped"))
  (newline))
