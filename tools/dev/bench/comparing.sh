# shellcheck shell=bash
# The rows of build-times' table, each of which sets one time beside another.
# shellcheck disable=SC2154 # measure sets verdict and microseconds.

row() {
  printf '| %-62s | %13s | %13s | %6s |\n' "$@"
}

# To two decimal places.
quotient() {
  printf '%d.%02d' $(($1 / $2)) $(($1 * 100 / $2 % 100))
}

# compare DESCRIPTION COMMAND... against COMMAND...
# Each command takes one sample, as measure does. This prints a row, and sets ratio.
compare() {
  local description=$1 first=() round side best=() cells=() trouble=()
  ratio=none
  shift
  while [[ $1 != against ]]; do
    first+=("$1")
    shift
  done
  shift
  for ((round = 0; round < RUNS; round++)); do
    for side in 0 1; do
      [[ ! -v trouble[side] ]] || continue
      if ((side == 0)); then "${first[@]}"; else "$@"; fi
      if [[ $verdict != ok ]]; then
        trouble[side]=$verdict
      elif [[ ! -v best[side] ]] || ((microseconds < best[side])); then
        best[side]=$microseconds
        cells[side]="$(quotient "$microseconds" 1000) ms"
      fi
    done
  done
  ((${#trouble[@]})) || ratio=$(quotient "${best[0]}" "${best[1]}")
  row "$description" "${trouble[0]-${cells[0]}}" "${trouble[1]-${cells[1]}}" "$ratio"
}

# summarize DESCRIPTION RATIO...
summarize() {
  local mean worst
  read -r mean worst < <(printf '%s\n' "${@:2}" |
    awk '{ sum += log($1); if ($1 > worst) worst = $1 } END { printf "%.2f %s\n", exp(sum / NR), worst }')
  row "$1: geometric mean" "" "" "$mean"
  row "$1: worst" "" "" "$worst"
}
