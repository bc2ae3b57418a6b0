# shellcheck shell=bash
# A program among other Unix tools: pipes, signals and descriptors.
# shellcheck disable=SC2154 # scratch is the runner's

foreign='(import (scheme base) (scheme file) (scheme write) (rebound foreign))'

# ended_by SIGNAL COMMAND...: sends the signal once the command has made the file `ready`. The
# command must die by it, which `time` tells from an exit with the same status.
ended_by() {
  rm -f ready
  env --default-signal time --output=ending --format= sh -c 'echo $$ >pid && exec "$@"' - "${@:2}" \
    <&0 >"${output:-$scratch/out}" 2>"$scratch/err" &
  local timer=$! deadline=$((SECONDS + 60))
  until [[ -e ready ]] || ((SECONDS > deadline)); do sleep 0.01; done
  sleep 0.05
  kill -s "$1" "$(<pid)"
  wait "$timer" || true
  same "Command terminated by signal $(kill -l "$1")" "$(<ending)"
}

# program NAME [OPTION...]: compiles standard input. Line 1 is some output that is left unflushed,
# and a procedure that makes the file `ready`.
program() {
  {
    printf %s '(define log (open-output-file "log")) (write (quote logged) log) (display "shown")'
    echo '(define (ready) (close-port (open-output-file "ready")))'
    cat
  } >"$1.scm"
  rebound "${@:2}" "$1.scm"
}

nothing_is_lost() { output_is shown && same logged "$(<log)"; }

test_a_reader_that_leaves_ends_the_program_silently() {
  echo '(let loop () (display "line") (newline) (loop))' >endless.scm
  rebound -O0 endless.scm
  exits 70 bash -o pipefail -c './endless | head -1'
  output_is line
  errors_are ''
}

test_so_it_does_if_that_shows_only_at_the_exit() {
  echo '(read-line) (display "late")' >late.scm
  rebound -O0 late.scm
  mkfifo gone
  exits 70 bash -o pipefail -c './late <gone | { exec <&-; echo >gone; }'
  errors_are ''
}

test_a_broken_pipe_can_be_caught() {
  cat >caught.scm <<'END'
(guard (e ((file-error? e) (display (error-object-message e) (current-error-port))))
  (let loop () (display "line\n") (loop)))
END
  rebound -O0 caught.scm
  exits 0 bash -o pipefail -c './caught | head -1'
  errors_are 'display: cannot write to standard output: Broken pipe'
}

test_a_child_process_gets_the_default_signals() {
  echo "$foreign"'(define-foreign system "system" (string) int)
        (system "yes | head -1; grep SigIgn /proc/self/status")' >parent.scm
  rebound -O0 parent.scm
  exits 0 env --default-signal ./parent
  errors_are ''
  local ignored=$((16#$(sed -n 's/^SigIgn:\t//p' "$scratch/out")))
  same 0 $((ignored & (1 << ($(kill -l PIPE) - 1) | 1 << ($(kill -l XFSZ) - 1))))
}

test_sigint_flushes_and_says_where() {
  for level in -O0 -O2; do
    program spin "$level" <<'END'
(define (spin) (spin))
(define (work) (ready) (spin) 0)
(display (work))
END
    ended_by INT ./spin
    nothing_is_lost
    errors_are 'spin.scm:2:1: interrupted
backtrace, innermost first:
  spin.scm:2:1: in spin
  spin.scm:3:24: in work
  spin.scm:4:10: at the top level'
  done
}

test_other_signals_flush_and_say_nothing() {
  program spin <<<'(ready) (let loop ((n 0)) (loop (+ n 1)))'
  for signal in TERM HUP; do
    ended_by "$signal" ./spin
    nothing_is_lost
    errors_are ''
  done
}

test_a_signal_ends_whatever_the_program_is_doing() {
  program busy <<'END'
(define ring '#0=(1 . #0#))
(ready)
(case (string->symbol (cadr (command-line)))
  ((reading) (read-line))
  ((searching) (display (member 2 ring)))
  ((multiplying) (display (odd? (expt 7 300000000))))
  ((writing) (write-simple ring (open-output-file "/dev/null")))
  ((evaluating) (eval '(do () (#f)))))
(display "went on")
END
  mkfifo silence
  local line=5
  for way in reading searching multiplying writing evaluating; do
    ended_by INT ./busy "$way" <>silence
    nothing_is_lost
    [[ $way == evaluating ]] || errors_hold "busy.scm:$((line++)):"
    errors_hold interrupted
  done
}

test_a_c_function_does_not_return_early() {
  echo "$foreign"'(define-foreign sleep "sleep" (unsigned-int) unsigned-int)
(display "shown") (close-port (open-output-file "ready")) (sleep 60) (display "went on")' >nap.scm
  rebound nap.scm
  ended_by INT ./nap
  output_is shown
  errors_hold 'nap.scm:2:59: interrupted'
}

test_output_that_is_under_way_is_neither_lost_nor_repeated() {
  echo '(close-port (open-output-file "ready"))
        (do ((i 1 (+ i 1))) (#f) (display i) (newline))' >count.scm
  rebound count.scm
  mkfifo pipe
  { sleep 0.5 && cat; } <pipe >numbers &
  output=pipe ended_by TERM ./count
  wait
  (($(wc -c <numbers) > 65536)) || fail "only what fits in the pipe came"
  cmp numbers <(seq 1000000000 | head -c "$(wc -c <numbers)")
}

test_a_reader_that_never_reads_cannot_keep_the_program_alive() {
  echo '(close-port (open-output-file "ready")) (do () (#f) (display "more"))' >more.scm
  rebound -O0 more.scm
  mkfifo pipe
  exec 3<>pipe
  output=pipe ended_by TERM ./more
}

test_an_ignored_signal_stays_ignored() {
  echo "$foreign"'(define-foreign signal-self "raise" (int) int)
        (signal-self 1) (display "alive")' >immune.scm
  rebound -O0 immune.scm
  exits 0 nohup ./immune
  output_is alive
}

test_a_soft_limit_on_time_is_obeyed() {
  program spin -O0 <<<'(do () (#f))'
  exits $((128 + $(kill -l XCPU))) bash -c 'ulimit -c 0; ulimit -t 20; ulimit -S -t 1; ./spin; exit'
  nothing_is_lost
}

test_the_exit_of_c_loses_nothing() {
  echo "$foreign"'(define-foreign c-exit "exit" (int) void)
        (write (quote logged) (open-output-file "log")) (display "shown") (c-exit 3)' >leave.scm
  rebound leave.scm
  exits 3 ./leave
  nothing_is_lost
  exits 70 bash -c './leave >/dev/full'
  errors_are 'error: cannot write to standard output: No space left on device'
}

test_no_file_takes_the_place_of_a_closed_descriptor() {
  cat >closed.scm <<'END'
(define port (open-output-file "data"))
(display "complaint" (current-error-port))
(display "data" port)
(display (guard (e ((file-error? e) "")) (read-line)))
END
  rebound -O0 closed.scm
  exits 0 bash -c './closed <&- 2>&-'
  same data "$(<data)"
  exits 70 bash -c './closed <<<line >&-'
  same data "$(<data)"
  errors_hold 'cannot write to standard output: Bad file descriptor'
}
