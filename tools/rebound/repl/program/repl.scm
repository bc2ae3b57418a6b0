;;; The loop of `rebound repl`. The C beside this file reads and translates each form (repl.h), and
;;; the evaluator behind `eval` runs it.
(import (rebound private kernel) (rebound private evaluator))

;; These are in session.c. The argument of the first is called to abandon a computation. The second
;; gives the job for the next form, and exits at the end of the input.
(define-primitive (%repl-begin procedure) "rb_repl_begin" any effect allocates fails)
(define-primitive (%repl-next) "rb_repl_next" any effect allocates fails)
(define-primitive (%repl-before-form) "rb_repl_before_form" any effect allocates fails)
(define-primitive (%repl-after-form) "rb_repl_after_form" any effect allocates fails)
(define-primitive (%repl-fresh-line) "rb_repl_fresh_line" any effect)
(define-primitive (%repl-report any) "rb_repl_report" any effect allocates fails)

(define (print value)
  (unless (eq? value (if #f #f))
    (%repl-fresh-line)
    (write value)
    (newline)))

;; An error or an interruption comes back here, and leaves each dynamic-wind on its way.
(define restart #f)
(call/cc (lambda (here) (set! restart here)))

(interaction-environment)
(%repl-begin restart)

(with-exception-handler
 (lambda (condition)
   (%repl-report condition)
   (restart #f))
 (lambda ()
   (let loop ()
     (let ((code (%run-job (%repl-next))))
       (%repl-before-form)
       (let ((results (%execute code)))
         (%repl-after-form)
         (for-each print (%values->list results))))
     (loop))))
