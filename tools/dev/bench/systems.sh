# shellcheck shell=bash
# How each system builds and runs a program: with its usual optimization, and every check on.
#
# prepare_SYSTEM SOURCE STEM writes any files that the build needs, with names that start STEM,
# and sets the arrays build and launch to the two commands. SOURCE has its import on one line.
# shellcheck disable=SC2034,SC2154 # The caller sets tools and rebound, and reads the arrays.

declare -A executable=(
  [chez]=$(command -v chezscheme || command -v chez || echo scheme)
  [gambit]=gsc
  [chicken]=csc
  [guile]=guile
)

installed() {
  command -v "${executable[$1]}" >/dev/null
}

without_import() {
  grep -v '^(import ' "$1"
}

prepare_rebound() {
  build=("$rebound" -O2 "$1" -o "$2")
  launch=("$2")
}

prepare_chez() {
  sed '/^(import /s/(srfi /(srfi-/g' "$1" >"$2.scm"
  build=("${executable[chez]}" --libdirs "$tools/chez::${2%/*}"
    --script "$tools/chez/compile.ss" "$2.scm" "$2.so")
  launch=("${executable[chez]}" --program "$2.so")
}

prepare_gambit() {
  without_import "$1" | cat "$tools/gambit.scm" - >"$2.scm"
  build=("${executable[gambit]}" -:d- -exe -o "$2" "$2.scm")
  launch=("$2")
}

prepare_chicken() {
  without_import "$1" | cat "$tools/chicken.scm" - >"$2.scm"
  build=("${executable[chicken]}" -O3 -block "$2.scm" -o "$2")
  launch=("$2")
}

# Guile treats top-level definitions as known only inside a library.
prepare_guile() {
  {
    echo "(define-library (benchmark) $(grep '^(import ' "$1") (begin"
    without_import "$1"
    echo '))'
  } >"$2.scm"
  build=("${executable[guile]}" --r7rs -c
    "((@ (system base compile) compile-file) \"$2.scm\" #:output-file \"$2.go\")")
  launch=("${executable[guile]}" --r7rs -c "(load-compiled \"$2.go\")")
}
