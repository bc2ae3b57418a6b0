;; Fixing some of the arguments of a procedure.
(define-library (srfi 26)
  (import (scheme base))
  (export cut cute)
  (begin
    ;; The slots are known by their spelling, so they need not be imported.
    (define-syntax cut
      (syntax-rules () ((_ part more ...) (%cut #f () () () part more ...))))

    (define-syntax cute
      (syntax-rules () ((_ part more ...) (%cut #t () () () part more ...))))

    ;; Gathers the bindings to make first, the parameters and the call.
    (define-syntax %cut
      (syntax-rules (<> <...>)
        ((_ early? bindings formals call) (let bindings (lambda formals call)))
        ((_ early? bindings (formal ...) (part ...) <...>)
         (let bindings (lambda (formal ... . rest) (apply part ... rest))))
        ((_ early? bindings (formal ...) (part ...) <> . more)
         (%cut early? bindings (formal ... slot) (part ... slot) . more))
        ((_ #t (binding ...) formals (part ...) next . more)
         (%cut #t (binding ... (value next)) formals (part ... value) . more))
        ((_ #f bindings formals (part ...) next . more)
         (%cut #f bindings formals (part ... next) . more))))))
