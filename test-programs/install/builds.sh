# shellcheck shell=bash
# Shipping a program, and fitting the command into a build.
# Only in test-all: it needs tools that nothing else does.
# shellcheck disable=SC2154 # root is the runner's
# shellcheck source=test-programs/support/installed.bash
source "$root/test-programs/support/installed.bash"

hello() { echo '(display "hello")' >hello.scm; }

test_a_static_hello_world_is_small() {
  hello
  exits 0 rebound --static hello.scm
  errors_are ""
  strip hello
  same hello "$(env -i ./hello)"
  (($(stat -c %s hello) < 1500000)) || fail "it has $(stat -c %s hello) bytes"
}

test_a_static_executable_collects_evaluates_and_fails() {
  echo "(define kept #f)
        (do ((i 0 (+ i 1))) ((= i 20)) (set! kept (make-list 1000000 i)))
        (display (eval '(expt 2 70) (environment '(scheme base))))
        (car (read))" >busy.scm
  exits 0 rebound --static busy.scm
  errors_are ""
  exits 70 ./busy <<<1
  output_is 1180591620717411303424
}

test_the_same_input_gives_the_same_c() {
  mkdir one other
  cp "$root/test-programs/examples/puzzles.scm" one
  cp one/puzzles.scm other
  (cd one && rebound --emit-c puzzles.scm)
  (cd other && MALLOC_PERTURB_=77 TZ=Asia/Tokyo rebound --emit-c puzzles.scm)
  cmp {one,other}/puzzles.c
}

test_a_missing_compiler_or_library_is_named_by_its_package() {
  hello
  exits 1 env PATH=/absent "$(command -v rebound)" hello.scm
  errors_hold "the package gcc"
  mkdir empty
  CFLAGS="-nostdinc -I$(gcc -print-file-name=include) -idirafter empty" \
    exits 1 rebound -O0 hello.scm
  errors_hold "install libc6-dev."
  # This compiler links with no folders to search.
  printf '#!/bin/sh\ncase $* in *-lgc*) exec ld -nostdlib -lgc -lgmp ;; esac\nexec gcc "$@"\n' >bare
  chmod +x bare
  CC=./bare exits 1 rebound -O0 hello.scm
  errors_hold "install libgc-dev libgmp-dev."
}

test_make_follows_the_dependencies() {
  program_with_two_libraries
  printf 'main:\n\trebound -O0 -MD -I "my libraries" main.scm\n-include main.d\n' >Makefile
  export MAKEFLAGS=
  make -s
  exits 0 make --question
  exits 1 make --question --what-if="my libraries/sums/double.sld"
  echo '(display 7)' >main.scm
  rm -r "my libraries"
  make -s
  same 7 "$(./main)"
}

test_the_dependency_file_can_be_named() {
  echo '(include "$#.scm")' >main.scm
  echo 1 >'$#.scm'
  rebound --emit-c -MF rules main.scm
  same $'main.c: main.scm $$\\#.scm\n$$\\#.scm:' "$(<rules)"
  exits 2 rebound --emit-c -MF main.scm main.scm
  exits 2 rebound run -MD main.scm
}

test_ccache_hits_on_the_second_build() {
  hello
  export CCACHE_DIR=$PWD/ccache CC="ccache gcc"
  rebound hello.scm
  rebound hello.scm
  same hello "$(./hello)"
  same 1 "$(ccache --print-stats |
    awk '/^(direct|preprocessed)_cache_hit/ {n += $2} END {print n}')"
}

test_a_wrapper_sees_compiling_apart_from_linking() {
  hello
  printf '#!/bin/sh\necho "$*" >>commands\nexec "$@"\n' >wrapper
  chmod +x wrapper
  XDG_CACHE_HOME=/dev/null CC="./wrapper gcc" rebound hello.scm
  same hello "$(./hello)"
  grep -qE -- ' -c [^ ]+\.c -o [^ ]+\.o$' commands
  exits 1 grep -E '\.c .*-lgc' commands
}

test_gdb_shows_scheme_names_and_lines() {
  cat >count.scm <<'END'
(define (count-leaves tree)
  (if (pair? tree)
      (+ (count-leaves (car tree))
         (count-leaves (cdr tree)))
      1))
(display (count-leaves (read)))
END
  rebound -g -O0 count.scm
  echo '(a b)' >input
  gdb -nx -batch -ex 'break count.scm:3' -ex 'run <input' ./count >said 2>&1
  grep -qE '^Breakpoint 1.*count_leaves.* at .*count.scm:3$' said || fail "$(<said)"
  grep -qF '(+ (count-leaves (car tree))' said
  rebound --emit-c count.scm
  exits 1 grep '#line' count.c
}
