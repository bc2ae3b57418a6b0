# shellcheck shell=bash
# What the two sweeps of the libraries share, which are `sweep` and `growth`.
# shellcheck source=tools/dev/test/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
set -e

# shellcheck disable=SC2034 # for the scripts that source this one
parts=$root/test-programs/arguments/parts
export REBOUND_MAX_HEAP=256M

misused() { echo "${0##*/}: $1" >&2 && exit 2; }

# choose_libraries [LIBRARY...]: sets `files` to those of all the libraries, and `chosen` to those
# of the ones named, or to all if none is.
choose_libraries() {
  local all library
  all=$(find "$root"/{runtime,tools/evaluator}/lib -name '*.sld' | sort -V)
  mapfile -t files <<<"$all"
  chosen=()
  for library; do
    chosen+=("$(grep -F "/lib/$library.sld" <<<"$all")") || misused "there is no library $library"
  done
  (($# > 0)) || chosen=("${files[@]}")
}

# run PROGRAM [ARG...]: in a folder of its own, since the calls make and delete files.
run() {
  clear_work_folder
  [[ ! -f findings.scm ]] || cp findings.scm work
  (cd work && "../$1" "${@:2}" </dev/null >>../complaints 2>../log) || { tail log >&2 && exit 1; }
}
