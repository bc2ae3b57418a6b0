# shellcheck shell=bash disable=SC2016 # messages quote names in backticks
# The REPL with standard input that is not a terminal.

# repl STATUS LINE...
repl() { exits "$1" rebound repl < <(printf '%s\n' "${@:2}"); }

test_results_are_written() {
  repl 0 '(define x "a")' 'x #\b' '(values 1 2) (values) (if #f #f)' "(list 'c ; (" '  "d' 'e")'
  output_is $'"a"\n#\\b\n1\n2\n(c "d\\ne")'
  errors_are ''
}

test_it_needs_no_c_compiler() {
  exits 0 env PATH=/nonexistent "$(command -v rebound)" repl <<<'(+ 1 2)'
  output_is 3
}

test_a_form_reads_the_lines_after_it() {
  repl 0 '(read-line)' 'some (text' '5'
  output_is $'"some (text"\n5'
}

test_errors_drop_the_entry_and_set_the_status() {
  repl 1 '1 (error "no good:" "x" 2) 2' "(raise 'up)" '(vector-map car 1)' 3
  output_is $'1\n3'
  errors_hold $'error: no good: "x" 2'
  errors_hold 'error: uncaught exception: up'
}

test_messages_are_the_compilers() {
  local text
  for text in '(let ((x)) x)' '(dispaly 1)' '(let ((a 1) (b a)) (+ a b))' '(list 1]' '(list (a'; do
    echo "$text" >'<repl>'
    repl 1 "$text"
    errors_are "$(rebound --check '<repl>' 2>&1)"
  done
}

test_a_loaded_file_gets_whole_messages() {
  printf '(define a 1)\n(if)\n' >broken.scm
  repl 1 '(load "broken.scm")' a
  output_is 1
  errors_are "$(rebound --check broken.scm 2>&1)"
}

test_a_name_may_be_defined_after_its_use() {
  repl 0 '(define (f) (g))' '(define (g) 1)' '(f)' '(define (g) 2)' '(f)'
  output_is $'1\n2'
  errors_are ''
}

test_imports_and_patterns() {
  mkdir -p 'my libraries/shapes'
  echo '(define-library (shapes square) (import (scheme base)) (export sides)
          (begin (define sides 4)))' >'my libraries/shapes/square.sld'
  exits 0 rebound repl -I 'my libraries' <<<'(import (shapes square))
    (let (([a b] (list sides 10))) (* a b))'
  output_is 40
}

test_a_continuation_outlives_its_entry() {
  repl 0 '(define k #f)' '(+ 1 (call/cc (lambda (c) (set! k c) 1)))' '(k 10)' "'after"
  output_is $'2\n11\nafter'
}

test_endless_recursion_returns_to_the_prompt() {
  REBOUND_MAX_HEAP=128M repl 1 '(define (f n) (+ 1 (f n)))' '(f 0)' '(f 1)' '(procedure? f)'
  output_is '#t'
  errors_hold 'error: out of memory'
}

test_every_pass_dumps_with_the_definitions() {
  local pass passes
  passes=$(rebound repl <<<,help | sed '1,/^The passes/d' | awk 'NF { print $1 }')
  [[ $passes == parse*c ]]
  for pass in $passes; do
    repl 0 '(define total 1)' '(define-syntax add! (syntax-rules () ((_ v n) (set! v (+ v n)))))' \
      ",dump $pass (lambda (n) (add! total n))"
    errors_are ''
    printf '(define total 1)\n,dump %s (* total 2)\n' "$pass" | rebound repl >dumped
    grep -q total dumped
    if grep unbound dumped; then fail "after $pass"; fi
  done
}

test_a_dump_neither_runs_nor_defines() {
  rebound repl >dumped <<<$'(define (f) 1)\n,dump optimize (define (f) (* 6 7))\n(f)'
  grep -q 42 dumped
  same 1 "$(tail -n 1 dumped)"
}

test_mistakes_in_commands() {
  repl 1 ',dunp' ',dump' ',dump nothing 1' ',dump cps (nowhere)'
  errors_hold 'there is no command `,dunp`'
  errors_hold 'expected ,dump PASS EXPR'
  errors_hold 'there is no pass `nothing`'
  errors_hold '`nowhere` is not defined'
}

test_comments_and_quotes_wait_for_their_data() {
  repl 0 '#; #; 1' 2 3 "'#;(a" 'b)' c "#;'" d 4
  output_is $'3\nc\n4'
}

test_case_folding_lasts_until_it_is_turned_off() {
  repl 0 '#!fold-case' "'Ab" '#!no-fold-case' "'Ab"
  output_is $'ab\nAb'
}

test_a_mistake_in_a_datum_has_no_text_to_show() {
  repl 1 "(eval '())"
  errors_are '<repl>:1:1: error: `()` is not an expression'
}

test_time() {
  repl 0 ',time (vector-length (make-vector 262144 0))' '(+ 1 2)'
  output_is $'262144\n3'
  # shellcheck disable=SC2154 # scratch is the runner's
  [[ $(<"$scratch/err") =~ ^\;\ [0-9.]+\ s\ \([0-9.]+\ s\ of\ processor\ time\),\ 2.0\ MB\ allocated,\ [0-9]+\ collections?$ ]]
  repl 1 ',time'
  errors_hold 'expected ,time EXPR'
}

# edit FILE BODY: the form that writes the library (FILE), which exports a name of the same spelling.
edit() {
  echo "(call-with-output-file \"$1.sld\" (lambda (port)
          (write '(define-library ($1) (import (scheme base) (scheme write) ${3:-}) (export $1) (begin $2)) port)))"
}

test_reload() {
  repl 1 "$(edit low '(define (low) 1)')" "$(edit high '(define (high) (* 10 (low)))' '(low)')" \
    "$(edit other '(display "other ") (define other 5)')" \
    '(import (prefix (high) my-) (other))' '(define (mine) (my-high))' '(mine)' \
    "$(edit low '(define (low) 2)')" ',reload (low)' '(mine)' \
    "$(edit low '(define (low) (if))')" ',reload (low)' '(mine)' \
    "$(edit low '(define-syntax low (syntax-rules () ((_) 3)))')" ',reload' '(mine)'
  output_is $'other 10\n20\n20\nother 30'
  errors_hold 'low.sld:1:'
  repl 1 ',reload'
  errors_hold 'no library of yours is imported here'
  repl 1 '(import (srfi 1))' ',reload (srfi 1)' ',reload 5'
  errors_hold 'this is no library of yours'
  errors_hold "expected a library's name"
}

test_apropos() {
  repl 0 '(define my-string-pad 1)' ',apropos string-pad-r' ',apropos my-str' ',apropos "cons-str"' \
    ',apropos no-such-thing'
  output_is "string-pad-right  (srfi 13) (srfi 130)
my-string-pad  in scope
cons-stream  in scope
No name holds \`no-such-thing\`."
}

test_an_unbound_name_gets_its_import() {
  repl 1 '(string-pad "a" 2)'
  errors_hold '(import (srfi 13))'
}
