# shellcheck shell=bash
# The private primitives trust their arguments, so nothing here runs one. But whatever it is given,
# the compiler must either write good C or say what is wrong.
# Only in test-all: it is slow.

top=$PWD
tables=("$top"/runtime/shared/primitives/*.def)

# Prints the name of each, and then a word for each of its arguments.
private_primitives() {
  cat "${tables[@]}" | tr -d '\n' | grep -o 'RB_PRIMITIVE([a-z0-9_]*, "%[^)]*' |
    sed -E 's/^[^"]*"([^"]*)", [^,]*, [^,]*,/\1/; s/,|NONE//g'
  grep -rhoP '\(define-primitive \(\K%[^)]*' "$top/runtime/lib/srfi" "$top/tools/evaluator/lib"
}

# One use a line. The last operand and the others vary apart, and the result is used as a flonum,
# so that every optimization takes an interest.
uses_of() {
  local name=$1 count=$(($# - 1)) others last operands i
  echo "(keep $name)"
  echo "(keep (lambda (x) ($name x x x x x x)))"
  for others in x 1 '(values x x)' car; do
    for last in x -1 "'a" 1.5 "'(f \"abs\" (int) int)"; do
      operands=
      for ((i = 1; i < count; i++)); do operands+=" $others"; done
      ((count == 0)) || operands+=" $last"
      echo "(keep (lambda (x) (+ 0.5 ($name$operands))))"
    done
  done
}

# Drops the lines that the compiler reports, until it has nothing to report.
drop_refused_lines() {
  local status
  while true; do
    within_time rebound -O2 --check-passes --emit-c uses.scm -o uses.c 2>said && return
    status=$?
    sed -nE 's/^uses.scm:([0-9]+):[0-9]+: error: .*/\1d/p' said >deletions
    [[ $status == 1 && -s deletions ]] || fail "the compiler exited $status: $(tail said)"
    sed -nE 's/^uses.scm:[0-9:]+ error: //p' said >>refusals
    sed -i -f deletions uses.scm
  done
}

test_the_compiler_survives_any_use() {
  {
    echo '(import (rebound internal)) (define (keep x) (set-cdr! (command-line) x))'
    private_primitives | while read -ra words; do uses_of "${words[@]}"; done | uniq
  } >uses.scm
  drop_refused_lines
  # shellcheck disable=SC2016 # the backticks are the messages' own
  same "NAME is not defined
NAME needs a quoted symbol here
expected the declaration of a C function here
the declaration of a C function must be a constant
the primitive NAME can only be called
these arguments do not match the C function's declaration" \
    "$(sed -E 's/`[^`]*`/NAME/; s/, with .*//' refusals | LC_ALL=C sort -u)"
  grep -qF '(%record-ref x x x)' uses.scm

  # gcc is the stricter judge of the C, and tcc the quicker way to link it.
  gcc -fsyntax-only -Werror -I "$top/include" uses.c
  CC=tcc exits 0 rebound -O2 uses.scm
  CC=tcc exits 0 rebound -O0 uses.scm
}
