# shellcheck shell=bash disable=SC2016 # messages quote names in backticks
# The compiler's limits. Past one there is a message, and within them a program runs. Macros that
# never end are in libraries/endless-macros.sh.
# Only in test-all: it is slow.
ulimit -v 4000000

# repeated COUNT TEXT
repeated() { awk -v count="$1" -v text="$2" 'BEGIN { while (count--) printf "%s", text }'; }

# nested DEPTH TEXT
nested() { repeated "$1" '(' && printf %s "$2" && repeated "$1" ')'; }

# doubled LEAF FORMAT: a datum that holds 2^50 of the leaf, each level being the format with the one
# below in both its places.
doubled() {
  local datum="#0=$1"
  # shellcheck disable=SC2059
  for level in {1..50}; do printf -v datum "#$level=$2" "$datum" "#$((level - 1))#"; done
  echo "$datum"
}

# Each of these takes the program from its input.
is_rejected() {
  cat >a.scm
  exits 1 rebound -O0 a.scm
  errors_hold "$1"
}

prints() {
  cat >a.scm
  for level in "${@:2}"; do
    exits 0 rebound run "$level" a.scm
    output_is "$1"
  done
}

test_nesting() {
  repeated 2000000 '(' | is_rejected 'a.scm:1:200001: error: this is nested more than 200000 deep'
  for opening in "'" '#(' '#;' '#0='; do
    repeated 2000000 "$opening" | is_rejected 'nested more than 200000 deep'
  done
  repeated 2000000 '#|' | is_rejected 'unclosed block comment'
  echo "(display (length '$(nested 199997 '')))" | prints 1 -O0
}

test_nesting_by_labels() {
  echo "'(#0=$(nested 150000 x) $(nested 150000 '#0#'))" |
    is_rejected 'nested more than 200000 deep'
}

test_nesting_by_macros() {
  echo "(define-syntax m (syntax-rules () ((_ x) $(nested 150000 x))))
(m (m (m 1)))" |
    is_rejected 'a.scm:2:7: error: this expands to something nested more than 400000 deep'
}

test_a_file_that_includes_itself_twice() {
  echo '(include "a.scm" "./a.scm")' | is_rejected 'a.scm includes itself'
}

test_a_library_that_imports_itself() {
  echo '(define-library (self) (import (self)))' >self.sld
  echo '(import (self))' | is_rejected 'these libraries import each other: (self) -> (self)'
}

test_the_depth_of_includes() {
  for file in {1..100}; do echo "(include \"$((file + 1))\")" >"$file"; done
  echo '(display "deep")' >./101
  echo '(include "2")' | prints deep -O0
  echo '(include "1")' | is_rejected '`include` is nested more than 100 files deep'
}

test_includes_that_double() {
  for file in {1..50}; do echo "(include \"$((file + 1))\" \"$((file + 1))\")" >"$file"; done
  touch 51
  echo '(include "1")' | is_rejected 'macro expansion does not end'
}

test_shared_syntax_that_would_be_walked_for_ever() {
  local message='macro expansion does not end' choice='(cond-expand (else %s %s))'
  doubled 1 '(+ %s %s)' | is_rejected "$message"
  doubled '(cond-expand)' "$choice" | is_rejected "$message"
  echo "(define-library (a) $(doubled '(export)' "$choice"))" | is_rejected "$message"
  echo "(cond-expand ($(doubled r7rs '(and %s %s)') 1))" | is_rejected "$message"
  echo "(lambda ($(doubled _ '[%s %s]')) 1)" | is_rejected "$message"
  echo "(import (rebound foreign))
(define-foreign f \"f\" ($(doubled int '(callback (%s %s) int)')) int)" |
    is_rejected 'the type `callback` cannot be used here'
}

test_shared_data_stays_shared() {
  echo "(display (length '$(doubled '(a)' '(%s %s)')))" | prints 2 -O0 -O2
  echo "(define-syntax d (syntax-rules () ((_ () x) 'x) ((_ (n . more) x) (d more (x x)))))
(let count ((x (d ($(seq 50)) a)) (n 0)) (if (pair? x) (count (cadr x) (+ n 1)) (display n)))" |
    prints 50 -O0 -O2
  rebound --dump=expand a.scm >dump
  prints 50 -O0 <dump
}

test_a_file_of_nothing_but_mistakes() {
  head -c 30000000 /dev/zero | is_rejected 'U+0000'
}

test_large_numbers() {
  echo "(display (length '($(repeated 10 '#e1e1000000 '))))" | prints 10 -O0
  echo "'($(repeated 11 '#e1e1000000 '))" | is_rejected 'numbers in this file take more than 4 MB'
}

test_a_long_string() {
  echo "(display (string-length \"λ$(repeated 1000000 0123456789)\"))" | prints 10000001 -O0 -O2
}

test_a_long_list() {
  echo "(display (length '($(seq 1000000))))" | prints 1000000 -O0
  echo "(display '($(repeated 1300000 '() ')))" |
    is_rejected 'literals take more than 2500000 words'
}

test_many_operands() {
  echo "(define (f . all) (apply + all)) (display (f $(seq 10000)))" | prints 50005000 -O0 -O2
  CC=clang prints 50005000 -O2 <<<"$(<a.scm)"
}

# Or else the function would yield for ever. A program with such a frame takes gcc 10 s to build.
test_a_large_c_frame_does_not_trip_the_guard_on_the_c_stack() {
  echo "(display (vector (read) $(seq 10000)))" >a.scm
  rebound --emit-c a.scm
  same '  RB_LARGE_FRAME;' "$(sed -n '/^RB_UNOPTIMIZED/{n;p}' a.c)"
  cat >frame.c <<'END'
#include "rebound/emitted.h"
rb_machine rb;
RB_UNOPTIMIZED static int is_too_deep(void) {
  RB_LARGE_FRAME;
  volatile char frame[200000] = {0};
  return RB_TOO_DEEP + frame[0];
}
int main(void) {
  rb.c_stack_limit = rb_c_stack - 100000;
  return is_too_deep();
}
END
  local flags=(-I"$(dirname "$(command -v rebound)")/../include")
  [[ $(uname -m) != x86_64 ]] || flags+=(-DRB_TUNED)
  for level in -O0 -O2; do
    gcc "$level" "${flags[@]}" frame.c -o frame
    exits 0 ./frame
  done
}

test_many_clauses() {
  echo "(define n (+ 49999 (length (command-line))))
(display (cond $(seq 50000 | sed 's/.*/((eq? n &) -&)/')))" | prints -50000 -O0
}
