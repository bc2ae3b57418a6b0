# shellcheck shell=bash
# Every public procedure, with right and wrong arguments. A call must return or raise a condition,
# and must do the same whether it is made through a value or compiled in place.
# Only in test-all: it is slow.

top=$PWD
parts=$top/test-programs/arguments/parts
libraries=("$top"/{runtime,tools/evaluator}/lib/scheme/*.sld "$top"/runtime/lib/srfi/*.sld
  "$top"/runtime/lib/rebound/{base,foreign,io}.sld)
export REBOUND_MAX_HEAP=256M

# survives PROGRAM [ARG...]: it runs in an empty folder, since the calls make and delete files. If
# it dies, it runs again to name the call.
survives() {
  rm -rf empty && mkdir empty
  [[ ! -f findings.scm ]] || cp findings.scm empty
  (cd empty && within_time "../$1" "${@:2}") >output 2>log && return
  local status=$?
  (cd empty && LOG_EACH_CALL=1 within_time "../$1" "${@:2}") >output 2>log || true
  fail "$1 exited $status at $(grep -a '^(' log | tail -n 1): $(tail -n 1 log)"
}

# agrees ARG...: builds what write-calls writes. That draws warnings, but its C must draw none.
agrees() {
  ./write-calls "$@" >calls-in-place.scm
  exits 0 rebound -O2 --check-passes -I "$parts" calls-in-place.scm
  survives calls-in-place
  same "" "$(<output)"
}

test_as_values_and_in_place() {
  rebound "$parts/as-values.scm" -o as-values
  survives as-values "${libraries[@]}"
  cp empty/findings.scm .

  # No public primitive is left out, but for the one that the next test has.
  grep -ho '^RB_PRIMITIVE([a-z0-9_]*, "[^%"]*"' "$top"/runtime/shared/primitives/*.def |
    cut -d '"' -f 2 | sort >primitives
  same emergency-exit "$(sort log | comm -13 - primitives)"

  rebound -O0 "$parts/write-calls.scm" -o write-calls
  CFLAGS='-Wall -Wextra -Werror' agrees unknown
  CFLAGS='-Wall -Wextra -Werror' agrees constant 23
  # The optimizer is the same whatever compiles its C, and tcc has time for all the examples.
  CC=tcc agrees constant 1
}

test_any_value_is_an_exit_status() {
  echo '(import (scheme base) (scheme process-context) (samples))
        (define words (map string->number (cdr (command-line))))
        (if (null? words)
            (write-string (number->string (vector-length samples)))
            ((if (= (car words) 0) exit emergency-exit)
             (sample-value (vector-ref samples (cadr words)))))' >leave.scm
  rebound -O0 -I "$parts" leave.scm
  local count way sample
  count=$(./leave)
  for way in 0 1; do
    for ((sample = 0; sample < count; sample++)); do
      ./leave $way $sample && echo 0 || echo $?
    done | sort -nu | paste -s -d ' ' >statuses
    same "0 1 2 3 5 255" "$(<statuses)"
  done
}
