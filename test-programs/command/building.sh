# shellcheck shell=bash
# Building and running: where the output goes, and what is left behind.

hello() { echo '(display "hello")' >"${1:-hello.scm}"; }

everything() { find . -mindepth 1 -printf '%P\n' | sort | xargs; }

# Makes ./slow-cc, a C compiler that says when it has started, and then never finishes.
slow_compiler() {
  printf '#!/bin/sh\ntouch started\nexec sleep 100\n' >slow-cc
  chmod +x slow-cc
}

test_the_output_is_named_after_the_program() {
  mkdir folder
  hello folder/hello.scm
  exits 0 rebound folder/hello.scm
  output_is ""
  errors_are ""
  same hello "$(folder/hello)"
  same "hello hello.scm" "$(find folder -type f -printf '%f\n' | sort | xargs)"
}

test_names_may_hold_spaces_and_the_shells_characters() {
  local name="a b;\$(touch c)\"'é"
  mkdir "$name"
  echo '(display "hello") (car (read))' >"$name/$name.scm"
  TMPDIR=$PWD/$name exits 0 rebound "$name/$name.scm" -o "$name/out $name"
  exits 70 "$name/out $name"
  output_is hello
  errors_hold "$name/$name.scm:1:19: error: car"
  same "$name" "$(ls)"
}

test_two_dashes_end_the_options() {
  hello ./-hello.scm
  exits 0 rebound run -- -hello.scm
  output_is hello
}

test_run_passes_arguments_and_input() {
  echo '(write (command-line)) (write (read))' >echo.scm
  exits 0 rebound run echo.scm --help "two words" "" <<<"(input)"
  output_is '("echo.scm" "--help" "two words" "")(input)'
  same echo.scm "$(ls -A)"
}

test_run_passes_the_exit_status() {
  echo '(exit (read))' >exit.scm
  exits 42 rebound run exit.scm <<<42
  exits 1 rebound run exit.scm <<<'#f'
  exits 0 rebound run exit.scm <<<'#t'
}

test_an_uncaught_error_exits_70_and_needs_no_source() {
  echo '(display "before") (error "stop" 1)' >stop.scm
  rebound stop.scm
  rm stop.scm
  exits 70 ./stop
  output_is before
  errors_are "stop.scm:1:20: error: stop 1"
}

test_an_error_leaves_the_older_executable() {
  hello
  rebound -O0 hello.scm
  cp hello older
  CC=false exits 1 rebound hello.scm
  errors_hold "the C compiler \`false\` failed"
  echo '(' >>hello.scm
  exits 1 rebound hello.scm
  cmp hello older
}

test_an_output_that_cannot_be_written_is_an_error() {
  hello
  exits 1 rebound -O0 hello.scm -o absent/hello
  errors_are "rebound: error: cannot write absent/hello: No such file or directory"
}

test_no_temporary_files_are_left() {
  hello
  mkdir temporary
  export TMPDIR=$PWD/temporary
  exits 0 rebound hello.scm
  exits 0 rebound run hello.scm
  CC=false exits 1 rebound hello.scm
  CC=absent-compiler exits 1 rebound hello.scm
  exits 1 rebound hello.scm -l absent-library
  same "hello hello.scm temporary" "$(everything)"
}

test_no_temporary_files_are_left_after_a_signal() {
  hello
  slow_compiler
  mkdir temporary
  set -m # or the shell would have a job in the background ignore SIGINT
  for signal in INT TERM HUP; do
    rm -f started
    TMPDIR=$PWD/temporary CC=./slow-cc env --default-signal rebound hello.scm &
    within_time sh -c 'until [ -e started ]; do sleep 0.05; done'
    [[ -n $(ls -A temporary) ]]
    kill -s "$signal" $!
    local status=0
    wait $! || status=$?
    same "$signal" "$(kill -l "$status")"
    same "" "$(ls -A temporary)"
  done
  [[ ! -e hello ]]
}

# The passes wait for the included file, which is a pipe.
test_a_signal_during_the_passes_leaves_nothing() {
  echo '(include "pipe")' >waits.scm
  mkfifo pipe
  set -m
  for signal in INT TERM HUP; do
    TMPDIR=$PWD env --default-signal rebound waits.scm &
    exec 3>pipe
    kill -s "$signal" $!
    local status=0
    wait $! || status=$?
    exec 3>&-
    same "$signal" "$(kill -l "$status")"
    same "pipe waits.scm" "$(everything)"
  done
}

# A limit on the size of files stands in for the disk. It ends the command by a signal, or makes the
# write fail if that is ignored.
test_a_full_disk_leaves_no_partial_file() {
  echo "(display \"$(seq 2000)\")" >long.scm
  echo older >long.c
  for options in --emit-c -O0 --dump-dir=.; do
    (ulimit -c 0 -f 4 && TMPDIR=$PWD exits 153 env --default-signal rebound $options long.scm)
    (ulimit -f 4 && TMPDIR=$PWD exits 1 env --ignore-signal=XFSZ rebound $options long.scm)
    errors_hold 'File too large'
    same "long.c long.scm older" "$(everything) $(<long.c)"
  done
  exits 1 rebound --emit-c long.scm -o /dev/full
  errors_are "rebound: error: cannot write /dev/full: No space left on device"
}

test_the_output_never_overwrites_an_input() {
  echo '(import (scheme base) (own))
(include "01-parse.scm" "main.c" "main.d" "main.html")' >main.scm
  echo '(define-library (own) (include-library-declarations "exports"))' >own.sld
  echo '(export)' >exports
  echo 1 | tee 01-parse.scm main.c main.d >main.html
  ln -s own.sld soft
  ln own.sld hard
  ln -s . here
  local before commands=('--emit-c' '-O0 -MD' '--dump-dir=.' '--dump=parse --dump-dir=here' explain)
  before=$(grep -r '' . | sort)
  for input in main.scm here/main.scm main.c own.sld exports soft hard; do
    commands+=({-O0,--emit-c,explain,trace}" -o $input" "--emit-c -o out -MF $input")
  done
  for command in "${commands[@]}"; do
    # shellcheck disable=SC2086 # a command is several words
    exits 2 rebound $command main.scm
    errors_hold 'would overwrite the source file'
  done
  same "$before" "$(grep -r '' . | sort)"
}

test_cflags_reach_the_c_compiler() {
  hello
  CFLAGS=--no-such-flag exits 1 rebound hello.scm
  errors_hold --no-such-flag
}

test_cflags_may_ask_for_link_time_optimization() {
  hello
  CFLAGS=-flto exits 0 rebound hello.scm
  same hello "$(./hello)"
}

test_a_static_executable_needs_no_shared_library() {
  hello
  rebound --static hello.scm
  same hello "$(./hello)"
  exits 1 ldd hello
}
