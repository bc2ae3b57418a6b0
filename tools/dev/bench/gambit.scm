;;; Gambit 4.9.3 has no R7RS libraries, so this takes the place of a program's import.

(declare (standard-bindings) (extended-bindings) (block) (safe))

;; These use define-macro because its syntax-rules needs a different expander.

(define-macro (let-values bindings . body)
  (if (= (length bindings) 1)
      `(receive ,(caar bindings) ,(cadar bindings) ,@body)
      (error "this let-values takes one binding" bindings)))

;; As in chicken.scm, a condition that no clause takes is raised again from the guard's context.
(define-macro (guard handler . body)
  `(with-exception-catcher
    (lambda (,(car handler)) (cond ,@(cdr handler) (#t (raise ,(car handler)))))
    (lambda () ,@body)))
