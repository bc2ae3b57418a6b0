;;; Starting a program with posix_spawn, which never turns to a shell.

(define-foreign %calloc "calloc" (size-t size-t) pointer (header "stdlib.h"))
(define-foreign %free "free" (pointer) void (header "stdlib.h"))
(define-foreign %strdup "strdup" (string) pointer (header "string.h"))

;; Calls the procedure with a C array of copies of the strings, which ends in NULL.
(define (%with-c-strings strings procedure)
  (let* ((count (length strings))
         (array (%system-call calloc #f (%calloc (+ count 1) (size-of pointer)))))
    (define (offset i) (* i (size-of pointer)))
    (dynamic-wind
     (lambda () #f)
     (lambda ()
       (do ((rest strings (cdr rest)) (i 0 (+ i 1))) ((null? rest))
         (pointer-set! pointer array (offset i) (%system-call strdup #f (%strdup (car rest)))))
       (procedure array))
     (lambda ()
       (do ((i 0 (+ i 1))) ((= i count)) (%free (pointer-ref pointer array (offset i))))
       (%free array)))))

(define-foreign-constant %actions-size "sizeof(posix_spawn_file_actions_t)" size-t
  (header "spawn.h"))
(define-foreign %start-actions "posix_spawn_file_actions_init" (pointer) int (header "spawn.h"))
(define-foreign %end-actions "posix_spawn_file_actions_destroy" (pointer) int (header "spawn.h"))
(define-foreign %add-dup2 "posix_spawn_file_actions_adddup2" (pointer int int) int
  (header "spawn.h"))
(define-foreign %add-fchdir "posix_spawn_file_actions_addfchdir_np" (pointer int) int
  (header "spawn.h"))
(define-foreign %posix-spawnp "posix_spawnp" (bytevector string pointer pointer pointer pointer) int
  (header "spawn.h"))
(define-foreign-variable %environ "environ" pointer (header "unistd.h"))

(define (%with-actions procedure)
  (let ((actions (%system-call calloc #f (%calloc 1 %actions-size))))
    (dynamic-wind (lambda () (%start-actions actions))
                  (lambda () (procedure actions))
                  (lambda () (%end-actions actions) (%free actions)))))

;; Gives the process's number. `streams` has a descriptor, or #f to inherit it, for each of the
;; three standard ones. `variables` is a list of NAME=VALUE strings, and `folder` is a descriptor.
;; Either may be #f.
(define (%spawn command streams variables folder)
  ;; These functions return the errno.
  (define (check number) (unless (= number 0) (%fail-system 'posix_spawn number (car command) #f)))
  (define (spawn actions arguments environment)
    (let ((id (make-bytevector (size-of int))))
      (check (%posix-spawnp id (car command) actions #f arguments environment))
      (pointer-ref int id 0)))
  (%with-actions
   (lambda (actions)
     (do ((streams streams (cdr streams)) (standard 0 (+ standard 1))) ((null? streams))
       (when (car streams) (check (%add-dup2 actions (car streams) standard))))
     (when folder (check (%add-fchdir actions folder)))
     (%with-c-strings
      command
      (lambda (arguments)
        (if variables
            (%with-c-strings variables (lambda (environment) (spawn actions arguments environment)))
            (spawn actions arguments (%environ))))))))
