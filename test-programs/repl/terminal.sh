# shellcheck shell=bash disable=SC2016 # messages quote names in backticks
# The REPL on a pseudo-terminal, which `script` provides. Keys go in through a named pipe, and each
# step waits for the output that shows it is over.

up=$'\e[A' tab=$'\t' control_c=$'\x03' control_d=$'\x04'

start() {
  rm -f keys screen && mkfifo keys && touch screen
  seen=0
  TERM=xterm XDG_STATE_HOME=$PWD/state EDITRC=/dev/null SHELL=/bin/sh within_time \
    script -qfec 'stty cols 100 rows 40; exec rebound repl' /dev/null <keys >screen &
  repl=$!
  exec 3>keys
  await '> '
}

press() { printf %s "$@" >&3; }
enter() { press "$1"$'\r'; }

# Waits for the text to appear after all that has been awaited so far.
await() {
  local shown before deadline=$((SECONDS + 60))
  until shown=$(tr -d '\r' <screen && echo .) && [[ ${shown:seen} == *"$1"* ]]; do
    ((SECONDS < deadline)) || fail "\"$1\" did not appear after: ${shown:seen}"
    sleep 0.02
  done
  shown=${shown:seen}
  before=${shown%%"$1"*}
  seen=$((seen + ${#before} + ${#1}))
}

# answers TEXT: a line that ends in it comes, and then the prompt.
answers() { await "$1"$'\n' && await '> '; }

leave() { press "$control_d" && wait "$repl"; }

# interrupt EXPR: starts it, and presses Ctrl-C once it is under way.
interrupt() {
  enter "(begin (display 'run) (display 'ning) (newline) $1)"
  await running
  press "$control_c"
  answers interrupted
}

test_an_entry_takes_several_lines() {
  start
  enter '(define (twice x)' && await '... '
  enter '  (* 2 x))' && await '> '
  enter '(twice 21)' && answers 42
  enter '(string-length "λ' && await '... '
  enter 'éé")' && answers 4
  leave
}

test_history_lasts_between_runs() {
  start
  enter '(* 111' && await '... '
  enter '3)' && answers 333
  leave
  [[ -s state/rebound/history ]]
  start
  enter "$up" && answers 333
  leave
}

test_completion() {
  start
  enter '(define (hypotenuse a b) (sqrt (+ (* a a) (* b b))))' && await '> '
  enter "(hypo$tab 300 400)" && answers 500
  press "(vector-f$tab" && await vector-fill! && await vector-for-each
  press "$control_c" && answers '^C'
  enter ",d$tab pars$tab '[a]" && answers '(quote [a])'
  leave
}

test_control_c_interrupts_and_keeps_definitions() {
  start
  enter '(define kept 1234)' && await '> '
  interrupt '(let loop () (loop))'
  interrupt '(do ((i 0 (+ i 1))) (#f) (make-vector 10 i))'
  interrupt '(let retry () (guard (e (#t (retry))) (let loop () (loop))))'
  interrupt '(read-line)'
  enter '(+ kept 1)' && answers 1235
  leave
}

test_control_c_interrupts_the_library() {
  start
  enter "(define ring '#0=(1 2 . #0#))" && await '> '
  interrupt '(for-each + ring ring)'
  interrupt '(list-tail ring 1000000000000000)'
  interrupt '(write-simple ring (open-output-file "/dev/null"))'
  interrupt '(let loop ((n 3)) (loop (* n n)))'
  enter '(* 617 (cadr ring))' && answers 1234
  leave
}

# The table is full, so the interruption comes while it grows, which takes most of a second.
test_control_c_leaves_a_hash_table_whole() {
  start
  enter '(import (srfi 69))' && await '> '
  enter '(define table (make-hash-table eqv?))' && await '> '
  enter '(define (key i) (* i 1000003))' && await '> '
  enter '(do ((i 0 (+ i 1))) ((= i 8388608)) (hash-table-set! table (key i) i))' && await '> '
  interrupt '(do ((i 8388608 (+ i 1))) (#f) (hash-table-set! table (key i) i))'
  enter '(do ((i 0 (+ i 997)) (lost 0 (if (hash-table-exists? table (key i)) lost (+ lost 1))))
           ((>= i 8388608) (list (quote lost) lost)))' && answers '(lost 0)'
  leave
}

test_an_interruption_leaves_dynamic_wind() {
  start
  enter "(define (spin) (display 'spin) (display 'ning) (newline) (do () (#f)))" && await '> '
  enter '(dynamic-wind list spin (lambda () (display (* 111 5))))' && await spinning
  press "$control_c" && await interrupted && await 555 && await '> '
  leave
}

test_control_c_discards_the_entry() {
  start
  enter '(define x' && await '... '
  press '(car' "$control_c" && answers '^C'
  enter '(* 12 12)' && answers 144
  leave
}

test_errors_are_in_colour_and_return_to_the_prompt() {
  start
  enter '(if)' && await $'\e[1;31merror: ' && await 'too few parts' && await '^^^^' && await '> '
  enter '(car 5)' && answers 'error: car: expected a pair, but got 5'
  leave
}

test_exit_gives_its_status() {
  start
  enter '(exit 7)'
  local status=0
  wait "$repl" || status=$?
  same 7 "$status"
}
