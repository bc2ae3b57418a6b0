# shellcheck shell=bash
# The ways of running a random program, for `compare` and `shrink`. BUILD names the build folder
# under test, and TRUSTED_BUILD one to compile the generator with, if that should be another.
#
#   O2       optimized, with the C compiler that Rebound chooses
#   stress   optimized, with tcc; run plainly, and then collecting at every safe point
#   eval     through `load` or `eval`
#   dumps    the dump of each pass
#   dump     the dump of one pass, chosen by the seed
#   chez     in Chez Scheme
#
# PROGRAMS is the kind of program, `general` or `numeric`: see generate.scm.

here=$(dirname "${BASH_SOURCE[0]}")
rebound=$(realpath "${BUILD:-build}/bin/rebound")
trusted_rebound=${TRUSTED_BUILD:-${BUILD:-build}}/bin/rebound
ways=${WAYS:-O2 stress eval dumps$(command -v scheme >/dev/null && echo ' chez')}
kind=${PROGRAMS:-general}
mapfile -t runnable_passes < <("$rebound" --list-passes | sed -n '/^expand /,/^frames /s/ .*//p')

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
generate=$scratch/generate
evaluate=$scratch/evaluate
"$trusted_rebound" -O0 "$here/generate.scm" -o "$generate" || exit
[[ $ways != *eval* ]] || "$rebound" -O0 "$here/evaluate.scm" -o "$evaluate" || exit

export REBOUND_PATH=$here # for (prelude)
# A miscompiled program may never end.
export REBOUND_MAX_HEAP=1G
ulimit -c 0
limited() (ulimit -t 30 -f 100000 && exec "$@")

# write_program SEED [NODE...]
write_program() { "$generate" "$kind" "$@" >"$scratch/$1.scm" || exit; }

# Prints a command's output and its exit status, and leaves its standard error in $scratch/errors.
outcome() {
  limited "$@" 2>"$scratch/errors" </dev/null
  echo "exit $?"
}

# build_and_run LEVEL FILE
build_and_run() {
  limited "$rebound" --check-passes "$@" -o "$scratch/program" 2>"$scratch/errors" &&
    outcome "$scratch/program"
}

# dumps_agree SEED PASS,...
dumps_agree() {
  local dump previous=
  rm -rf "$scratch/dumps"
  limited "$rebound" -O2 --dump="$2" --dump-dir="$scratch/dumps" "$scratch/$1.scm" \
    2>"$scratch/errors" || return
  for dump in "$scratch"/dumps/*; do
    [[ $(<"$dump") == "$previous" || $(build_and_run -O0 "$dump") == "$expected" ]] || return
    previous=$(<"$dump")
  done
}

# is_expected OUTCOME: whether it is, and the last run gave the same uncaught error and place.
# The backtrace that follows that line may list fewer calls once they are inlined.
is_expected() {
  local error
  read -r error <"$scratch/errors"
  [[ $1 == "$expected" && $error == "$expected_error" ]]
}

# agrees WAY SEED: whether that way gives the outcome in `expected`.
agrees() {
  local program=$scratch/$2.scm
  case $1 in
    O2) is_expected "$(build_and_run -O2 "$program")" ;;
    stress)
      is_expected "$(CC=tcc build_and_run -O2 "$program")" &&
        is_expected "$(REBOUND_GC_STRESS=1 outcome "$scratch/program")"
      ;;
    eval) [[ $(outcome "$evaluate" "$program") == "$expected" ]] ;;
    dumps) dumps_agree "$2" "$(IFS=, && echo "${runnable_passes[*]}")" ;;
    dump) dumps_agree "$2" "${runnable_passes[$2 % ${#runnable_passes[@]}]}" ;;
    chez) ;; # `disagreements` asks about all of its seeds at once
    *) echo "there is no way named $1" >&2 && exit 2 ;;
  esac
}

# disagreements SEED...: for each written program that has one, prints the seed and the first way
# whose outcome is not that of -O0.
disagreements() {
  local seed way expected expected_error agreed=()
  for seed; do
    expected=$(build_and_run -O0 "$scratch/$seed.scm")
    read -r expected_error <"$scratch/errors"
    [[ $expected == *'exit 0' || $expected == *'; failing again'*'exit 70' ]] ||
      { echo "$seed O0" && continue; }
    for way in $ways; do
      agrees "$way" "$seed" || { echo "$seed $way" && continue 2; }
    done
    expected=${expected%exit *}
    echo "${expected%; failing again*}" >"$scratch/$seed.expected"
    agreed+=("$seed")
  done
  [[ $ways != *chez* ]] || limited scheme --script "$here/chez.ss" "$scratch" "${agreed[@]}" ||
    echo "$1 chez"
}
