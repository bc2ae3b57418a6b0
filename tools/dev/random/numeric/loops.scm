;;; The statements and the loops of a numeric program.

;;; Statements.

;; The same object, by a way that the optimizer must either follow or give up on.
(define (by-detour object)
  (one-of `(opaque ,object)
          `(car (,(pick '(reverse list-copy)) (list ,object)))
          `(cadr (append (list 0) (list ,object)))
          `(cdr (,(pick '(assv assoc)) 1 (list (cons 1 ,object))))
          `(vector-ref (,(pick '(vector-copy vector-append)) (vector ,object)) 0)
          `(vector-ref (vector-map (lambda (same) same) (make-vector 2 ,object)) 1)
          `(car (map (lambda (same) same) (vector->list (vector ,object))))
          `(apply (lambda (_first . rest) (car rest)) 1 (list ,object))
          `(call-with-values (lambda () (wind (values 1 ,object))) (lambda (_first same) same))
          `(force (delay ,object))
          `(parameterize ((setting ,object)) (setting))
          `(guard (raised (#t raised)) (raise ,object))
          (unportable `(guard (raised (#t (car (error-object-irritants raised))))
                         ,(one-of `(error "thrown" ,object) `(symbol->string ,object))))))

(define (store scope)
  (define (sub type) (term type scope 2))
  (one-of (and (favoured? 'integers) `(vector-set! integers ,(index scope) ,(sub 'integer)))
          (and (favoured? 'floats) `(vector-set! ,(sub 'floats) ,(index scope) ,(sub 'float)))
          (and (favoured? 'floats) `(vector-set! ,(sub 'floats) ,(index scope) ,(sub 'float)))
          (and (favoured? 'points)
               (let ((field (random 2)))
                 (one-of (point-store (term 'point scope 0) field
                                      (sub (list-ref point-types field)))
                         `(vector-set! points ,(index scope) ,(sub 'point)))))
          (and (favoured? 'holder)
               (one-of `(set-cell-count! holder ,(sub 'integer))
                       `(set-cell-weight! holder ,(sub 'float))))
          (and (favoured? 'text)
               (one-of `(bytevector-u8-set! bytes ,(index scope) (+ 65 (modulo ,(sub 'integer) 26)))
                       `(string-set! text ,(index scope)
                                     ,(one-of #\x3bb `(string-ref text ,(index scope))))))
          (and (favoured? 'doubles)
               (unportable `(f64vector-set! doubles ,(index scope) ,(sub 'float))))
          (and (or (favoured? 'variables) (chance? 20))
               (one-of `(set! tally ,(sub 'integer))
                       `(set! ,(pick '(sum scale)) ,(sub 'float))))))

;; A statement that undoes what held on the turns before it, or that leaves the loop.
(define (upset scope)
  (define (floats) (term 'floats scope 0))
  (define (replacement) (one-of (floats) 'short `(make-vector ,object-size ,(term 'float scope 1))))
  (define (stray) (if (chance? 50) (term 'float scope 1) (quoted (of-another-type 'float))))
  (one-of (and (favoured? 'matrix) `(vector-set! matrix ,(row-index scope) ,(replacement)))
          (and (favoured? 'holder) `(set-cell-items! holder ,(replacement)))
          (and (favoured? 'variables) `(set! current ,(replacement)))
          `(set! offset ,(one-of (- (random 9) 2) '(+ offset 1)))
          (and (favoured? 'floats)
               (one-of `(vector-set! ,(floats) ,(index scope) ,(stray))
                       `(vector-set! ,(by-detour (floats)) ,(random object-size) ,(stray))
                       `(vector-fill! ,(floats) ,(stray))
                       (unportable
                        `(vector-fill! ,(floats) ,(term 'float scope 1) ,(index scope))
                        `(vector-copy! ,(floats) ,(index scope)
                                       ,(pick (list (floats) (floats) 'integers)) 1 4)
                        `(report (,(pick '(vector-copy vector->list)) ,(floats) ,(index scope))))))
          (and (favoured? 'points)
               (point-store (by-detour (term 'point scope 0)) 0
                            (if (chance? 70) (literal (car point-types)) ''oops)))
          (and (favoured? 'helpers) `(report (,(by-detour 'blend) ,(stray) 2.0 3)))
          `(error "stopped at" ,(term (pick '(integer float point floats)) scope 0))
          (and reenters? '(call/cc (lambda (here) (set! resume here))))))

(define (action scope)
  (as-node (lambda () #f)
           (lambda ()
             (cond ((chance? (if regular? 75 60)) (store scope))
                   ((chance? 40) `(if ,(term 'boolean scope 2) ,(store scope)))
                   ((chance? 15) `(report ,(term (pick '(integer float)) scope 2)))
                   (else `(if ,(term 'boolean scope (random 2)) ,(upset scope)))))))

(define (state-type)
  (one-of 'integer 'float (and (favoured? 'points) 'point) (and (favoured? 'points) 'point)
          (and (favoured? 'floats) (chance? 30) 'floats)))

;; Some statements, bindings and, if `nesting` allows, loops, and then (finish scope).
(define (block scope nesting finish)
  (let next ((scope scope) (left (+ nesting (random 3))) (nesting nesting))
    (define name (fresh-name "v" scope))
    (define (then scope) (next scope (- left 1) nesting))
    (cond ((= left 0) (finish scope))
          ((and (> nesting 0) (chance? 60))
           (let* ((type (state-type)) (inner (inner-loop type scope)))
             `(let ((,name ,inner)) ,(next (bind scope name type) (- left 1) 0))))
          ((chance? 60) (let ((first (action scope))) `(begin ,first ,(then scope))))
          ((chance? 75)
           (let* ((type (state-type)) (value (term type scope 2)))
             `(let ((,name ,value)) ,(then (bind scope name type)))))
          (else
           (let* ((other (fresh-name "w" scope))
                  (integer (term 'integer scope 1))
                  (float (term 'float scope 1))
                  (producer (one-of `(split ,integer ,float ,(term 'float scope 0))
                                    `(if ,(term 'boolean scope 1)
                                         (values ,integer ,float)
                                         (values ,(literal 'integer) ,(literal 'float))))))
             `(let-values (((,name ,other) ,producer))
                ,(then (bind (bind scope name 'integer) other 'float))))))))

;;; Loops.

;; How a loop counts. It goes on while (test counter end) holds, where a test of = stands for "until
;; equal". `advance` is + or -. If there is a `most`, the loop also stops after that many turns.
(define-record-type range (make-range start test end advance step most) range?
  (start range-start) (test range-test) (end range-end) (advance range-advance) (step range-step)
  (most range-most))

(define (opposite test) (cadr (assq test '((< >=) (<= >) (> <=) (>= <)))))
(define (mirrored test) (cadr (assq test '((< >) (<= >=) (> <) (>= <=) (= =)))))

(define (range-is-over range i)
  (let* ((test (range-test range))
         (end (range-end range))
         (compare (lambda (test) (if (chance? 80) (list test i end) (list (mirrored test) end i))))
         (over (cond ((eq? test '=) (compare '=))
                     ((chance? 50) (compare (opposite test)))
                     (else `(not ,(compare test))))))
    (if (range-most range) `(or ,over (= turns ,(range-most range))) over)))

;; A loop over the range, with a variable of each type. It gives (result name ...) of their names.
(define (counted-loop i range types scope nesting result)
  (let* ((names (map (lambda (number) (numbered "s" (+ (length scope) number)))
                     (iota (length types))))
         (inside (fold (lambda (name type scope) (bind scope name type))
                       (bind scope i 'counter) names types))
         (bindings `((,i ,(range-start range))
                     ,@(if (range-most range) '((turns 0)) '())
                     ,@(map (lambda (name type) (list name (term type scope 0))) names types)))
         (over (range-is-over range i))
         (done (apply result names)))
    (define (updated name type scope)
      (if (and (memq type '(integer float)) (chance? 50))
          `(,(pick '(+ + -)) ,name ,(term type scope (if regular? 1 2)))
          (term type scope (if regular? 2 3))))
    (define (steps scope)
      `((,(range-advance range) ,i ,(range-step range))
        ,@(if (range-most range) '((+ turns 1)) '())
        ,@(map (lambda (name type) (updated name type scope)) names types)))
    (define (again scope)
      (cond ((or regular? (chance? 70)) `(loop ,@(steps scope)))
            ((chance? 50)
             `(if ,(term 'boolean scope 2) (loop ,@(steps scope)) (loop ,@(steps scope))))
            (else `(if ,(term 'boolean scope 2) ,done (loop ,@(steps scope))))))
    (one-of `(do ,(map (lambda (binding step) `(,@binding ,step)) bindings (steps inside))
                 (,over ,done)
               ,(block inside nesting action))
            `(let loop ,bindings (if ,over ,done ,(block inside nesting again)))
            `(let loop ,bindings (if ,over ,done ,(block inside nesting again)))
            `(let loop ,bindings
               ,(block inside nesting (lambda (scope) `(if ,over ,done ,(again scope))))))))

;; A range that needs nothing from the trial but `width`, which is from 0 to 3.
(define (small-range scope)
  (define (length) (if (favoured? 'floats) `(vector-length ,(term 'floats scope 0)) object-size))
  (one-of (make-range 0 (pick '(< =)) (one-of 'width 4) '+ 1 #f)
          (make-range (random 2) '< (length) '+ (pick '(1 1 2 3)) #f)
          (make-range `(- ,(length) 1) (pick '(> >=)) 0 '- (pick '(1 1 2)) #f)
          (make-range (one-of 'width 3) (pick '(> >= =)) 0 '- 1 #f)
          (and (local 'counter scope)
               (make-range `(modulo ,(counter scope) 8) (pick '(< <=)) 7 '+ 1 #f))))

(define (inner-loop type scope)
  (as-node (lambda () (term type scope 0))
           (lambda ()
             (counted-loop 'j (small-range scope) (cons type (repeat (random 2) state-type)) scope 0
                           (lambda (first . _others) first)))))

;;; The main loop counts from `from` to `to`, which differ from trial to trial.

(define (main-range)
  (let ((up? (chance? 65)) (step (pick '(1 1 1 1 2 3 step step))))
    (make-range 'from (pick (if up? '(< < <= =) '(> >= >= =))) 'to (if up? '+ '-) step
                (and (not regular?) (chance? 20) (+ 3 (random 9))))))

;; A trial's values of from, to, step and base, with which the loop ends within a dozen turns.
(define (trial-bounds range)
  (let* ((step (if (number? (range-step range)) (range-step range) (pick '(1 1 2 3))))
         (base (if (and counter-base (chance? 60)) (- (fixnum-limit) (random 9)) 0))
         (span (* step (random (+ 1 (quotient (if (chance? 80) 6 13) step)))))
         ;; A check that is off by one shows only if the range ends at an end of the vectors.
         (low (+ base (cond ((chance? 55) (+ 1 (random 2)))
                            ((chance? 40) (- (random 3) 2))
                            (else (- (+ object-size 1) (random 3) span)))))
         (high (+ low span))
         (up? (eq? (range-advance range) '+))
         (from (if up? low high))
         (to (if up? high low)))
    (cond ((and (range-most range) (chance? 40))
           (one-of (list from (near (fixnum-limit)) step base)
                   (list from to (pick `(0 -1 ,(extreme 'integer))) base)
                   (list (near (fixnum-limit)) (near (fixnum-limit)) step base)))
          ((or (eq? (range-test range) '=) (chance? 60)) (list from to step base))
          (else (one-of (list from (near to) step base)
                        (list to from step base)
                        (list from to (+ (abs (edge)) (random 2)) base)
                        (and (= base 0)
                             (> opaque-share 0)
                             (one-of (list from (+ to (pick '(0.5 1/2))) step base)
                                     (list from 'oops step base)
                                     (unportable (list (inexact from) to step base)))))))))

;; The bindings of the variables that the main range names.
(define (range-bindings range)
  (apply map
         (lambda (name . items) (list name (column-of items)))
         '(from to step base)
         (repeat trial-count (lambda () (trial-bounds range)))))

;; The plainest of loops. Its store shows if a turn is taken twice, since the sum that follows may
;; overflow, and its indexes show if a bound is left unchecked.
(define (sweep range)
  (let* ((scope (bind '() 'i 'counter)) (place (index scope)))
    `(do ((i from (,(range-advance range) i ,(range-step range)))
          (s k (+ s (vector-ref integers ,(index scope)))))
         (,(range-is-over range 'i) (list i s))
       (vector-set! floats ,place (+ (vector-ref floats ,place) ,(term 'float scope 0))))))

;; The work of one trial. It gives a list of numbers.
(define (main-loop range)
  (if (and regular? (chance? 50)) (sweep range) (any-loop range)))

(define (any-loop range)
  (define types (repeat (+ 1 (random 3)) state-type))
  (define (numbers name type)
    (case type
      ((point) (point-fields name))
      ((floats) `((vector->list ,name)))
      (else (list name))))
  (define (loop scope nesting)
    (counted-loop 'i range types scope nesting
                  (lambda names `(list i ,@(append-map numbers names types)))))
  (one-of (block '() 0 (lambda (scope) (loop scope 0)))
          (loop '() 0)
          (loop '() (if regular? 0 1))
          `(do ((j 0 (+ j 1))) ((= j 3) '())
             ,(block (bind '() 'j 'counter) 0 (lambda (scope) `(report ,(loop scope 0)))))))
