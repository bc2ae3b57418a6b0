# shellcheck shell=bash
# A fixed set of random programs gives the same outcome however it is run, and can fail to.
# Only in test-all: it is slow.

project=$PWD

test_random_programs_agree() {
  cd "$project" || return
  WAYS='stress eval chez' tools/dev/random/compare 1 60
}

test_numeric_programs_agree() {
  cd "$project" || return
  PROGRAMS=numeric WAYS='stress eval chez' tools/dev/random/compare 1 150
  PROGRAMS=numeric WAYS='O2 dumps' tools/dev/random/compare 151 160
}

test_random_programs_agree_with_gcc_and_as_dumps() {
  cd "$project" || return
  WAYS='O2 dumps' tools/dev/random/compare 61 66
}

test_planted_bugs_are_caught() {
  cd "$project" || return
  tools/dev/random/plant 30
}

test_a_failure_shrinks() {
  local trusted shrunk
  trusted=$(dirname "$(command -v rebound)")/..
  mkdir broken
  cp -a "$trusted"/{bin,lib,include} broken
  sed -i 's/rb_store(\(RB_WORDS(pair, RB_TAG_PAIR) + 1\), value)/*(\1) = value/' \
    broken/include/rebound/data.h
  export BUILD=broken TRUSTED_BUILD=$trusted WAYS=stress
  exits 1 "$project/tools/dev/random/compare" 6 6
  shrunk=$("$project/tools/dev/random/shrink" 6 | sed -n '/^(define g1/,$p')
  [[ $shrunk == *set-cdr!* ]] || fail "the store is gone: $shrunk"
  ((${#shrunk} < 2000)) || fail "it is still long: $shrunk"
}
