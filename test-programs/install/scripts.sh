# shellcheck shell=bash
# Scripts, and the cache behind `rebound run`.
# shellcheck disable=SC2154 # root is the runner's
# shellcheck source=test-programs/support/installed.bash
source "$root/test-programs/support/installed.bash"

# Gives the test an empty cache, and a C compiler that counts the programs that it links.
count_builds() {
  printf '#!/bin/sh\ncase $* in *-lgc*) echo >>"%s" ;; esac\nexec tcc "$@"\n' "$PWD/builds" >cc
  chmod +x cc
  export CC=$PWD/cc XDG_CACHE_HOME=$PWD/cache
  echo '(display "hello")' >hello.scm
}

builds_are() { same "$1" "$(wc -l <builds)"; }

test_a_script_is_built_once() {
  count_builds
  printf '#!/usr/bin/env -S rebound run\n(write (command-line)) (exit (read))' >script
  chmod +x script
  for status in 3 4; do
    exits $status ./script -o "a $status" <<<$status
    output_is "(\"./script\" \"-o\" \"a $status\")"
  done
  builds_are 1
}

test_a_signal_reaches_the_program() {
  count_builds
  echo '(close-port (open-output-file "started")) (let loop () (loop))' >loop.scm
  for _ in miss hit; do
    rm -f started
    rebound run loop.scm &
    within_time sh -c 'until [ -e started ]; do sleep 0.05; done'
    kill $!
    local status=0
    wait $! || status=$?
    same TERM "$(kill -l "$status")"
  done
  builds_are 1
}

test_the_cache_goes_by_content() {
  count_builds
  program_with_two_libraries
  export REBOUND_PATH="my libraries"
  same 42 "$(rebound run main.scm)"
  touch main.scm
  same 42 "$(rebound run main.scm)"
  builds_are 1
  sed -i 's/2 n/3 n/' "my libraries/sums/double.sld"
  same 63 "$(rebound run main.scm)"
  sed s/21/10/ "my libraries/answer.sld" >answer.sld
  same 30 "$(rebound run main.scm)"
}

test_options_and_tools_are_part_of_the_key() {
  count_builds
  rebound run hello.scm
  rebound run -O2 hello.scm
  CFLAGS=-DOTHER rebound run hello.scm
  CC="$CC -DOTHER" rebound run hello.scm
  echo >>cc
  rebound run hello.scm
  make_in_checkout install PREFIX="$PWD/other"
  other/bin/rebound run hello.scm
  builds_are 6
}

test_warnings_are_shown_every_time() {
  count_builds
  echo '(define (f) (car 1 2)) (display "ran")' >warns.scm
  for _ in miss hit; do
    exits 0 rebound run warns.scm
    errors_hold warning
  done
  builds_are 1
  exits 1 rebound run -Werror warns.scm
  output_is ""
}

test_several_may_start_at_once() {
  count_builds
  for i in {1..8}; do rebound run hello.scm >"said$i" 2>&1 & done
  wait
  same "$(printf 'hello%.0s' {1..8})" "$(cat said*)"
  same 1 "$(find cache -type f | wc -l)"
}

test_a_damaged_shared_or_unusable_cache_is_passed_over() {
  count_builds
  rebound run hello.scm
  truncate -s 5000 cache/rebound/*
  same hello "$(rebound run hello.scm 2>&1)"
  chmod 777 cache/rebound
  same hello "$(rebound run hello.scm 2>&1)"
  same hello "$(XDG_CACHE_HOME=$PWD/hello.scm rebound run hello.scm 2>&1)"
  builds_are 4
}

test_the_cache_is_bounded() {
  count_builds
  mkdir -m 700 cache cache/rebound
  truncate -s 300M cache/rebound/{old,new}
  touch -d yesterday cache/rebound/old
  rebound run hello.scm
  [[ -e cache/rebound/new && ! -e cache/rebound/old ]]
  touch cache/rebound/{1..2100}
  rebound run -O2 hello.scm
  same 2048 "$(find cache -type f | wc -l)"
}
