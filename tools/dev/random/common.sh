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

here=$(dirname "${BASH_SOURCE[0]}")
rebound=$(realpath "${BUILD:-build}/bin/rebound")
trusted_rebound=${TRUSTED_BUILD:-${BUILD:-build}}/bin/rebound
ways=${WAYS:-O2 stress eval dumps$(command -v scheme >/dev/null && echo ' chez')}
mapfile -t runnable_passes < <("$rebound" --list-passes | sed -n '/^expand /,/^frames /s/ .*//p')

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
"$trusted_rebound" -O0 "$here/generate.scm" -o "$scratch/generate" || exit
[[ $ways != *eval* ]] || "$rebound" -O0 "$here/evaluate.scm" -o "$scratch/evaluate" || exit

export REBOUND_PATH=$here # for (prelude)
# A miscompiled program may never end.
export REBOUND_MAX_HEAP=1G
ulimit -c 0
limited() (ulimit -t 30 -f 100000 && exec "$@")

# write_program SEED [NODE...]
write_program() { "$scratch/generate" "$@" >"$scratch/$1.scm" || exit; }

# Prints a command's output and its exit status.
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

# agrees WAY SEED: whether that way gives the outcome in `expected`.
agrees() {
  local program=$scratch/$2.scm
  case $1 in
    O2) [[ $(build_and_run -O2 "$program") == "$expected" ]] ;;
    stress)
      [[ $(CC=tcc build_and_run -O2 "$program") == "$expected" &&
        $(REBOUND_GC_STRESS=1 outcome "$scratch/program") == "$expected" ]]
      ;;
    eval) [[ $(outcome "$scratch/evaluate" "$program") == "$expected" ]] ;;
    dumps) dumps_agree "$2" "$(IFS=, && echo "${runnable_passes[*]}")" ;;
    dump) dumps_agree "$2" "${runnable_passes[$2 % ${#runnable_passes[@]}]}" ;;
    chez) [[ $(<"$program.chez") == "$(grep -v '^;' <<<"$expected")" ]] ;;
    *) echo "there is no way named $1" >&2 && exit 2 ;;
  esac
}

# disagreements SEED...: for each written program that has one, prints the seed and the first way
# whose outcome is not that of -O0.
disagreements() {
  local seed way expected files=("${@/#/$scratch/}")
  [[ $ways != *chez* ]] || limited scheme --script "$here/chez.ss" "$here/prelude.scm" \
    "${files[@]/%/.scm}" 2>"$scratch/errors"
  for seed; do
    expected=$(build_and_run -O0 "$scratch/$seed.scm")
    [[ $expected == *'exit 0' ]] || { echo "$seed O0" && continue; }
    for way in $ways; do
      agrees "$way" "$seed" || { echo "$seed $way" && break; }
    done
  done
}
