;;; Calling C, and being called by it. docs/foreign.md and docs/embedding.md describe it.
(define-library (rebound foreign)
  (import (rebound private kernel) (rebound private registers))
  (export define-foreign pointer-ref pointer-set! size-of
          pointer? pointer->integer integer->pointer)
  (export-yielding define-foreign-constant define-foreign-variable define-foreign-struct
                   foreign-callback foreign-export foreign-errno release-callback!
                   managed-pointer release-pointer! collect-garbage)
  (begin
    (define-primitive (foreign-errno) "rb_foreign_errno" fixnum effect)
    (define-primitive (release-callback! any) "rb_release_callback" any effect allocates fails)

    ;; These are in foreign/finalizers.c.
    (define-primitive (%manage-pointer any any count) "rb_manage_pointer" any
      effect allocates fails)
    (define-primitive (%take-finalizer any) "rb_take_finalizer" any effect allocates fails)
    (define-primitive (%report-failure any) "rb_report_finalizer_failure" any effect)

    ;; With this weight, a collection comes before a thousand descriptors are lost.
    (define %usual-bytes 32768)

    (define managed-pointer
      (case-lambda
        ((pointer finalizer) (managed-pointer pointer finalizer %usual-bytes))
        ((pointer finalizer bytes)
         (%check-callable finalizer)
         (%manage-pointer pointer (%finalizer-of pointer finalizer) bytes))))

    ;; The collector calls the result with no arguments, and release-pointer! with one. An error in
    ;; the first case has nothing to do with the code that is running, so that never sees it.
    (declare captures-continuation %finalizer-of)
    (define (%finalizer-of pointer finalizer)
      (case-lambda
        ((asked) (finalizer pointer))
        (() (%as-interruption
             (lambda (pointer)
               (call/cc
                (lambda (leave)
                  (with-exception-handler
                   (lambda (condition) (%report-failure condition) (leave #f))
                   (lambda () (finalizer pointer))))))
             pointer))))

    (define (release-pointer! pointer) ((%take-finalizer pointer) #t))

    (define (collect-garbage) (%collect-garbage))))
