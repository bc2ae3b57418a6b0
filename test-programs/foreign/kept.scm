;; Callbacks that C keeps, and finalizers.
(import (scheme base) (scheme write) (rebound foreign))
(include "../srfi/check.inc")

(define-foreign qsort "qsort" (bytevector size-t size-t pointer) void (calls-back))
(define-foreign qsort-either
  "qsort" (bytevector size-t size-t (callback (pointer pointer) int)) void)

(define (comparison key)
  (foreign-callback (pointer pointer) int
                    (lambda (a b) (- (key (pointer-ref uint8 a 0)) (key (pointer-ref uint8 b 0))))))

(define (sorted sort callback)
  (let ((bytes (bytevector 3 5 1 4 2)))
    (sort bytes 5 1 callback)
    bytes))

;; One form makes them all, and more than fit in one block of thunks.
(define rotations
  (do ((i 0 (+ i 1)) (made '() (cons (comparison (lambda (n) (modulo (+ n i) 5))) made)))
      ((= i 3000) (list->vector (reverse made)))))

(collect-garbage)
(check ((sorted qsort (vector-ref rotations 0)) #u8(5 1 2 3 4))
       ((sorted qsort (vector-ref rotations 2998)) #u8(2 3 4 5 1))
       ((sorted qsort-either (vector-ref rotations 1)) #u8(4 5 1 2 3))
       ((call/cc (lambda (leave) (sorted qsort (comparison (lambda (n) (leave 'left)))))) left)
       ((guard (condition (#t condition)) (sorted qsort (comparison (lambda (n) (raise 'no))))) no))

(vector-for-each release-callback! rotations)
(check ((sorted qsort (comparison -)) #u8(5 4 3 2 1)))

(show-errors (release-callback! (vector-ref rotations 0)) (sorted qsort (vector-ref rotations 0))
             (release-callback! (integer->pointer 16)) (foreign-callback () void 5))

;;; Finalizers. The collector is conservative, so a few may be late.

(define-foreign malloc "malloc" (size-t) pointer)
(define-foreign free "free" (pointer) void)

(define freed 0)
(define (new-block)
  (managed-pointer (malloc 8) (lambda (block) (set! freed (+ freed 1)) (free block))))

(define kept (new-block))
(pointer-set! int kept 0 7)

;; No collection is asked for: the pointers' own weight brings them on.
(do ((i 0 (+ i 1))) ((= i 5000)) (new-block))
(check ((<= 4000 freed 5000) #t))
(collect-garbage)
(check ((<= 4990 freed 5000) #t) ((pointer-ref int kept 0) 7))

(check ((let ((before freed)) (release-pointer! kept) (- freed before)) 1))
(show-errors (pointer-ref int kept 0) (release-pointer! kept)
             (release-pointer! (integer->pointer 16))
             (managed-pointer #f free) (managed-pointer (integer->pointer 16) 5))

;; A finalizer's error is not for the code that happens to be running.
(check ((guard (condition (#t 'caught))
          (do ((i 0 (+ i 1)))
            ((= i 20)) (managed-pointer (integer->pointer 16) (lambda (_) (raise i))))
          (collect-garbage)
          'undisturbed)
        undisturbed))
(finish)
