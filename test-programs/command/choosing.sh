# shellcheck shell=bash
# Which build `rebound run` makes when no option says.
# shellcheck disable=SC2154 # root is the runner's
# shellcheck source=test-programs/support/projects.bash
source "$root/test-programs/support/projects.bash"

# runs_with quick|tuned [OPTION...]: runs a.scm, which must be built that way or come from the cache.
runs_with() {
  rebound run "${@:2}" a.scm >said <<<5
  same "$1" "$( (($(compiled_by gcc) > 0)) && echo tuned || echo quick)"
}

# chooses quick|tuned PROGRAM
chooses() {
  rm -rf cache
  echo "$2" >a.scm
  runs_with "$1"
}

count='(define (count n) (if (= n 0) 0 (count (- n 1))))'
fib='(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))'

test_a_program_that_must_be_short_is_built_quickly() {
  spy_on gcc
  chooses quick '(display (* 1000000000 (read)))'
  chooses quick "$count (count 1000)"
  chooses quick "$fib (fib 10)"
  chooses quick "$(<"$root/test-programs/bench/short/ten-lines.scm")"
  cmp said "$root/test-programs/bench/short/ten-lines.out"
}

test_a_program_that_may_be_long_is_tuned() {
  spy_on gcc
  chooses tuned "$count (count (* 5000 1000))"
  chooses tuned "$count (count (read))"
  chooses tuned "$fib (fib 25)"
  chooses tuned '(for-each (lambda (n) n) (iota (expt 2 (read))))'
}

test_an_option_overrides_the_choice() {
  spy_on gcc
  echo "$fib (fib 25)" >a.scm
  runs_with quick -O0
  runs_with quick --remarks
  echo '(display 1)' >a.scm
  runs_with tuned -O2
}

test_a_very_large_program_is_not_tuned_on_a_guess() {
  spy_on gcc
  chooses quick "$(awk -v shape=definitions -v size=5000 -f "$root/tools/dev/bench/generate.awk")"
}

# The note that a run leaves is changed here, so that no test depends on a clock.
test_a_program_that_ran_long_is_tuned_the_next_time() {
  spy_on gcc
  chooses quick '(display (get-environment-variable "REBOUND_TIME_LOG"))'
  same '#f' "$(<said)"
  local note=(cache/rebound/*.time)
  [[ $(<"${note[0]}") =~ ^Q[0-9]+$ ]]
  for last in Q5000:tuned T500:tuned Q:tuned Q3:quick T1:quick; do
    echo "(display '$last)" >a.scm
    printf %s "${last%:*}" >"${note[0]}"
    runs_with "${last#*:}"
    same "$last" "$(<said)"
  done
}

test_a_program_that_is_stopped_counts_as_long() {
  spy_on gcc
  echo '(import (scheme base) (scheme file) (scheme process-context))
        (define again #f)
        (close-port (open-output-file "started"))
        (call/cc (lambda (k) (set! again k)))
        (unless (get-environment-variable "STOP") (again #f))' >a.scm
  rebound run a.scm &
  within_time sh -c 'until [ -e started ]; do sleep 0.05; done'
  kill $!
  wait $! || true
  same 0 "$(compiled_by gcc)"
  STOP=1 runs_with tuned
}

test_tcc_alone_is_enough() {
  echo "$fib (display (fib 25))" >a.scm
  mkdir only
  ln -s "$(command -v tcc)" "$(command -v rebound)" only
  same 75025 "$(PATH=$PWD/only rebound run a.scm)"
}
