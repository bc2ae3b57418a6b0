;;; The Scheme side of a callback from C. runtime/core/callbacks.c has the rest.

(define-native (%call-foreign function arguments))
(define-native (%abandon-callback continuation))

;; Every jump out of the callback passes the last thunk, which puts the jump off until C returns.
;; A jump back in is harmless, and `guard` makes one, but there is then no C to give a result to.
(define (%run-callback procedure ticket)
  (dynamic-wind
   (lambda () #f)
   (lambda () (%finish-callback ticket (apply procedure (%callback-arguments))))
   (lambda () (when (%callback-running? ticket) (call/cc %abandon-callback)))))

;; What `eval` has in place of a call of C.
(define (%reject-foreign declaration . arguments)
  (error (string-append (symbol->string (car declaration))
                        ": only compiled code can call C, and this is being evaluated")))
