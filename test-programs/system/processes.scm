;; (rebound process), and waiting for processes and their pipes.
(import (scheme base) (scheme file) (scheme write) (srfi 170) (rebound process) (rebound system))
(include "../srfi/check.inc")

(define (shell script) (list "sh" "-c" script))

;; Far more than a pipe holds.
(define much (make-string 1000000 #\x))
(define noisy
  (shell "head -c 500000 /dev/zero >&2; head -c 400000 /dev/zero; head -c 100000 /dev/zero >&2"))

(check ((process-output "echo" "a") "a\n")
       ((process-output "echo" '("$HOME" "*") "a;b" "λ") "$HOME * a;b λ\n")
       ((process-output "sort" 'input "b\na\n") "a\nb\n")
       ((process-output "cat" 'input (bytevector 104 105)) "hi")
       ((process-output "cat" 'input 'null) "")
       ((process-output "env" 'environment '(("A" . "1") ("B" . "x=y") ("A" . "2"))) "A=1\nB=x=y\n")
       ((process-output "pwd" 'directory "/") "/\n")
       ((process-output (shell "echo a; echo b >&2") 'error 'output) "a\nb\n")
       ((string->utf8 (process-output "printf" "\\377\\376a")) #u8(255 254 97))
       ((process-run (shell "echo a; echo b >&2; exit 3")) 3 "a\n" "b\n")
       ((process-run (shell "kill -TERM $$") 'error 'null) -15 "" #f))

;;; No order of reading, writing and waiting deadlocks.

(check ((string=? (process-output "cat" 'input much) much) #t)
       ((process-output "head" "-c" "1" 'input much) "x")
       ((let-values (((status output errors) (process-run noisy)))
          (values status (string-length output) (string-length errors)))
        0 400000 600000)
       ((let* ((child (process-start noisy 'output 'pipe 'error 'pipe))
               (output (read-bytevector 2000000 (process-stdout child)))
               (errors (read-bytevector 2000000 (process-stderr child))))
          (values (bytevector-length output) (bytevector-length errors) (process-wait child)))
        400000 600000 0)
       ((let ((child (process-start noisy 'output 'pipe 'error 'pipe)))
          (wait-for-ports (list (process-stdout child)))
          (wait-for-ports (list child))
          (process-wait child 0))
        0)
       ((let ((child (process-start "tee" "/dev/stderr" 'input 'pipe 'output 'pipe 'error 'pipe)))
          (write-string much (process-stdin child))
          (let ((status (process-wait child)))
            (values status (string=? (read-line (process-stderr child)) much))))
        0 #t))

;;; Talking to a process. What has been written is sent before the wait for an answer.

(define cat (process-start "cat" 'input 'pipe 'output 'pipe))
(define (answer line) (write-string line (process-stdin cat)) (read-line (process-stdout cat)))

(check ((answer "one\n") "one") ((answer "two\nthree\n") "two")
       ((length (wait-for-ports (list cat (process-stdout cat)))) 1)
       ((read-available (process-stdout cat)) "three\n")
       ((wait-for-ports (list cat (process-stdout cat)) 0.01) ())
       ((length (wait-for-ports (list (process-stdin cat) (open-input-string "")) 0)) 2)
       ((process-wait cat 0.01) #f)
       ((begin (process-signal cat 'SIGKILL) (process-wait cat)) -9)
       ((begin (process-signal cat) (process-wait cat)) -9)
       ((eof-object? (read-available (process-stdout cat))) #t))

;;; Ports as streams, and descriptors that must not leak.

(define (descriptors) (length (directory-files "/proc/self/fd")))

(check ((let* ((first (process-start "printf" "b\\na\\n" 'output 'pipe))
               (text (process-output "sort" 'input (process-stdout first))))
          (values text (process-wait first)))
        "a\nb\n" 0)
       ((begin (call-with-output-file "log"
                 (lambda (port)
                   (write-string "first " port)
                   (process-wait (process-start "echo" "second" 'output port))))
               (call-with-input-file "log" read-line))
        "first second")
       ((let* ((listing (lambda () (process-output "ls" "/proc/self/fd")))
               (before (listing))
               (port (open-file "log" binary-input 0))
               (other (process-start "cat" 'input 'pipe 'output 'pipe))
               (after (listing)))
          (process-wait other)
          (close-port port)
          (string=? before after))
        #t)
       ((let ((before (descriptors)))
          (do ((i 0 (+ i 1))) ((= i 20))
            (process-run "cat" 'input "a")
            (guard (error (#t #f)) (process-run "cat" 'input "a" 'error 5)))
          (<= (descriptors) before))
        #t))

(write-string "before ")
(process-wait (process-start "echo" "and after"))

(show-errors (process-output "false") (process-output (shell "kill -HUP $$"))
             (process-output "ls" 'directory "no such folder") (process-output 'input "a")
             (process-output "echo" 5) (process-output "echo" "a\x0;") (process-start "ls" 'output)
             (process-start "ls" 'colour 'red) (process-start "ls" 'output (open-output-string))
             (process-start "env" 'environment '("A=1")) (process-stderr cat)
             (process-signal cat 'SIGNONE) (wait-for-ports '(5)) (sleep -1))
(finish)
