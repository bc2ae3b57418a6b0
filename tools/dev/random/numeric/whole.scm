;;; A numeric program: loops over vectors, records and numbers, of the kind that the optimizer
;;; makes fast by assuming things. It has this outline, less the parts that its loops do not name.
;;;
;;;   (define (blend a b n) ...)                        helpers and global variables
;;;   (define (run-trial trial)
;;;     (let* ((from COLUMN) ... (floats (vector ...)) ...)
;;;       (vector-set! floats 3 COLUMN)                 surprises
;;;       (attempt (report LOOP))
;;;       (report (vector->list floats))))              what the loop left, even if it failed
;;;   (run-trials run-trial 10)

(define point-type-definition
  '(define-record-type point (make-point x y) point?
     (x point-x set-point-x!) (y point-y set-point-y!)))

(define (choose-style!)
  (set! portable? (chance? 40))
  (set! opaque-share (pick '(0 0 50 100 100)))
  (set! regular? (chance? 40))
  (set! counter-base (and (chance? 20) 'base))
  (set! point-types (pick '((float float) (float float) (integer float) (integer integer))))
  (set! point-holder (pick '(pair record record vector list)))
  (set! favourites
        (append (pick '((floats) (floats) (floats matrix) (integers) (integers floats) (points)
                        (floats helpers) (points helpers)))
                (filter (lambda (_kind) (chance? 18))
                        '(integers points variables holder text doubles bits helpers)))))

;; The entries whose names the code mentions, or the entries that it needs do. `name-of` gives an
;; entry's name.
(define (needed name-of entries code)
  (let more ((found '()))
    (let ((next (filter (lambda (entry) (mentions? (name-of entry) (cons code found))) entries)))
      (if (= (length next) (length found)) found (more next)))))

(define (defined-name definition)
  (if (pair? (cadr definition)) (caadr definition) (cadr definition)))

;; The statements, from a table of them by name, for the names that the code mentions.
(define (statements-for table code)
  (filter-map (lambda (entry) (and (mentions? (car entry) code) (cadr entry))) table))

(define (trial-bindings range)
  `(,@(range-bindings range)
    (width ,(column-of (repeat trial-count (lambda () (random 4)))))
    (k ,(column 'integer))
    (x ,(column 'float))))

;; A continuation that the loop has left in `resume` is called once, after all has been reported.
(define going-back '(let ((back resume))
                      (when (and back (not resumed?)) (set! resumed? #t) (back #f))))

(define (numeric-definitions)
  (choose-style!)
  (let* ((range (main-range))
         (helpers (helper-definitions))
         (inputs (trial-bindings range))
         (objects (objects))
         (resets `((offset (set! offset ,(random 2)))
                   (scale (set! scale ,(column 'float)))
                   (current (set! current floats))
                   (resume (begin (set! resume #f) (set! resumed? #f)))))
         (globals `((define offset 0) (define scale 1.0)
                    (define current ,(pick '(#f (vector 1.0))))
                    (define resume #f) (define resumed? #f)))
         (surprises (surprises))
         (reports (reports))
         (objects-are-global? (chance? 25))
         (has-procedure? (chance? 50))
         (attempt (if (and (not portable?) (chance? 30)) 'attempt-and-meddle 'attempt))
         (loop (main-loop range))
         (start (append (statements-for resets loop) (statements-for surprises loop)))
         (used-objects (needed car objects (list loop start)))
         (locals (needed car (if objects-are-global? inputs (append inputs objects))
                         (list loop start)))
         (parameters (filter (lambda (name) (mentions? name loop)) (map car locals)))
         ;; With two calls, the procedure is not inlined. The second has one vector twice.
         (work (if has-procedure?
                   `(if (< trial 8)
                        (work ,@parameters)
                        (work ,@(map (lambda (name)
                                       (if (and (eq? name 'others) (assq 'floats locals))
                                           'floats
                                           name))
                                     parameters)))
                   loop))
         (main `(,@(map (lambda (entry) `(define ,@entry))
                        (if objects-are-global? used-objects '()))
                 ,@(if has-procedure? `((define (work ,@parameters) ,loop)) '())
                 (define (run-trial trial)
                   (let* ,locals
                     ,@start
                     (,attempt (report ,work))
                     ,@(statements-for reports (list loop used-objects))
                     ,@(if (mentions? 'resume loop) (list going-back) '()))))))
    `(,@(if (eq? point-holder 'record) (list point-type-definition) '())
      ,@(needed defined-name (append globals helpers) main)
      ,@main)))

;; The forms of the program, which need (numeric-imports forms).
(define (numeric-forms)
  (as-node (lambda () '())
           (lambda ()
             (let ((definitions (numeric-definitions)))
               `(,@definitions
                 (,(if portable? 'run-trials 'run-trials-aside) run-trial ,trial-count))))))

;; Reading a library takes longer than compiling the program does, so only those in use are named.
(define (numeric-imports forms)
  (define (if-mentioned names library)
    (if (any (lambda (name) (mentions? name forms)) names) (list library) '()))
  `(,@(if-mentioned '(make-f64vector) '(srfi 160 f64))
    ,@(if-mentioned '(bitwise-and bitwise-ior bitwise-xor bitwise-not arithmetic-shift bit-count
                      integer-length bit-set?)
                    '(srfi 151))))

;; It ends by running a trial that failed once more, with no handler, to show the error's place.
(define (numeric-program)
  (set! reenters? (chance? 30))
  (let ((forms (numeric-forms)))
    `((import (scheme base) (scheme inexact) (scheme lazy) (scheme write) (prelude)
              ,@(numeric-imports forms))
      ,@forms
      (fail-again))))
