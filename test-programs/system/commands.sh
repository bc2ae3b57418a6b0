# shellcheck shell=bash
# What the system libraries do that needs a whole process, a terminal or an environment to show.

# program IMPORTS FORM...: writes p.scm.
program() {
  printf '%s\n' "(import (scheme base) (scheme write) (scheme process-context) $1)" "${@:2}" >p.scm
}

# Waits until the file has the text in it.
await_text() {
  local tries
  for ((tries = 0; tries < 3000; tries++)); do
    ! grep -qs -- "$2" "$1" || return 0
    sleep 0.02
  done
  fail "$1 never came to hold $2"
}

test_a_script_knows_its_file_and_an_executable_does_not() {
  mkdir folder
  program '(srfi 170) (srfi 193)' '(set-current-directory! "/")' \
    '(write (list (command-name) (command-args) (script-file) (script-directory)
                  (get-environment-variable "REBOUND_SCRIPT")))'
  mv p.scm folder/tool.scm
  local twice
  for twice in built cached; do
    exits 0 rebound run -O0 ./folder/tool.scm -a $twice
    output_is "(\"tool\" (\"-a\" \"$twice\") \"$PWD/folder/tool.scm\" \"$PWD/folder/\" #f)"
  done
  exits 0 rebound -O0 folder/tool.scm -o other
  exits 0 ./other
  output_is '("other" () #f #f #f)'
}

test_a_program_that_cannot_start_is_never_given_to_a_shell() {
  echo 'echo ran' >script
  chmod +x script
  program '(rebound process) (rebound system)' \
    "(for-each (lambda (name)
                 (guard (e (#t (write (list (posix-error-call e) (posix-error-name e) (posix-error-path e)))))
                   (process-output name)))
               '(\"./script\" \"echo a\" \"./p.scm\"))" '(process-output "sh" "-c" "exit 3")'
  exits 70 rebound run -O0 p.scm
  output_is '(posix_spawn ENOEXEC "./script")(posix_spawn ENOENT "echo a")(posix_spawn EACCES "./p.scm")'
  errors_hold 'p.scm:6:1: error: process-output: the program exited with the status 3 ("sh" "-c" "exit 3")'
}

test_the_local_zone_is_that_of_the_date() {
  program '(srfi 19)' '(for-each (lambda (date) (write-string (date->string date "~4 ")))
     (list (time-utc->date (make-time time-utc 0 0)) (string->date "2020-07-01" "~1")
           (string->date "2020-03-08 01:30" "~1 ~H:~M") (string->date "2020-03-08 03:30" "~1 ~H:~M")))'
  TZ=EST5EDT,M3.2.0,M11.1.0 exits 0 rebound run -O0 p.scm
  output_is '1969-12-31T19:00:00-0500 2020-07-01T00:00:00-0400 2020-03-08T01:30:00-0500 2020-03-08T03:30:00-0400 '
}

test_a_terminal_is_known() {
  program '(srfi 170)' '(write (map terminal? (list (current-input-port) (current-output-port))))'
  exits 0 rebound -O0 p.scm
  same '(#f #t)' "$(script --quiet --command './p </dev/null' /dev/null)"
}

test_unbuffered_input_leaves_the_rest_for_others() {
  program '(srfi 170)' '(write (read-line (fd->port 0 textual-input buffer-none)))'
  exits 0 rebound -O0 p.scm
  same '"one"two' "$(printf 'one\ntwo' | { ./p && cat; })"
}

test_a_handler_runs_while_standard_input_is_awaited() {
  program '(rebound system)' '(define (say word) (display word) (newline) (flush-output-port))' \
    "(set-signal-handler! 'SIGHUP say)" \
    "(set-signal-handler! 'SIGTERM (lambda (_) (exit 7)))" \
    "(say 'ready)" \
    "(dynamic-wind list (lambda () (say (read-line)) (read-line)) (lambda () (say 'unwound)))"
  exits 0 rebound -O2 p.scm
  mkfifo input
  ./p <input >said &
  local child=$! status=0
  exec 3>input
  await_text said ready
  kill -HUP $child
  await_text said SIGHUP
  echo line >&3
  await_text said line
  kill -TERM $child
  wait $child || status=$?
  same $'7\nready\nSIGHUP\nline\nunwound' "$status"$'\n'"$(<said)"
}

test_default_gives_back_the_flushing_end() {
  program '(srfi 170) (rebound system)' "(set-signal-handler! 'SIGTERM list)" \
    "(set-signal-handler! 'SIGTERM 'default)" '(display "unflushed")' \
    "(send-signal (pid) 'SIGTERM)" '(sleep 100)'
  exits 143 rebound run -O0 p.scm
  output_is unflushed
}

test_dropped_descriptors_are_found_again() {
  program '(srfi 170) (rebound process) (rebound system)' '(do ((i 0 (+ i 1))) ((= i 100))
      (open-file "p.scm" binary-input/output 0)
      (open-directory ".")
      (make-server-socket-at "127.0.0.1" "0")
      (process-wait (process-start "true" (quote output) (quote pipe))))'
  exits 0 rebound -O0 p.scm
  (ulimit -n 32 && exits 0 ./p)
}

test_eval_and_the_repl_have_the_libraries() {
  exits 0 rebound repl <<<'(import (rebound process) (srfi 170) (rebound system))
    (set-signal-handler! (quote SIGUSR1) (lambda (s) (display s)))
    (begin (send-signal (pid) (quote SIGUSR1)) (sleep 0))
    (process-output "echo" "a" (quote input) (make-string 1000000 #\a)) open/create'
  output_is $'default\nSIGUSR1"a\\n"\n64'
}

test_only_what_is_used_is_linked() {
  program '(srfi 170) (srfi 106) (rebound process)' '(write (directory-files "."))'
  exits 0 rebound -O2 p.scm
  nm --defined-only p >linked
  grep -q directory_files linked
  same '' "$(grep -E 'socket|spawn|user_info|rb_wait_once' linked || true)"
  exits 0 rebound --static p.scm
  errors_are ''
}
