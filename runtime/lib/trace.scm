;;; Running a program for `rebound trace`. It runs on the evaluator like any other code, once
;;; runtime/eval/instrument.c has added calls of the procedures below.
;;;
;;; The trace keeps its own chain of frames, one for each expression that is waiting for a value.
;;; The innermost is held as a parameter is, so a continuation takes its chain along, and a tail
;;; call leaves it alone.

(declare captures-continuation %trace-program)
(declare ends-in-tail-call %trace-call)

(define (%trace-program path library-folders most-steps draws-data?)
  (interaction-environment)
  (let ((code (%translate-traced (%open-source path) library-folders)))
    (%trace-begin most-steps draws-data?)
    (with-exception-handler (lambda (condition) (%note-error (%innermost-frame) condition))
                            (lambda () (%execute code)))))

;;; Continuations.

(define (%innermost-frame) (%parameter-ref %innermost-frame #f))

(define (%with-frame frame thunk) (%with-parameters (list (cons %innermost-frame frame)) thunk))

(define (%trace-wait site environment thunk)
  (let* ((frame (%trace-new-frame site environment (%innermost-frame)))
         (value (%with-frame frame thunk)))
    (%note-return frame value)
    value))

;; A procedure of the library, such as `map`, gets one frame for all the waiting that it may do.
(define (%trace-call site environment callee . arguments)
  (%trace-at site environment)
  (cond ((%traced-closure? callee)
         (%trace-announce site)
         (%apply callee arguments))
        ((or (eq? callee apply) (eq? callee call/cc) (eq? callee call-with-values))
         (when (and (pair? arguments) (%traced-closure? (car arguments))) (%trace-announce site))
         (%apply callee arguments))
        (else (%with-frame (%trace-new-frame site environment (%innermost-frame))
                           (lambda ()
                             (if (procedure? callee)
                                 (%apply callee arguments)
                                 (%reject-callee callee)))))))

;;; Environments and closures.

(define (%trace-closure site environment) (%note-closure site environment (%innermost-frame)))

(define (%trace-environment site parent . contents)
  (%note-environment site parent (%innermost-frame) contents))

(define (%trace-entry site closure . contents)
  (%note-entry site closure (%innermost-frame) contents))

(define (%trace-binding site environment owner value)
  (%trace-at site environment)
  (%note-binding site owner (%innermost-frame) value)
  value)
