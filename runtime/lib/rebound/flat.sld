;;; Flat, the language of the dump after `frames`.
;;;
;;; No routine has a free variable. A value gets from one to another as an argument, in a closure,
;;; or in a slot: one of the words just above the top frame of the stack.
(define-library (rebound flat)
  (import (scheme base) (rebound private closures) (rebound private registers)
          (only (rebound cps) call proven floating no-barrier doubles named within
                define-global %box %unbox %set-box! %global-ref %global-set!))
  (language-of-dumps)
  (export procedure case-procedure direct return-point static-closure block
          let slot set-slot! closures captured push-frame push-backtrace-frame poll label
          if call (rename call goto) (rename call transfer) return
          proven floating no-barrier doubles quote define named within
          define-global %box %unbox %set-box! %global-ref %global-set!)
  (begin
    ;;; Slots and frames. The frames wait on Scheme's own stack, so call/cc captures them.

    (define (slot index) (vector-ref (%slots) index))

    (define (set-slot! index value)
      (when (>= index (vector-length (%slots)))
        (%set-slots! (vector-append (%slots) (make-vector index #f))))
      (when (>= index (%slots-in-use)) (%set-slots-in-use! (+ index 1)))
      (vector-set! (%slots) index value))

    ;; The first `size` slots become a frame, and the next holds its return point. Any beyond that
    ;; hold arguments, and are now the first.
    (define (push! size)
      (let ((frame (vector-copy (%slots) 0 size))
            (left (- (%slots-in-use) size 1)))
        (when (> left 0) (vector-copy! (%slots) 0 (%slots) (+ size 1) (%slots-in-use)))
        (%set-slots-in-use! (if (> left 0) left 0))
        frame))

    ;; The frame's contents are slots again.
    (define (pop! frame)
      (vector-copy! (%slots) 0 frame 0 (vector-length frame))
      (%set-slots-in-use! (vector-length frame)))

    (define (fill-slots! index arguments)
      (unless (null? arguments)
        (set-slot! index (car arguments))
        (fill-slots! (+ index 1) (cdr arguments))))

    ;;; Blocks: statements, then an exit, and then the labels that can be reached only through it.

    (define-syntax block
      (syntax-rules (let closures push-frame push-backtrace-frame label)
        ((_ (let name value) . rest)
         (let ((name value)) (block . rest)))
        ((_ (closures . group) . rest)
         (let-closures group (block . rest)))
        ((_ (push-frame point size) exit)
         (let* ((frame (push! size))
                (result exit))
           (pop! frame)
           (point result)))
        ((_ (push-backtrace-frame) exit)
         (begin (push! 0) exit))
        ((_ exit) exit)
        ((_ exit (label (name . parameters) . body) ...)
         (letrec ((name (lambda parameters (block . body))) ...) exit))
        ((_ effect . rest)
         (begin effect (block . rest)))))

    (define-syntax define-block-keywords
      (syntax-rules ()
        ((_ keyword ...)
         (begin
           (define-syntax keyword
             (syntax-rules () ((_ . parts) (syntax-error "this has no meaning here:" keyword))))
           ...))))
    (define-block-keywords closures push-frame push-backtrace-frame label)

    (define-syntax return (syntax-rules () ((_ result) result)))

    ;; Where a loop lets the collector run. Scheme's loops do that for themselves.
    (define-syntax poll (syntax-rules () ((_ live ...) #f)))

    ;;; Routines.

    (define-syntax direct
      (syntax-rules ()
        ((_ heading . body) (define heading (block . body)))))

    (define-syntax return-point
      (syntax-rules ()
        ((_ heading frame-size . body) (define heading (block . body)))))

    ;; Code that anyone may call, through a closure. It knows that closure as `self`.
    (define-syntax procedure
      (syntax-rules ()
        ((_ (code . formals) self . body) (case-procedure code self (formals . body)))))

    (define-syntax case-procedure
      (syntax-rules ()
        ((_ code self (formals . body) ...)
         (define-code code self (formals (entry formals . body)) ...))))

    ;; Four arguments come in registers, and the others in slots.
    (define-syntax entry
      (syntax-rules ()
        ((_ (a b c d e more ... . rest) . body)
         (begin (fill-slots! 0 (list e more ...)) (block . body)))
        ((_ formals . body) (block . body))))))
