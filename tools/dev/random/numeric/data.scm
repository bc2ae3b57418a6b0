;;; What a numeric program works on: its numbers, its points, and its vectors and other objects.
;;;
;;; The program runs the same code in each of several trials. A "column" is an expression whose
;;; value depends on the trial. Most of its values are usual, and a few break whatever the optimizer
;;; might have assumed from the others.

(define trial-count 10)
(define object-size 12)

;; Whether the program keeps to what R7RS fixes, so that Chez Scheme must agree. The others may mix
;; exact and inexact numbers, call any function of the C library, and so on.
(define portable? #f)

;; The percentage of columns that the optimizer cannot see into, and that may hold any type.
(define opaque-share 0)

(define-syntax unportable
  (syntax-rules () ((_ choice ...) (and (not portable?) (one-of choice ...)))))

(define (mentions? name form)
  (or (eq? form name)
      (and (pair? form) (or (mentions? name (car form)) (mentions? name (cdr form))))))

;;; Numbers.

(define (fixnum-limit) (pick (list (expt 2 60) (- (expt 2 60)))))

(define (usual type)
  (if (eq? type 'integer) (+ 1 (random 9)) (pick '(1.0 -1.5 0.1 2.5 3.0 0.5 7.25 -0.75))))

(define (extreme type)
  (if (eq? type 'integer)
      (one-of (pick '(0 -1 -7)) (near (fixnum-limit)) (quotient (fixnum-limit) (+ 2 (random 9)))
              (edge-integer))
      (pick `(0.0 -0.0 +inf.0 -inf.0 +nan.0 5e-324 1e100 -1e100 1e-100 1.7976931348623157e308 -4.0
                  1e30 1e-30 ,(inexact (fixnum-limit)) ,(expt 2.0 (pick '(-127 53 63 128)))))))

(define (of-another-type type)
  (one-of 'oops
          (unportable (pick '(1/2 -7/3))
                      (if (eq? type 'integer) (pick '(2.0 2.5 1e100)) (pick '(0 0 3)))
                      (edge-integer))))

(define (literal type) (if (chance? 90) (usual type) (extreme type)))
(define (quoted datum) (if (symbol? datum) `',datum datum))

;;; Columns.

(define (opaque-column items) `(vector-ref (opaque ',(list->vector items)) trial))

(define (column-of items)
  (if (chance? opaque-share)
      (opaque-column items)
      (one-of `(vector-ref (vector ,@(map quoted items)) trial)
              `(vector-ref ',(list->vector items) trial))))

(define (column type)
  (define (cells strays)
    (repeat trial-count (lambda ()
                          (cond ((chance? strays) (of-another-type type))
                                ((chance? 30) (extreme type))
                                (else (usual type))))))
  (as-node (lambda () (usual type))
           (lambda ()
             (cond ((chance? opaque-share) (opaque-column (cells 15)))
                   ((chance? 10) (column-of (cells 10)))
                   (else (one-of `(if (< trial 6) ,(usual type) ,(extreme type))
                                 `(vector-ref (vector ,@(cells 0)) trial)))))))

(define (in-some-trials) `(,(pick '(= < >)) trial ,(random trial-count)))

;;; A point has two fields. Each program chooses their types, and what holds them.

(define point-types '())
(define point-holder #f)

(define (new-point a b)
  (case point-holder
    ((pair) `(cons ,a ,b))
    ((record) `(make-point ,a ,b))
    ((vector) `(vector ,a ,b))
    ((list) `(,(pick '(list gather)) ,a ,b))))

(define (point-field point field)
  (case point-holder
    ((pair) (list (list-ref '(car cdr) field) point))
    ((record) (list (list-ref '(point-x point-y) field) point))
    ((vector) `(vector-ref ,point ,field))
    ((list) (list (list-ref '(car cadr) field) point))))

(define (point-store point field value)
  (case point-holder
    ((pair) (list (list-ref '(set-car! set-cdr!) field) point value))
    ((record) (list (list-ref '(set-point-x! set-point-y!) field) point value))
    ((vector) `(vector-set! ,point ,field ,value))
    ((list) `(set-car! ,(if (= field 0) point `(cdr ,point)) ,value))))

(define (literal-point) (apply new-point (map literal point-types)))

;; Two expressions for the fields of the point in a variable.
(define (point-fields name) (list (point-field name 0) (point-field name 1)))

;;; Objects.

(define (literals type) (repeat object-size (lambda () (usual type))))

(define (new-vector type)
  (one-of `(make-vector ,object-size ,(usual type))
          `(vector ,@(literals type))
          `(list->vector ',(literals type))
          `(let ((new (make-vector ,object-size ,@(if (chance? 80) (list (usual type)) '(0)))))
             (do ((i 0 (+ i 1))) ((= i ,object-size) new)
               (vector-set! new i ,(if (eq? type 'integer) '(- 7 i) '(- 4.5 (inexact i))))))
          (and (chance? opaque-share) `(vector-copy (opaque ',(list->vector (literals type)))))))

;; The name and the first value of each object. A value may name the objects before it.
(define (objects)
  `((integers ,(new-vector 'integer))
    (floats ,(new-vector 'float))
    (others ,(one-of (new-vector 'float) '(vector-copy floats)))
    (short (make-vector ,(random 7) ,(usual 'float)))
    (matrix ,(one-of '(vector floats others (vector-copy floats) (vector-copy others))
                     '(make-vector 4 floats)
                     `(let ((rows (make-vector 4 ,(pick '(#f 0 floats)))))
                        (do ((i 0 (+ i 1))) ((= i 4) rows)
                          (vector-set! rows i (make-vector ,object-size (inexact i)))))))
    (origin ,(literal-point))
    (points (let ((new (make-vector ,object-size origin)))
              (do ((i 1 (+ i 1))) ((= i ,object-size) new) (vector-set! new i ,(literal-point)))))
    (holder (make-cell ,(usual 'integer) ,(usual 'float) ,(pick '(floats others))))
    (text (string-copy ,(pick '("random words" "r\x3bb;ndom words"))))
    (bytes (make-bytevector ,object-size 7))
    (doubles (make-f64vector ,object-size 1.5))
    (tally ,(usual 'integer))
    (sum ,(usual 'float))))

;; For some objects, a statement that each trial begins with. It puts an odd value where a loop will
;; come upon it after some turns, or makes two names mean one vector.
(define (surprises)
  (define (place) (+ 2 (random 4)))
  `((integers (vector-set! integers ,(place) ,(column 'integer)))
    (floats ,(if (or portable? (chance? 85))
                 `(vector-set! floats ,(place) ,(column 'float))
                 (let ((stray (quoted (of-another-type 'float))))
                   `(vector-copy! floats ,(place)
                                  ,(one-of `(vector 1.5 ,stray)
                                           `(opaque (vector 1.5 ,stray))
                                           `(list->vector (cons 1.5 (opaque (list ,stray)))))))))
    (others ,(if (chance? 30) `(if ,(in-some-trials) (set! others floats)) #f))
    (matrix ,(one-of `(vector-set! (vector-ref matrix ,(random 4)) ,(place) ,(column 'float))
                     `(if ,(in-some-trials)
                          (vector-set! matrix ,(random 4) ,(pick '(short short floats 'oops))))))
    (points ,(let ((field (random 2)))
               (point-store `(vector-ref points ,(place)) field
                            (column (list-ref point-types field)))))
    (holder (set-cell-weight! holder ,(column 'float)))
    (doubles (f64vector-set! doubles ,(place) (if ,(in-some-trials) ,(extreme 'float) 2.0)))))

;; Some of these let the optimizer keep what it knows of the vector, and some do not.
(define (vector-report name)
  (one-of `(report (vector->list ,name))
          `(report (vector->list ,name))
          `(begin ,@(if portable? '() '((display "; ")))
                  (,(pick '(write display)) ,(pick (list name `(list 1 ,name) `(vector ,name))))
                  (newline))
          `(report ,name)))

;; For each object, a statement that shows what it holds.
(define (reports)
  `(,@(map (lambda (name) (list name (vector-report name))) '(integers floats others short))
    (matrix ,(one-of (vector-report 'matrix)
                     '(do ((i 0 (+ i 1))) ((= i 4))
                        (let ((row (vector-ref matrix i)))
                          (if (vector? row) (report (vector->list row)))))))
    (origin (report (list ,@(point-fields 'origin))))
    (points (do ((i 0 (+ i 1))) ((= i ,object-size))
              (let ((point (vector-ref points i))) (report (list ,@(point-fields 'point))))))
    (holder (report (list (cell-count holder) (cell-weight holder))))
    (text (report text))
    (bytes (report (utf8->string bytes)))
    (doubles (report (f64vector->list doubles)))
    (tally (report tally))
    (sum (report sum))
    (offset (report offset))
    (scale (report scale))))
