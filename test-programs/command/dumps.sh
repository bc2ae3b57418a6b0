# shellcheck shell=bash
# Looking inside the compiler.

example() {
  echo '(define (count n) (if (= n 0) 0 (+ (- 3 2) (count (- n 1)))))
        (display (map count (read)))' >a.scm
}

pass_names() { rebound --list-passes | cut -d ' ' -f 1; }

test_the_main_passes_are_listed_in_order() {
  local main=(parse expand rename letrec assign cps optimize closure frames c)
  same "${main[*]}" "$(pass_names | grep -Fx "${main[@]/#/-e}" | xargs)"
}

test_every_pass_is_dumped_and_timed() {
  example
  same "$(pass_names)" "$(rebound --dump=all a.scm | sed -n 's/^;;; After //p')"
  same "$(pass_names)" "$(rebound --time-passes --emit-c a.scm 2>&1 | awk '/ ms$/ { print $1 }')"
}

test_a_dump_builds_only_if_an_output_is_named() {
  echo "'x #;gone (display 1)" >a.scm
  exits 0 rebound --dump=parse a.scm
  same a.scm "$(ls)"
  exits 0 rebound -O0 --dump=parse a.scm -o a
  same 1 "$(./a)"
}

test_dumps_are_the_same_on_every_run() {
  example
  rebound --dump=all a.scm >first
  for _ in 1 2 3; do rebound --dump=all a.scm | cmp - first; done
}

test_emit_c_writes_what_the_last_pass_gives() {
  example
  rebound --emit-c a.scm
  rebound --dump=c a.scm | cmp - a.c
}

test_any_optimization_can_be_turned_off() {
  example
  for pass in shrink contify inline types optimize all; do
    CC=tcc exits 0 rebound run -O2 --check-passes --disable-pass="$pass" a.scm <<<"(3 0)"
    output_is "(3 0)"
  done
  [[ $(rebound --dump=optimize a.scm) != "$(rebound --dump=optimize --disable-pass=all a.scm)" ]]
}

test_factorial_fits_on_a_screen_at_every_stage() {
  echo '(define (fact n) (if (= n 0) 1 (* n (fact (- n 1))))) (write (fact (read)))' >a.scm
  rebound --dump-dir=dumps a.scm
  for dump in dumps/*.scm; do (($(wc -l <"$dump") <= 30)); done
}

test_dump_dir_writes_a_numbered_file_a_pass() {
  example
  exits 0 rebound --dump-dir=all a.scm
  output_is ""
  same "$(pass_names | nl -w 2 -n rz -s -)" "$(cd all && printf '%s\n' * | sed 's/\.[a-z]*$//')"
  rebound --dump=cps a.scm | cmp - all/*-cps.scm
  rebound --dump=expand,c --dump-dir=some a.scm
  same "expand.scm c.c" "$(cd some && echo * | sed 's/[0-9]*-//g')"
  exits 1 rebound --dump-dir=a.scm/dumps a.scm
  errors_hold "cannot make the folder a.scm/dumps"
}

test_dump_dir_does_not_overwrite_the_source() {
  echo '(display  1)' >01-parse.scm
  exits 2 rebound --dump-dir=. 01-parse.scm
  same '(display  1)' "$(<01-parse.scm)"
}

test_dump_only_shows_one_definition() {
  echo "(define (outer) (define (inner f) (f 'kept) (f 'last)) (list 'dropped inner)) (write outer)" >a.scm
  for pass in parse expand rename letrec assign cps optimize closure; do
    rebound --dump="$pass" --dump-only=inner a.scm >dump
    same "kept last" "$(grep -oE 'kept|last|dropped' dump | xargs)"
  done
  exits 0 rebound --dump=cps --dump-only=absent a.scm
  output_is ";; Nothing defines \`absent\` after cps."
  exits 2 rebound --dump=c --dump-only=inner a.scm
}

test_a_dump_can_be_optimized_and_dumped_again() {
  echo '(define (adder n) (lambda (x) (set! n (+ n x)) n))
        (write (list adder (map (adder 1) (read))))' >a.scm
  for pass in expand assign optimize closure; do
    rebound --dump="$pass" a.scm >once.scm
    rebound --dump=optimize once.scm >twice.scm
    CC=tcc exits 0 rebound run -O2 --check-passes twice.scm <<<"(1 2)"
    output_is "(#<procedure adder> (2 4))"
    errors_are ""
  done
}

test_the_forms_for_dumps_reject_what_they_cannot_mean() {
  echo '(import (rebound core)) (named 1 (lambda () 1)) (named "f" 2) (within "f" (car 1))' >a.scm
  exits 1 rebound --check a.scm
  errors_hold "expected a string, a variable or #f here"
  errors_hold "only a lambda can be named"
  errors_hold "expected the name of a procedure here"
}
